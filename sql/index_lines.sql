-- gist_frechet_open_array_ops finds what a scan finds, for frechet_open_leq and for |~~|.
CREATE EXTENSION frechet_closed;
\i test/sql/plans.sql

-- Lines of up to 4 vertices on a small grid. Each odd one is the one before it, walked backwards.
CREATE TABLE tracks AS
SELECT id, ARRAY(SELECT ARRAY[pg_temp.draw(id / 2, i, 9), pg_temp.draw(id / 2, i + 4, 9)]::float8[]
	FROM generate_series(0, id / 2 % 4) AS i ORDER BY i * (1 - id % 2 * 2)) AS line,
	CASE WHEN id % 3 = 0 THEN 'any' ELSE 'same' END AS way
FROM generate_series(1, 600) AS id;
INSERT INTO tracks VALUES (-1, '{}', 'same'), (-2, NULL, 'same');

-- Each eps is exactly the distance to some row.
CREATE TABLE probes AS
SELECT a.*, a.line |~~| b.line AS eps FROM tracks a LEFT JOIN tracks b ON b.id = a.id + 8 WHERE a.id <= 16;
CREATE INDEX ends ON tracks USING gist (line gist_frechet_open_array_ops);
ANALYZE tracks, probes;

SELECT amvalidate(oid) FROM pg_opclass WHERE opcname = 'gist_frechet_open_array_ops';
EXPLAIN (COSTS OFF) SELECT s.id FROM probes p, tracks s WHERE frechet_open_leq(p.line, s.line, 0.5);
EXPLAIN (COSTS OFF) SELECT id FROM tracks ORDER BY line |~~| '{{0,0},{4,4}}' LIMIT 3;

SELECT arguments, outcome.* FROM (VALUES
	('s.line, p.line, 0'),
	('s.line, p.line, 0, ''any'''),
	('p.line, s.line, 1.5, '' Auto '''),
	('s.line, p.line, 1.5, p.way'),
	('s.line, p.line, 1.5, s.way'),
	('s.line, p.line, 1.5, use_z => s.id > 300'),
	('s.line, p.line, p.eps'),
	('s.line, p.line, ''Infinity'''),
	('s.line, p.line, NULLIF(p.id, p.id)'),
	('s.line, p.line, 1, ''backwards'''),
	('s.line, p.line, -p.id'),
	('s.line, p.line[:][1:1], 1')) AS v(arguments),
	pg_temp.outcome(format('SELECT p.id, s.id FROM probes p JOIN tracks s ON frechet_open_leq(%s)', arguments)) AS outcome;

SELECT * FROM pg_temp.compare(
	'SELECT p.id, ARRAY(SELECT s.line |~~| p.line FROM tracks s ORDER BY 1 LIMIT 12) FROM probes p');
SELECT * FROM pg_temp.compare($$SELECT ARRAY(SELECT '{{1,1},{3,8}}' |~~| line FROM tracks ORDER BY 1)$$);

-- The key tells a line from its reverse.
SELECT direction, count(*) AS candidates, count(*) FILTER (WHERE frechet_open_leq(line, probe, 0.5, direction)) AS matches
FROM (VALUES ('same'), ('any')) AS v(direction), (SELECT line AS probe FROM tracks WHERE id = 6) AS p, tracks
WHERE line &&~ frechet_open_key_window(probe, 0.5, direction, false, false) GROUP BY 1 ORDER BY 1;

-- It says nothing about rings, and the class for rings gives way to it only for lines.
SELECT pg_temp.indexes_in($$SELECT FROM tracks WHERE frechet_closed_leq(line, '{{0,0},{4,4}}', 1)$$) AS predicate,
	pg_temp.indexes_in($$SELECT FROM tracks ORDER BY line <~~> '{{0,0},{4,4}}' LIMIT 1$$) AS nearest;
SELECT * FROM pg_temp.compare($$SELECT id FROM tracks
	WHERE line &&~ frechet_closed_key_window('{{0,0},{4,4}}'::float8[], 2, false, true, false, false)$$);
CREATE INDEX rings ON tracks USING gist (line gist_frechet_array_ops);
SELECT pg_temp.indexes_in($$SELECT FROM tracks WHERE frechet_closed_leq(line, '{{0,0},{4,4}}', 1)$$) AS closed,
	pg_temp.indexes_in($$SELECT FROM tracks WHERE frechet_open_leq(line, '{{0,0},{4,4}}', 1)$$) AS open;
DROP INDEX rings;

-- A guard of an outer join keeps a bad value from the search.
SELECT * FROM pg_temp.outcome($$SELECT p.id, s.id FROM (SELECT id, line, id % 2 - 0.5 AS eps FROM probes OFFSET 0) p
	LEFT JOIN tracks s ON p.eps > 0 AND frechet_open_leq(s.line, p.line, p.eps)$$);

-- Other numbers of coordinates, and coordinates that a key has to round or to clamp.
CREATE TABLE scaled (id integer, line float8[]);
CREATE INDEX scaled_ends ON scaled USING gist (line gist_frechet_open_array_ops);
CREATE FUNCTION pg_temp.on_lines(dimensions integer, unit float8, origin float8, OUT same boolean, OUT searched boolean)
LANGUAGE plpgsql AS $$
BEGIN
	TRUNCATE scaled;
	INSERT INTO scaled SELECT id, ARRAY(SELECT ARRAY(SELECT origin + unit * pg_temp.draw(id, 4 * i + axis, 7)
		FROM generate_series(1, dimensions) AS axis) FROM generate_series(0, id % 2 * 3) AS i) FROM generate_series(1, 120) AS id;
	SELECT bool_and(c.same), bool_and(c.rows >= 20 AND c.indexes = 'scaled_ends') INTO same, searched FROM (VALUES
		('SELECT p.id, s.id FROM (SELECT id, line, line |~~| lead(line) OVER (ORDER BY id) AS eps FROM scaled ORDER BY id LIMIT 20) p,
			LATERAL (SELECT id FROM scaled s WHERE frechet_open_leq(s.line, p.line, p.eps) OFFSET 0) s'),
		('SELECT ARRAY(SELECT s.line |~~| p.line FROM scaled s ORDER BY 1 LIMIT 30) FROM scaled p WHERE id <= 20')) AS v(query),
		pg_temp.compare(query) AS c;
END $$;
SELECT * FROM (VALUES (1, 1::float8, 0::float8), (3, 1, 0), (2, 0.1, 0), (2, 0.3, 5e6), (2, 1e-310, 0), (2, 1e-44, 0), (2, 1e38, -3e38),
	(2, 1e99, 0)) AS v(dimensions, unit, origin), pg_temp.on_lines(dimensions, unit, origin);

-- A value that is no line cannot be stored.
INSERT INTO tracks VALUES (0, '{{0,0},{NaN,1}}');

DROP TABLE tracks, probes, scaled;
DROP EXTENSION frechet_closed;
