-- The worst inputs: time and memory for twice the vertices

CREATE TABLE family (name, pair) AS VALUES
	('scribbles', 'scribble(%1$s), scribble(%1$s)'),
	('traps', 'trap(%1$s, true), trap(%1$s, false)'),
	('zigzags', 'zigzag(%1$s), zigzag(%1$s + 20)');

SELECT format('CALL make_pairs(%L, %L)', name || '_' || n,
	'SELECT ' || format(pair, n) || ' FROM generate_series(1, 6)')
FROM family, unnest(ARRAY[1000, 2000]) n \gexec

SELECT times_as_long(format('%s, 2,000 vertices, %s', name, call_name(factor)),
	near_distance(name || '_2000', factor), near_distance(name || '_1000', factor, '1,000:'))
FROM family, unnest(ARRAY[0.999, 1.001, NULL]) factor ORDER BY factor, name;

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
SELECT report('traps of 20,000 vertices, peak memory', :large / :small, '×', NULL,
	rounded(:large) || ' MB', '10,000: ' || rounded(:small) || ' MB');
