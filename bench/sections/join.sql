-- 2017 counties joined to 2023 counties on a PostGIS index: times as fast as by hand

CREATE INDEX ON counties_2017 USING gist (geom);
CREATE INDEX ON counties_2023 USING gist (geom);
CREATE INDEX ON simple_2017 USING gist (geom);
CREATE INDEX ON simple_2023 USING gist (geom);

SELECT times_as_fast(work,
	job('', start || 'frechet_closed_leq(a.geom, b.geom, 0.02)',
		answer(start || 'ST_Expand(a.geom, 0.03) ~ b.geom AND frechet_closed_distance(a.geom, b.geom) <= 0.02')),
	job('@ and ST_FrechetDistance',
		start || 'a.geom @ ST_Expand(b.geom, 0.02) AND ST_FrechetDistance(a.geom, b.geom) <= 0.02'),
	target)
FROM (VALUES
	('all counties, eps 0.02', 'counties', at_least(6)),
	('counties of one ring, eps 0.02', 'simple', NULL)) joins (work, prefix, target),
	format('SELECT count(*) FROM %1$s_2017 a JOIN %1$s_2023 b ON ', prefix) start;

SELECT times_as_long('all counties, eps 0.02, slivers => false',
	job('', start || 'frechet_closed_leq(a.geom, b.geom, 0.02, slivers => false)',
		answer(start || 'a.geom && ST_Expand(b.geom, 0.02) AND frechet_closed_distance(a.geom, b.geom, slivers => false) <= 0.02')),
	job('plain', start || 'frechet_closed_leq(a.geom, b.geom, 0.02)'))
FROM (VALUES ('SELECT count(*) FROM counties_2017 a JOIN counties_2023 b ON ')) joins (start);
