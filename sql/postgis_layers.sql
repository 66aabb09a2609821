-- frechet_compare_layers: each status, then what a layer may be, then the errors.
SET client_min_messages = warning;
CREATE EXTENSION frechet_closed_postgis CASCADE;
CREATE SCHEMA layers;
SET search_path = layers, public;

CREATE FUNCTION box(x float8, y float8, width float8, height float8) RETURNS geometry LANGUAGE sql
RETURN ST_MakeEnvelope(x, y, x + width, y + height);

CREATE FUNCTION shown(old regclass, new regclass, eps float8, max_shift float8 DEFAULT NULL)
RETURNS TABLE (edition text, id text, status text, partners text[], distance numeric, share numeric, dx numeric, dy numeric)
LANGUAGE sql BEGIN ATOMIC
	SELECT edition, id, status, partners, round(distance::numeric, 1), round(share::numeric, 1),
		round(dx::numeric, 1), round(dy::numeric, 1)
	FROM frechet_compare_layers(old, new, eps, max_shift);
END;

-- Areas
CREATE TABLE old (id text, geom geometry);
CREATE TABLE new (LIKE old);
INSERT INTO old VALUES
	('a same', box(0, 0, 20, 10)), ('b moved', box(100, 0, 20, 10)), ('c porch', box(200, 0, 20, 10)),
	('d split', box(300, 0, 20, 10)), ('e west', box(400, 0, 10, 12)), ('e east', box(410, 0, 10, 12)),
	('f west', box(500, 0, 12, 40)), ('f east', box(512, 0, 28, 40)), ('g half', box(600, 0, 20, 10)),
	('h bow tie', 'POLYGON((700 0, 720 10, 720 0, 700 10, 700 0))'),
	('i null', NULL), ('i empty', 'POLYGON EMPTY'), ('i mixed', 'GEOMETRYCOLLECTION(POINT(0 0), LINESTRING(0 0, 1 1))');
INSERT INTO new VALUES
	('a same', ST_Difference(ST_Reverse(box(0.2, 0, 20, 10)), box(5, 5, 5, 0.01))), ('a twin', box(0.4, 0, 20, 10)),
	('b moved', box(103, -2, 20, 10)), ('c porch', ST_Union(box(200, 0, 20, 10), box(208, 10, 4, 3))),
	('d west', box(300, 0, 8, 10)), ('d east', box(308, 0, 12, 10)), ('e merged', box(400, 0, 20, 12)),
	('f west', box(500, 0, 30, 40)), ('f east', box(530, 0, 10, 40)), ('g half', box(610, 0, 20, 10)),
	('h bow tie', 'POLYGON((700 0, 720 13, 720 0, 700 10, 700 0))');
SELECT * FROM shown('old', 'new', 0.5);
SELECT * FROM shown('old', 'new', 0.5, max_shift => 10) WHERE id LIKE 'g%';

-- An index on either side changes nothing.
CREATE TABLE plain AS SELECT * FROM shown('old', 'new', 0.5);
BEGIN;
SET LOCAL enable_seqscan = off;
CREATE INDEX old_index ON old USING gist (geom);
SELECT * FROM shown('old', 'new', 0.5) EXCEPT TABLE plain;
CREATE INDEX new_index ON new USING gist (geom);
SELECT * FROM shown('old', 'new', 0.5) EXCEPT TABLE plain;
SELECT pg_stat_get_xact_numscans('old_index'::regclass) > 0 AS old_used, pg_stat_get_xact_numscans('new_index'::regclass) > 0 AS new_used;
ROLLBACK;

-- Lines and points, in one layer. A ring may start anywhere, and kinds are not compared with each other.
TRUNCATE old, new;
INSERT INTO old VALUES
	('a reversed', 'LINESTRING(0 0, 100 0)'), ('b whole', 'LINESTRING(0 100, 100 100)'),
	('c longer', 'LINESTRING(0 200, 100 200)'), ('d crossed', 'LINESTRING(0 300, 100 300)'),
	('e ring', 'LINESTRING(0 400, 9 400, 9 409, 0 400)'), ('f area', box(0, 500, 9, 9)),
	('p same', 'POINT(0 600)'), ('q moved', 'POINT(0 700)'), ('r two', 'MULTIPOINT(0 800, 9 800)'), ('s far', 'POINT(0 900)');
INSERT INTO new VALUES
	('a reversed', 'LINESTRING(100 0.2, 0 0.2)'), ('a piece', 'LINESTRING(20 0, 60 0)'),
	('b west', 'LINESTRING(0 100, 40 100)'), ('b east', 'MULTILINESTRING((40 100, 70 100), (100 100, 70 100))'),
	('c longer', 'LINESTRING(0 200, 200 200)'), ('d crossing', 'LINESTRING(50 250, 50 350)'),
	('e ring', 'LINESTRING(9 400, 9 409, 0 400, 9 400)'), ('f outline', ST_Boundary(box(0, 500, 9, 9))),
	('p same', 'POINT Z(0.3 600 7)'), ('q moved', 'POINT(3 698)'), ('r two', 'MULTIPOINT(10 801, 1 801)'), ('s far', 'POINT(6 900)');
