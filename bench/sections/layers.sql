-- Comparing two layers: against the join alone, and for ten times the features

SELECT setseed(0.5) AS seeded \gset

-- One L-shaped building to each 30 m lot. One in forty is then moved, and one in forty enlarged.
CREATE TABLE old_town AS
SELECT id, ST_Translate(ST_Rotate(ST_Scale('POLYGON((0 0, 1 0, 1 0.6, 0.5 0.6, 0.5 1, 0 1, 0 0))'::geometry,
	6 + 10 * random(), 6 + 10 * random()), 2 * pi() * random()), 30 * (id % 316), 30 * (id / 316)) AS geom
FROM generate_series(1, 100000) id;
CREATE TABLE new_town AS
SELECT id, CASE id % 40 WHEN 0 THEN ST_Translate(geom, 2, 1) WHEN 20 THEN ST_Scale(geom, 'POINT(1.3 1.1)', ST_Centroid(geom))
	ELSE ST_Translate(geom, 0.1, 0) END AS geom
FROM old_town;
CREATE TABLE indexed_town AS TABLE new_town;
CREATE INDEX ON indexed_town USING gist (geom);
CREATE TABLE old_village AS SELECT * FROM old_town WHERE id <= 10000;
CREATE TABLE new_village AS SELECT * FROM new_town WHERE id <= 10000;

-- Patches that all move, and the one area round them, which has a hole for each.
SELECT format($$CREATE TABLE %s_patches_%s AS
	WITH patches AS (SELECT id, ST_Buffer(ST_Point(30 * (id %% 32) + %s, 30 * (id / 32)), 8, 4) AS geom FROM generate_series(1, %2$s) id)
	TABLE patches UNION ALL
	SELECT 0, ST_MakePolygon(ST_ExteriorRing(ST_MakeEnvelope(-30, -30, 990, %2$s + 30)), array_agg(ST_ExteriorRing(geom))) FROM patches$$,
	edition, count, shift)
FROM (VALUES ('old', 0), ('new', 2)) editions (edition, shift), unnest(ARRAY[100, 1000]) count \gexec
VACUUM ANALYZE old_town, new_town, indexed_town;

-- The answer is the number of old features that have the status.
CREATE FUNCTION compared(name text, old text, new text, eps float8, status text, expected integer) RETURNS job LANGUAGE sql
RETURN job(name, format('SELECT count(*) FROM frechet_compare_layers(%L, %L, %s) WHERE edition = ''old'' AND status = %L',
	old, new, eps, status), expected::text);

SELECT line FROM race(
	job('', 'SELECT count(*) FROM old_town a JOIN indexed_town b ON frechet_closed_leq(a.geom, b.geom, 0.5)', '95000'),
	compared('', 'old_town', 'indexed_town', 0.5, 'moved', 2500), compared('', 'old_town', 'new_town', 0.5, 'moved', 2500),
	compared('', 'old_village', 'new_village', 0.5, 'moved', 250)) t,
	unnest(ARRAY[
		report('100,000 footprints, a twentieth changed', t[2] / t[1], '×', at_most(5), duration(t[2]), 'indexed join ' || duration(t[1])),
		report('… with no index', t[3] / t[1], '×', at_most(5), duration(t[3]), 'indexed join ' || duration(t[1])),
		report('… against a tenth of them', t[3] / t[4], '×', NULL, duration(t[3]), '10,000: ' || duration(t[4]))]) line;

SELECT times_as_long('1,000 moved patches and the area round them', compared('', 'old_patches_1000', 'new_patches_1000', 0.5, 'moved', 1000),
	compared('100:', 'old_patches_100', 'new_patches_100', 0.5, 'moved', 100));

SELECT report(work, run_round(compared('', old, new, eps, status, expected)), ' s')
FROM (VALUES ('US counties, 2017 against 2023', 'counties_2017', 'counties_2023', 0.02, 'split', 3),
	('ten countries, 1:10m against 1:50m', 'countries_10m', 'countries_50m', 0.05, 'changed', 10)) pairs (work, old, new, eps, status, expected);

DROP TABLE old_town, new_town, indexed_town, old_village, new_village,
	old_patches_100, new_patches_100, old_patches_1000, new_patches_1000;
