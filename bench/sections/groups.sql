-- Grouping duplicates: time against one scan of the predicate, and for ten times the rows

\ir ../grouping.sql

SELECT setseed(0.5) AS seeded \gset
CREATE TABLE model AS
SELECT ST_GeometryN(geom, 1) AS county FROM simple_2023 WHERE ST_NPoints(geom) = 21 ORDER BY id LIMIT 1;

-- Each vertex of each copy is up to 0.001 from its place along either axis.
CREATE TABLE stack AS
WITH corners AS MATERIALIZED (SELECT path[2] AS place, geom FROM model, ST_DumpPoints(county) WHERE path[2] > 1)
SELECT id, ST_MakePolygon(closed(line)) AS geom
FROM generate_series(1, 500000) id, LATERAL (
	SELECT ST_MakeLine(ST_Point(ST_X(geom) + (random() - 0.5) / 500, ST_Y(geom) + (random() - 0.5) / 500) ORDER BY place)
	FROM corners WHERE id > 0) copy (line);

-- Every other copy is moved slantwise by 0.05, which is too little for their boxes to show at 0.047.
CREATE TABLE two_stacks AS SELECT id, ST_Translate(geom, id % 2 * 0.04, id % 2 * 0.03) AS geom FROM stack;

CREATE TABLE chain AS
SELECT id, ST_Translate(county, id * 0.001, 0) AS geom FROM model, generate_series(1, 500000) id ORDER BY random();

CREATE TABLE one_box AS SELECT id, box_filler() AS geom FROM generate_series(1, 1000000) id;

CREATE TABLE kinds (name, work, eps, groups) AS VALUES
	('stack', 'copies in one stack', '0.003', 1),
	('two_stacks', 'in two stacks that just fail to match', '0.047', 2),
	('chain', 'in a chain', '0.0015', 1),
	('one_box', 'shapes that share one box', '0.001', NULL);

SELECT format('CREATE TABLE %s_of_%s AS SELECT * FROM %2$s WHERE id <= %s', share, name, size(name) / divisor)
FROM kinds, (VALUES ('tenth', 10), ('hundredth', 100)) shares (share, divisor) \gexec
SELECT 'VACUUM ANALYZE ' || prefix || name FROM kinds, unnest(ARRAY['', 'tenth_of_', 'hundredth_of_']) prefix \gexec

SELECT times_as_long(label, grouping_of('tenth_of_stack', '0.003' || option, 1),
	job('predicate', 'SELECT count(*) FROM tenth_of_stack WHERE frechet_closed_leq(geom, (SELECT county FROM model), 0.003)', '50000'))
FROM (VALUES ('50,000 noisy copies of one county', ''),
	('… with slivers => false', ', slivers => false')) options (label, option);

SELECT times_as_long(commas(size(name)) || ' ' || work, grouping_of(name, eps, groups),
	grouping_of('tenth_of_' || name, eps, groups))
FROM kinds;

-- The server keeps the smallest partitions in memory, and writes the others to disk. Every window
-- function takes that step, as the last row shows.
SELECT times_as_long(commas(size(name) / 10) || ' ' || work, grouping_of('tenth_of_' || name, eps, groups),
	grouping_of('hundredth_of_' || name, eps, groups))
FROM kinds;
SELECT times_as_long('50,000 copies, only counted by count(geom) OVER ()',
	job('', format(query, 'tenth_of_stack'), '50000'), job('5,000:', format(query, 'hundredth_of_stack'), '5000'))
FROM (VALUES ('SELECT max(n) FROM (SELECT count(geom) OVER () FROM %I) counts (n)')) counting (query);

SELECT 'DROP TABLE ' || prefix || name FROM kinds, unnest(ARRAY['', 'tenth_of_', 'hundredth_of_']) prefix \gexec
DROP TABLE model, kinds;
