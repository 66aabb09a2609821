-- Similar rings: time for ten times the vertices

-- The second ring of a pair is a noisy, resampled, restarted copy of the first. Each size has as
-- many vertices in all, so that none gains from the CPU's caches or from a few lucky pairs.
CREATE TABLE ring_size AS
SELECT n, 'similar_' || n AS pairs FROM unnest(ARRAY[100, 1000, 10000, 100000, 1000000]) n;

SELECT format('CALL make_pairs(%L, %L)', pairs, format(
	'SELECT wavy_ring(%1$s, %1$s, 0, 0), wavy_ring(%1$s, %1$s * 9 / 10, 6 * random(), 0.5)
	FROM generate_series(1, %2$s)', n, 1000000 / n))
FROM ring_size \gexec

-- In a new backend, whose allocator has kept no memory from making the rings.
\connect
SELECT format('SELECT times_as_long(%L, near_distance(%L, %L), near_distance(%L, %3$L, %5$L))',
	format('%s vertices, %s', commas(n), call_name(factor)), pairs, factor, 'similar_' || n / 10,
	commas(n / 10) || ':')
FROM unnest(ARRAY[0.99, 1.01, 10, NULL]) factor, ring_size WHERE n >= 10000 ORDER BY factor, n \gexec

-- For bench/plot.sql. PostGIS takes time, and for the Fréchet distance memory, in proportion to n²,
-- so it gets a few pairs, and no large ones.
SELECT format('CREATE TABLE %I AS SELECT * FROM %I LIMIT %s', 'few_' || pairs, pairs, 10000 / n)
FROM ring_size WHERE n <= 10000 \gexec

CREATE TABLE curve AS
SELECT name, n, (race(near_distance(pairs, factor)))[1] AS seconds
FROM ring_size, (VALUES ('frechet_closed_leq', 1.01), ('frechet_closed_distance', NULL)) ours (name, factor)
UNION ALL
SELECT name, n, (race(peer('few_' || pairs, name)))[1]
FROM ring_size JOIN (VALUES ('ST_HausdorffDistance', 10000), ('ST_FrechetDistance', 1000)) peers (name, largest)
	ON n <= largest;
