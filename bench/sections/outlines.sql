-- Country outlines, 1:10m against 1:50m: times as fast as PostGIS

CALL make_common_pairs('outline_pairs');

SELECT times_as_fast(format('%s pairs, %s', size('outline_pairs'), call_name(factor)),
	near_distance('outline_pairs', factor), peer('outline_pairs', 'ST_HausdorffDistance'),
	at_least(CASE WHEN factor IS NULL THEN 5 ELSE 100 END))
FROM unnest(ARRAY[0.5, 0.99, 1.01, 2, NULL]) factor;
