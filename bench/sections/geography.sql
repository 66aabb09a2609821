-- Counties as geography: times as fast as ST_Transform and then ST_FrechetDistance

CREATE TABLE lonlat_all AS
SELECT id::integer, ST_SetSRID(a.geom, 4326) AS a, ST_SetSRID(b.geom, 4326) AS b
FROM counties_2017 a JOIN counties_2023 b USING (id) ORDER BY id;
CREATE TABLE lonlat_simple AS SELECT * FROM lonlat_all WHERE ST_NRings(a) = 1 AND ST_NRings(b) = 1;
CALL make_pairs('geography_all', 'SELECT a::geography, b::geography FROM lonlat_all');
CALL make_pairs('geography_simple', 'SELECT a::geography, b::geography FROM lonlat_simple');

SELECT times_as_fast(format('%s %s, %s', commas((ours).items), kind, work), ours,
	job('transformed', filter_query('lonlat_' || suffix,
		'ST_FrechetDistance(ST_Transform(a, 5070), ST_Transform(b, 5070)) <= 2000'), NULL, (ours).items))
FROM (VALUES ('all', 'pairs'), ('simple', 'pairs of one ring')) sets (suffix, kind), LATERAL (VALUES
	('eps 2,000 m', predicate('geography_' || suffix, '2000')),
	('distance', distance('geography_' || suffix))) jobs (work, ours);
