-- The operator <~*~> and its index, for arrays.
CREATE EXTENSION frechet_closed;
\i test/sql/plans.sql

-- Place, size, turn, mirror image, winding and the first vertex make no difference.
\set ell '''{{0,0},{4,0},{4,1},{1,1},{1,2},{0,2}}''::float8[]'
SELECT name, round((:ell <~*~> other)::numeric, 2) AS distance FROM (VALUES
	('moved and mirrored', frechet_closed_move(:ell, 500000, 5000000, 1, true)),
	('larger and reversed', '{{10,10},{40,10},{40,0},{0,0},{0,20},{10,20}}'),
	('tiny', '{{0,0},{4e-200,0},{4e-200,1e-200},{1e-200,1e-200},{1e-200,2e-200},{0,2e-200}}'),
	('triangle', '{{0,0},{6,0},{0,3}}'),
	('empty', '{}'),
	('null', NULL)) AS v (name, other);

-- A point stays a point, and a line's ends are the square root of 3 from its centre.
SELECT '{3,4}'::float8[] <~*~> '{7,7}' AS points,
	round(('{3,4}'::float8[] <~*~> '{0,0,5,5}')::numeric, 9) AS point_and_line,
	round((polygon(box '(0,0),(1,1)') <~*~> polygon(4, circle '<(5,5),3>'))::numeric, 9) AS squares;

-- Stars of 1 to 12 vertices, of which some are empty or NULL. Half are there before the index.
CREATE TABLE stars AS
SELECT id, array_agg(ARRAY[id + radius * cosd(angle), radius * sind(angle)] ORDER BY i) AS ring
FROM generate_series(1, 600) AS id, generate_series(0, id % 12) AS i,
	LATERAL (SELECT 5 + pg_temp.draw(id, i, 10) AS radius, id + 360.0 * i / (id % 12 + 1) AS angle) AS polar
GROUP BY id;
INSERT INTO stars SELECT -id, CASE WHEN id % 2 = 0 THEN '{}'::float8[] END FROM generate_series(1, 40) AS id;
CREATE TABLE shapes AS SELECT * FROM stars WHERE id % 5 < 3;
CREATE INDEX forms ON shapes USING gist (ring gist_frechet_form_array_ops);
INSERT INTO shapes SELECT * FROM stars WHERE id % 5 >= 3;
CREATE TABLE probes AS SELECT * FROM stars WHERE id IN (-2, -1, 5, 8, 12);
ANALYZE shapes, probes;

-- The operator is the fit of the normalised shapes, and is the same either way round.
SELECT count(*) AS pairs, bool_and(d BETWEEN fit.distance / 1.01 - 1e-12 AND fit.distance * 1.01 + 1e-12) AS is_the_fit,
	bool_and(d = b.ring <~*~> a.ring) AS commutes
FROM stars AS a, stars AS b, LATERAL (SELECT a.ring <~*~> b.ring AS d) AS operator,
	frechet_closed_fit(frechet_closed_normalize(a.ring), frechet_closed_normalize(b.ring), 'mirror',
		direction => 'any') AS fit
WHERE a.id BETWEEN 1 AND 12 AND b.id BETWEEN 1 AND 12;

-- The planner needs no persuading, with the column on either side.
EXPLAIN (COSTS OFF) SELECT id FROM shapes ORDER BY ring <~*~> '{0,0,4,0,0,4}' LIMIT 3;
EXPLAIN (COSTS OFF) SELECT id FROM shapes ORDER BY '{0,0,4,0,0,4}' <~*~> ring LIMIT 3;

-- The index gives what a scan gives: the nearest to each probe, and all rows in their order.
SELECT * FROM pg_temp.compare($$SELECT p.id, d FROM probes AS p,
	LATERAL (SELECT ring <~*~> p.ring AS d FROM shapes ORDER BY 1 LIMIT 10) AS nearest$$);
SELECT * FROM pg_temp.compare($$SELECT id FROM shapes WHERE id % 2 = 1
	ORDER BY '{0,0,4,0,4,1,1,1,1,2,0,2}' <~*~> ring LIMIT 10$$);
SELECT * FROM pg_temp.compare($$SELECT row_number() OVER (), d
	FROM (SELECT ring <~*~> '{0,0,4,0,0,3}' AS d FROM shapes ORDER BY 1 LIMIT 1000) AS ordered$$);

-- It fits few of the rows to find the nearest three.
SET track_functions = 'all';
BEGIN;
SELECT count(*) FROM (SELECT FROM shapes ORDER BY ring <~*~> '{0,0,4,0,5,2,3,3,0,2}' LIMIT 3) AS nearest;
SELECT calls BETWEEN 3 AND 40 AS few FROM pg_stat_xact_user_functions WHERE funcname = 'frechet_form_distance';
COMMIT;

-- Only shapes in the plane have a form.
SELECT '{{0,0,0},{1,1,1},{2,0,1}}'::float8[] <~*~> '{{0,0,0},{1,2,3},{2,0,1}}';
SELECT '{{0},{1}}'::float8[] <~*~> '{{0},{2}}';
INSERT INTO shapes VALUES (0, '{{0,0,0},{1,1,1},{2,0,1}}');
SELECT id FROM shapes ORDER BY ring <~*~> '{{0,0,0},{1,1,1},{2,0,1}}' LIMIT 1;
SELECT id FROM shapes ORDER BY ring <~*~> '{0,NaN}' LIMIT 1;

DROP TABLE stars, shapes, probes;
DROP EXTENSION frechet_closed;
