-- Compares the tables old_shapes and new_shapes at :eps and :max_shift, tells of an offset, and takes
-- that out if :remove_offset. It leaves the tables comparison and changes.

CREATE VIEW compared AS
SELECT edition, id::bigint, status, partners::bigint[], distance, share, dx, dy
FROM frechet_compare_layers('old_shapes', 'new_shapes', :eps, nullif(:'max_shift', '')::float8);
CREATE TABLE comparison AS TABLE compared;
ANALYZE comparison;

-- The offset is the median shift. It counts if it is, to within eps, that of most old areas and points.
WITH moved AS (SELECT * FROM comparison WHERE edition = 'old' AND status = 'moved'),
median AS (
	SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY dx) AS dx, percentile_cont(0.5) WITHIN GROUP (ORDER BY dy) AS dy
	FROM moved),
counts AS (
	SELECT (SELECT count(*) FROM moved WHERE point(moved.dx, moved.dy) <-> point(median.dx, median.dy) <= :eps) AS alike,
		(SELECT count(*) FROM old_shapes WHERE ST_Dimension(geom::geometry) <> 1) AS movable,
		-- Enough decimals for four digits of the longer step.
		greatest(0, 3 - floor(log(nullif(greatest(abs(dx), abs(dy)), 0))))::integer AS decimals
	FROM median)
SELECT alike > 1 AND 2 * alike > movable AS has_offset, dx, dy,
	format('Most features moved alike: %s of %s, by an offset of dx = %s, dy = %s.', alike, movable,
		round(dx::numeric, decimals), round(dy::numeric, decimals)) AS offset_found
FROM median, counts \gset

\echo
\if :has_offset
	\echo :offset_found
	\if :remove_offset
		\echo 'That offset was added to the old layer first, and all that follows is what is left.'
		SELECT :'shape_type' = 'geography' AS is_on_earth \gset
		\if :is_on_earth
			-- In degrees, as at the median latitude. One step for all keeps neighbours touching.
			SELECT degrees(:dx / (radius * cosd(latitude))) AS dx, degrees(:dy / (radius * 0.99330562 / w ^ 2)) AS dy
			FROM (SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY ST_YMin(geom::geometry)) FROM old_shapes) AS middle (latitude),
				sqrt(1 - 0.00669438 * sind(latitude) ^ 2) AS w, LATERAL (SELECT 6378137 / w) AS wgs84 (radius) \gset
		\endif
		UPDATE old_shapes SET geom = ST_Translate(geom::geometry, :dx, :dy);
		TRUNCATE comparison;
		INSERT INTO comparison TABLE compared;
	\else
		\echo 'To see what changed apart from that, run again with --remove-offset.'
	\endif
	\echo
\elif :remove_offset
	\echo 'No offset was removed, as most areas and points did not move alike. A larger --max-shift may find one.'
	\echo
\endif

CREATE TABLE results AS
SELECT comparison.*, geom FROM comparison JOIN (TABLE old_shapes UNION ALL TABLE new_shapes) AS shapes USING (id);
ALTER TABLE results ADD PRIMARY KEY (id);
ANALYZE results;

-- Each new feature has a row, with the partner whose middle is nearest. So has each old one that no
-- such row names with its own status.
CREATE TABLE changes AS
WITH middles AS MATERIALIZED (SELECT id, center(geom::geometry::box) AS middle FROM results),
nearest AS (
	SELECT DISTINCT ON (r.id) r.id, partner
	FROM (SELECT id, unnest(partners) AS partner FROM results) AS r
		JOIN middles own USING (id) JOIN middles other ON other.id = partner
	ORDER BY r.id, own.middle <-> other.middle, partner),
candidates AS (
	SELECT edition, status AS change, distance, dx, dy,
		CASE edition WHEN 'old' THEN id ELSE partner END AS old_id, CASE edition WHEN 'new' THEN id ELSE partner END AS new_id
	FROM results LEFT JOIN nearest USING (id))
SELECT CASE WHEN change IN ('unchanged', 'added', 'removed') THEN change ELSE 'changed' END AS status,
	change, old_id, new_id, distance, dx, dy
FROM candidates c
WHERE NOT EXISTS (
	SELECT FROM candidates n WHERE c.edition = 'old' AND n.edition = 'new' AND (n.old_id, n.change) = (c.old_id, c.change));
ANALYZE changes;
