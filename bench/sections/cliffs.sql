-- Dense, noisy, unlike and distant rings: times as fast as PostGIS, and growth

-- The longest ring of a country, cut into about n edges and centred on the origin.
CREATE FUNCTION mainland(country text, n integer) RETURNS geometry LANGUAGE sql
RETURN (SELECT ST_Translate(ring, -ST_X(ST_Centroid(ring)), -ST_Y(ST_Centroid(ring)))
	FROM countries_50m c, ST_Dump(c.geom) part, ST_ExteriorRing(part.geom) shell,
		ST_MakePolygon(ST_Segmentize(shell, ST_Length(shell) / n)) ring
	WHERE id = country ORDER BY ST_NPoints(shell) DESC LIMIT 1);

-- Each is a query for a pair of rings, with %1$s for their number of vertices.
CREATE TABLE cliff (name, work, pair) AS VALUES
	('noise', 'a circle and a noisy copy', $$SELECT c, (SELECT ST_MakePolygon(closed(ST_MakeLine(
		ST_Translate(geom, random() - 0.5, random() - 0.5) ORDER BY path))) FROM ST_DumpPoints(c))
		FROM circle_of(%1$s) c$$),
	('spike', 'a circle and a copy with a spike', $$SELECT c, ST_MakePolygon(ST_SetPoint(shell, %1$s / 3,
		ST_Scale(ST_PointN(shell, %1$s / 3 + 1), 1.2, 1.2))) FROM circle_of(%1$s) c, ST_ExteriorRing(c) shell$$),
	('notch', 'a circle and a copy with a notch',
		'SELECT c, ST_Difference(c, ST_MakeEnvelope(-1, 70, 1, 110)) FROM circle_of(%1$s) c'),
	('backwards', 'a closed line and its reverse',
		'SELECT shell, ST_Reverse(shell) FROM ST_ExteriorRing(circle_of(%1$s)) shell'),
	('unlike', 'two countries, centred', $$SELECT mainland('Italy', %1$s), mainland('Greece', %1$s)$$),
	('apart', 'two countries, apart',
		$$SELECT mainland('Italy', %1$s), ST_Translate(mainland('Greece', %1$s), 10, -3)$$);

SELECT format('CALL make_pairs(%L, %L)', name || '_' || n, format(pair, n))
FROM cliff, unnest(ARRAY[2000, 20000]) n \gexec
SELECT format('CALL certify(%L)', name || '_2000') FROM cliff \gexec

SELECT unnest(ARRAY[
	times_as_fast(work || ', 2,000 vertices, distance', distance(name || '_2000'),
		peer(name || '_2000', 'ST_HausdorffDistance')),
	times_as_long('… ten times the vertices', distance(name || '_20000'), distance(name || '_2000', '2,000:'))])
FROM cliff;

-- Real outlines against what is made of them, and against each other at one size and place.
CREATE TABLE some_outlines AS
SELECT row_number() OVER (ORDER BY id) AS id, a, b FROM outlines ORDER BY 1 LIMIT 12;
CREATE FUNCTION in_one_box(shape geometry) RETURNS geometry LANGUAGE sql
RETURN ST_TransScale(shape, -ST_XMin(shape), -ST_YMin(shape),
	1 / (ST_XMax(shape) - ST_XMin(shape)), 1 / (ST_YMax(shape) - ST_YMin(shape)));

CREATE TABLE derived (name, work, pair) AS VALUES
	('buffers', 'outlines and their buffers', 'SELECT a, ST_MakePolygon(ST_ExteriorRing(
		ST_Buffer(a, ST_Perimeter(a) / 1000))) FROM some_outlines'),
	('hulls', 'outlines and their hulls', 'SELECT a, ST_Segmentize(ST_ConvexHull(a),
		ST_Perimeter(a) / ST_NPoints(a)) FROM some_outlines'),
	('far_copies', 'outlines and far copies', 'SELECT a, ST_Translate(a, 30, 40) FROM some_outlines'),
	('other_outlines', 'unlike outlines in one box',
		'SELECT in_one_box(x.a), in_one_box(y.a) FROM some_outlines x JOIN some_outlines y ON y.id = x.id + 1'),
	('other_contours', 'unlike contours of 100 vertices',
		'WITH contour AS MATERIALIZED (SELECT id, in_one_box(ST_MakePolygon(closed(ST_LineFromMultiPoint(
			ST_LineInterpolatePoints(ST_ExteriorRing(b), 0.01))))) AS ring FROM some_outlines)
		SELECT x.ring, y.ring FROM contour x JOIN contour y ON x.id < y.id');

SELECT format('CALL make_pairs(%L, %L)', name, pair), format('CALL certify(%L)', name) FROM derived \gexec

SELECT times_as_fast(format('%s pairs: %s, distance', size(name), work), distance(name),
	peer(name, 'ST_HausdorffDistance'))
FROM derived;
