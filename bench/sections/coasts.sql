-- Dense coasts of different countries, at one place and size: time, and the cells looked at

-- Each mainland against each other, as rings and as lines from their west ends.
CREATE TABLE coast AS
SELECT row_number() OVER (ORDER BY id COLLATE "C") AS id, ring,
	ST_RemovePoint(ST_Scroll(ring, west), ST_NPoints(ring) - 1) AS line
FROM (SELECT DISTINCT ON (id) id, ST_ExteriorRing(part.geom) AS shell
		FROM countries_10m c, ST_Dump(c.geom) part ORDER BY id, ST_NPoints(part.geom) DESC) mainland,
	frechet_closed_normalize(shell) ring,
	LATERAL (SELECT geom FROM ST_DumpPoints(ring) ORDER BY ST_X(geom), path LIMIT 1) point (west)
WHERE ST_NPoints(shell) BETWEEN 1000 AND 10000;

CREATE TABLE closed_coasts (id bigint, a geometry, b geometry, distance float8);
ALTER TABLE closed_coasts ALTER a SET STORAGE external, ALTER b SET STORAGE external;
CREATE TABLE open_coasts (LIKE closed_coasts INCLUDING STORAGE);
INSERT INTO closed_coasts SELECT row_number() OVER (ORDER BY x.id, y.id), x.ring, y.ring, frechet_closed_distance(x.ring, y.ring)
FROM coast x JOIN coast y ON y.id > x.id;
INSERT INTO open_coasts SELECT row_number() OVER (ORDER BY x.id, y.id), x.line, y.line, frechet_open_distance(x.line, y.line)
FROM coast x JOIN coast y ON y.id > x.id;
CALL certify('closed_coasts');

CREATE FUNCTION on_coasts(kind text, factor numeric) RETURNS job LANGUAGE sql
RETURN (SELECT job(name, replace(query, 'frechet_closed_', format('frechet_%s_', kind)), expected, items)
	FROM near_distance(kind || '_coasts', factor));

-- The figure is the share of the diagram's cells that a call looks at, with a survey counted as cells.
SELECT report(format('%s %s pairs, %s', size(kind || '_coasts'), kind, call_name(factor)),
	1000 * (effort(j)).cells / cells, '‰', NULL, duration((race(j))[1]), 'of ' || rounded(cells) || ' cells')
FROM unnest(ARRAY['closed', 'open']) kind,
	unnest(ARRAY[0.5, 0.9375, 0.999, 1.001, 1.0625, 2, NULL]) factor, on_coasts(kind, factor) j,
	(SELECT avg(ST_NPoints(a)::float8 * ST_NPoints(b)) FROM closed_coasts) diagram (cells)
ORDER BY kind, factor;

-- PostGIS fills a table of all pairs of vertices, so it gets only a few of the lines.
CREATE TABLE few_coasts AS SELECT * FROM open_coasts ORDER BY ST_NPoints(a) * ST_NPoints(b), id LIMIT 2;
SELECT times_as_fast('the 2 smallest open pairs, distance',
	job('', filter_query('few_coasts', 'frechet_open_distance(a, b) = distance'),
		answer(filter_query('few_coasts', 'true')), 2),
	peer('few_coasts', 'ST_FrechetDistance'));
