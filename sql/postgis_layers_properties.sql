-- frechet_compare_layers against its rules, written out for every pair with no search, on seeded layers.
SET client_min_messages = warning;
CREATE EXTENSION frechet_closed_postgis CASCADE;
CREATE SCHEMA layers;
SET search_path = layers, public;

-- From 0 to 1, and the same on every server.
CREATE FUNCTION chance(VARIADIC seed integer[]) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN ('x' || left(md5(seed::text), 7))::bit(28)::integer / 2 ^ 28;

-- Crowded areas, lines and points. In each edition a feature is left out, doubled, nudged, shifted,
-- stretched or cut in two, by chance. Some areas have a far islet, and some many vertices.
CREATE TABLE features AS
SELECT edition, row_number() OVER (ORDER BY edition DESC, i, piece)::integer AS id, kind,
	CASE kind WHEN 0 THEN ST_Point(x / 4, y / 4)
		WHEN 1 THEN ST_Segmentize(ST_MakeLine(ST_Point(x0, y), ST_Point(x1, y + (x1 - x0) / 40)), CASE WHEN i % 3 = 0 THEN 0.02 ELSE 99 END)
		ELSE CASE WHEN fate > 0.9 THEN ST_Collect(area, ST_MakeEnvelope(x + 50, y, x + 50.2, y + 0.2))
			WHEN i % 30 = 0 THEN ST_Segmentize(area, 0.06) ELSE area END END AS geom
FROM (VALUES ('old', 1), ('new', 2)) AS editions (edition, e), generate_series(1, 150) AS i, generate_series(0, 1) AS piece,
	least(i % 4, 2) AS kind, chance(i, e, 0) AS fate,
	LATERAL (SELECT CASE WHEN fate < 0.3 THEN 5 ELSE 0.45 END, (4 + 9 * chance(i, 1)) * CASE WHEN fate BETWEEN 0.3 AND 0.4 THEN 1.6 ELSE 1 END
		+ CASE WHEN fate > 0.65 THEN 1.2 * chance(i, e, 7) ELSE 0 END) AS a (step, width),
	LATERAL (SELECT 150 * chance(i, 2) + step * chance(i, e, piece, 3), 90 * chance(i, 4) + step * chance(i, e, piece, 5)) AS b (x, y),
	LATERAL (SELECT fate BETWEEN 0.4 AND 0.55) AS c (is_cut),
	LATERAL (SELECT x + CASE WHEN is_cut THEN piece * width / 2 ELSE 0 END, x + CASE WHEN is_cut THEN (piece + 1) * width / 2 ELSE width END) AS d (x0, x1),
	ST_MakeEnvelope(x0, y, x1, y + 4 + 6 * chance(i, 6)) AS area
WHERE fate NOT BETWEEN 0.55 AND 0.6 AND (piece = 0 OR fate BETWEEN 0.4 AND 0.65);
CREATE TABLE old AS SELECT id, geom FROM features WHERE edition = 'old';
CREATE TABLE new AS SELECT id, geom FROM features WHERE edition = 'new';

CREATE TABLE expected (id integer PRIMARY KEY, status text, partners integer[]);
CREATE VIEW free AS SELECT * FROM features WHERE id NOT IN (SELECT id FROM expected);
CREATE VIEW free_pairs AS
SELECT o.id AS o, n.id AS n, kind, o.geom AS a, n.geom AS b FROM free o JOIN free n USING (kind) WHERE o.edition = 'old' AND n.edition = 'new';

DO $$
DECLARE
	pair record;
BEGIN
	FOR pair IN
		SELECT 2 AS step, 'unchanged' AS status, d, o, n FROM free_pairs, LATERAL (SELECT CASE kind
			WHEN 2 THEN frechet_closed_distance(a, b, slivers => false) ELSE frechet_open_distance(a, b, 'any') END) AS m (d)
		WHERE d <= 0.5
		UNION ALL
		SELECT 3, 'moved', sqrt(dx ^ 2 + dy ^ 2), o, n FROM free_pairs, LATERAL (
			SELECT distance, dx, dy FROM frechet_closed_fit(b, a, within => 0.51) WHERE kind = 2 UNION ALL
			SELECT 0, ST_X(b) - ST_X(a), ST_Y(b) - ST_Y(a) WHERE kind = 0) AS fit
		WHERE distance <= 0.5 AND sqrt(dx ^ 2 + dy ^ 2) BETWEEN 2 * distance AND 5
		ORDER BY 1, 3, 4, 5
	LOOP
		CONTINUE WHEN EXISTS (SELECT FROM expected WHERE id IN (pair.o, pair.n));
		INSERT INTO expected VALUES (pair.o, pair.status, ARRAY[pair.n]), (pair.n, pair.status, ARRAY[pair.o]);
	END LOOP;
