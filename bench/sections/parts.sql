-- Hundreds of parts, shifted and reordered: time over that of the same parts already paired

CREATE TABLE moved_parts AS
SELECT id AS country, part.geom AS a, ST_Translate(part.geom, 0.01, 0.02) AS b,
	md5(part.path::text) AS shuffle
FROM countries, ST_Dump(geom) part;

SELECT format('CALL make_pairs(%L, %L)', lower(id) || suffix, format(query, id))
FROM countries, (VALUES
	('_parts', 'SELECT a, b FROM moved_parts WHERE country = %L'),
	('_whole', 'SELECT ST_Collect(a), ST_Collect(b ORDER BY shuffle) FROM moved_parts WHERE country = %L')
) tables (suffix, query) \gexec

SELECT times_as_long(format('%s, %s parts, %s', id, ST_NumGeometries(geom), call_name(factor)),
	near_distance(lower(id) || '_whole', factor),
	job('part by part:', paired.query, paired.expected), at_most(2))
FROM countries, unnest(ARRAY[1.01, NULL]) factor, near_distance(lower(id) || '_parts', factor) paired
ORDER BY id, factor;
