-- frechet_open_leq and |~~| find through PostGIS's indexes, and through ours, what a scan finds.
CREATE EXTENSION frechet_closed_postgis CASCADE;
\i test/sql/plans.sql

-- Points, and lines of up to 4 vertices on a small grid, some of them closed, doubled or reversed.
-- As geography they straddle the antimeridian.
SET client_min_messages = warning;
CREATE TABLE lines AS
SELECT id, geom, ST_Affine(ST_Force2D(geom), 0.01, 0, 0, 0.01, 179.98, 60)::geography AS geog
FROM generate_series(1, 400) AS id,
	LATERAL (SELECT ST_MakeLine(ST_MakePoint(pg_temp.draw(id / 2, i, 6), pg_temp.draw(id / 2, i + 4, 6), i % 2) ORDER BY i)
		FROM generate_series(0, 1 + id / 2 % 3) AS i) AS drawn(line),
	LATERAL (SELECT CASE id % 8
		WHEN 0 THEN ST_StartPoint(line)
		WHEN 1 THEN ST_AddPoint(line, ST_StartPoint(line))
		WHEN 2 THEN ST_Collect(line, ST_Translate(line, 9, 0))
		WHEN 3 THEN ST_Collect(ST_Translate(line, 9, 1), ST_Reverse(line))
		WHEN 4 THEN ST_Reverse(line)
		ELSE line END) AS varied(geom);
INSERT INTO lines VALUES (-1, 'LINESTRING Z EMPTY', 'LINESTRING EMPTY'), (-2, NULL, NULL);

-- Each eps is exactly the distance to some row.
CREATE TABLE probes AS
SELECT a.*, frechet_open_distance(a.geom, b.geom) AS eps, frechet_open_distance(a.geog, b.geog, 'any') AS metres
FROM lines a LEFT JOIN lines b ON b.id = a.id + 8 WHERE a.id <= 16;
CREATE INDEX boxes ON lines USING gist (geom);
CREATE INDEX geodetic ON lines USING gist (geog);
ANALYZE lines, probes;

EXPLAIN (COSTS OFF) SELECT s.id FROM probes p, lines s WHERE frechet_open_leq(p.geom, s.geom, 0.5);

CREATE VIEW searches AS
SELECT arguments, indexes, rows >= 16 AS found, same FROM (VALUES
	('s.geom, p.geom, 0'),
	('p.geom, s.geom, 1'),
	('s.geom, p.geom, 1, ''any'''),
	('s.geom, p.geom, p.eps'),
	('s.geom, p.geom, 1, ''any'', true'),
	('s.geom, p.geom, ''Infinity'''),
	('s.geog, p.geog, 0'),
	('p.geog, s.geog, 1200'),
	('s.geog, p.geog, p.metres, ''any''')) AS v(arguments),
	pg_temp.compare(format('SELECT p.id, s.id FROM probes p JOIN lines s ON frechet_open_leq(%s)', arguments));
TABLE searches;
DROP INDEX boxes;
CREATE INDEX solids ON lines USING gist (geom gist_geometry_ops_nd);
SELECT DISTINCT indexes, found, same FROM searches ORDER BY 1;

