-- Fits: time over that of the other call, but for the outlines times as fast

CALL make_common_pairs('simple_county_pairs');
CALL make_common_pairs('outline_pairs');

-- No shift is worse than none, and the distance is that of the moved shape.
CREATE FUNCTION best_shift(pairs text) RETURNS job LANGUAGE sql
RETURN job('', filter_query(pairs, '(frechet_closed_fit(a, b)).distance <= distance'),
	answer(filter_query(pairs, 'true')), size(pairs));

SELECT require(bool_and(fit.distance = a <~~> frechet_closed_move(b, dx, dy)), 'the distance of a fit')
FROM (TABLE simple_county_pairs UNION ALL TABLE outline_pairs) AS pairs, frechet_closed_fit(a, b) AS fit
\g /dev/null

SELECT times_as_long(format('shift, %s county pairs of one ring', commas(size('simple_county_pairs'))),
	best_shift('simple_county_pairs'), peer('simple_county_pairs', 'ST_FrechetDistance'));

SELECT times_as_fast(format('shift, %s pairs of outlines', size('outline_pairs')),
	best_shift('outline_pairs'), peer('outline_pairs', 'ST_HausdorffDistance'));

-- Each country's outline as 100 points, evenly spaced and anticlockwise.
CREATE TABLE contours AS
SELECT id, frechet_closed_normalize(array_agg(ARRAY[ST_X(geom), ST_Y(geom)] ORDER BY path)) AS ring
FROM outlines, ST_DumpPoints(ST_LineInterpolatePoints(ST_ExteriorRing(ST_ForcePolygonCCW(a)), 0.01))
GROUP BY id;

CREATE FUNCTION over_contours(name text, condition text) RETURNS job LANGUAGE sql
RETURN job(name, format('SELECT count(*) FROM contours a, contours b WHERE a.id <> b.id AND %s', condition),
	NULL, size('contours') * (size('contours') - 1));

SELECT times_as_long(format('mirror within 0.3, all pairs of %s contours', size('contours')),
	over_contours('', $$(frechet_closed_fit(a.ring, b.ring, 'mirror', within => 0.3)).distance <= 0.3$$),
	over_contours('the predicate', 'frechet_closed_leq(a.ring, b.ring, 0.3)'));

SELECT times_as_long(format('the operator <~*~>, all pairs of %s contours', size('contours')),
	over_contours('', 'a.ring <~*~> b.ring >= 0'), over_contours('the distance', 'a.ring <~~> b.ring >= 0'));

-- Where many motions are equally good, against two unlike contours with as many vertices.
CALL make_pairs('unlike_contours', $$SELECT a.ring, b.ring FROM contours a, contours b
	WHERE a.id < b.id ORDER BY md5(a.id || b.id) LIMIT 50$$);

CREATE FUNCTION best_fit(name text, pairs text, motion text) RETURNS job LANGUAGE sql
RETURN job(name, filter_query(pairs, format('(frechet_closed_fit(a, b, %L)).distance >= 0', motion)),
	answer(filter_query(pairs, 'true')), size(pairs));

CALL make_pairs('two_circles', $$SELECT polygon(100, circle '<(0,0),1>'), polygon(100, circle '<(3,3),1.1>')$$);
CALL make_pairs('unaligned_circles', $$SELECT polygon(100, circle '<(0,0),1>'), polygon(101, circle '<(3,3),1>')$$);
CALL make_pairs('opposite_circles', $$SELECT array_agg(ARRAY[cosd(3.6 * i), sind(3.6 * i)] ORDER BY i),
	array_agg(ARRAY[cosd(3.6 * i), sind(3.6 * i)] ORDER BY i DESC) FROM generate_series(1, 100) AS i$$);
SELECT setseed(0.5) \g /dev/null
CALL make_pairs('noisy_circles', $$SELECT array_agg(ARRAY[cosd(3.6 * i) + random() / 50, sind(3.6 * i)] ORDER BY i),
	array_agg(ARRAY[cosd(3.6 * i) + random() / 50, sind(3.6 * i)] ORDER BY i) FROM generate_series(1, 100) AS i$$);
CALL make_pairs('two_squares', $$SELECT polygon(box '(0,0),(4,4)'), polygon(4, circle '<(0,0),2>')$$);
CALL make_pairs('flat_valley', $$SELECT polygon '((0,0),(30,40),(22,46),(-8,6))', polygon '((0,0),(30,40))'$$);

SELECT times_as_long(motion || ', ' || work, best_fit('', pairs, motion),
	best_fit('unlike contours', 'unlike_contours', motion))
FROM (VALUES ('mirror', 'circles of two sizes', 'two_circles'),
	('mirror', 'circles of 100 and 101 vertices', 'unaligned_circles'),
	('mirror', 'circles that wind opposite ways', 'opposite_circles'),
	('mirror', 'two noisy circles', 'noisy_circles'),
	('mirror', 'two squares', 'two_squares'),
	('shift', 'a flat valley of equally good shifts', 'flat_valley')) AS cases (motion, work, pairs);
