-- Open lines: beside rings and PostGIS, and searching and grouping trips

CALL make_common_pairs('simple_county_pairs');
CALL make_common_pairs('outline_pairs');

-- The first half of each ring a, and the stretch of ring b that runs beside it. Joining the ends of
-- each gives two rings of the same size.
CREATE PROCEDURE make_lines(name text, pairs text) LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE format($query$CREATE TABLE %I AS
		SELECT id, line_a AS a, line_b AS b, frechet_open_distance(line_a, line_b) AS distance
		FROM %I, ring_of(a) ring_a, ring_of(b) ring_b, ST_LineSubstring(ring_a, 0, 0.5) line_a,
			stretch_beside(ring_b, line_a) line_b
		WHERE line_b IS NOT NULL$query$, name, pairs);
	EXECUTE format('ANALYZE %I', name);
	CALL make_pairs(name || '_closed', format('SELECT closed(a), closed(b) FROM %I ORDER BY id', name));
END $$;

CREATE FUNCTION ring_of(shape geometry) RETURNS geometry LANGUAGE sql
RETURN ST_GeometryN(ST_Multi(CASE ST_Dimension(shape) WHEN 2 THEN ST_Boundary(ST_ForcePolygonCW(shape)) ELSE shape END), 1);

-- The stretch of a ring between the places that are nearest to the ends of a line.
CREATE FUNCTION stretch_beside(ring geometry, line geometry) RETURNS geometry LANGUAGE sql
RETURN (SELECT CASE WHEN start < finish THEN ST_LineSubstring(ring, start, finish)
		WHEN start > finish THEN ST_MakeLine(ST_LineSubstring(ring, start, 1), ST_LineSubstring(ring, 0, finish)) END
	FROM ST_LineLocatePoint(ring, ST_StartPoint(line)) start, ST_LineLocatePoint(ring, ST_EndPoint(line)) finish);

CALL make_lines('county_lines', 'simple_county_pairs');
CALL make_lines('outline_lines', 'outline_pairs');

-- As near_distance, for lines.
CREATE FUNCTION open_near_distance(lines text, factor numeric) RETURNS job LANGUAGE sql
RETURN job('', filter_query(lines, coalesce('frechet_open_leq(a, b, ' || factor || ' * distance)',
		'frechet_open_distance(a, b) = distance')),
	answer(filter_query(lines, coalesce('distance <= ' || factor || ' * distance', 'true'))), size(lines));

CREATE VIEW line_sets (lines, kind) AS
VALUES ('county_lines', 'halves of counties'), ('outline_lines', 'halves of outlines');

SELECT times_as_long(format('%s %s, %s', commas(size(lines)), kind, call_name(factor)),
	open_near_distance(lines, factor), near_distance(lines || '_closed', factor, 'as rings'))
FROM line_sets, unnest(ARRAY[0.99, 1.01, NULL]) factor;

-- PostGIS is quadratic, so it gets only the smaller outlines.
CREATE TABLE short_outline_lines AS SELECT * FROM outline_lines WHERE ST_NPoints(a) < 500;
SELECT times_as_fast(format('%s %s, %s', commas(size(lines)), kind, call_name(factor)),
	open_near_distance(lines, factor), peer(lines, 'ST_FrechetDistance'))
FROM (VALUES ('county_lines', 'halves of counties'), ('short_outline_lines', 'halves of small outlines')) sets (lines, kind),
	unnest(ARRAY[0.99, 1.01]) factor;

CREATE INDEX ON county_lines USING gist (b);

SELECT times_as_fast('join of the counties'' halves on a PostGIS index, eps 0.02',
	job('', start || 'frechet_open_leq(old.a, new.b, 0.02)',
		answer(start || 'ST_Expand(old.a, 0.03) ~ new.b AND frechet_open_distance(old.a, new.b) <= 0.02')),
	job('@ and ST_FrechetDistance',
		start || 'new.b @ ST_Expand(old.a, 0.02) AND ST_FrechetDistance(old.a, new.b) <= 0.02'))
FROM format('SELECT count(*) FROM county_lines old JOIN county_lines new ON ') start;

-- Buses that share their streets. The street is a coast, drawn 6 km wide. Each of 889 trips goes
-- between two of 12 stops on it, with 133 fixes that are up to 5 m off, and has 20 copies that are
-- shifted by up to 600 m.
SELECT setseed(0.25) \gset
CREATE TABLE trips AS
WITH street AS MATERIALIZED (
	SELECT ST_Scale(ring, scale, scale) AS line
	FROM outlines, ring_of(b) ring, LATERAL (SELECT 6000 / (ST_XMax(ring) - ST_XMin(ring))) s (scale)
	WHERE id = 'Estonia'),
