-- What scripts/demo prints about the user's layers, and the views that become its GeoPackage.

CREATE VIEW changes_layer AS
SELECT changes.status, changes.distance, o.fid AS old_fid, n.fid AS new_fid,
	o.attributes AS old_attributes, n.attributes AS new_attributes, change, changes.dx, changes.dy,
	ST_SetSRID(ST_Multi(frechet_layers_plain(shown.geom::geometry)), 0) AS geom
FROM changes LEFT JOIN features o ON o.id = old_id LEFT JOIN features n ON n.id = new_id
	JOIN results shown ON shown.id = coalesce(new_id, old_id)
ORDER BY old_id, new_id;

-- The type of that layer, and the dimension that most of its shapes have.
CREATE VIEW changes_type AS
SELECT dimension, CASE WHEN kinds > 1 THEN 'GEOMETRY'
	ELSE ('{MULTIPOINT, MULTILINESTRING, MULTIPOLYGON}'::text[])[dimension + 1] END AS type
FROM (SELECT coalesce(mode() WITHIN GROUP (ORDER BY dimension), 2), count(DISTINCT dimension)
	FROM results, ST_Dimension(geom::geometry) AS dimension) AS counted (dimension, kinds);

-- Features that have the same partners are compared with one collection of those.
CREATE VIEW differences_layer AS
WITH differing AS (SELECT * FROM results WHERE status NOT IN ('unchanged', 'recut') AND ST_Dimension(geom::geometry) > 0),
stretches AS (
	SELECT r.id, r.status, d.from_a, d.part_a, d.ring_a, d.length_a, d.distance, d.geom_a::geometry
	FROM (SELECT partners, array_agg(id) AS ids FROM differing WHERE partners <> '{}' GROUP BY partners) AS sides,
		LATERAL (SELECT ST_Collect(geom::geometry):: :shape_type FROM results WHERE id = ANY (sides.partners)) AS other (geom),
		LATERAL (SELECT * FROM results WHERE id = ANY (ids) OFFSET 0) AS r, frechet_diff(r.geom, other.geom, :eps) AS d
	WHERE d.status <> 'same' AND d.length_a > 0
	UNION ALL
	SELECT id, status, 0, 1, 1, ST_Length(outline:: :shape_type), NULL, outline
	FROM differing, frechet_layers_plain(geom::geometry) AS plain,
		LATERAL (SELECT CASE ST_Dimension(plain) WHEN 2 THEN ST_Boundary(plain) ELSE plain END) AS whole (outline)
	WHERE partners = '{}')
SELECT edition, fid AS source_fid, status AS change, length_a AS length, distance, ST_SetSRID(ST_Multi(geom_a), 0) AS geom
FROM stretches JOIN features USING (id) ORDER BY id, part_a, ring_a, from_a;

CREATE VIEW leashes_layer AS
SELECT changes.distance, fo.fid AS old_fid, fn.fid AS new_fid, ST_SetSRID(CASE ST_Dimension(o.geom::geometry)
	WHEN 2 THEN frechet_closed_leash(o.geom, n.geom, slivers => false) ELSE frechet_open_leash(o.geom, n.geom) END::geometry, 0) AS geom
FROM changes JOIN results o ON o.id = old_id JOIN results n ON n.id = new_id
	JOIN features fo ON fo.id = old_id JOIN features fn ON fn.id = new_id
WHERE change IN ('moved', 'changed') AND changes.distance IS NOT NULL ORDER BY old_id;

CREATE VIEW skipped_layer AS
SELECT edition, fid AS source_fid, reason, attributes FROM features WHERE reason IS NOT NULL ORDER BY id;

-- The types of a view's columns, as GDAL reads them from a file beside a CSV.
CREATE FUNCTION gdal_types(layer regclass) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(CASE atttypid WHEN 'bigint'::regtype THEN 'Integer64' WHEN 'float8'::regtype THEN 'Real'
		WHEN 'integer'::regtype THEN 'Integer(Boolean)' ELSE 'String' END, ',' ORDER BY attnum)
	FROM pg_attribute WHERE attrelid = layer AND attnum > 0);

SELECT status, count(changes.status) AS shapes
FROM unnest('{unchanged, changed, added, removed}'::text[]) WITH ORDINALITY AS statuses (status, place)
	LEFT JOIN changes USING (status)
GROUP BY place, status ORDER BY place;

SELECT EXISTS (SELECT FROM changes WHERE status = 'changed') AS any_changed \gset
\if :any_changed
	SELECT status AS change, count(*) FILTER (WHERE edition = 'old') AS "old features",
		count(*) FILTER (WHERE edition = 'new') AS "new features"
	FROM unnest('{moved, changed, split, merged, regrouped, recut}'::text[]) WITH ORDINALITY AS statuses (status, place)
		JOIN results USING (status)
	GROUP BY place, status ORDER BY place;
\endif

SELECT EXISTS (TABLE skipped_layer) AS any_skipped \gset
\if :any_skipped
	SELECT edition AS layer, count(*) AS "rows skipped", reason
	FROM skipped_layer GROUP BY edition, reason ORDER BY edition DESC, reason;
\endif
