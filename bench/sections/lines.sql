-- Open lines: time over that of rings, and times as fast as PostGIS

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
