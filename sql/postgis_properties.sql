-- Laws that the distance obeys, on seeded shapes with parts and holes: each count of failures must be 0.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;

-- A closed line through 3 to 10 random points of the unit square.
CREATE FUNCTION ring(seed int) RETURNS geometry LANGUAGE sql IMMUTABLE
RETURN (SELECT ST_AddPoint(line, ST_StartPoint(line))
        FROM ST_LineFromMultiPoint(ST_GeneratePoints(ST_MakeEnvelope(0, 0, 1, 1), 3 + seed % 8, seed)) AS line);

-- Rings overlap freely, so that the best pairing is seldom the stored order.
CREATE FUNCTION shape(seed int, parts int, holes int) RETURNS geometry LANGUAGE sql IMMUTABLE
RETURN (SELECT ST_Collect(ST_MakePolygon(ring(seed * 101 + part * 7),
                                         ARRAY(SELECT ring(seed * 101 + part * 7 + hole)
                                               FROM generate_series(1, holes) AS hole)) ORDER BY part)
        FROM generate_series(1, parts) AS part);

CREATE TABLE cases AS
SELECT *, a <~~> b AS d
FROM generate_series(1, 20) AS id, generate_series(1, 3) AS parts, generate_series(0, 2) AS holes,
     shape(3 * id, parts, holes) AS a, shape(3 * id + 1, parts, holes) AS b,
     shape(3 * id + 2, parts, holes) AS c;

-- Adding this to x gives the next double up, and subtracting it the next one down.
CREATE FUNCTION ulp(x float8) RETURNS float8 LANGUAGE sql IMMUTABLE RETURN x * (2::float8 ^ -53 + 2::float8 ^ -105);

SELECT law, count(*) AS cases, count(*) FILTER (WHERE holds IS NOT TRUE) AS failures
FROM cases, LATERAL (VALUES
    ('finite and positive', d > 0 AND d < 1.5),
    ('true at the distance', frechet_closed_leq(a, b, d)),
    ('true one double above', frechet_closed_leq(a, b, d + ulp(d))),
    ('false one double below', NOT frechet_closed_leq(a, b, d - ulp(d))),
    ('symmetric', b <~~> a = d),
    ('triangle inequality', d - ulp(d) <= (a <~~> c) + (c <~~> b)),
    ('not below Hausdorff, but for its rounding', d >= ST_HausdorffDistance(a, b, 0.25) - 1e-14),
    ('not below the shells alone', d >= frechet_closed_distance(a, b, holes => false)),
    ('not above one direction', d <= frechet_closed_distance(a, b, 'same')),
    ('exact when scaled up', ST_Scale(a, 2 ^ 300, 2 ^ 300) <~~> ST_Scale(b, 2 ^ 300, 2 ^ 300) = d * 2 ^ 300),
    ('exact when scaled down', ST_Scale(a, 2 ^ -900, 2 ^ -900) <~~> ST_Scale(b, 2 ^ -900, 2 ^ -900) = d * 2 ^ -900)
) AS laws (law, holds)
GROUP BY law ORDER BY law;

DROP TABLE cases;
DROP FUNCTION ulp, shape, ring;
DROP EXTENSION frechet_closed, postgis;
