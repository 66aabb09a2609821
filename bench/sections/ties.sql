-- Ties: time at a tie over time just beside it, and how often the exact path runs

-- Rings on an integer grid, centred on the origin.
CREATE TABLE grid_rings (id text, geom geometry);
\if :shared
	\set rings cells
	\copy grid_rings FROM PROGRAM 'gzip -dc ../shared/data/cells.tsv.gz'
\else
	\set rings 'outlines on a grid'
	INSERT INTO grid_rings
	SELECT id, ST_SnapToGrid(ST_Scale(ST_ExteriorRing(a), scale, scale), 1)
	FROM outlines, LATERAL (SELECT 500 / ST_Perimeter(a) AS scale) s;
\endif
UPDATE grid_rings SET geom = ST_Translate(geom,
	-round(ST_X(ST_Centroid(geom))), -round(ST_Y(ST_Centroid(geom))));

CALL make_pairs('grid_neighbours', $$SELECT * FROM (SELECT geom, lead(geom) OVER (ORDER BY id)
	FROM grid_rings) p WHERE lead IS NOT NULL$$);
CALL make_pairs('grid_shifted', 'SELECT geom, ST_Translate(restarted(geom), 3, 4) FROM grid_rings');
CALL make_pairs('restarted_counties', $$SELECT ring, restarted(ring)
	FROM counties_2017, ST_ExteriorRing(ST_GeometryN(geom, 1)) ring WHERE ST_NPoints(ring) > 3$$);
CALL make_pairs('restarted_outlines',
	'SELECT ring, restarted(ring) FROM outlines, ST_ExteriorRing(a) ring');
CALL certify('grid_neighbours');
CALL certify('grid_shifted');

SELECT unnest(ARRAY[
	times_as_long(work, predicate(pairs, eps), predicate(pairs, eps || ' + ' || step, 'eps + ' || step || ':'),
		at_most(3)),
	report('… exact tests for each pair', (effort(predicate(pairs, eps))).exact_tests, '')])
FROM (VALUES
	(:'rings' || ', each against the next, eps = ⌈distance⌉', 'grid_neighbours', 'ceil(distance)', 0.001),
	(:'rings' || ', each against the next, eps = ⌊distance⌋', 'grid_neighbours', 'floor(distance)', 0.001),
	(:'rings' || ' against copies moved by (3, 4), eps = 5', 'grid_shifted', '5', 0.001),
	('counties against restarted copies, eps = 0', 'restarted_counties', '0', 0.000001),
	('outlines against restarted copies, eps = 0', 'restarted_outlines', '0', 0.000001)
) ties (work, pairs, eps, step);
