-- The difference of two shapes: frechet_diff, frechet_overlap and frechet_diff_svg.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;
\pset null '-'

CREATE TEMP TABLE pairs (name text, a text, b text, eps float8);
CREATE TEMP VIEW listing AS
SELECT name, status, round(from_a::numeric, 3) AS from_a, round(to_a::numeric, 3) AS to_a, part_b,
	round(from_b::numeric, 3) AS from_b, round(to_b::numeric, 3) AS to_b, reversed, round(length_a::numeric, 1) AS length_a,
	round(distance::numeric, 2) AS distance, round(frechet_overlap(a, b, eps)::numeric, 3) AS overlap
FROM pairs, frechet_diff(a, b, eps);

INSERT INTO pairs VALUES
	('detour', 'LINESTRING(0 0, 1000 0)', 'LINESTRING(0 1, 200 1, 200 50, 300 50, 300 1, 1000 1)', 5),
	('two lines', 'LINESTRING(0 0, 100 0)', 'MULTILINESTRING((0 1, 40 1), (100 1, 40 1))', 5),
	('piece', 'LINESTRING(0 0, 1000 0)', 'LINESTRING(300 2, 600 2)', 20),
	('wholes', 'LINESTRING(0 0, 100 0)', 'LINESTRING(-1 1, 102 1)', 5),
	('crossing', 'LINESTRING(0 0, 100 0)', 'LINESTRING(50 -50, 50 50)', 5),
	('bad fix', 'LINESTRING(0 1, 1000 1)', 'LINESTRING(0 0, 500 0, 505 300, 510 0, 1000 0)', 2),
	('out and back', 'LINESTRING(0 0, 100 0, 0 0)', 'LINESTRING(0 1, 100 1)', 5),
	('porch', 'POLYGON((0 0, 20 0, 20 10, 0 10, 0 0))', 'POLYGON((0 0, 8 0, 8 -3, 12 -3, 12 0, 20 0, 20 10, 0 10, 0 0))', 0.5),
	('no porch', 'POLYGON((0 0, 8 0, 8 -3, 12 -3, 12 0, 20 0, 20 10, 0 10, 0 0))', 'POLYGON((0 0, 20 0, 20 10, 0 10, 0 0))', 0.5),
	('left part', 'POLYGON((0 0, 20 0, 20 10, 0 10, 0 0))', 'POLYGON((0 0, 8 0, 8 10, 0 10, 0 0))', 0.5);
TABLE listing;

-- Harder ends and odd shapes
TRUNCATE pairs;
INSERT INTO pairs VALUES
	('slanting fork', 'LINESTRING(0 0, 200 0)', 'LINESTRING(0 0, 100 0, 200 100)', 5),
	('drifting apart', 'LINESTRING(0 0, 1000 0)', 'LINESTRING(0 0, 1000 10)', 5),
	('short way back', 'LINESTRING(0 0, 100 0, 85 0)', 'LINESTRING(0 1, 200 1)', 5),
	('leftover', 'LINESTRING(0 0, 103 0)', 'LINESTRING(-50 1, 100 1)', 5),
	('short whole b', 'LINESTRING(0 0, 100 0)', 'LINESTRING(50 1, 56 1)', 5),
	('longer wins', 'LINESTRING(0 0, 100 0)', 'MULTILINESTRING((0 0, 50 0), (30 1, 100 1))', 2),
	('nearer whole', 'LINESTRING(0 0, 100 0)', 'MULTILINESTRING((0 2, 100 2), (100 1, 0 1))', 5),
	('spike', 'POLYGON((0 0, 20 0, 20 10, 0 10, 0 0))', 'POLYGON((0 10, 20 10, 20 0, 10 0, 10 -9, 10 0, 0 0, 0 10))', 0.5),
	('laps', 'LINESTRING(0 0, 40 0, 40 30, 0 0, 40 0, 40 30)', 'POLYGON((0 0, 40 0, 40 30, 0 0))', 1),
	('bad fix, out and back', 'LINESTRING(0 0, 100 0, 105 90, 110 0, 200 0, 205 90, 210 0, 300 0, 0 2)', 'LINESTRING(0 0.5, 300 0.5, 0 0)', 2),
	('bad fixes on laps', 'LINESTRING(0 0, 100 0, 100 -50, 100 0, 200 0, 200 -50, 200 0, 300 0, 300 99, -99 99, -99 0, 300 0)',
		'LINESTRING(0 1, 300 1, 300 99, -99 99, -99 0, 300 0)', 2),
	('eps 0', 'LINESTRING(0 0, 3 1, 3 1, 9 3, 9 9)', 'LINESTRING(0 0, 6 2, 6 5, 9 5, 9 9)', 0),
	('no limit', 'LINESTRING(0 0, 9 0)', 'MULTIPOINT(50 0, 20 0)', 'Infinity'),
	('near point', 'POINT(5 1)', 'LINESTRING(0 0, 10 0)', 2),
	('far point', 'LINESTRING(5 3, 5 3)', 'LINESTRING(0 0, 10 0)', 2);
TABLE listing;

-- The options
SELECT frechet_overlap(a, b, 1) AS usual, frechet_overlap(a, b, 1, 50) AS only_long,
	frechet_overlap(a, b, 1, 'Infinity') AS only_wholes, frechet_overlap(a, b, 1, direction => 'same') AS same_way
FROM (VALUES ('LINESTRING(0 0, 100 0)', 'LINESTRING(40 50, 40 0, 0 0)')) pair (a, b);
SELECT holes, status, ring_a FROM unnest(ARRAY[true, false]) holes,
	frechet_diff('POLYGON((0 0, 9 0, 0 9, 0 0), (2 2, 3 2, 2 3, 2 2))', 'POLYGON((0 0, 0 9, 9 0, 0 0))', 0.1,
		direction => 'auto', holes => holes);

-- The picture tells each kind of stretch by more than its colour, and numbers the largest changes.
SELECT substring(svg FROM '<title>(.*)</title>') AS title, ARRAY(SELECT (regexp_matches(svg, '>(\d: [^<]*)<', 'g'))[1]) AS changes,
	(SELECT count(DISTINCT style) FROM regexp_matches(svg, '<path class=\S* stroke=\S* ([^>]*) d=', 'g') style) AS styles
FROM frechet_diff_svg('LINESTRING(-50 0, 500 0)',
	'LINESTRING(0 0, 100 0, 110 20, 120 0, 300 0, 310 70, 320 0, 500 0, 500 99)', 2) svg;

-- NULL and empty shapes
SELECT frechet_overlap(a, 'POINT(0 0)', 1), frechet_diff_svg(a, 'POINT(0 0)', 1), (SELECT count(*) FROM frechet_diff(a, 'POINT(0 0)', 1))
FROM unnest(ARRAY[NULL, 'LINESTRING EMPTY']) a;

-- Errors
SELECT * FROM frechet_diff('POINT(0 0)', 'POINT EMPTY', 1, -1);
SELECT frechet_overlap('POINT(0 0)', 'POINT(0 0)', 1, 'NaN');
SELECT frechet_diff_svg('POINT(0 0)', 'POINT(0 0)', -1);
SELECT frechet_overlap('{{0,0,0}}', '{{0,0}}', 1);

DROP VIEW listing;
DROP EXTENSION frechet_closed, postgis;
