-- PostGIS stores a box with a geometry, which often shows at once that two shapes do not match.
-- ST_QuantizeCoordinates moves the vertices and keeps the old box.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;

-- Discs that are small, compressed and stored out of line. The narrow ones leave their box entirely.
CREATE TABLE discs (radius float8, vertices int, plain geometry, outside geometry);
ALTER TABLE discs ALTER outside SET STORAGE EXTERNAL;
INSERT INTO discs
SELECT radius, vertices, shape, shape
FROM unnest('{1,0.001}'::float8[]) AS radius, unnest('{16,240,4000}'::int[]) AS vertices,
	ST_QuantizeCoordinates(ST_Buffer(ST_Point(10.123, 40.456), radius, vertices / 4), 1) AS shape;

-- Each matches a copy of itself that has a fresh box.
SELECT radius, vertices, frechet_closed_leq(plain, copy, 0) AS plain, frechet_closed_leq(copy, outside, 0) AS outside,
	frechet_closed_leq(plain, copy, 0, slivers => false) AS slivers,
	outside <~~ frechet_closed_ball(copy, 0) AS ball, copy <~~ frechet_closed_ball(plain, 0) AS own_ball
FROM discs, LATERAL (SELECT plain::text::geometry AS copy OFFSET 0) AS fresh
ORDER BY radius, vertices;

-- The predicate agrees with the distance, which never looks at a stored box.
SELECT count(*) AS pairs, count(*) FILTER (WHERE NOT frechet_closed_leq(a, b, d, slivers => s)
	OR frechet_closed_leq(a, b, 0.999 * d, slivers => s) AND d > 0) AS wrong
FROM (SELECT plain FROM discs WHERE vertices < 1000) AS one (a),
	(SELECT ST_Translate(plain, shift, 0) FROM discs, unnest('{0,0.01,5}'::float8[]) AS shift
		WHERE vertices < 1000) AS other (b),
	unnest('{true,false}'::boolean[]) AS s, frechet_closed_distance(a, b, slivers => s) AS d;

-- Large values, at many precisions and places, against fresh copies. One of several parts may have a
-- precise first part and a stale box all the same.
SELECT count(*) AS pairs, count(*) FILTER (WHERE NOT frechet_closed_leq(shape, shape::text::geometry, 0)) AS wrong
FROM generate_series(-2, 6) AS digits, unnest('{0.0123,7.77,-1234.567}'::float8[]) AS place,
	ST_QuantizeCoordinates(ST_Buffer(ST_Point(place - 987.6543, place), 987.6543, 200), digits) AS disc,
	LATERAL (VALUES (disc), (ST_Collect(ARRAY[ST_Buffer(ST_Point(place - 900.1, place), 1), disc]))) AS shapes (shape);

-- How many values a call reads in full.
CREATE FUNCTION counters() RETURNS int8[] AS 'frechet_closed', 'frechet_closed_counters' LANGUAGE C;
CREATE FUNCTION counted(call text, a geometry, b geometry, OUT answer boolean, OUT reads int8)
LANGUAGE plpgsql AS $$
BEGIN
	reads := -(counters())[5];
	EXECUTE 'SELECT ' || call INTO answer USING a, b;
	reads := reads + (counters())[5];
END $$;

-- None, if the boxes lie apart, or if a vertex that needs a partner lies beyond a small shape, or
-- beyond a large one whose first vertex has enough digits to vouch for its box.
SELECT name, plain.answer, plain.reads, ball.reads AS ball_reads, slivers.reads AS slivers_reads,
	ball.answer = plain.answer AND slivers.answer = (frechet_closed_distance(a, b, slivers => false) <= 1) AS agree
FROM ST_MakeEnvelope(0, 0, 4, 4) AS square, ST_Buffer(ST_Point(0, 0), 9, 1000) AS large,
	LATERAL (VALUES
		('small, apart', square, ST_Translate(square, 9, 0)),
		('small, overlapping', square, ST_Multi(ST_Translate(square, 0, -2))),
		('large, apart', large, ST_Translate(large, 0, 30)),
		('large, overlapping', large, ST_Translate(large, 0, 2)),
		('large and precise, overlapping', ST_Translate(large, 0.1, 0.1), ST_Translate(large, 0.1, 2.1)),
		('small within large', square, large),
		('a far sliver', square, ST_Collect(square, ST_MakeEnvelope(8, 0, 8.1, 4))),
		('a far sliver, apart', ST_Translate(square, -9, 0), ST_Collect(square, ST_MakeEnvelope(8, 0, 8.1, 4)))
	) AS pairs (name, a, b),
	counted('frechet_closed_leq($1, $2, 1)', a, b) AS plain,
	counted('frechet_closed_leq($1, $2, 1, slivers => false)', a, b) AS slivers,
	counted('$1 <~~ frechet_closed_ball($2, 1)', a, b) AS ball;

SELECT * FROM counted('frechet_open_leq($1, $2, 1)', 'LINESTRING(0 0,1 1,4 0)', 'LINESTRING(0 0,1 3,4 0)');

-- Nor are two lines with one box, if an end that can be seen is too far from the other's. Of a
-- large line, only the first vertex can.
SELECT name, same.*, any_way.*, geography.*
FROM ST_Segmentize('LINESTRING(0 0,4 0,4 4,0 4)'::geometry, 0.1) AS small, ST_Segmentize(small, 0.01) AS large,
	LATERAL (VALUES
		('alike', small, large),
		('reversed', large, ST_Reverse(small)),
		('another start', ST_AddPoint(large, 'POINT(0 2)', 0), ST_Multi(small)),
		('another finish', small, ST_AddPoint(small, 'POINT(0 2)')),
		('another finish, large', small, ST_AddPoint(large, 'POINT(0 2)')),
		('just eps apart', small, ST_AddPoint(small, 'POINT(0 1)', 0)),
		('parts in another order', ST_Collect(small, 'LINESTRING(2 2,3 3)'), ST_Collect('LINESTRING(2 2,3 3)', small))
	) AS pairs (name, a, b),
	counted('frechet_open_leq($1, $2, 1)', a, b) AS same (same, reads),
	counted('frechet_open_leq($1, $2, 1, ''any'')', a, b) AS any_way (any_way, reads),
	counted('frechet_open_leq($1::geography, $2::geography, 111000)', a, b) AS geography (geography, reads);

DROP TABLE discs;
DROP FUNCTION counters, counted;
DROP EXTENSION frechet_closed, postgis;
