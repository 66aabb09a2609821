-- Many parts: time over that of the same parts already paired, and for four times as many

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
	job('part by part:', paired.query, paired.expected))
FROM countries, unnest(ARRAY[1.01, NULL]) factor, near_distance(lower(id) || '_parts', factor) paired
ORDER BY id, factor;

-- A town of n houses of different sizes, a house's width or so apart.
CREATE FUNCTION town(n integer) RETURNS geometry LANGUAGE sql
RETURN (SELECT ST_Collect(ST_MakeEnvelope(x, y, x + 5 + 10 * random(), y + 5 + 10 * random()))
	FROM (SELECT i % row_length * 20 + 5 * random(), i / row_length * 20 + 5 * random()
		FROM generate_series(0, n - 1) i, CAST(sqrt(n) AS integer) row_length) corners (x, y));

CREATE FUNCTION shuffled(shape geometry) RETURNS geometry LANGUAGE sql
RETURN (SELECT ST_Collect(geom ORDER BY random()) FROM ST_Dump(shape));

-- The same houses, each at a random place in the town.
CREATE FUNCTION strewn(shape geometry) RETURNS geometry LANGUAGE sql
RETURN (SELECT ST_Collect(ST_Translate(geom, size * random() - ST_XMin(geom), size * random() - ST_YMin(geom)))
	FROM ST_Dump(shape), ST_XMax(shape) size);

CREATE FUNCTION as_holes(shape geometry) RETURNS geometry LANGUAGE sql
RETURN ST_MakePolygon(ST_ExteriorRing(ST_Expand(shape, 10)),
	ARRAY(SELECT ST_ExteriorRing(geom) FROM ST_Dump(shape)));

-- Each query makes a pair from n and from t, a town of that size. Linear growth is 4, quadratic 16.
-- A shifted copy must be near linear, and the rest no worse than quadratic. The row is shifted so
-- far that at both sizes its ties need integer arithmetic, which is slower for each part.
CREATE TABLE many_parts (name text, query text);
INSERT INTO many_parts VALUES
	('shifted', 't, shuffled(ST_Translate(t, 30, 40))'),
	('far', 't, shuffled(ST_Translate(t, 30000, 40000))'),
	('holes', 'as_holes(t), as_holes(shuffled(ST_Translate(t, 30, 40)))'),
	('row', '(SELECT ST_Collect(ST_MakeEnvelope(2 * i, 0, 2 * i + 1, 1)) FROM generate_series(1, n) i),
		(SELECT ST_Collect(ST_MakeEnvelope(2 * i + 50 * n, 0, 2 * i + 50 * n + 1, 1)) FROM generate_series(1, n) i)'),
	('stacked', 'ST_Collect(array_fill(ST_GeometryN(t, 1), ARRAY[n])),
		ST_Collect(array_fill(ST_GeometryN(t, 2), ARRAY[n]))'),
	('one_moved', 'ST_Collect(t, ST_MakeEnvelope(0, 0, 9, 9)),
		shuffled(ST_Collect(t, ST_MakeEnvelope(500, 500, 509, 509)))'),
	('turned', 't, shuffled(ST_Rotate(t, 0.1))'),
	('turned_holes', 'as_holes(t), as_holes(shuffled(ST_Rotate(t, 0.1)))'),
	('scaled', 't, shuffled(ST_Scale(t, 1.1, 1.1))'),
	('scattered', 't, (SELECT ST_Collect(ST_Translate(geom, 200 * random(), 200 * random())) FROM ST_Dump(t))'),
	('unrelated', 'strewn(t), strewn(town(n))');

SELECT format('CALL make_pairs(%L, %L)', name || '_' || n,
	format('SELECT %s FROM (VALUES (%s, town(%2$s))) sized (n, t)', query, n))
FROM many_parts, unnest(ARRAY[1000, 4000]) n \gexec

SELECT times_as_long(format('4,000 parts, %s, %s', replace(name, '_', ' '), call_name(factor)),
	near_distance(name || '_4000', factor), near_distance(name || '_1000', factor, '1,000:'))
FROM many_parts, unnest(ARRAY[1, NULL]) factor;
