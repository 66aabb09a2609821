-- The reader of PostGIS's bytes, against ST_DumpPoints.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;

CREATE TABLE flat (g geometry);
INSERT INTO flat VALUES ('TRIANGLE((0 0,4 0,0 4,0 0))'), ('LINESTRING(1 2,3 5,-1 7,1 2)'),
	('POLYGON((0 0,9 0,0 9,0 0))'),
	('POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1))'),
	('POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1),(4 1,5 1,4 2,4 1))'),
	('MULTIPOLYGON(((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1)),EMPTY,((20 0,29 0,20 9,20 0)))'),
	('MULTILINESTRING((1 2,3 5,-1 7,1 2),(11 2,13 5,9 7,11 2))'),
	('GEOMETRYCOLLECTION(POLYGON((0 0,9 0,0 9,0 0)),TRIANGLE((20 0,24 0,20 4,20 0)))');
INSERT INTO flat
SELECT ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line)))
FROM (SELECT ST_MakeLine(ST_MakePoint(i, i % 2 + 1) ORDER BY i) AS line
	FROM generate_series(1, 300) AS i) AS comb;

-- Each with and without Z, M and a box; each of those in three kinds of storage.
CREATE TABLE stored (id serial, plain geometry, packed geometry, outside geometry);
ALTER TABLE stored ALTER plain SET STORAGE PLAIN, ALTER packed SET STORAGE EXTENDED,
	ALTER outside SET STORAGE EXTERNAL;
CREATE VIEW variants AS
SELECT ST_SetSRID(boxed, 900913) AS g
FROM flat, ST_Affine(ST_Force3D(g), 1, 0, 0, 0, 1, 0, 2, 3, 0, 0, 0, 1) AS sloped,
	unnest(ARRAY[g, sloped, ST_Force3DM(g, 7), ST_Force4D(sloped, 0, 7)]) AS lifted,
	unnest(ARRAY[postgis_addbbox(lifted), postgis_dropbbox(lifted)]) AS boxed
WHERE ST_MemSize(boxed) < 8000;
INSERT INTO stored (plain) SELECT g FROM variants;
INSERT INTO stored (packed) SELECT g FROM variants;
INSERT INTO stored (outside) SELECT g FROM variants;
CREATE VIEW shapes AS SELECT id, coalesce(plain, packed, outside) AS g FROM stored;

SELECT bool_or(postgis_hasbbox(g)) AS with_box, bool_or(NOT postgis_hasbbox(g)) AS without_box,
	bool_or(pg_column_size(g) = ST_MemSize(g) - 3) AS short_header,
	bool_or(pg_column_compression(g) IS NOT NULL) AS compressed,
	(SELECT pg_relation_size(reltoastrelid) > 0 FROM pg_class WHERE relname = 'stored') AS out_of_line
FROM shapes;

-- A shape matched with itself passes through its own vertices, under their own numbers.
CREATE TABLE dumped AS
SELECT id, use_z, CASE WHEN ST_IsCollection(g) THEN path[1] ELSE 1 END AS part,
	CASE WHEN ST_Dimension(g) = 2 THEN path[cardinality(path) - 1] ELSE 1 END AS ring,
	(ARRAY[ST_X(geom), ST_Y(geom), ST_Z(geom)])[:2 + use_z::int] AS point
FROM shapes, ST_DumpPoints(g), unnest('{f,t}'::boolean[]) AS use_z
WHERE ST_Zmflag(g) >= 2 OR NOT use_z;
CREATE TABLE walked AS
SELECT id, use_z, part_a, ring_a, point_a
FROM (SELECT DISTINCT id, use_z FROM dumped) AS calls JOIN shapes USING (id),
	frechet_closed_matching(g, g, use_z => use_z);
SELECT (SELECT count(*) FROM shapes) AS shapes, (SELECT count(*) FROM dumped) AS vertices,
	(SELECT count(*) FROM (TABLE dumped EXCEPT TABLE walked) AS rest) AS missing,
	(SELECT count(*) FROM (TABLE walked EXCEPT TABLE dumped) AS rest) AS extra;

-- The stored box decides only what the vertices would. A copy moved by (3, 0) is 3 away.
SELECT count(*) AS shapes, count(*) FILTER (WHERE frechet_closed_leq(g, moved, 3)) AS at_3,
	count(*) FILTER (WHERE frechet_closed_leq(g, moved, 2.9)) AS below_3
FROM shapes, ST_Translate(g, 3, 0) AS moved;

