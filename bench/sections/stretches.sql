-- Stretches: a line within a shape, and the difference of two

CALL make_common_pairs('county_pairs');
CALL make_common_pairs('simple_county_pairs');
SELECT FROM setseed(0.23) \gset

-- A wavy road, recorded with a fix every 3 m and some noise. Halfway, the receiver stands still.
CREATE FUNCTION recording(fixes integer, standing integer DEFAULT 0) RETURNS geometry LANGUAGE sql
RETURN (SELECT ST_MakeLine(ST_Point(x + 4 * random(), 200 * sin(x / 150) + 4 * random()) ORDER BY i)
	FROM generate_series(1, fixes + standing) i,
		float8(3 * (least(i, fixes / 2) + greatest(i - fixes / 2 - standing, 0))) x);

-- So many laps of a circuit of 1.9 km.
CREATE FUNCTION laps(laps integer) RETURNS geometry LANGUAGE sql
RETURN (SELECT ST_MakeLine(ST_Point(300 * cos(i / 100.0) + 4 * random(),
	300 * sin(i / 100.0) + 4 * random()) ORDER BY i) FROM generate_series(1, 629 * laps) i);

CREATE FUNCTION in_all(call text, rows text, expected text DEFAULT NULL, name text DEFAULT '') RETURNS job LANGUAGE sql
RETURN job(name, format('SELECT %s FROM %s', call, rows), expected);

-- A repeated b
CREATE TABLE pieces AS SELECT ST_Translate(ST_LineSubstring(recording(200), 0.25, 0.75), i / 2e4, 0) AS a FROM generate_series(1, 20000) i;
CREATE TABLE long_line AS SELECT recording(1000000) AS b;
CREATE TABLE short_line AS SELECT recording(10000) AS b;
SELECT times_as_long('20,000 lines of 100 vertices in one of 1,000,000',
	in_all('bool_and(frechet_partial_leq(a, (TABLE long_line), 15))', 'pieces', 'true'),
	in_all('bool_and(frechet_partial_leq(a, (TABLE short_line), 15))', 'pieces', 'true', 'of 10,000'), at_most(3));

CREATE TABLE boundaries AS SELECT ST_RemovePoint(line, 0) AS a, ST_Translate(ST_RemovePoint(line, 0), 0.001, 0) AS b
FROM simple_2017, ST_ExteriorRing(ST_GeometryN(ST_Multi(geom), 1)) line;
SELECT times_as_long('the predicate on lines that match as wholes',
	in_all('bool_and(frechet_partial_leq(a, b, 0.002))', 'boundaries', 'true'),
	in_all('bool_and(frechet_open_leq(a, b, 0.002))', 'boundaries', 'true', 'frechet_open_leq'), at_most(2));

-- Matches
CREATE TABLE sizes AS
SELECT size, ST_LineSubstring(laps(1), 0.2, 0.4) AS climb, laps(10 * size) AS ride,
	ST_LineSubstring(recording(1000), 0.4, 0.6) AS road, recording(1000, 10000 * size) AS stop,
	recording(1000 * size, 100 * size) AS trip, ST_AddPoint(recording(1000 * size, 100 * size), ST_Point(0, 999), 9) AS bad_trip
FROM unnest(ARRAY[1, 10]) size;

SELECT times_as_fast('the matches of a climb in 10 laps, eps 15',
	in_all('count(geom_b)', 'sizes, frechet_partial_matches(climb, ride, 15) WHERE size = 1', '10'),
	in_all('ST_NPoints(ST_Intersection(ride, ST_Buffer(climb, 15)))', 'sizes WHERE size = 1', name => 'buffer'), at_least(5));

SELECT times_as_long(work || ', at 10 times the size',
	in_all('count(*)', format('sizes, %s WHERE size = 10', call)),
	in_all('count(*)', format('sizes, %s WHERE size = 1', call), name => 'at 1'), at_most(15))
FROM (VALUES ('matches on laps', 'frechet_partial_matches(climb, ride, 15)'),
	('a match through a stop', 'frechet_partial_matches(road, stop, 15)'),
	('the overlap of two trips with a stop', 'frechet_overlap(trip, bad_trip, 15)'),
	('their rows, with distances', 'frechet_diff(trip, bad_trip, 15)')) calls (work, call);

-- The difference
CREATE TABLE county_outlines AS SELECT ST_Boundary(a) AS a, ST_Boundary(b) AS b FROM county_pairs;
SELECT report('the share of the counties'' outlines that is the same at 0.01',
	100 * sum(frechet_overlap(a, b, 0.01) * ST_Length(a)) / sum(ST_Length(a)), '%', at_least(98.5))
FROM county_outlines;

SELECT times_as_fast(work, in_all(call, rows),
	in_all('sum(ST_Length(ST_Intersection(a, ST_Buffer(b, 0.01))))', 'county_outlines', name => 'buffer'), at_least(target))
FROM (VALUES ('the overlap of the counties, eps 0.01', 'sum(frechet_overlap(a, b, 0.01))', 'county_outlines', 15),
	('their rows, with geometry', 'count(geom_a)', 'county_outlines, frechet_diff(a, b, 0.01)', 5)) calls (work, call, rows, target);

CREATE TABLE whole_counties AS SELECT a, b FROM simple_county_pairs WHERE frechet_closed_leq(a, b, 0.05);
SELECT times_as_long('the overlap of counties that match as wholes',
	in_all('min(frechet_overlap(a, b, 0.05))', 'whole_counties', '1'),
	in_all('bool_and(frechet_closed_leq(a, b, 0.05))', 'whole_counties', 'true', 'frechet_closed_leq'), at_most(2));

CREATE TABLE canadas AS
SELECT size, ST_CollectionExtract(ST_Collect(ST_Translate(fine.geom, 100 * i, 0)), 3) AS a,
	ST_CollectionExtract(ST_Collect(ST_Translate(coarse.geom, 100 * i, 0)), 3) AS b
FROM countries_10m fine JOIN countries_50m coarse USING (id), unnest(ARRAY[1, 5]) size, generate_series(1, size) i
WHERE id = 'Canada' GROUP BY size;
SELECT times_as_long('the rows of Canada at two scales, 5 copies with 2,000 parts',
	in_all('count(*)', 'canadas, frechet_diff(a, b, 0.05) WHERE size = 5'),
	in_all('count(*)', 'canadas, frechet_diff(a, b, 0.05) WHERE size = 1', name => 'one'), at_most(7.5));

-- Memory, each in a backend of its own
CREATE TABLE long_stops AS
SELECT size, ST_LineSubstring(recording(1000), 0.4, 0.6) AS road, recording(1000, 50000 * size) AS stop
FROM unnest(ARRAY[1, 10]) size;
\set rows 'SELECT count(*) FROM frechet_diff(a, b, 0.05)'
\set matches 'SELECT count(*) FROM frechet_partial_matches(road, stop, 15)'
\connect
SELECT added_peak('canadas WHERE size = 1', :'rows') AS small \gset
\connect
SELECT report('… and their memory', peak / :small, '×', at_most(7.5), rounded(peak) || ' MB', 'one ' || rounded(:small) || ' MB')
FROM added_peak('canadas WHERE size = 5', :'rows') peak;
\connect
SELECT added_peak('long_stops WHERE size = 1', :'matches') AS small \gset
\connect
SELECT report('memory of a match through a stop of 500,000 fixes', peak / :small, '×', at_most(15), rounded(peak) || ' MB',
	'50,000: ' || rounded(:small) || ' MB')
FROM added_peak('long_stops WHERE size = 10', :'matches') peak;