SELECT * FROM shown('old', 'new', 0.5);

-- A long ring is searched in runs, which are joined again, also across its start.
TRUNCATE old, new;
INSERT INTO old VALUES ('ring', ST_Segmentize(ST_Boundary(box(0, 0, 1000, 1000)), 1));
INSERT INTO new VALUES ('corner', 'LINESTRING(1.5 0, 0 0, 0 300)'), ('side', 'LINESTRING(0 1000, 1000 1000)');
SELECT * FROM shown('old', 'new', 0.5);

-- A hole is not shared. A ring that has collapsed or is not closed is compared all the same.
TRUNCATE old, new;
INSERT INTO old VALUES ('yard', ST_Difference(box(0, 0, 30, 30), box(5, 5, 20, 20))), ('flat', 'POLYGON((50 0, 60 0, 50 0, 50 0))'),
	('open', ST_GeomFromGeoJSON('{"type": "Polygon", "coordinates": [[[100, 0], [120, 0], [120, 12], [100, 12]]]}'));
INSERT INTO new VALUES ('house', box(10, 10, 9, 9)), ('wall', ST_Difference(box(0, 0, 30, 30), box(2, 2, 26, 26))),
	('west', box(100, 0, 10, 12)), ('east', box(110, 0, 10, 12));
UPDATE old SET geom = ST_SetSRID(geom, 0);
SELECT id, status, partners, distance FROM shown('old', 'new', 0.5);

-- Arcs, triangles and collections of one kind are compared.
TRUNCATE old, new;
INSERT INTO old VALUES ('arc', 'CURVEPOLYGON(CIRCULARSTRING(0 0, 20 0, 0 0))'), ('triangle', 'TRIANGLE((50 0, 60 0, 50 10, 50 0))'),
	('collection', ST_Collect('POINT EMPTY', box(100, 0, 10, 10)));
INSERT INTO new VALUES ('arc', ST_Buffer('POINT(10 0)'::geometry, 10)), ('triangle', 'POLYGON((50 0, 60 0, 50 20, 50 0))'),
	('collection', box(100, 0, 10, 10));
SELECT id, status FROM shown('old', 'new', 0.5) WHERE edition = 'old';

-- Geography is in metres, also across 180 degrees and round a pole.
CREATE TABLE old_earth (id text, geom geography);
CREATE TABLE new_earth (LIKE old_earth);
INSERT INTO old_earth VALUES
	('a moved', box(10, 60, 0.001, 0.001)), ('b moved', 'POINT(179.99999 0)'),
	('c split', 'POLYGON((179.999 -17, -179.999 -17, -179.999 -16.999, 179.999 -16.999, 179.999 -17))'),
	('d cap', 'POLYGON((0 -89, 90 -89, 180 -89, -90 -89, 0 -89))'), ('e road', 'LINESTRING(179.99 0.1, -179.99 0.1)');
INSERT INTO new_earth VALUES
	('a moved', box(10.00005, 59.99998, 0.001, 0.001)), ('b moved', 'POINT(-179.99999 0)'),
	('c west', box(179.999, -17, 0.001, 0.001)), ('c east', box(-180, -17, 0.001, 0.001)),
	('d cap', 'POLYGON((0 -89.1, 90 -89, 180 -89, -90 -89, 0 -89.1))'),
	('e west', 'LINESTRING(179.99 0.1, 180 0.1)'), ('e east', 'LINESTRING(-180 0.1, -179.99 0.1)');
SELECT edition, id, status, partners, round(distance) AS distance, dx, dy FROM shown('old_earth', 'new_earth', 0.5);
BEGIN;
SET LOCAL enable_seqscan = off;
CREATE INDEX earth_index ON new_earth USING gist (geom);
SELECT id, status FROM shown('old_earth', 'new_earth', 2.5) WHERE edition = 'old';
SELECT pg_stat_get_xact_numscans('earth_index'::regclass) > 0 AS used;
ROLLBACK;

-- Names stay names. The id is the primary key, of one column or several, and a domain is its type.
CREATE DOMAIN outline AS geometry;
CREATE TABLE "a'""; %s $$" ("k'""%I" integer, layer text, id text, "g'""%s" outline, PRIMARY KEY (layer, "k'""%I"));
INSERT INTO "a'""; %s $$" VALUES (10, 'x', 'same', box(0, 0, 1, 1)), (9, 'x', 'same', box(5, 0, 1, 1));
CREATE INDEX ON "a'""; %s $$" USING gist ("g'""%s");
\set odd '''"a''''""; %s $$"'''
SELECT id, status, partners FROM frechet_compare_layers(:odd, :odd, 0);
SELECT id, status FROM frechet_compare_layers(:odd, :odd, 0, id_column => 'k''"%I', geom_column => 'g''"%s');

