-- frechet_closed_svg on shapes with parts and holes, and on geography.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;
\i test/sql/picture.sql

-- The shells are 1 apart. The first hole of a is the second of b, moved by 3.
\set a '''POLYGON((0 0,20 0,20 20,0 20,0 0),(2 2,4 2,4 4,2 2),(10 10,12 10,12 12,10 10))''::geometry'
\set b '''POLYGON((0 0,21 0,21 20,0 20,0 0),(10 10,12 10,12 12,10 10),(5 2,7 2,7 4,5 2))''::geometry'

SELECT holes, heading(svg), (captions(svg))[1] AS contents, has(svg, 'rest-of-a') AS other_rings, is_sound(svg)
FROM unnest('{t,f}'::boolean[]) AS holes, frechet_closed_svg(:a, :b, 2, holes => holes) AS svg;

-- Without a pairing there are the shapes, but no leash and no diagram.
SELECT heading(svg), has(svg, 'a') AS shapes, has(svg, 'leash') AS leash, has(svg, 'free') AS diagram, is_sound(svg)
FROM unnest('{1,Infinity}'::float8[]) AS eps, frechet_closed_svg(:a, ST_Envelope(:b), eps) AS svg;

SELECT frechet_closed_svg(:a, 'POLYGON EMPTY', 1) IS NULL AS empty;

-- Thousands of parts.
SELECT heading(svg), is_sound(svg), (SELECT max(x) - min(x) > 300 AND max(y) - min(y) > 300
                                     FROM corners(svg, 'rest-of-a')) AS all_over_the_map
FROM (SELECT ST_Collect(ST_MakeEnvelope(4 * x, 4 * y, 4 * x + 3, 4 * y + 3))
      FROM generate_series(1, 60) AS x, generate_series(1, 60) AS y) AS parts (grid),
     frechet_closed_svg(grid, ST_Translate(grid, 0.25, 0), 1) AS svg;

-- Geography is in metres, and in one piece wherever it lies. A degree is 111.3 km on the equator
-- and 111.7 km near a pole.
SELECT name, regexp_replace(heading(svg), '\.\d+', '') AS heading, (captions(svg))[2] AS map, is_sound(svg),
       (SELECT round((max(x) - min(x)) / (max(y) - min(y)), 1) FROM corners(svg, 'a')) AS aspect
FROM (VALUES ('antimeridian', 'POLYGON((179 0,-179 0,-179 1,179 1,179 0))'::geography,
                              'POLYGON((179 0,-178.99 0,-179 1,179 1,179 0))'::geography),
             ('pole', 'POLYGON((0 89,90 89,180 89,-90 89,0 89))',
                      'POLYGON((0 88.9,90 89,180 89,-90 89,0 88.9))')) AS shapes (name, a, b),
     frechet_closed_svg(a, b, 2000) AS svg;

-- North is up and east is right: the corner of this triangle is at the bottom left.
SELECT bool_or(x < 60 AND y > 420) AS bottom_left, bool_or(x > 300 AND y < 200) AS top_right
FROM CAST('POLYGON((140 -40,140.013 -40,140 -39.99,140 -40))' AS geography) AS triangle,
     corners(frechet_closed_svg(triangle, triangle, 1), 'a');

SET client_min_messages = warning;
DROP SCHEMA picture CASCADE;
DROP EXTENSION frechet_closed, postgis;
