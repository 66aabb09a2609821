-- Laws that the distance obeys, on seeded random rings: each count of failures must be 0.
CREATE EXTENSION frechet_closed;

-- The same numbers in [0,1) on every server, which setseed does not give.
CREATE FUNCTION draw(VARIADIC seed int[]) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN ('x' || left(md5(seed::text), 13))::bit(52)::bigint / 2 ^ 52;

-- The next double above or below x >= 0.
CREATE FUNCTION neighbour(x float8, side int) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN (SELECT CASE WHEN x = 0 THEN greatest(side, 0) * 5e-324::float8
                    ELSE ((bits & (1::bigint << 52) - 1) + (1::bigint << 52)) * 2 ^ ((bits >> 52) - 1075) END
        FROM (SELECT ('x' || encode(float8send(x), 'hex'))::bit(64)::bigint + side) AS next (bits));
SELECT neighbour(1, -1), neighbour(1, 1), neighbour(0, 1);

-- Ring number n of a case: 1 to 12 vertices in 1 to 4 dimensions. On the grid, ties are the rule.
CREATE FUNCTION ring(kind text, id int, n int, scale float8 DEFAULT 1) RETURNS float8[]
LANGUAGE sql IMMUTABLE
RETURN (SELECT array_agg(point ORDER BY i)
        FROM generate_series(0, floor(12 * draw(id, n))::int) AS i,
        LATERAL (SELECT array_agg(scale * CASE kind
                                     WHEN 'grid' THEN floor(4 * draw(id, n, i, axis))
                                     WHEN 'random' THEN draw(id, n, i, axis)
                                     WHEN 'far' THEN 1e9 + draw(id, n, i, axis)
                                     WHEN 'similar' THEN draw(id, 0, i, axis) + draw(id, n, i, axis) / 16
                                  END ORDER BY axis)
                 FROM generate_series(0, id % 4) AS axis) AS p (point)
        -- A repeat of each vertex, since two rows alone would be taken for a transposed ring.
        CROSS JOIN generate_series(1, 3));

CREATE TABLE cases AS
SELECT *, frechet_closed_distance(a, b, direction) AS d
FROM unnest('{grid,random,far,similar}'::text[]) AS kind, generate_series(1, 100) AS id,
     ring(kind, id, 1) AS a, ring(kind, id, 2) AS b, ring(kind, id, 3) AS c,
     unnest('{same,any}'::text[]) AS direction;

SELECT kind, count(*) AS cases, count(DISTINCT d) > 20 AS varied FROM cases GROUP BY kind ORDER BY kind;

-- The predicate turns true exactly at the distance.
SELECT count(*) AS cases,
       count(*) FILTER (WHERE frechet_closed_leq(a, b, eps, direction) IS DISTINCT FROM (d <= eps)) AS failures
FROM cases, unnest(ARRAY[0, d / 2, neighbour(d, -1), d, neighbour(d, 1), d * 2]) AS eps;

-- Symmetry, to the last bit.
SELECT count(*) AS cases,
       count(*) FILTER (WHERE frechet_closed_distance(b, a, direction) IS DISTINCT FROM d) AS failures
FROM cases;

-- The triangle inequality. Distances are rounded up, so only the sum's rounding needs room.
SELECT count(*) AS cases, count(*) FILTER (WHERE (d <= neighbour(detour, 1)) IS NOT TRUE) AS failures
FROM cases,
     LATERAL (SELECT frechet_closed_distance(a, c, direction) +
                     frechet_closed_distance(c, b, direction)) AS via (detour);

-- A free choice of direction gives the smaller of the two distances.
SELECT count(*) AS cases, count(*) FILTER (WHERE d IS DISTINCT FROM least(a <~~> b, a <~~> reversed)) AS failures
FROM cases,
     LATERAL (SELECT array_agg(ARRAY(SELECT unnest(b[i:i])) ORDER BY i DESC)
              FROM generate_subscripts(b, 1) AS i) AS r (reversed)
WHERE direction = 'any';

-- Scaling by a power of two is exact, also where squares of the coordinates underflow.
SELECT power, count(*) AS cases,
       count(*) FILTER (WHERE frechet_closed_distance(ring(kind, id, 1, 2 ^ power), ring(kind, id, 2, 2 ^ power),
                                                      direction) IS DISTINCT FROM d * 2 ^ power) AS failures
FROM cases, unnest('{-900,-1,300}'::float8[]) AS power
WHERE id <= 40
GROUP BY power ORDER BY power;

DROP TABLE cases;
DROP FUNCTION ring, neighbour, draw;
DROP EXTENSION frechet_closed;
