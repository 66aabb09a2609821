CREATE EXTENSION frechet_closed;

-- The longest leash between a square and a kite is at the corner that was pulled out by (3, 4).
SELECT DISTINCT part_a, ring_a, part_b, ring_b, point_a, point_b, gap
FROM frechet_closed_matching('{0,0, 4,0, 4,4, 0,4}', '{0,0, 4,0, 7,8, 0,4}')
WHERE point_b = '{7,8}';

-- Points have all their coordinates.
SELECT DISTINCT point_a, point_b, gap FROM frechet_closed_matching('{{0,0,0}}', '{{1,2,2}}');

-- However small the rings, a vertex faces the point nearest to it.
SELECT DISTINCT point_a, point_b, gap
FROM frechet_closed_matching('{0,0, 4e-300,0, 0,4e-300}', '{0,0, 1e-300,-1e-300, 4e-300,0, 0,4e-300}') WHERE gap > 0;

-- No rows where there is no distance.
SELECT (SELECT count(*) FROM frechet_closed_matching('{}', '{0,0}')) AS empty,
	(SELECT count(*) FROM frechet_closed_matching(NULL, '{0,0}')) AS null;

-- Rows are made as they are asked for. A caller may stop early, start again, fail, or compare other
-- shapes between two rows.
CREATE TABLE zigzags AS
SELECT n, array_agg(ARRAY[i, i % 2] ORDER BY i) AS a, array_agg(ARRAY[i, i % 2 + n / 8.0] ORDER BY i) AS b
FROM generate_series(1, 3) AS n, generate_series(1, 3000) AS i GROUP BY n;

SELECT n, (SELECT (frechet_closed_matching(a, b)).step OFFSET n LIMIT 1) AS stopped_at FROM zigzags ORDER BY n;

SELECT count(*) FILTER (WHERE 1 / ((step).step - 5) = 0)
FROM (SELECT frechet_closed_matching(a, b) AS step FROM zigzags) AS steps;

SELECT n, round(max((one).gap)::numeric, 9) AS gap, round(max((other).gap)::numeric, 9) AS other_gap
FROM (SELECT n, frechet_closed_matching(a, b) AS one, frechet_closed_matching(b, b) AS other FROM zigzags) AS steps
GROUP BY n ORDER BY n;

BEGIN;
DECLARE walk NO SCROLL CURSOR FOR SELECT (frechet_closed_matching(a, b)).point_a FROM zigzags WHERE n = 1;
FETCH walk;
SELECT sum(a <~~> b) FROM zigzags;
MOVE FORWARD ALL IN walk;
FETCH walk;
COMMIT;

-- Rings of 3 to 14 vertices, whose edges do not overlap: a point lies on one edge, or on two at a
-- vertex or, by chance, at a crossing.
CREATE TABLE vertices AS
SELECT id, i, point(('x' || left(hash, 6))::bit(24)::int / 16777216.0,
	('x' || right(hash, 6))::bit(24)::int / 16777216.0) AS p
FROM generate_series(1, 12) AS id, generate_series(0, id + 1) AS i,
	encode(sha256((id || ' ' || i)::bytea), 'hex') AS hash;
CREATE TABLE rings AS SELECT id, array_agg(p ORDER BY i) AS ring FROM vertices GROUP BY id;
CREATE TABLE edges AS
SELECT v.id, v.i, v.p AS start, w.p AS finish
FROM vertices v JOIN vertices w ON w.id = v.id AND w.i = (v.i + 1) % (v.id + 2);

CREATE TABLE steps AS
SELECT a.id AS a, b.id AS b, direction, step, gap, point(point_a[1], point_a[2]) AS on_a,
	point(point_b[1], point_b[2]) AS on_b,
	frechet_closed_distance(a.ring, b.ring, direction) AS distance
FROM rings a JOIN rings b ON a.id < b.id, unnest('{same,any}'::text[]) AS direction,
	frechet_closed_matching(a.ring, b.ring, direction);

-- Steps count from 1, the last is at the first, each gap is true, and the largest is the distance.
SELECT count(*) AS walks, count(*) FILTER (WHERE numbered) AS numbered,
	count(*) FILTER (WHERE closed) AS closed, count(*) FILTER (WHERE true_gaps) AS true_gaps,
	count(*) FILTER (WHERE optimal) AS optimal
FROM (SELECT min(step) = 1 AND max(step) = count(DISTINCT step) AS numbered,
		(array_agg((on_a, on_b)::text ORDER BY step))[1]
			= (array_agg((on_a, on_b)::text ORDER BY step DESC))[1] AS closed,
		bool_and(abs(gap - (on_a <-> on_b)) < 1e-12) AS true_gaps,
		abs(max(gap) - max(distance)) < 1e-9 AS optimal
	FROM steps GROUP BY a, b, direction) AS walks;

-- Each move of a walker lies within one edge. Its share of that edge is negative if it goes back.
CREATE FUNCTION is_on(p point, e edges) RETURNS boolean LANGUAGE sql
RETURN (e.start <-> p) + (p <-> e.finish) - (e.start <-> e.finish) < 1e-13;
CREATE TABLE moves AS
SELECT s.a, s.b, s.direction, walker, (
	SELECT ((e.start <-> there) - (e.start <-> here)) / (e.start <-> e.finish)
	FROM edges e WHERE e.id = ring AND is_on(here, e) AND is_on(there, e) LIMIT 1) AS share
FROM steps s JOIN steps t ON (t.a, t.b, t.direction, t.step) = (s.a, s.b, s.direction, s.step + 1),
	LATERAL (VALUES ('a', s.a, s.on_a, t.on_a), ('b', s.b, s.on_b, t.on_b))
		AS w(walker, ring, here, there);

-- So every walker stays on its ring, never turns back, and passes all its edges once. Only walker b
-- may go round backwards, and only if the direction is 'any'.
SELECT direction, walker, count(*) AS walks, count(*) FILTER (WHERE on_ring) AS on_ring,
	count(*) FILTER (WHERE monotone) AS monotone,
	count(*) FILTER (WHERE abs(abs(laps) - 1) < 1e-9) AS one_lap, bool_or(laps < 0) AS backwards
FROM (SELECT direction, walker, bool_and(share IS NOT NULL) AS on_ring,
		min(share) > -1e-12 OR max(share) < 1e-12 AS monotone,
		sum(share) / (2 + CASE walker WHEN 'a' THEN a ELSE b END) AS laps
	FROM moves GROUP BY a, b, direction, walker) AS walks
GROUP BY direction, walker ORDER BY direction, walker;

DROP FUNCTION is_on;
DROP TABLE zigzags, vertices, rings, edges, steps, moves;
-- Both directions give one distance here, so b goes round clockwise as a does, however it is stored.
SELECT b, sum(x * next_y - next_x * y) < 0 AS goes_clockwise
FROM unnest(ARRAY[polygon '(0,20),(8,19),(8,16)', '(0,20),(8,16),(8,19)']) WITH ORDINALITY AS shapes (shape, b),
	LATERAL (SELECT point_b[1] AS x, point_b[2] AS y, lead(point_b[1]) OVER steps AS next_x,
			lead(point_b[2]) OVER steps AS next_y
		FROM frechet_closed_matching(polygon '(20,10),(0,20),(80,10)', shape) WINDOW steps AS (ORDER BY step)) AS walk
GROUP BY b ORDER BY b;

DROP EXTENSION frechet_closed;
