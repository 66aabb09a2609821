-- Closed scribbles of 1,000 random points: times as fast as PostGIS

CALL make_common_pairs('scribble_pairs');

SELECT times_as_fast(call_name(factor),
	near_distance('scribble_pairs', factor), peer('scribble_pairs', 'ST_FrechetDistance'),
	CASE WHEN factor IS NOT NULL THEN at_least(10) END)
FROM unnest(ARRAY[0.999, 1.001, NULL]) factor;
