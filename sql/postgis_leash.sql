-- frechet_closed_leash: a line from a to b where they are furthest apart.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;
CREATE EXTENSION frechet_closed_postgis;

\set square '''POLYGON((0 0,10 0,10 10,0 10,0 0))''::geometry'
\set house '''POLYGON((0 0,10 0,10 10,5 12,0 10,0 0))''::geometry'

SELECT name, ST_AsEWKT(frechet_closed_leash(a, b), 6) AS leash
FROM (VALUES
    ('a peak', :square, :house),
    ('swapped', :house, :square),
    ('wound the other way', :square, ST_Reverse(:house)),
    ('an SRID', ST_SetSRID(:square, 3857), ST_SetSRID(:house, 3857)),
    ('Z and M are ignored', ST_Force4D(:square, 1, 2), ST_Force4D(:house, 7, 8)),
    ('the second part', ST_Collect(ST_Translate(:square, 50, 0), :square),
                        ST_Collect(:house, ST_Translate(:square, 51, 0))),
    ('no pairing', ST_Collect(:square, :square), :house),
    ('empty', 'POLYGON EMPTY', :house),
    ('null', NULL, :house)) AS shapes (name, a, b);

-- The options.
SELECT holes, ST_AsText(frechet_closed_leash(
           'POLYGON((0 0,10 0,10 10,0 10,0 0),(2 2,8 2,5 3,2 2))'::geometry,
           'POLYGON((0 0,11 0,10 10,0 10,0 0),(2 2,8 2,5 7,2 2))', holes => holes), 6) AS leash
FROM unnest('{t,f}'::boolean[]) AS holes;

SELECT ST_AsText(frechet_closed_leash('POLYGON Z((0 0 0,9 0 0,9 9 0,0 0 0))'::geometry,
                                      'POLYGON Z((0 0 0,9 0 0,9 9 3,0 0 0))', use_z => true), 6) AS leash;

SELECT direction, round(ST_Length(frechet_closed_leash(:square, ST_Reverse(:square), direction))::numeric, 6) AS length
FROM unnest('{same,any}'::text[]) AS direction;

-- It is a row of the matching, and as long as the distance.
SELECT count(*) AS cases,
       count(*) FILTER (WHERE abs(ST_Length(leash) - (a <~~> b)) < 1e-9) AS as_long,
       count(*) FILTER (WHERE EXISTS (
           SELECT FROM frechet_closed_matching(a, b)
           WHERE point_a || point_b = ARRAY[ST_X(p), ST_Y(p), ST_X(q), ST_Y(q)])) AS in_the_matching
FROM generate_series(1, 50) AS seed,
     ST_ConvexHull(ST_GeneratePoints(:square, 12, seed)) AS a,
     ST_ConvexHull(ST_GeneratePoints(:house, 12, 100 + seed)) AS b,
     frechet_closed_leash(a, b) AS leash, ST_StartPoint(leash) AS p, ST_EndPoint(leash) AS q;

-- Geography gives geography. A hundredth of a degree along the equator is 1113 m.
SELECT pg_typeof(leash), ST_AsEWKT(leash::geometry, 6) AS leash, round(ST_Length(leash)) AS metres
FROM frechet_closed_leash('POLYGON((179 1,179 -1,179.995 0,179 1))'::geography,
                          'POLYGON((179 1,179 -1,-179.995 0,179 1))'::geography) AS leash;

-- Untyped literals are geometries, unless the other argument is a geography.
SELECT ST_AsText(frechet_closed_leash('POLYGON((0 0,1 0,0 1,0 0))', 'POLYGON((0 0,3 0,0 1,0 0))')) AS literals,
       pg_typeof(frechet_closed_leash(:square, 'POLYGON((0 0,3 0,0 1,0 0))')) AS beside_geometry,
       pg_typeof(frechet_closed_leash(:square::geography, 'POLYGON((0 0,3 0,0 1,0 0))')) AS beside_geography;

SELECT frechet_closed_leash(:square, ST_SetSRID(:house, 3857));

-- The function checks what it is declared with.
CREATE TABLE lookalike (name text);
CREATE FUNCTION misbound(a lookalike, b lookalike) RETURNS lookalike AS 'frechet_closed', 'frechet_closed_leash' LANGUAGE C STRICT;
CREATE FUNCTION of_arrays(a float8[], b float8[], text, boolean, boolean) RETURNS geometry
AS 'frechet_closed', 'frechet_closed_leash' LANGUAGE C STRICT;
SELECT misbound('(a)', '(b)');
SELECT of_arrays('{{0,0,0,0}}', '{{1,1,1,1}}', 'auto', true, false);
DROP FUNCTION misbound, of_arrays;
DROP TABLE lookalike;

DROP EXTENSION frechet_closed_postgis, frechet_closed, postgis;
