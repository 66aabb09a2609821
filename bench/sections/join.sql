-- All 2017 counties joined to all 2023 counties on a PostGIS index: times as fast

CREATE INDEX ON counties_2017 USING gist (geom);
CREATE INDEX ON counties_2023 USING gist (geom);

\set join 'SELECT count(*) FROM counties_2017 a JOIN counties_2023 b ON '
SELECT times_as_fast('eps 0.02',
	job('', :'join' || 'frechet_closed_leq(a.geom, b.geom, 0.02)',
		answer(:'join' || 'ST_Expand(a.geom, 0.03) ~ b.geom AND a.geom <~~> b.geom <= 0.02')),
	job('@ and ST_FrechetDistance',
		:'join' || 'a.geom @ ST_Expand(b.geom, 0.02) AND ST_FrechetDistance(a.geom, b.geom) <= 0.02'),
	at_least(6));
