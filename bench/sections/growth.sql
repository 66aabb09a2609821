-- Similar rings: time for ten times the vertices

-- The second ring of a pair is a noisy, resampled, restarted copy of the first.
CREATE TABLE ring_size AS
SELECT n, 'similar_' || n AS pairs FROM unnest(ARRAY[100, 300, 1000, 3000, 10000, 100000, 1000000]) n;

SELECT format('CALL make_pairs(%L, %L)', pairs, format(
	'SELECT wavy_ring(%1$s, %1$s, 0, 0), wavy_ring(%1$s, %1$s * 9 / 10, 6 * random(), 0.5)
	FROM generate_series(1, %2$s)', n, CASE WHEN n <= 10000 THEN 8 WHEN n <= 100000 THEN 3 ELSE 1 END))
FROM ring_size \gexec

SELECT format('SELECT times_as_long(%L, near_distance(%L, %L), near_distance(%L, %3$L, %5$L), at_most(15))',
	format('%s vertices, %s', commas(n), call_name(factor)), pairs, factor, 'similar_' || n / 10,
	commas(n / 10) || ':')
FROM unnest(ARRAY[0.99, 1.01, 10, NULL]) factor, ring_size WHERE n >= 10000 ORDER BY factor, n \gexec

-- For bench/plot.sql. PostGIS takes time, and for the Fréchet distance memory, in proportion to n².
CREATE TABLE curve AS
SELECT name, n, (race(j))[1] AS seconds
FROM ring_size, LATERAL (VALUES
	('frechet_closed_leq', near_distance(pairs, 1.01)),
	('frechet_closed_distance', distance(pairs)),
	('ST_HausdorffDistance', peer(pairs, 'ST_HausdorffDistance')),
	('ST_FrechetDistance', peer(pairs, 'ST_FrechetDistance'))) jobs (name, j)
WHERE name LIKE 'frechet%' OR n <= 3000;
