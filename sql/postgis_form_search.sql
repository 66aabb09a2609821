-- The operator <~*~> and its index, for geometry.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;
CREATE EXTENSION frechet_closed_postgis;
\i test/sql/plans.sql

-- Holes and M do not count. Parts are paired, and turn together. A point is a ring of one vertex.
SELECT name, round(nullif(a::geometry <~*~> b::geometry, 'Infinity')::numeric, 2) AS distance,
	a::geometry <~*~> b::geometry = 'Infinity' AS infinite
FROM (VALUES
	('a hole', 'POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,2 1,2 2,1 1))', 'POLYGON((0 1,1 0,2 1,1 2,0 1))'),
	('measures', 'POLYGON M((0 0 5,4 0 6,0 3 7,0 0 5))', 'POLYGON((0 0,6 0,0 8,0 0))'),
	('points', 'POINT(1 2)', 'POINT(7 7)'),
	('a point and a square', 'POINT(1 2)', 'POLYGON((0 0,9 0,9 9,0 9,0 0))'),
	('pairs of points', 'MULTIPOINT(0 0,0 1)', 'MULTILINESTRING((5 5,5 5),(8 9,8 9))'),
	('two parts', 'MULTIPOLYGON(((0 0,2 0,0 1,0 0)),((5 0,6 0,5 1,5 0)))',
		'MULTIPOLYGON(((0 10,0 12,2 10,0 10)),((0 0,0 4,2 0,0 0)))'),
	('two parts and one', 'MULTILINESTRING((0 0,0 0),(1 1,1 1))', 'LINESTRING(0 0,0 0)'),
	('a speck too far off to turn', 'MULTILINESTRING((0 0,1e-91 0,0 0),(1e9 0,1e9 0),(-1e9 0,-1e9 0))',
		'MULTILINESTRING((0 0,0 0),(1 1,1 1),(2 0,2 0))'),
	('empty', 'POLYGON EMPTY', 'LINESTRING(0 0,0 0)')) AS v (name, a, b);

-- Shapes of one to three parts, each a star or a point, and some that are empty or NULL.
CREATE TABLE shapes AS
SELECT id, ST_SetSRID(ST_Collect(part ORDER BY number), 32633) AS geom
FROM generate_series(1, 300) AS id, generate_series(0, id % 7 / 3) AS number,
	LATERAL (SELECT ST_MakeLine(ST_Point(500000 + 30 * number + radius * cosd(50 * i + id), radius * sind(50 * i + id))
			ORDER BY step) AS part
		FROM generate_series(0, 7) AS step, mod(step, 7) AS i,
			LATERAL (SELECT sign(id % 50) * (5 + pg_temp.draw(id, 7 * number + i, 10)) AS radius) AS polar) AS star
GROUP BY id;
INSERT INTO shapes SELECT -id, CASE WHEN id % 2 = 0 THEN 'SRID=32633;POLYGON EMPTY'::geometry END
FROM generate_series(1, 20) AS id;
INSERT INTO shapes SELECT 300 + id, ST_SetSRID(ST_Collect(ST_Point(id, number ^ 2)), 32633)
FROM generate_series(1, 9) AS id, generate_series(0, id % 3) AS number GROUP BY id;
CREATE INDEX forms ON shapes USING gist (geom gist_frechet_form_geometry_ops);
CREATE TABLE probes AS SELECT * FROM shapes WHERE id IN (-2, 1, 3, 6, 50, 302, 303);
ANALYZE shapes, probes;

SELECT * FROM pg_temp.compare($$SELECT p.id, d FROM probes AS p,
	LATERAL (SELECT geom <~*~> p.geom AS d FROM shapes ORDER BY 1 LIMIT 10) AS nearest$$);

-- Shapes that cannot be paired come after all that can, and before those with no distance.
SELECT * FROM pg_temp.compare($$SELECT row_number() OVER (), d FROM (
	SELECT geom <~*~> 'SRID=32633;POLYGON((0 0,4 0,0 3,0 0))' AS d FROM shapes ORDER BY 1 LIMIT 1000) AS ordered$$);

SELECT id FROM shapes ORDER BY geom <~*~> 'SRID=4326;POLYGON((0 0,4 0,0 3,0 0))' LIMIT 1;
SELECT 'POLYGON((0 0,4 0,0 3,0 0))'::geography <~*~> 'POLYGON((0 0,4 0,0 3,0 0))'::geography;
SELECT id FROM shapes ORDER BY geom <~*~> 'SRID=32633;POLYGON Z((0 0 5,4 0 6,0 3 7,0 0 5))' LIMIT 1;
INSERT INTO shapes VALUES (0, 'SRID=32633;POLYGON Z((0 0 5,4 0 6,0 3 7,0 0 5))');

DROP TABLE shapes, probes;
DROP EXTENSION frechet_closed_postgis, frechet_closed, postgis;