-- That holds where floats round the two boxes apart, underflow or overflow.
SELECT count(*) AS cases, count(*) FILTER (WHERE frechet_closed_leq(a, b, distance)) AS at_distance,
	count(*) FILTER (WHERE frechet_closed_leq(a, b, distance * 0.999)) AS below
FROM unnest('{1e-300,1e-45,1e-38,1,16777216,3.4028234663852886e38,1e39,1e99}'::float8[]) AS size,
	unnest('{-1,1}'::int[]) AS sign, unnest('{1e-12,1e-7,0.5}'::float8[]) AS gap,
	postgis_addbbox(ST_MakeEnvelope(0, 0, sign * size * (1 - gap), size)) AS a,
	postgis_addbbox(ST_MakeEnvelope(0, 0, sign * size * (1 + gap), size)) AS b,
	frechet_closed_distance(a, b) AS distance;

-- ST_QuantizeCoordinates can leave its input's box on its result.
SELECT frechet_closed_leq(rounded, postgis_addbbox(postgis_dropbbox(rounded)), 0) AS same
FROM ST_QuantizeCoordinates('POLYGON((0.1 0.1,12.345 0.3,10.7 10.9,0.1 0.1))', -1) AS rounded;

-- Hexadecimal WKB can hold what WKT cannot: an unclosed ring, an empty hole and an empty shell.
CREATE FUNCTION polygon_of(VARIADIC rings text[]) RETURNS geometry LANGUAGE sql
RETURN encode('\x0000000003' || int4send(cardinality(rings)) || (
	SELECT string_agg(substr(ST_AsBinary(ring::geometry, 'XDR'), 6), '' ORDER BY i)
	FROM unnest(rings) WITH ORDINALITY AS r(ring, i)), 'hex')::geometry;
SELECT frechet_closed_distance(polygon_of(VARIADIC rings), 'POLYGON((0 0,4 0,0 4,0 0))')
FROM (VALUES (ARRAY['LINESTRING(0 0,7 -4,0 4)']),
	(ARRAY['LINESTRING(0 0,7 -4,0 4,0 0)', 'LINESTRING EMPTY'])) AS v(rings);
-- Some releases of PostGIS drop an empty shell, and make a shell of its hole. If not, the part is empty.
SELECT (shape <~~> 'POLYGON((0 0,4 0,0 4,0 0))' IS NULL) = (ST_NRings(shape) <> 1) AS agrees
FROM polygon_of('LINESTRING EMPTY', 'LINESTRING(0 0,7 -4,0 4,0 0)') AS shape;

-- Forms that only other releases or SFCGAL write, and damage, made by editing the bytes. Byte 3
-- holds the flags.
SET client_min_messages = warning;
CREATE TYPE raw;
CREATE FUNCTION raw_in(cstring) RETURNS raw AS 'byteain' LANGUAGE internal STRICT IMMUTABLE;
CREATE FUNCTION raw_out(raw) RETURNS cstring AS 'byteaout' LANGUAGE internal STRICT IMMUTABLE;
CREATE TYPE raw (INPUT = raw_in, OUTPUT = raw_out, LIKE = geometry);
CREATE CAST (geometry AS raw) WITHOUT FUNCTION;
CREATE CAST (raw AS geometry) WITHOUT FUNCTION;
CREATE FUNCTION distance_of(bytes bytea) RETURNS float8 LANGUAGE sql
RETURN bytes::text::raw::geometry <~~> 'POLYGON((0 0,4 0,0 4,0 0))';
SELECT 'POLYGON((0 0,7 -4,0 4,0 0))'::geometry::raw AS bytes \gset
SELECT distance_of(set_byte(b, 3, flags - 64)) AS version_1,
	distance_of(set_byte(b, 3, flags - 64 + 16)) AS version_1_read_only,
	distance_of(overlay(set_byte(b, 3, flags + 16) PLACING int8send(1) FROM 5 FOR 0)) AS extended_flags
FROM CAST(:'bytes' AS bytea) AS b, get_byte(b, 3) AS flags;
\set VERBOSITY terse
SELECT distance_of(substr(:'bytes'::bytea, 1, length(:'bytes'::bytea) - 1));
\echo :SQLSTATE

DROP TYPE raw CASCADE;
DROP FUNCTION polygon_of;
DROP VIEW shapes, variants;
DROP TABLE flat, stored, dumped, walked;
DROP EXTENSION frechet_closed, postgis;
