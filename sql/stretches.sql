-- A line within another shape, and the difference of two, in the types that need no PostGIS.
CREATE EXTENSION frechet_closed;
\pset null '-'

-- The predicate and the rows turn at the distance, to the last bit.
SELECT d, eps = d AS is_distance, frechet_partial_leq(a, b, eps), (SELECT count(*) FROM frechet_partial_matches(a, b, eps))
FROM (VALUES ('{{2,1},{5,1},{3,1},{8,1}}'::float8[], '{{0,0},{10,0}}'::float8[])) pair (a, b),
	frechet_partial_distance(a, b) d, unnest(ARRAY[d, d * (1 - 2 ^ -53::float8)]) eps;

-- A stretch has the type of the shapes, or is NULL where that cannot hold a line.
SELECT geom_b FROM frechet_partial_matches('{1,0,3,0}'::float8[], '{0,0,2,0,4,0}', 0);
SELECT geom_b FROM frechet_partial_matches('{{1},{3},{3}}', '{{0},{4}}', 0);
SELECT geom_b FROM frechet_partial_matches('[(0,1),(0,0),(1,0)]'::path, '((0,0),(4,0),(4,4),(0,4))', 0);
SELECT geom_b FROM frechet_partial_matches('[[1,0],[3,0]]'::json, '[[0,0],[4,0]]', 0);
SELECT geom_b FROM frechet_partial_matches('{"type":"Point","coordinates":[1,0]}'::jsonb,
	'{"type":"LineString","coordinates":[[0,0],[4,0]]}', 0);
SELECT from_b, geom_b FROM frechet_partial_matches(ARRAY[1, 0, 3, 0], ARRAY[0, 0, 4, 0], 0);
SELECT status, geom_a, geom_b FROM frechet_diff('{0,0,10,0}'::float8[], '{0,0,4,0,4,5}', 0.5);

-- A polygon is an area.
SELECT frechet_partial_distance('((0,0),(1,0),(0,1))'::polygon, '((0,0),(1,0),(0,1))');

-- A stretch may go round a ring more often than a shape can hold. The predicate does not mind.
CREATE TEMP TABLE laps AS
SELECT (SELECT array_agg(ARRAY[(i % 3 = 1)::int, (i % 3 = 2)::int]::float8[] ORDER BY i) FROM generate_series(0, 3100) i) AS a,
	(SELECT array_agg(ARRAY[greatest(least(t, 2 - t), 0), greatest(least(t - 1, 3 - t), 0)] ORDER BY i)
		FROM generate_series(0, 12288) i, float8(i / 4096.0) t) AS b;
SELECT frechet_partial_leq(a, b, 0.001) FROM laps;
SELECT to_b FROM laps, frechet_partial_matches(a, b, 0.001);

DROP EXTENSION frechet_closed;