-- NULL gives no rows, an empty layer has no partners, and any two areas are within Infinity.
SELECT count(*) FROM frechet_compare_layers('old', 'new', NULL);
CREATE TABLE nothing (LIKE old);
SELECT edition, status, count(*) FROM frechet_compare_layers('nothing', 'new', 1) GROUP BY 1, 2;
SELECT edition, status, count(*) FROM frechet_compare_layers('old', 'nothing', 1) GROUP BY 1, 2;
SELECT status, count(*) FROM frechet_compare_layers('old', 'new', 'Infinity') GROUP BY 1;

-- It only reads, with the caller's rights and policies, which see the caller's search path.
CREATE ROLE regress_frechet_reader;
GRANT USAGE ON SCHEMA layers TO regress_frechet_reader;
GRANT SELECT ON old TO regress_frechet_reader;
CREATE FUNCTION hidden() RETURNS text LANGUAGE plpgsql STABLE AS $$ BEGIN RETURN (SELECT min(id) FROM nothing); END $$;
INSERT INTO nothing VALUES ('arc');
GRANT SELECT ON nothing TO regress_frechet_reader;
CREATE POLICY most ON old USING (id <> hidden());
ALTER TABLE old ENABLE ROW LEVEL SECURITY;
BEGIN READ ONLY;
SET LOCAL ROLE regress_frechet_reader;
SELECT edition, id FROM frechet_compare_layers('old', 'old', 1);
SHOW search_path;
\set SHOW_CONTEXT never
SELECT edition, id FROM frechet_compare_layers('old', 'new', 1);
ROLLBACK;

-- The extensions may be moved, to schemas of any name, and the path may hold namesakes.
BEGIN;
CREATE SCHEMA "b$$ ' "", %s";
CREATE SCHEMA "c$$ ' "", %s";
ALTER EXTENSION frechet_closed SET SCHEMA "b$$ ' "", %s";
ALTER EXTENSION frechet_closed_postgis SET SCHEMA "c$$ ' "", %s";
ALTER SCHEMA public RENAME TO "p$$ ' "", %s";
CREATE TEMPORARY TABLE geometry ();
CREATE TABLE text ();
CREATE FUNCTION ST_Dimension("p$$ ' "", %s".geometry) RETURNS integer LANGUAGE sql RETURN 1 / 0;
SET LOCAL search_path = layers, pg_catalog;
SELECT status, count(*) FROM "c$$ ' "", %s".frechet_compare_layers('old_earth', 'new_earth', 0.5) GROUP BY 1 ORDER BY 1;
ROLLBACK;

-- Errors
CREATE VIEW no_id AS SELECT id AS name, geom FROM old;
CREATE VIEW null_id AS SELECT nullif(id, 'arc') AS id, geom FROM old;
CREATE VIEW two_shapes AS SELECT id, geom, geom AS "The other" FROM old;
CREATE VIEW no_shape AS SELECT id FROM old;
CREATE VIEW projected AS SELECT id, ST_SetSRID(geom, 32632) AS geom FROM old;
CREATE VIEW too_large AS SELECT 7 AS id, 'POINT(1e200 0)'::geometry AS geom;
SELECT frechet_compare_layers('old', 'no_id', 1);
SELECT frechet_compare_layers('old', 'new', 1, id_column => 'name');
SELECT frechet_compare_layers('old', 'null_id', 1);
SELECT frechet_compare_layers(:odd, :odd, 1, id_column => 'id');
SELECT frechet_compare_layers('old', 'two_shapes', 1);
SELECT frechet_compare_layers('old', 'no_shape', 1);
SELECT frechet_compare_layers('old', 'new', 1, geom_column => 'id');
SELECT frechet_compare_layers('old', 'projected', 1);
SELECT frechet_compare_layers('old', 'new_earth', 1);
SELECT frechet_compare_layers('old', 'too_large', 1);
SELECT frechet_compare_layers('old', 0, 1);
SELECT frechet_compare_layers('old', 'new', -1);
SELECT frechet_compare_layers('old', 'new', 1, 'NaN');
SHOW search_path;

-- The shipped counties: one in Alaska was split, and Connecticut's gave way to planning regions.
CREATE TABLE counties_2017 (id text, geom geometry);
CREATE TABLE counties_2023 (LIKE counties_2017);
\copy counties_2017 FROM PROGRAM 'gzip -dc data/counties_2017.tsv.gz | grep "^0[29]"'
\copy counties_2023 FROM PROGRAM 'gzip -dc data/counties_2023.tsv.gz | grep "^0[29]"'
SELECT id, status, partners FROM frechet_compare_layers('counties_2017', 'counties_2023', 0.02)
WHERE edition = 'old' AND partners <> ARRAY[id];

DROP SCHEMA layers CASCADE;
DROP ROLE regress_frechet_reader;
DROP EXTENSION frechet_closed_postgis, frechet_closed, postgis;
