-- Counties as geography: times as fast as ST_Transform and then ST_FrechetDistance

CALL make_pairs('geography_pairs', $$
	SELECT ST_SetSRID(a.geom, 4326)::geography, ST_SetSRID(b.geom, 4326)::geography
	FROM counties_2017 a JOIN counties_2023 b USING (id) ORDER BY id$$);
CREATE TABLE lonlat_pairs AS SELECT id, a::geometry, b::geometry FROM geography_pairs;

SELECT times_as_fast(work, ours, job('transformed', filter_query('lonlat_pairs',
	'ST_FrechetDistance(ST_Transform(a, 5070), ST_Transform(b, 5070)) <= 2000'), NULL, (ours).items), target)
FROM (VALUES
	('eps 2,000 m', predicate('geography_pairs', '2000'), at_least(2)),
	('distance', distance('geography_pairs'), NULL)) jobs (work, ours, target);
