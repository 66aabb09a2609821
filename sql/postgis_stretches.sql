-- Stretches of geometry and geography: their types, their Z and M, and real outlines.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;
\pset null '-'

-- A stretch has the SRID, Z and M of its shape, in the order walked. A match leaves out a stop at its end.
SELECT reversed, pg_typeof(geom_b), ST_AsEWKT(geom_b)
FROM frechet_partial_matches('SRID=2154;LINESTRING(25 1, 100 1)'::geometry,
	'SRID=2154;LINESTRING ZM (0 0 8 0, 100 0 4 20, 100 0 4 50, 100 50 4 60, 100 0 4 70, 0 0 0 90)', 2, 'any');

-- The rows of a difference share out all of the time.
SELECT status, ST_AsText(geom_a) AS a, ST_AsText(geom_b) AS b
FROM frechet_diff('LINESTRING M (0 0 0, 0 0 5, 50 0 10, 50 0 30, 50 50 40, 50 50 45)'::geometry, 'LINESTRING(0 1, 90 1)', 2);

-- Round a ring, the time starts again.
SELECT ST_AsText(geom_b) FROM frechet_partial_matches('LINESTRING(0 5, 0 0, 5 0)'::geometry,
	'LINESTRING M (0 0 0, 10 0 10, 10 10 20, 0 10 30, 0 0 40)', 1);

-- Geography is in metres, across the antimeridian too, and a geometry beside it is cast.
SELECT pg_typeof(geom_b), round(from_b::numeric, 4) AS from_b, round(to_b::numeric, 4) AS to_b, round(distance::numeric, 1) AS metres,
	ST_AsText(geom_b, 4), round(frechet_partial_distance(a, b)::numeric, 1) AS least
FROM (VALUES ('LINESTRING(179.5 0.0001, -179.5 0.0001)'::geometry, 'LINESTRING M (179 0 0, -179 0 100)'::geography)) pair (a, b),
	frechet_partial_matches(a, b, 20);

SELECT status, round(length_a) AS length_a, round(ST_Length(geom_a)) AS by_postgis, round(distance) AS distance, ST_AsText(geom_b, 3)
FROM frechet_diff('LINESTRING(2 48, 2 49)'::geography, 'LINESTRING(2 48, 2 48.4, 2.1 48.4, 2.1 48.5, 2 48.5, 2 49)', 10);

-- Other ways to pass shapes
SELECT ST_AsText(geom_b) FROM frechet_partial_matches('LINESTRING(1 0, 2 0)', 'LINESTRING(0 0, 4 0)', 0);
SELECT ST_AsEWKT(geom_b::geometry) FROM frechet_partial_matches('SRID=3857;POINT(1 0)'::geometry::bytea,
	'SRID=3857;LINESTRING(0 0 0, 4 0 8)'::geometry::bytea, 0);
SELECT round(distance) AS metres, ST_AsText(geom_b::geography, 3)
FROM frechet_partial_matches('POINT(1 0.001)'::geography::bytea, 'LINESTRING(0 0, 4 0)'::geography, 200);

-- A line is no value of a domain of polygons.
CREATE DOMAIN pg_temp.parcel AS geometry(Polygon);
SELECT status, geom_a FROM CAST('POLYGON((0 0, 1 0, 0 1, 0 0))'::geometry AS pg_temp.parcel) p, frechet_diff(p, p, 0);

-- Detours that are planted in real outlines are found again, whatever the start, winding and vertices.
CREATE TEMP TABLE outlines (id text, fine text, geom geometry);
\copy outlines FROM PROGRAM 'gzip -dc data/outlines.tsv.gz'
CREATE TEMP TABLE planted AS
SELECT id, ring AS a, ST_Reverse(ST_Segmentize(ST_AddPoint(line, ST_StartPoint(line)), 0.5)) AS b
FROM outlines, ST_ExteriorRing(ST_GeometryN(ST_Multi(geom), 1)) ring,
	ST_MakeLine(ARRAY[ST_LineSubstring(ring, 0.51, 1), ST_LineSubstring(ring, 0, 0.2),
		ST_Translate(ST_LineInterpolatePoint(ring, 0.2), 37, 11), ST_LineSubstring(ring, 0.23, 0.5),
		ST_Translate(ST_LineInterpolatePoint(ring, 0.5), -7, 41)]) line
WHERE ST_Length(ring) > 10;

SELECT count(*) AS outlines, bool_and(changes = 2 AND others = 2) AS two_changes, max(abs(share - 0.04)) < 0.002 AS of_their_length,
	bool_and(are_true) AS are_true, max(abs(share + frechet_overlap(a, b, 1e-4, 0.05) - 1)) < 1e-9 AS overlap_agrees
FROM planted, LATERAL (
	SELECT count(*) FILTER (WHERE status = 'changed') AS changes, count(*) FILTER (WHERE status <> 'changed') AS others,
		sum(to_a - from_a) FILTER (WHERE status <> 'same') AS share,
		bool_and(frechet_open_leq(geom_a, geom_b, 1.000001e-4) = (status = 'same')
			AND frechet_partial_leq(geom_a, a, 1e-9) AND frechet_partial_leq(geom_b, b, 1e-9, 'any')) AS are_true
	FROM frechet_diff(a, b, 1e-4, 0.05)) rows;

-- Errors
SELECT * FROM frechet_partial_matches('MULTIPOINT(0 0, 1 1)'::geography, 'POINT(0 0)', 1);
SELECT frechet_overlap('SRID=2154;POINT(0 0)'::geometry, 'POINT(0 0)', 1);
SELECT frechet_overlap(ST_MakeLine(ST_Point(i % 2 * 170, 0) ORDER BY i)::geography, 'POINT(0 0)', 1) FROM generate_series(1, 40) i;

DROP TABLE outlines, planted;
DROP DOMAIN pg_temp.parcel;
DROP EXTENSION frechet_closed, postgis;
