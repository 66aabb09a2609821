-- Memory of one backend, and input past the limit

CALL make_common_pairs('county_pairs');

-- Memory is read while the statement runs, so that a leak into its context shows too.
CREATE FUNCTION many_calls(n integer, OUT peak float8, OUT matches bigint) LANGUAGE sql
BEGIN ATOMIC
	SELECT max(memory('RssAnon')) FILTER (WHERE (id + i) % 1000 = 0),
		count(*) FILTER (WHERE frechet_closed_leq(a, b, 0.01 + i / 1e6))
	FROM county_pairs, generate_series(1, n / size('county_pairs') + 1) i;
END;

-- The first argument is read before the second turns out to be bad.
CREATE FUNCTION many_failures(n integer) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
	good float8[] := array_fill(1, ARRAY[500, 2]);
	bad float8[] := good || '{NaN, 0}';
BEGIN
	FOR i IN 1 .. n LOOP
		BEGIN
			PERFORM require(frechet_closed_distance(good, bad) IS NULL AND false, 'NaN was accepted');
		EXCEPTION WHEN data_exception THEN
		END;
	END LOOP;
	RETURN memory('RssAnon');
END $$;

\connect
SELECT (many_calls(10000)).peak AS before \gset
SELECT report('growth over 1,000,000 calls', (many_calls(1000000)).peak - :before, ' MB');
SELECT many_failures(1000) AS before \gset
SELECT report('growth over 100,000 failed calls', many_failures(100000) - :before, ' MB');

CREATE TABLE largest_country AS
SELECT id, geom AS a, ST_Reverse(ST_Translate(geom, 0.03, 0.04)) AS b
FROM countries ORDER BY ST_NPoints(geom) DESC LIMIT 1;

\connect
SELECT require(frechet_closed_leq(a, b, 0.051) AND abs(frechet_closed_distance(a, b) - 0.05) < 1e-9
	AND (SELECT abs(max(gap) - 0.05) < 1e-9 FROM frechet_closed_matching(a, b))
	AND frechet_closed_svg(a, b, 0.051) LIKE '%</svg>%', id) AS checked
FROM largest_country \gset
SELECT report(id || ' against a shifted, reversed copy: peak', memory('VmHWM'), ' MB')
FROM largest_country;

CREATE TABLE oversize AS
SELECT array_fill(0::float8, ARRAY[10000001, 2]) AS ring, 'LINESTRING(0 0, 1 0, 0 0)'::geometry AS line,
	ST_Segmentize('LINESTRING(0 0, 5000001 0, 0 0)'::geometry, 1) AS long_line;

CREATE FUNCTION refusal(work text, arguments text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	before float8;
	started timestamptz;
BEGIN
	PERFORM frechet_closed_distance(line, ST_Reverse(line)), memory('VmHWM') FROM oversize;
	before := memory('VmHWM');
	started := clock_timestamp();
	EXECUTE format('SELECT frechet_closed_distance(%s) FROM oversize', arguments);
	RAISE EXCEPTION 'wrong answer: % was accepted', work;
EXCEPTION WHEN program_limit_exceeded THEN
	RETURN report(work || ': refusal, growth of the peak', memory('VmHWM') - before,
		' MB', NULL, duration(extract(epoch FROM clock_timestamp() - started)));
END $$;

\connect
SELECT refusal('array of 10,000,001 vertices', $$ring, '{0, 0}'$$);
\connect
SELECT refusal('line of 10,000,003 vertices', 'long_line, line');
