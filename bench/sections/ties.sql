-- Ties: time at a tie over time just beside it, and how often the exact path runs

-- Rings on an integer grid, centred on the origin: outlines traced as the pixels of a picture are.
CREATE TABLE grid_rings AS
SELECT id, steps,
	ST_SnapToGrid(ST_Segmentize(ST_Scale(ST_ExteriorRing(a), scale, scale), 1), 1) AS geom
FROM outlines, generate_series(200, 1000, 200) steps,
	LATERAL (SELECT steps / ST_Perimeter(a) AS scale) s;
UPDATE grid_rings SET geom = ST_Translate(geom,
	-round(ST_X(ST_Centroid(geom))), -round(ST_Y(ST_Centroid(geom))));

CALL make_pairs('grid_neighbours', $$SELECT * FROM (SELECT geom, lead(geom) OVER (ORDER BY steps, id)
	FROM grid_rings) p WHERE lead IS NOT NULL$$);
CALL make_pairs('grid_shifted', 'SELECT geom, ST_Translate(restarted(geom), 3, 4) FROM grid_rings');
CALL make_pairs('restarted_counties', $$SELECT ring, restarted(ring)
	FROM counties_2017, ST_ExteriorRing(ST_GeometryN(geom, 1)) ring WHERE ST_NPoints(ring) > 3$$);
CALL make_pairs('restarted_outlines',
	'SELECT ring, restarted(ring) FROM outlines, ST_ExteriorRing(a) ring');
CALL certify('grid_neighbours');
CALL certify('grid_shifted');

SELECT unnest(ARRAY[
	times_as_long(work, predicate(pairs, eps), predicate(pairs, eps || ' + ' || step, 'eps + ' || step || ':')),
	report('… exact tests for each pair', (effort(predicate(pairs, eps))).exact_tests, '')])
FROM (VALUES
	('grid rings, each against the next, eps = ⌈distance⌉', 'grid_neighbours', 'ceil(distance)', 0.001),
	('grid rings, each against the next, eps = ⌊distance⌋', 'grid_neighbours', 'floor(distance)', 0.001),
	('grid rings against copies moved by (3, 4), eps = 5', 'grid_shifted', '5', 0.001),
	('counties against restarted copies, eps = 0', 'restarted_counties', '0', 0.000001),
	('outlines against restarted copies, eps = 0', 'restarted_outlines', '0', 0.000001)
) ties (work, pairs, eps, step);
