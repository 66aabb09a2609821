-- A join on frechet_partial_leq uses a PostGIS index on either side, and gives the rows of a scan.
CREATE EXTENSION frechet_closed_postgis CASCADE;
\i test/sql/plans.sql

-- Courtyards and roads, from the equator to near the pole, and short pieces that lie beside
-- the middles of their edges. A long arc bulges out of the box of its ends.
CREATE TABLE hosts AS
SELECT row_number() OVER () AS id, geom, geom::geography AS geog
FROM (VALUES (0, 0), (170, 50), (-40, 80)) AS places (x, y), generate_series(0, 5) AS i,
	ST_MakeEnvelope(x + i, y, x + i + 9, y + 9, 4326) AS yard,
	LATERAL (VALUES (ST_Difference(yard, ST_Expand(yard, -3))),
		(ST_SetSRID(ST_MakeLine(ST_Point(x + 3 * i - 9, y), ST_Point(x + 9, y + i)), 4326))) AS shapes (geom);
CREATE TABLE pieces AS
SELECT row_number() OVER () AS id, geom, ST_Translate(ST_MakeLine(middle, middle), 0, 0.001)::geography AS geog
FROM (SELECT edge.geom FROM hosts, ST_DumpSegments(geom) AS edge) AS edges (edge),
	ST_Translate(ST_LineSubstring(edge, 0.4, 0.6), 0.25, 0.25) AS geom,
	ST_PointN(ST_Segmentize(edge::geography, 0.6 * ST_Length(edge::geography))::geometry, 2) AS middle;
INSERT INTO pieces VALUES (-1, 'SRID=4326;LINESTRING EMPTY', NULL), (-2, 'SRID=4326;MULTIPOINT(0 0, 9 9)', NULL);
ANALYZE hosts, pieces;

CREATE VIEW joins AS
SELECT call, indexes, rows > 50 AS found, same
FROM (VALUES ('frechet_partial_leq(p.geom, h.geom, 0.5)'),
		('frechet_partial_leq(p.geom, h.geom, 0.5, ''any'', false)'),
		('frechet_partial_leq(p.geog, h.geog, 200)')) AS calls (call),
	pg_temp.compare('SELECT p.id, h.id FROM pieces p JOIN hosts h ON ' || call);

CREATE INDEX host_boxes ON hosts USING gist (geom);
CREATE INDEX host_arcs ON hosts USING gist (geog);
TABLE joins;

-- An area is no line to look for, with or without the index, unless a guard keeps it out.
SELECT result.* FROM (VALUES (''), ('ST_Dimension(a.geom) = 1 AND')) AS guards (guard),
	pg_temp.outcome(format('SELECT a.id, b.id FROM hosts a LEFT JOIN hosts b
		ON %s frechet_partial_leq(a.geom, b.geom, 0) WHERE a.id <= 2', guard)) AS result;

-- Our classes bound whole shapes, and so say nothing about a stretch.
DROP INDEX host_boxes, host_arcs;
CREATE INDEX piece_boxes ON pieces USING gist (geom);
CREATE INDEX piece_arcs ON pieces USING gist (geog);
CREATE INDEX piece_ends ON pieces USING gist (geom gist_frechet_open_geometry_ops);
TABLE joins;

-- A line may follow a hole that lies outside its shell.
SELECT * FROM pg_temp.compare($$SELECT id FROM pieces WHERE frechet_partial_leq(geom,
	'SRID=4326;POLYGON((50 -9, 51 -9, 51 -8, 50 -9), (0 0, 9 0, 9 9, 0 9, 0 0))', 0.5)$$);

DROP VIEW joins;
DROP TABLE hosts, pieces;
DROP EXTENSION frechet_closed_postgis, frechet_closed, postgis;