END $$;

WITH RECURSIVE links AS (
	SELECT o, n FROM free_pairs WHERE kind = 2 AND ST_Area(ST_Intersection(a, b)) > least(ST_Area(a), ST_Area(b)) / 2),
steps (here, there) AS (SELECT o, n FROM links UNION SELECT n, o FROM links),
reached (id, other) AS (TABLE steps UNION SELECT id, there FROM reached JOIN steps ON here = other)
INSERT INTO expected
SELECT own.id, (ARRAY['changed', 'split', 'merged', 'regrouped'])[1 + (count(*) FILTER (WHERE f.edition = 'new') > 1)::integer
		+ 2 * (count(*) FILTER (WHERE f.edition = 'old') > 1)::integer],
	array_agg(other ORDER BY other) FILTER (WHERE f.edition <> own.edition)
FROM reached JOIN features own USING (id) JOIN features f ON f.id = other GROUP BY own.id;

-- Where two lines serve equally well either may be the partner, so only the status is compared.
INSERT INTO expected
SELECT id, CASE WHEN share > 1 - 1e-9 THEN 'recut' ELSE 'changed' END
FROM (SELECT * FROM free WHERE kind = 1 OFFSET 0) AS line,
	frechet_overlap(geom, (SELECT ST_Collect(geom ORDER BY id) FROM features f WHERE kind = 1 AND f.edition <> line.edition), 0.5) AS share
WHERE share > 0;
INSERT INTO expected SELECT id, CASE edition WHEN 'old' THEN 'removed' ELSE 'added' END, '{}' FROM free;

-- Every status is met.
SELECT kind, string_agg(DISTINCT status, ' ') FROM expected JOIN features USING (id) GROUP BY kind ORDER BY kind;

CREATE VIEW wrong AS
SELECT expected::text, got::text
FROM expected FULL JOIN frechet_compare_layers('old', 'new', 0.5) AS got ON got.id::integer = expected.id
WHERE (got.status = expected.status AND coalesce(got.partners = expected.partners::text[], true)) IS NOT TRUE;
TABLE wrong;

-- The share of a pair or a group is the overlap with all its partners at once.
SELECT count(*) > 100 AS many, count(*) FILTER (WHERE abs(share - frechet_overlap(geom,
	(SELECT ST_Collect(geom ORDER BY id) FROM features WHERE id = ANY (partners::integer[])), 0.5)) > 0.02) AS wrong
FROM frechet_compare_layers('old', 'new', 0.5) AS got JOIN features ON features.id = got.id::integer WHERE partners <> '{}';

CREATE INDEX ON new USING gist (geom);
TABLE wrong;
DROP INDEX new_geom_idx;

-- The search for near boxes gives each pair once, also of boxes that are stacked or that hold all others.
WITH boxes AS (
	SELECT i, ST_Expand(ST_Point(floor(30 * chance(i, 1) ^ 3), floor(30 * chance(i, 2) ^ 3)), floor(40 * chance(i, 3) ^ 20)) AS geom
	FROM generate_series(1, 400) AS i),
found AS (
	SELECT * FROM frechet_layers_near(ARRAY(SELECT geom FROM boxes ORDER BY i), '{}',
		ARRAY(SELECT generate_series(-1, 150)), ARRAY(SELECT generate_series(151, 402)) || NULL::integer, true, 0.5, false)),
scanned AS (SELECT a.i, b.i FROM boxes a, boxes b WHERE a.i <= 150 AND b.i > 150 AND ST_Expand(a.geom, 1) && b.geom)
SELECT (SELECT count(*) FROM scanned) AS pairs,
	(SELECT count(*) FROM ((TABLE found EXCEPT ALL TABLE scanned) UNION ALL (TABLE scanned EXCEPT ALL TABLE found)) AS d) AS wrong;

-- Mutants of the steps in SQL: each must make some row wrong.
CREATE FUNCTION is_caught(step regproc, right_text text, wrong_text text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
	definition text := pg_get_functiondef(step);
	caught boolean;
BEGIN
	EXECUTE replace(definition, right_text, wrong_text);
	caught := EXISTS (TABLE wrong);
	EXECUTE definition;
	RETURN caught;
END $$;
SELECT mutant, is_caught(step::regproc, right_text, wrong_text) FROM (VALUES
	('the furthest pair comes first', 'frechet_layers_steps', 'ORDER BY d,', 'ORDER BY d DESC,'),
	('any shift is a move', 'frechet_layers_steps', '2 * left_over', '0'),
	('the larger area counts', 'frechet_layers_links', 'least(sizes', 'greatest(sizes')
) AS mutants (mutant, step, right_text, wrong_text);

DROP SCHEMA layers CASCADE;
DROP EXTENSION frechet_closed_postgis, frechet_closed, postgis;
