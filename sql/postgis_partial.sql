-- A line within another shape: frechet_partial_leq, _distance and _matches.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;
\pset null '-'

CREATE TEMP TABLE examples (name text, a text, b text, eps float8, direction text);
INSERT INTO examples VALUES
	('inside an edge', 'LINESTRING(300 2, 600 2)', 'LINESTRING(0 0, 1000 0)', 5, 'auto'),
	('not from the nearest start', 'LINESTRING(0 0, 300 0)', 'LINESTRING(0 -1, 0 100, -50 100, -50 2, 300 2)', 5, 'auto'),
	('past a first vertex', 'LINESTRING(0 2, 0 0, 2 0)', 'POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))', 0.5, 'auto'),
	('against an area', 'LINESTRING(2 0, 0 0, 0 2)', 'POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))', 0.5, 'auto'),
	('against a closed line', 'LINESTRING(2 0, 0 0, 0 2)', 'LINESTRING(0 0, 10 0, 10 10, 0 10, 0 0)', 0.5, 'auto'),
	('to and fro', 'LINESTRING(20 1, 80 1)', 'LINESTRING(0 0, 100 0, 0 0, 100 0)', 5, 'auto'),
	('to and fro, either way', 'LINESTRING(20 1, 80 1)', 'LINESTRING(0 0, 100 0, 0 0, 100 0)', 5, 'any'),
	('crossing', 'LINESTRING(50 -50, 50 50)', 'LINESTRING(0 0, 100 0)', 5, 'auto'),
	('laps share their ends', 'LINESTRING(0 0, 9 0, 9 12, 0 0)', 'LINESTRING(-8 0, 9 0, 9 12, 0 0, 9 0, 9 12, 0 0)', 1, 'auto'),
	('twice round', 'LINESTRING(0 0, 4 0, 4 3, 0 0, 4 0, 4 3, 0 0)', 'POLYGON((0 0, 4 0, 4 3, 0 0))', 0, 'auto'),
	('a point', 'POINT(25 1)', 'LINESTRING(0 0, 100 0, 0 0, 0 -200)', 5, 'any'),
	('no limit', 'LINESTRING(20 1, 80 1)', 'MULTILINESTRING((0 0, 100 0), EMPTY, (100 9, 0 9))', 'Infinity', 'any'),
	('a mixture', 'POINT(1 1)', 'GEOMETRYCOLLECTION(POINT(1 1), POLYGON((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1)))', 0, 'auto');

SELECT name, round(frechet_partial_distance(a, b, direction)::numeric, 3) AS least, frechet_partial_leq(a, b, eps, direction) AS leq,
	part_b, ring_b, round(from_b::numeric, 4) AS from_b, round(to_b::numeric, 4) AS to_b, reversed, distance, geom_b
FROM examples LEFT JOIN frechet_partial_matches(a, b, eps, direction) ON true;

-- Each line of a finds its own stretch, and holes can be left out.
SELECT frechet_partial_distance('MULTILINESTRING((1 1, 4 1), (2 -3, 3 -3))', 'LINESTRING(0 0, 9 0)') AS largest,
	frechet_partial_distance('POINT(2 2)', 'POLYGON((0 0, 9 0, 0 9, 0 0), (2 2, 3 2, 2 3, 2 2))', holes => false) AS shell,
	frechet_partial_distance('LINESTRING(1 0 7, 2 0 7)', 'LINESTRING(0 0 4, 9 0 4)', use_z => true) AS in_space;

-- NULL and empty shapes
SELECT frechet_partial_leq(a, 'POINT(0 0)', 1), frechet_partial_distance(a, 'POINT(0 0)'),
	(SELECT count(*) FROM frechet_partial_matches(a, 'POINT(0 0)', 1))
FROM unnest(ARRAY[NULL, 'LINESTRING EMPTY']) a;

-- Errors
SELECT frechet_partial_leq('POLYGON((0 0, 1 0, 0 1, 0 0))', 'LINESTRING(0 0, 1 0)', 1);
SELECT * FROM frechet_partial_matches('MULTILINESTRING((0 0, 1 0), (1 0, 2 0))', 'LINESTRING(0 0, 2 0)', 1);
SELECT * FROM frechet_partial_matches('LINESTRING EMPTY', 'LINESTRING(0 0, 2 0)', -1);
SELECT frechet_partial_leq('SRID=2154;POINT(0 0)', 'SRID=3857;POINT(0 0)', 1);

DROP EXTENSION frechet_closed, postgis;
