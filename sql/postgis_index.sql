-- PostGIS's own indexes need no companion, and neither extension has to be on the path.
CREATE SCHEMA gis;
CREATE SCHEMA frechet;
CREATE EXTENSION postgis SCHEMA gis;
CREATE EXTENSION frechet_closed SCHEMA frechet;
SET search_path = public, gis, frechet;
\i test/sql/plans.sql

-- Rectangles of 0 to 4 by 0 to 4, as areas, lines, two parts, or with a hole outside the shell.
CREATE TABLE shapes (id integer, geom geometry(geometry, 3857));
INSERT INTO shapes
SELECT id, CASE id % 5
	WHEN 0 THEN ST_ExteriorRing(box)
	WHEN 1 THEN ST_Collect(box, ST_Translate(box, 0.1, 0))
	WHEN 2 THEN ST_MakePolygon(ST_ExteriorRing(box), ARRAY[ST_Translate(ST_ExteriorRing(box), id, 0)])
	ELSE box END
FROM generate_series(1, 2000) AS id, pg_temp.draw(id, 1, 12) AS x, pg_temp.draw(id, 2, 12) AS y,
	ST_MakeEnvelope(x + 0.1, y, x + 0.1 + pg_temp.draw(id, 3, 5), y + pg_temp.draw(id, 4, 5), 3857) AS box;
ANALYZE shapes;

-- The estimate grows with eps, and is within a factor of 5 of the truth.
SELECT eps, rows, pg_temp.estimate(query) / rows BETWEEN 0.2 AND 5 AS well_estimated
FROM unnest('{1,5,100}'::float8[]) AS eps,
	format('SELECT FROM shapes WHERE frechet_closed_leq(geom, ST_MakeEnvelope(4, 4, 6, 6, 3857), %s)', eps) AS query,
	pg_temp.compare(query);

INSERT INTO shapes VALUES (-1, NULL), (-2, 'SRID=3857;POLYGON EMPTY'),
	(-3, ST_MakeEnvelope(1e50, 1e50, 1e60, 1e60, 3857)), (-4, ST_MakeEnvelope(-1e100, 0, 1e100, 1e-60, 3857)),
	(-5, ST_MakeEnvelope(1e7 + 0.1, 0, 1e7 + 0.2, 1, 3857)), (-6, ST_MakeEnvelope(1e7 + 0.2, 0, 1e7 + 0.3, 1, 3857));
CREATE TABLE probes AS
SELECT a.*, coalesce(frechet_closed_distance(a.geom, b.geom, holes => false), 1) AS eps
FROM shapes AS a LEFT JOIN shapes AS b ON b.id = a.id + CASE WHEN a.id > 0 THEN 5 ELSE -1 END
WHERE a.id <= 15;
ANALYZE shapes, probes;

CREATE VIEW searches AS
SELECT condition, result.* FROM (VALUES
	('frechet_closed_leq(s.geom, p.geom, 0)'),
	('frechet_closed_leq(p.geom, s.geom, 1)'),
	('frechet_closed_leq(s.geom, p.geom, 1, holes => false)'),
	('frechet_closed_leq(s.geom, p.geom, p.eps, ''any'', false)'),
	('frechet_closed_leq(s.geom, p.geom, 1e300)'),
	('frechet_closed_leq(s.geom, p.geom, ''Infinity'')'),
	('s.geom <~~ frechet_closed_ball(p.geom, 1)'),
	('frechet_closed_ball(p.geom, 1) ~~> s.geom')) AS v(condition),
	pg_temp.compare('SELECT p.id, s.id FROM probes p JOIN shapes s ON ' || condition) AS result;

CREATE INDEX boxes ON shapes USING gist (geom);
SELECT * FROM searches;

SET search_path = '';
EXPLAIN (COSTS OFF) SELECT s.id FROM public.probes p, public.shapes s
WHERE frechet.frechet_closed_leq(p.geom, s.geom, 0.5);
SET search_path = public, gis, frechet;

-- The window is the centre of the box, and grows once eps is over half the box's width.
SELECT eps, ST_AsText(frechet_closed_window(ST_MakeEnvelope(0, 0, 10, 2), eps, 0))
FROM unnest('{0,3,7}'::float8[]) AS eps;
SELECT frechet_closed_window('{0,0}'::float8[], 1, 0);

