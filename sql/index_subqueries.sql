-- A search copies the call's arguments and guards into its index condition. With subqueries in
-- those, it must still give the rows of a scan.
CREATE EXTENSION frechet_closed;
\i test/sql/plans.sql

CREATE TABLE plots AS
SELECT x * 20 + y AS id, polygon(box(point(x, y), point(x + 1, y + 1))) AS shape
FROM generate_series(0, 19) AS x, generate_series(0, 19) AS y;
CREATE TABLE survey AS SELECT id, polygon(box(shape) + point(0.05, 0)) AS shape FROM plots WHERE id < 30;
CREATE TABLE batches AS SELECT id / 10 AS batch, id FROM survey;
CREATE INDEX plots_index ON plots USING gist (shape gist_frechet_polygon_ops);
ANALYZE plots, survey, batches;

-- Each of three batches has ten matches. A subquery that is volatile, or hashed for each k, is not copied.
SELECT name, indexes, rows
FROM (VALUES
	('hashed, in a guard', 'LEFT JOIN plots p ON s.id IN (SELECT id FROM batches WHERE batch = k)
		AND frechet_closed_leq(s.shape, p.shape, 0.1)'),
	('hashed, in a shape', 'JOIN plots p ON frechet_closed_leq(
		CASE WHEN s.id IN (SELECT id FROM batches WHERE batch = k) THEN s.shape END, p.shape, 0.1)'),
	('hashed, in eps', 'JOIN plots p ON frechet_closed_leq(s.shape, p.shape,
		CASE WHEN s.id IN (SELECT id FROM batches WHERE batch = k) THEN 0.1 END)'),
	('for each row', 'JOIN plots p ON frechet_closed_leq(s.shape, p.shape,
		(SELECT 0.1 FROM batches WHERE id = s.id AND batch = k))'),
	('volatile', 'JOIN plots p ON frechet_closed_leq(s.shape, p.shape,
		(SELECT 0.1 + random() / 100 FROM batches WHERE id = s.id AND batch = k))')) AS joins (name, clause),
	pg_temp.run(format('SELECT (SELECT count(p.id) FROM survey s %s) FROM generate_series(0, 2) AS k', clause),
		'indexscan');

DROP TABLE plots, survey, batches;
DROP EXTENSION frechet_closed;