-- Our class for rings holds only closed lines, and serves for those.
CREATE INDEX loops ON lines USING gist (geom gist_frechet_geometry_ops) WHERE id % 8 = 1;
DROP INDEX solids;
SELECT * FROM pg_temp.compare('SELECT p.id, s.id FROM probes p,
	LATERAL (SELECT id FROM lines WHERE id % 8 = 1 AND frechet_open_leq(p.geom, geom, 2) OFFSET 0) s');

-- An area is refused, however far it is from every line.
SELECT * FROM pg_temp.outcome('SELECT id FROM lines WHERE frechet_open_leq(ST_MakeEnvelope(0, 0, 1, 1)::geography, geog, 1)');

-- Our classes for lines hold them all, and PostGIS's indexes give way to them.
CREATE INDEX boxes ON lines USING gist (geom);
CREATE INDEX ends ON lines USING gist (geom gist_frechet_open_geometry_ops);
CREATE INDEX ends_on_earth ON lines USING gist (geog gist_frechet_open_geography_ops);
SELECT opcname, amvalidate(oid) FROM pg_opclass WHERE opcname ~ '^gist_frechet_open_geo' ORDER BY 1;
TABLE searches;
SELECT shape, c.* FROM unnest('{geom, geog}'::text[]) AS shape, pg_temp.compare(format(
	'SELECT p.id, ARRAY(SELECT s.%1$s |~~| p.%1$s FROM lines s ORDER BY 1 LIMIT 110) FROM probes p WHERE id <= 8', shape)) AS c;

-- A closed function still searches PostGIS's.
SELECT pg_temp.indexes_in('SELECT FROM lines WHERE frechet_closed_leq(geom, ST_MakeEnvelope(0, 0, 1, 1), 1)');

-- A query that a scan refuses is refused, and so is a row that is no line.
SELECT search, o.* FROM (VALUES
	('WHERE frechet_open_leq(geom, ''SRID=4326;POINT(90 90)'', 1)'),
	('WHERE frechet_open_leq(geom, ''POINT(90 90)'', 1, use_z => true)'),
	('WHERE frechet_open_leq(geog, ''SRID=4269;POINT(0 0)'', 1)'),
	('WHERE frechet_open_leq(geog, ''POLYGON((0 0, 1 0, 0 1, 0 0))'', 1)'),
	('ORDER BY geog |~~| ''SRID=4269;POINT(0 0)'' LIMIT 1')) AS v(search),
	pg_temp.outcome('SELECT id FROM lines ' || search) AS o;
INSERT INTO lines (geom) VALUES ('POLYGON((0 0, 1 0, 0 1, 0 0))');

-- Lines round both poles, and flights whose arcs bulge far beyond their ends. Each has a twin with
-- more vertices, and eps is exactly the distance to that.
CREATE TABLE flights AS
SELECT 2 * id + twin AS id, CASE twin WHEN 0 THEN geog ELSE ST_Segmentize(geog, ST_Length(geog) / 2.5 + 1) END AS geog
FROM generate_series(1, 90) AS id, generate_series(0, 1) AS twin,
	LATERAL (SELECT ST_MakeLine(ST_MakePoint(pg_temp.draw(id, i, 25) * 15 - 180, CASE id % 3
		WHEN 0 THEN 90 - pg_temp.draw(id, i + 2, 4) * 0.01
		WHEN 1 THEN pg_temp.draw(id, i + 2, 4) * 0.01 - 90
		ELSE 1 + pg_temp.draw(id, i + 2, 80) END) ORDER BY i)::geography
		FROM generate_series(0, 1) AS i) AS drawn(geog);
CREATE TABLE twins AS
SELECT a.*, a.geog |~~| b.geog AS eps FROM flights a JOIN flights b ON b.id = a.id # 1 WHERE a.id < 26;
CREATE INDEX routes ON flights USING gist (geog gist_frechet_open_geography_ops);
SELECT indexes, rows >= 48 AS found, same FROM (VALUES
	('SELECT p.id, s.id FROM twins p JOIN flights s ON frechet_open_leq(s.geog, p.geog, p.eps)'),
	('SELECT p.id, s.id FROM twins p JOIN flights s ON frechet_open_leq(s.geog, p.geog, 1500, ''any'')'),
	('SELECT p.id, unnest(ARRAY(SELECT s.geog |~~| p.geog FROM flights s ORDER BY 1 LIMIT 8)) FROM twins p WHERE id < 8')) AS v(query),
	pg_temp.compare(query);

DROP VIEW searches;
DROP TABLE lines, probes, flights, twins;
DROP EXTENSION frechet_closed_postgis, frechet_closed, postgis;
