-- The worst inputs: time and memory for twice the vertices

CREATE TABLE family (name, pair) AS VALUES
	('scribbles', 'scribble(%1$s), scribble(%1$s)'),
	('traps', 'trap(%1$s, true), trap(%1$s, false)'),
	('zigzags', 'zigzag(%1$s), zigzag(%1$s + 20)');

SELECT format('CALL make_pairs(%L, %L)', name || '_' || n,
	'SELECT ' || format(pair, n) || ' FROM generate_series(1, 6)')
FROM family, unnest(ARRAY[1000, 2000]) n \gexec

CREATE TABLE family_time AS
SELECT name, factor, t[1] AS small, t[2] AS large
FROM family, unnest(ARRAY[0.999, 1.001, NULL]) factor,
	race(near_distance(name || '_1000', factor), near_distance(name || '_2000', factor)) t;

-- A family that a shortcut often answers at once is no worst case, so the target is on the slowest.
SELECT report(format('%s, 2,000 vertices, %s', coalesce(name, 'the slowest of these'), call_name(factor)),
	large / small, '×', CASE WHEN name IS NULL THEN at_most(4.6) END,
	duration(large), '1,000: ' || duration(small))
FROM (SELECT name, factor, max(small) AS small, max(large) AS large
	FROM family_time GROUP BY factor, ROLLUP (name) ORDER BY factor, name) times;

-- Each in a new backend, whose peak is its own. The first call loads the libraries.
CREATE TABLE large_traps AS
SELECT n, trap(n, true) AS a, trap(n, false) AS b FROM unnest(ARRAY[10, 10000, 20000]) n;

CREATE FUNCTION peak_growth(vertices integer) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
	before float8;
BEGIN
	PERFORM frechet_closed_leq(a, b, 0.999), memory('VmHWM') FROM large_traps WHERE n = 10;
	before := memory('VmHWM');
	PERFORM require(NOT frechet_closed_leq(a, b, 0.999) AND frechet_closed_leq(a, b, 1.001), 'a trap')
	FROM large_traps WHERE n = vertices;
	RETURN memory('VmHWM') - before;
END $$;

\connect
SELECT peak_growth(10000) AS small \gset
\connect
SELECT peak_growth(20000) AS large \gset
SELECT report('traps of 20,000 vertices, peak memory', :large / :small, '×', at_most(2.3),
	rounded(:large) || ' MB', '10,000: ' || rounded(:small) || ' MB');
