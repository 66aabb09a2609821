CREATE EXTENSION frechet_closed_postgis CASCADE;
\i test/sql/plans.sql

-- Triangles with corners up to 3 km from each place, so that many cross the meridian or go round
-- the pole. Every third is shrunk to a point.
CREATE TABLE shapes AS
SELECT place, id, ST_MakePolygon(ST_MakeLine(ST_Project(centre::geography,
	pg_temp.draw(id, corner, 3000), radians(pg_temp.draw(id, 3 + corner, 360)))::geometry ORDER BY i))::geography AS geog
FROM (VALUES ('antimeridian', 'POINT(180 52)'), ('north pole', 'POINT(0 89.999)'),
	('south pole', 'POINT(77 -89.999)'), ('equator', 'POINT(90 0)')) AS v(place, centre),
	generate_series(1, 120) AS id, generate_series(0, 3) AS i, LATERAL (SELECT i % 3 * sign(id % 3)::int) AS c(corner)
GROUP BY place, id;

-- Vertices on the meridian and on the pole, and edges that rise far above their ends.
INSERT INTO shapes VALUES
	('exactly on', 1, 'POLYGON((180 0,179.9 0,180 0.1,180 0))'),
	('exactly on', 2, 'POLYGON((0 90,0 89.9,90 89.9,0 90))'),
	('exactly on', 3, 'LINESTRING(-60 88,60 88,-60 88)'),
	('exactly on', 4, 'POLYGON((-180 0,179.9 0,-180 0.1,-180 0))'),
	('exactly on', 5, 'POLYGON((123 90,0 89.9,90 89.9,123 90))'),
	('exactly on', 6, 'LINESTRING(-60 88,0 89,60 88,0 89,-60 88)'),
	('nowhere', 1, 'POLYGON EMPTY'), ('nowhere', 4, NULL);
CREATE INDEX boxes ON shapes USING gist (geog);

-- Each eps is exactly the distance to some row.
CREATE TABLE probes AS
SELECT place, a.id, a.geog, coalesce(a.geog <~~> b.geog, 1) AS eps
FROM shapes AS a JOIN shapes AS b USING (place) WHERE b.id = a.id + 3 AND a.id <= 24;
ANALYZE shapes, probes;

EXPLAIN (COSTS OFF) SELECT s.id FROM probes p, shapes s WHERE frechet_closed_leq(p.geog, s.geog, 2.5);

SELECT place, indexes, rows >= probes AS found, same
FROM (SELECT place, count(*) FILTER (WHERE NOT ST_IsEmpty(geog::geometry)) AS probes FROM probes GROUP BY 1) AS places,
	pg_temp.compare(format('SELECT p.id, s.id FROM probes p JOIN shapes s
		ON frechet_closed_leq(s.geog, p.geog, p.eps) WHERE p.place = %L', place))
ORDER BY place;

-- A ball of either type is measured in metres, and so is a geometry beside a geography.
CREATE INDEX planar ON shapes USING gist ((geog::geometry));
CREATE VIEW searches AS
SELECT condition, indexes, rows > 0 AS found, same FROM (VALUES
	('frechet_closed_leq(s.geog, p.geog, 0)'),
	('frechet_closed_leq(s.geog, p.geog, 1.3e7)'),
	('frechet_closed_leq(s.geog, p.geog, ''Infinity'')'),
	('s.geog <~~ frechet_closed_ball(p.geog, p.eps)'),
	('s.geog <~~ frechet_closed_ball(p.geog::geometry, p.eps)'),
	('s.geog::geometry <~~ frechet_closed_ball(p.geog, p.eps)')) AS v(condition),
	pg_temp.compare('SELECT p.id, s.id FROM probes p JOIN shapes s ON p.id <= 3 AND ' || condition);
SELECT * FROM searches;
CREATE INDEX extents ON shapes USING gist ((geog::geometry) gist_frechet_geometry_ops);
SELECT * FROM searches WHERE condition LIKE 's.geog::geometry%';

DROP VIEW searches;
DROP TABLE shapes, probes;
DROP EXTENSION frechet_closed_postgis, frechet_closed, postgis;
