-- Arrays of 1,000 vertices: time over that in two dimensions

-- A closed curve with a frequency of its own on each axis, sampled at n places, with noise.
CREATE FUNCTION knot(dimensions integer, n integer, start float8, noise float8) RETURNS float8[]
LANGUAGE sql
RETURN ARRAY(SELECT ARRAY(SELECT sin(axis * (start + 2 * pi() * i / n) + axis ^ 2) + noise * random()
	FROM generate_series(1, dimensions) axis) FROM generate_series(1, n) i);

SELECT format('CALL make_pairs(%L, %L)', 'knots_' || d, format(
	'SELECT knot(%1$s, 1000, 0, 0.01), knot(%1$s, 900, 6 * random(), 0.01) FROM generate_series(1, 20)', d))
FROM unnest(ARRAY[2, 3, 16]) d \gexec
CALL certify('knots_3');
CALL certify('knots_16');

SELECT times_as_long(format('%s-D, %s', d, call_name(factor)),
	near_distance('knots_' || d, factor), near_distance('knots_2', factor, '2-D:'))
FROM unnest(ARRAY[3, 16]) d, unnest(ARRAY[1.01, NULL]) factor ORDER BY d, factor;
