-- The leash of open lines, and what the other functions do with geometry and geography.
CREATE EXTENSION frechet_closed_postgis CASCADE;
\i test/sql/picture.sql

\set road '''LINESTRING(0 0, 10 0)'''
\set track '''LINESTRING(0 1, 4 1, 5 3, 6 1, 10 1)'''

SELECT ST_AsEWKT(frechet_open_leash(ST_SetSRID(:road::geometry, 3857), ST_SetSRID(:track::geometry, 3857))) AS geometry,
	ST_AsText(frechet_open_leash(:road, :track)) AS text,
	ST_AsText(frechet_open_leash(ST_AsGeoJSON(:road::geometry)::jsonb, ST_AsGeoJSON(:track::geometry)::jsonb)) AS jsonb,
	ST_AsText(frechet_open_leash(:road::geography, :track::geography), 3) AS geography;
SELECT ST_AsText(frechet_open_leash(:road, ST_Reverse(:track::geometry))) AS same,
	ST_AsText(frechet_open_leash(:road, ST_Reverse(:track::geometry), 'any')) AS any,
	ST_AsText(frechet_open_leash('LINESTRING Z(0 0 0, 9 0 0)', 'LINESTRING Z(0 0 0, 4 0 7, 9 1 0)', use_z => true)) AS z,
	frechet_open_leash(:road, 'LINESTRING EMPTY') AS empty;

-- Lines are paired one to one, and a point is a line.
\set two '''GEOMETRYCOLLECTION(POINT(20 20), LINESTRING(0 0, 10 0))'''
\set other '''MULTILINESTRING((0 1, 10 1), (20 20, 20 22))'''
\set three '''MULTILINESTRING((0 1, 10 1), (0 9, 30 9), (20 20, 20 22))'''
SELECT * FROM frechet_open_matching(:two, :other);
SELECT ST_AsText(frechet_open_leash(:two, :other)), (captions(frechet_open_svg(:two, :other, 1)))[1];

-- Where they cannot be, the picture marks the line that has no partner near it.
SELECT frechet_open_leash(:two, :three) AS leash, (SELECT count(*) FROM frechet_open_matching(:two, :three)) AS steps,
	(frechet_open_fit(:two, :three)).distance AS fit;
SELECT heading(svg), is_sound(svg), cardinality(boxes(svg, 'left-over')) AS marked FROM frechet_open_svg(:two, :three, 1) AS svg;
SELECT unnest(captions(frechet_open_svg(:two, :three, 1))) AS caption;
SELECT (captions(svg))[2], is_sound(svg) FROM frechet_open_svg(:two::geography, :three::geography, 1) AS svg;

-- A geography's walk crosses 180 degrees, and its gaps are in metres.
SELECT round(max(gap)) AS longest, round(frechet_open_distance(a, b)) AS distance, min(abs(point_a[1])) >= 179.9 AS stays
FROM CAST('LINESTRING(179.95 60, -179.95 60)' AS geography) AS a,
	CAST('LINESTRING(179.95 60, 180 60.01, -179.95 60)' AS geography) AS b, frechet_open_matching(a, b) GROUP BY a, b;

-- Trips there and back, with edges that sag by 100 m. Each is 1.1 m north of the one before, but for
-- a step of twice that half way.
SELECT direction, number, min(id), max(id), count(*)
FROM unnest('{same,any}'::text[]) AS direction, LATERAL (
	SELECT id, frechet_open_cluster(ST_Translate(CASE id % 2 WHEN 0 THEN trip ELSE ST_Reverse(trip) END,
		0, (id / 2 + id / 100) * 1e-5)::geography, 1.2, direction) OVER (ORDER BY id) AS number
	FROM generate_series(0, 199) AS id, CAST('LINESTRING(179.5 50, -179.5 50, 180 50.4)' AS geometry) AS trip) AS numbered
GROUP BY direction, number ORDER BY direction, number;

-- Type, SRID, order and M all stay, and the centre is PostGIS's centroid.
SELECT ST_AsEWKT(frechet_open_move(geom, 100, 0, mirrored => true)),
	ST_Distance(ST_Centroid(frechet_open_normalize(ST_SetSRID(ST_ForceSFS(geom), 0))), 'POINT(0 0)') < 1e-14 AS centred
FROM unnest(ARRAY['SRID=32633;LINESTRING M(0 0 1, 4 0 2, 4 3 3)', :other, 'COMPOUNDCURVE((0 0, 8 0), (8 0, 8 6))', 'POINT(1 2)']::geometry[]) AS geom;
SELECT round(distance::numeric, 6) AS distance, round(dx::numeric, 6) AS dx, round(angle::numeric, 6) AS angle
FROM frechet_open_fit(:other, ST_Rotate(ST_Translate(:other::geometry, 7, 0), 1), 'turn');
SELECT frechet_open_normalize(:road::geography);

-- Each function names its own namesake for a shape of the other kind.
CREATE FUNCTION hint_of(call text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	hint text;
BEGIN
	EXECUTE 'SELECT ' || call;
	RETURN NULL;
EXCEPTION WHEN data_exception THEN
	GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
	RETURN (SELECT string_agg(name[1], ' ') FROM regexp_matches(hint, 'frechet_\w+', 'g') AS name);
END $$;
SELECT hint_of(format('frechet_closed_' || call, quote_literal(:road) || '::geometry')) AS given_a_line,
	hint_of(format('frechet_open_' || call, 'ST_MakeEnvelope(0, 0, 1, 1)')) AS given_an_area
FROM unnest(ARRAY['leq(%1$s, %1$s, 1)', 'distance(%1$s, %1$s)', 'matching(%1$s, %1$s)', 'leash(%1$s, %1$s)', 'svg(%1$s, %1$s, 1)',
	'cluster(%s, 1) OVER ()', 'fit(%1$s, %1$s)', 'move(%s, 1, 1)', 'normalize(%s)']) AS call;

SET client_min_messages = warning;
DROP SCHEMA picture CASCADE;
DROP EXTENSION frechet_closed_postgis, frechet_closed, postgis;
