-- The shortcuts and the vector kernel: times as fast as without

CALL make_common_pairs('county_pairs');
CALL make_common_pairs('outline_pairs');
CALL make_common_pairs('scribble_pairs');

SELECT times_as_fast(work, j, switched_off(setting, j))
FROM unnest(ARRAY['shortcuts', 'vector_kernel']) setting, (VALUES
	('counties, eps 0.01', predicate('county_pairs', '0.01')),
	('outlines, ' || call_name(0.99), near_distance('outline_pairs', 0.99)),
	('outlines, ' || call_name(1.01), near_distance('outline_pairs', 1.01)),
	('outlines, distance', distance('outline_pairs')),
	('scribbles, ' || call_name(1.001), near_distance('scribble_pairs', 1.001))) jobs (work, j)
ORDER BY setting;
