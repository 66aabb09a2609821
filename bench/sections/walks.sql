-- The matching, the leash and the picture: their time and memory beside the distance's

SELECT setseed(0.5) AS seeded \gset

CREATE FUNCTION walk_mainland(name text, n integer) RETURNS geometry LANGUAGE sql
RETURN (SELECT ST_Segmentize(ST_Translate(shell, -ST_X(centre), -ST_Y(centre)), ST_Length(shell) / n)
	FROM countries_50m c, ST_Dump(c.geom) d, ST_ExteriorRing(d.geom) shell, ST_Centroid(shell) centre
	WHERE id = name ORDER BY ST_NPoints(shell) DESC LIMIT 1);

CREATE TABLE walk_pairs (work text, a geometry, b geometry);
ALTER TABLE walk_pairs ALTER a SET STORAGE EXTERNAL, ALTER b SET STORAGE EXTERNAL;
INSERT INTO walk_pairs
SELECT pair.* FROM circle_of(30000) disc, ST_ExteriorRing(disc) ring, LATERAL (VALUES
	('shift, 30,000', disc, ST_Translate(disc, 3, 4)),
	('noise, 30,000', ring, (SELECT closed(ST_MakeLine(
		ST_Translate(geom, random() - 0.5, random() - 0.5) ORDER BY path)) FROM ST_DumpPoints(ring))),
	('notch, 30,000', disc, ST_Difference(disc, ST_MakeEnvelope(-1, 70, 1, 110))),
	('spike, 30,000', ring, ST_SetPoint(ring, 10000, ST_Scale(ST_PointN(ring, 10001), 1.2, 1.2))),
	('unlike, 5,000', walk_mainland('Greece', 5000), walk_mainland('Italy', 5000))) pair
UNION ALL
SELECT 'Indonesia, shifted', geom, ST_Translate(geom, 0.03, 0.04) FROM countries_10m WHERE id = 'Indonesia';

-- Every call finds the distance first. The matching then writes a row for each vertex.
SELECT times_as_long(format('%s: %s', work, name),
	job(name, format('SELECT %s FROM walk_pairs WHERE work = %L', call, work), 'true'),
	job('distance', format('SELECT a <~~> b FROM walk_pairs WHERE work = %L', work)))
FROM walk_pairs, LATERAL (SELECT a <~~> b OFFSET 0) found (distance), LATERAL (VALUES
	('leash', format('abs(ST_Length(frechet_closed_leash(a, b)) - %s) < 1e-9', distance)),
	('matching', format('(SELECT abs(max(gap) - %s) < 1e-9 FROM frechet_closed_matching(a, b))', distance)),
	('picture', format($$frechet_closed_svg(a, b, %s) LIKE '%%<title>Match%%'$$, distance))) calls (name, call);

CREATE TABLE walk_shift AS
SELECT a, ST_Reverse(ST_Translate(a, 0.003, 0.004)) AS b FROM circle_of(400000) a;
CREATE TABLE walk_geography AS
SELECT ST_Scale(a, 0.1, 0.1)::geography AS a, ST_Scale(b, 0.1, 0.1)::geography AS b FROM walk_shift;
CREATE TABLE walk_unlike AS
SELECT walk_mainland('Greece', 200) AS a, walk_mainland('Italy', 200000) AS b;

CREATE TABLE walk_peaks AS
SELECT row_number() OVER (ORDER BY work, turn) AS line, work, pair::regclass, name, call,
	NULL::float8 AS peak
FROM (VALUES ('shift, 400,000', 'walk_shift'), ('shift as geography', 'walk_geography'),
	('unlike, 200,000', 'walk_unlike')) pairs (work, pair),
	(VALUES (1, 'distance', 'a <~~> b'), (2, 'leash', 'frechet_closed_leash(a, b)'),
	(3, 'matching', 'SELECT count(*) FROM (SELECT frechet_closed_matching(a, b)) steps'),
	(4, 'picture', 'frechet_closed_svg(a, b, 1)')) calls (turn, name, call);

CREATE PROCEDURE measure_next_peak() LANGUAGE sql
BEGIN ATOMIC
	UPDATE walk_peaks SET peak = added_peak(pair::text, call)
	WHERE line = (SELECT min(line) FROM walk_peaks WHERE peak IS NULL);
END;

-- Each of the twelve has a backend of its own.
\set next '\\connect \\\\ CALL measure_next_peak();'
:next :next :next :next
:next :next :next :next
:next :next :next :next

SELECT report(format('%s: memory of the %s', work, ours.name), ours.peak / base.peak, '×', NULL,
	rounded(ours.peak) || ' MB', 'distance ' || rounded(base.peak) || ' MB')
FROM walk_peaks ours JOIN walk_peaks base USING (work)
WHERE base.name = 'distance' AND ours.name <> 'distance' ORDER BY ours.line;
