-- US counties, 2017 against 2023: times as fast as PostGIS

CALL make_common_pairs('county_pairs');
CALL make_common_pairs('simple_county_pairs');

SELECT times_as_fast(format('%s %s, %s', commas(size(pairs)), kind, coalesce('eps ' || eps, 'distance')),
	CASE WHEN eps IS NULL THEN distance(pairs) ELSE predicate(pairs, eps) END,
	peer(pairs, 'ST_FrechetDistance'), at_least(CASE WHEN eps IS NULL THEN 1 ELSE 10 END))
FROM (VALUES ('county_pairs', 'pairs'), ('simple_county_pairs', 'pairs of one ring')) sets (pairs, kind),
	unnest(ARRAY['0.004', '0.01', '0.02', NULL]) eps
ORDER BY pairs, eps;

SELECT times_as_long(format('pairs of one ring, eps %s, slivers => false', eps),
	job('', filter_query('simple_county_pairs', format('frechet_closed_leq(a, b, %s, slivers => false)', eps)),
		plain.expected, plain.items),
	plain)
FROM unnest(ARRAY['0.004', '0.02']) eps, predicate('simple_county_pairs', eps, 'plain') plain;
