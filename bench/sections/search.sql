-- Shapes that share one box, in our own index: times as fast as a filtering scan

-- Each county of one ring, at 31 rotations, scaled to the unit square.
CREATE TABLE boxed AS
SELECT row_number() OVER () AS id,
	ST_TransScale(turned, -ST_XMin(turned), -ST_YMin(turned),
		1 / (ST_XMax(turned) - ST_XMin(turned)), 1 / (ST_YMax(turned) - ST_YMin(turned))) AS geom
FROM counties_2017, generate_series(0, 30) turn,
	ST_Rotate(ST_GeometryN(geom, 1), 2 * pi() * turn / 31) turned
WHERE ST_NRings(geom) = 1 AND ST_Area(geom) > 0;
CREATE INDEX ON boxed USING gist (geom gist_frechet_geometry_ops);
CREATE TABLE probes AS SELECT geom FROM boxed WHERE id % 4801 = 0;
VACUUM ANALYZE boxed, probes;

\set scan 'SET enable_indexscan = off; SET enable_bitmapscan = off; '
\set range 'SELECT sum((SELECT sum(id) FROM boxed WHERE frechet_closed_leq(geom, p.geom, 0.02))) FROM probes p'
\set nearest 'SELECT sum((SELECT sum(d) FROM (SELECT geom <~~> p.geom AS d FROM boxed ORDER BY 1 LIMIT 10) n)) FROM probes p'

-- The ten nearest without the index. None is further than the tenth that the index gives.
SELECT sum((SELECT sum(d) FROM (SELECT geom <~~> p.geom AS d FROM boxed
	WHERE frechet_closed_leq(geom, p.geom, p.radius) IS TRUE ORDER BY (geom <~~> p.geom) + 0 LIMIT 10) n))
	AS nearest_answer
FROM (SELECT geom, (SELECT geom <~~> probes.geom FROM boxed ORDER BY 1 OFFSET 9 LIMIT 1) AS radius
	FROM probes OFFSET 0) p \gset

SELECT times_as_fast(format('%s shapes, %s', commas(size('boxed')), work),
	job('', query, expected, size('probes')), job('scan', :'scan' || :'range', NULL, size('probes')))
FROM (VALUES
	('within 0.02', :'range', answer(:'scan' || :'range')),
	('ten nearest', :'nearest', :'nearest_answer')) jobs (work, query, expected);
