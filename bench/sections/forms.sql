-- Search by form: the ten nearest of 50,000 contours, through an index

-- The larger coasts and borders, each as 100 points that are evenly spaced.
CREATE TABLE coasts AS
SELECT row_number() OVER (ORDER BY id, part.path) AS id,
	(SELECT frechet_closed_normalize(array_agg(ARRAY[ST_X(geom), ST_Y(geom)] ORDER BY path))
	FROM ST_DumpPoints(ST_LineInterpolatePoints(ST_ExteriorRing(ST_ForcePolygonCCW(part.geom)), 0.01))) AS ring
FROM countries_10m, ST_Dump(geom) AS part WHERE ST_NPoints(part.geom) >= 50;

-- A copy that is stretched, sheared, bent, shaken and turned.
CREATE FUNCTION warped(ring float8[]) RETURNS float8[] LANGUAGE sql
RETURN (SELECT frechet_closed_normalize(frechet_closed_move(array_agg(ARRAY[
		x * (1 + stretch) + shear * y + 0.08 * sin(2 * y + bend) + 0.03 * random(),
		y * (1 - stretch) + 0.08 * sin(2 * x + 7 * bend) + 0.03 * random()] ORDER BY i), 0, 0, 2 * pi() * random()))
	FROM (SELECT 0.2 * random() - 0.1, 0.2 * random() - 0.1, 2 * pi() * random() OFFSET 0) AS warp (stretch, shear, bend),
		(SELECT i, ring[i][1] AS x, ring[i][2] AS y FROM generate_subscripts(ring, 1) AS i) AS vertices);

SELECT setseed(0.5) \g /dev/null
CREATE TABLE copies AS
SELECT i AS id, warped(ring) AS ring FROM generate_series(1, 50000) AS i JOIN coasts ON id = 1 + i % (SELECT size('coasts'));
CREATE TABLE sketches AS SELECT id, warped(ring) AS ring FROM coasts ORDER BY md5(id::text) LIMIT 25;

SELECT clock_timestamp() AS started \gset
CREATE INDEX forms ON copies USING gist (ring gist_frechet_form_array_ops);
SELECT report('building the index, for each row',
	1e6 * extract(epoch FROM clock_timestamp() - :'started')::float8 / size('copies'), ' µs', at_most(100));
SELECT report('size of the index over that of the table',
	pg_relation_size('forms')::float8 / pg_table_size('copies'), '×', at_most(1));
VACUUM ANALYZE copies, sketches;

CREATE FUNCTION nearest_forms(sketch float8[]) RETURNS text LANGUAGE sql
RETURN format('SELECT array_agg(id) FROM (SELECT id FROM copies ORDER BY ring <~*~> %L LIMIT 10) AS n', sketch);

-- Without the operator, each row that may be within a limit is fitted.
CREATE FUNCTION fitting_scan(sketch float8[], within float8) RETURNS text LANGUAGE sql
RETURN format($$SELECT id, ring FROM copies, frechet_closed_fit(ring, %L, 'mirror', %s, direction => 'any')
	WHERE distance IS NOT NULL$$, sketch, within);

CREATE TABLE searches AS SELECT ring, (race(job('', nearest_forms(ring))))[1] AS seconds FROM sketches;
SELECT ring AS usual FROM searches ORDER BY seconds OFFSET 12 LIMIT 1 \gset
SELECT (race(job('', format('SELECT count(*) FROM (%s) AS near', fitting_scan(:'usual', 0.3)))))[1] AS scan \gset

-- The scan's limit is above the tenth distance by more than the tolerance of both fits.
SELECT require(answer(nearest_forms(:'usual')) = answer(format(
	'SELECT (array_agg(id ORDER BY ring <~*~> %L))[:10] FROM (%s) AS near', :'usual',
	fitting_scan(:'usual', 1.03 * (SELECT ring <~*~> :'usual' FROM copies ORDER BY 1 OFFSET 9 LIMIT 1)))),
	'the ten nearest forms') \g /dev/null

SELECT report(work, :scan / seconds, '×', target, duration(seconds), 'a scan within 0.3 ' || duration(:scan))
FROM (SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY seconds) AS median, max(seconds) AS worst FROM searches) AS times,
	LATERAL (VALUES ('the median of 25 searches, times as fast', median, at_least(25)),
		('the slowest of them, times as fast', worst, NULL)) AS v (work, seconds, target);

DROP TABLE copies;
