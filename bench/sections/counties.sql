-- US counties, 2017 against 2023: times as fast as PostGIS

CALL make_common_pairs('county_pairs');

SELECT times_as_fast(format('%s pairs, eps %s', commas(size('county_pairs')), eps),
	predicate('county_pairs', eps), peer('county_pairs', 'ST_FrechetDistance'), at_least(10))
FROM unnest(ARRAY['0.004', '0.01', '0.02']) eps;

SELECT times_as_fast('distance',
	distance('county_pairs'), peer('county_pairs', 'ST_FrechetDistance'), at_least(1));