route AS MATERIALIZED (
	SELECT trip, floor(random() * 12) AS start, 3 + floor(random() * 5) AS stops, random() < 0.5 AS back
	FROM generate_series(1, 889) trip),
driven AS MATERIALIZED (
	SELECT ST_MakeLine(ST_Translate(ST_LineInterpolatePoint(line, share - floor(share)),
		7 * random() - 3.5, 7 * random() - 3.5) ORDER BY CASE WHEN back THEN -fix ELSE fix END) AS line
	FROM street, route, generate_series(0, 132) fix, LATERAL (SELECT (start + stops * fix / 132) / 12) s (share)
	GROUP BY trip),
copy AS MATERIALIZED (
	SELECT line, 600 * sqrt(random()) AS shift, 2 * pi() * random() AS angle FROM driven, generate_series(1, 20))
SELECT row_number() OVER () AS id, ST_Translate(line, shift * cos(angle), shift * sin(angle)) AS geom FROM copy;

-- The same near Greenwich, with a degree taken as 111 km.
CREATE TABLE tracks AS
SELECT id, ST_Translate(ST_Scale(ST_Translate(geom, -x, -y), 1.6 / 111000, 1.0 / 111000), 0, 51.5)::geography AS geom
FROM trips, (SELECT ST_XMin(geom), ST_YMin(geom) FROM trips WHERE id = 1) origin (x, y);

CREATE PROCEDURE index_trips(name text, class text) LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE format('CREATE TABLE %1$s_asked AS SELECT * FROM %1$s WHERE id %% 1777 = 0;
		CREATE TABLE %1$s_boxed AS TABLE %1$s;
		CREATE INDEX ON %1$s_boxed USING gist (geom);
		CREATE INDEX ON %1$s USING gist (geom %2$s);
		ANALYZE %1$s, %1$s_asked, %1$s_boxed', name, class);
END $$;
CALL index_trips('trips', 'gist_frechet_open_geometry_ops');
CALL index_trips('tracks', 'gist_frechet_open_geography_ops');

SELECT times_as_fast(format('17,780 trips as %s, within 60 m%s', type, note),
	job('', format(query, name), answer(format(query, name || '_boxed')), 10),
	job('PostGIS''s index', format(query, name || '_boxed'), NULL, 10), target)
FROM (VALUES ('trips', 'geometry', 'same', '', at_least(100)), ('trips', 'geometry', 'any', ', any direction', NULL),
	('tracks', 'geography', 'same', '', NULL)) searches (name, type, direction, note, target),
	format('SELECT count(*) FROM %s_asked a JOIN %%I b ON frechet_open_leq(a.geom, b.geom, 60, %L)', name, direction) query;

-- One scan is slow enough, so it stands for all.
SELECT times_as_fast('17,780 trips as geometry, the ten nearest',
	job('', format(query, 'trips', 10), NULL, 10), job('scan', format(query, 'trips_boxed', 1), answer(format(query, 'trips', 1))),
	at_least(200))
FROM (VALUES ('SELECT sum(distance) FROM (SELECT geom FROM trips_asked ORDER BY id LIMIT %2$s) a,
	LATERAL (SELECT b.geom |~~| a.geom FROM %1$I b ORDER BY 1 LIMIT 10) nearest (distance)')) searches (query);

SELECT times_as_long('17,780 trips grouped at 60 m' || note,
	job('', format('SELECT max(number) FROM (SELECT frechet_open_cluster(geom, 60, %L) OVER () FROM trips) numbers (number)', direction)),
	job('indexed self-join', format('SELECT count(*) FROM trips a JOIN trips b
		ON a.id < b.id AND frechet_open_leq(a.geom, b.geom, 60, %L)', direction)),
	at_most(1))
FROM (VALUES ('same', ''), ('any', ', any direction')) groupings (direction, note);

CREATE TABLE bad_fixes AS
SELECT geom AS a, ST_SetPoint(ST_Translate(geom, 2, 3), 60, ST_Translate(ST_PointN(geom, 61), 300, 0)) AS b
FROM trips WHERE id % 177 = 0;

SELECT times_as_long('a trip against a copy with one bad fix: the leash',
	job('', 'SELECT count(frechet_open_leash(a, b)) FROM bad_fixes', '100', 100),
	job('distance', 'SELECT count(frechet_open_distance(a, b)) FROM bad_fixes', '100', 100));