-- Far from every row, the errors are still those of a scan.
SET enable_seqscan = off;
SELECT FROM shapes WHERE frechet_closed_leq(geom, ST_MakeEnvelope(-9, -9, -8, -8, 4326), 1);
SELECT FROM shapes WHERE frechet_closed_leq(geom, ST_MakeEnvelope(-9, -9, -8, -8, 3857), -1);
SELECT FROM shapes WHERE frechet_closed_leq(geom, ST_MakeEnvelope(-9, -9, -8, -8, 3857), 'NaN');
SELECT FROM shapes WHERE frechet_closed_leq(geom, 'SRID=3857;POINT(-9 -9)', 1);
RESET enable_seqscan;

-- Partitions, a domain, and an index on an expression.
CREATE DOMAIN parcel AS geometry(geometry, 3857);
CREATE TABLE parcels (id integer, geom parcel) PARTITION BY RANGE (id);
CREATE TABLE old PARTITION OF parcels FOR VALUES FROM (1) TO (1000);
CREATE TABLE new PARTITION OF parcels DEFAULT;
INSERT INTO parcels SELECT * FROM shapes;
CREATE INDEX ON parcels USING gist (geom);
CREATE INDEX raised ON shapes USING gist (ST_Force3D(geom, id % 3) gist_geometry_ops_nd);
SELECT result.* FROM (VALUES
	('probes p JOIN parcels s ON frechet_closed_leq(s.geom, p.geom, 1)'),
	('probes p JOIN parcels s ON frechet_closed_leq(s.geom, p.geom::parcel, 1)'),
	('probes p JOIN shapes s ON frechet_closed_leq(ST_Force3D(s.geom, s.id % 3), ST_Force3D(p.geom, 2), 1, use_z => true)'))
	AS v(tables), pg_temp.compare('SELECT p.id, s.id FROM ' || tables) AS result;

-- A large constant searches every partition, with a window for each eps.
SELECT eps, result.*
FROM ST_Segmentize(ST_MakeEnvelope(4.1, 4, 6.1, 6, 3857), 0.01) AS shape, unnest('{1,2}'::float8[]) AS eps,
	format('SELECT id FROM parcels WHERE frechet_closed_leq(geom, %1$L, 0.5) OR frechet_closed_leq(geom, %1$L, %2$s)',
		shape::text, eps) AS query,
	pg_temp.compare(query) AS result;

-- Our class is chosen over PostGIS's, and gives the same rows.
CREATE EXTENSION frechet_closed_postgis SCHEMA frechet;
SELECT amvalidate(oid) FROM pg_opclass WHERE opcname = 'gist_frechet_geometry_ops';
CREATE INDEX extents ON shapes USING gist (geom gist_frechet_geometry_ops);
SELECT * FROM searches;

-- Other numbers of parts or holes put most rows at an infinite distance.
SELECT k, result.* FROM unnest('{10,NULL}'::int[]) AS k, pg_temp.compare(format(
	'SELECT ARRAY(SELECT s.geom <~~> p.geom FROM shapes s ORDER BY 1 LIMIT %L) FROM probes p', k)) AS result;

SET enable_seqscan = off;
SELECT FROM shapes WHERE frechet_closed_leq(geom, ST_MakeEnvelope(-9, -9, -8, -8, 4326), 1);
SELECT FROM shapes ORDER BY geom <~~> ST_MakeEnvelope(-9, -9, -8, -8, 4326) LIMIT 1;
RESET enable_seqscan;

-- PostGIS's other kinds of index. A B-tree is of no use.
DROP INDEX boxes, extents;
CREATE INDEX sorted ON shapes (geom);
SELECT DISTINCT indexes, same FROM searches;
DROP INDEX sorted;
CREATE INDEX quadrants ON shapes USING spgist (geom);
SELECT DISTINCT indexes, same FROM searches;
DROP INDEX quadrants;
CREATE INDEX ranges ON shapes USING brin (geom) WITH (pages_per_range = 1);
SELECT DISTINCT indexes, same FROM searches;

SET client_min_messages = warning;
DROP TABLE shapes, probes, parcels CASCADE;
DROP SCHEMA gis, frechet CASCADE;
