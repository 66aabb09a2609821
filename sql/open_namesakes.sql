-- The matching, the picture, groups, fits and moves of open lines.
CREATE EXTENSION frechet_closed;
\i test/sql/plans.sql
\i test/sql/picture.sql

\set straight '''{{0,0},{10,0}}''::float8[]'
\set peaked '''{{0,1},{4,1},{5,3},{6,1},{10,1}}''::float8[]'
\set backwards '''{{10,1},{6,1},{5,3},{4,1},{0,1}}''::float8[]'

-- A walk goes from the first vertices to the last, or with 'any' perhaps along b from its end.
SELECT * FROM frechet_open_matching(:straight, :peaked);
SELECT direction, count(*) AS steps, max(gap), (array_agg(point_b::text ORDER BY step))[1] AS b_starts
FROM unnest('{same,any}'::text[]) AS direction, frechet_open_matching(:straight, :backwards, direction)
GROUP BY direction ORDER BY direction;
SELECT step, point_a, point_b, gap FROM frechet_open_matching('{{0,0}}', '{{3,4}}');
SELECT count(*) AS empty FROM frechet_open_matching('{}', :straight);

-- The picture speaks of lines, and its walk rises from corner to corner.
SELECT unnest(captions(frechet_open_svg(:straight, :peaked, 3))) AS caption;
SELECT name, heading(svg), has(svg, 'walk') AND rises_across(svg) AS walk, has(svg, 'blocked') AS blocked, is_sound(svg)
FROM (VALUES ('too far', :peaked, 2.9, 'same'), ('reversed', :backwards, 3, 'any'), ('a point', '{{5,0}}', 5, 'same'),
		('far at the start', '{{0,2},{1,0},{10,0}}', 2, 'same'), ('far at the end', '{{0,0},{9,0},{10,2}}', 2, 'same'))
		AS lines (name, b, eps, direction),
	frechet_open_svg(:straight, b, eps, direction) AS svg;

-- No chord closes a line, on the map or in the diagram: a tenth of this one is within 1 of its start.
SELECT count(*) AS corners, round(free_share(svg), 2) AS free
FROM frechet_open_svg('{{0,0},{6,0},{6,4}}', '{{0,0}}', 1) AS svg, corners(svg, 'a') GROUP BY svg;

-- A mirrored line keeps its first vertex, and a line's centre is not that of its ring.
SELECT frechet_open_move('{{1,0},{3,0},{3,1}}', 10, 0, mirrored => true) AS array,
	frechet_open_move('[(1,0),(3,0),(3,1)]'::path, 10, 0, mirrored => true) AS path;
SELECT ARRAY(SELECT round(x::numeric, 4) FROM unnest(frechet_open_normalize('{{0,0},{4,0},{4,4}}')) AS x) AS normalised,
	frechet_open_normalize('{{7,7}}') AS point, frechet_open_normalize('{}') AS empty;
SELECT frechet_open_move('((1,0),(3,0),(3,1))'::path, 1, 1);
SELECT frechet_open_normalize('[(1,0),(3,0),(3,1)]');

-- Lines of up to 6 vertices on a small grid. Each odd one is the one before it, walked backwards.
CREATE TABLE trips AS
SELECT id, ARRAY(SELECT ARRAY[pg_temp.draw(id / 2, i, 7), pg_temp.draw(id / 2, i + 6, 7)]::float8[]
	FROM generate_series(0, 1 + id / 2 % 5) AS i ORDER BY i * (1 - id % 2 * 2)) AS line
FROM generate_series(0, 199) AS id;

-- Each walk attains the distance.
SELECT direction, count(*) AS pairs, bool_and(abs(longest - frechet_open_distance(a.line, b.line, direction)) < 1e-12) AS attained
FROM unnest('{same,any}'::text[]) AS direction, trips a JOIN trips b ON b.id = a.id + 3,
	LATERAL (SELECT max(gap) FROM frechet_open_matching(a.line, b.line, direction)) AS walk (longest)
GROUP BY direction ORDER BY direction;

-- Each row's group begins with the first row that a chain of matches joins it to.
CREATE FUNCTION first_rows(eps float8, direction text) RETURNS TABLE (id integer, first integer)
BEGIN ATOMIC
	WITH RECURSIVE link AS (SELECT a.id AS one, b.id AS other FROM trips a, trips b
			WHERE frechet_open_leq(a.line, b.line, eps, direction)),
		chain AS (TABLE link UNION SELECT chain.one, link.other FROM chain JOIN link ON link.one = chain.other)
	SELECT one, min(other) FROM chain GROUP BY one;
END;
SELECT eps, direction, count(DISTINCT number) AS groups, bool_and(number = rank - 1) AS as_chained
FROM unnest('{0,2}'::float8[]) AS eps, unnest('{same,any}'::text[]) AS direction,
	LATERAL (SELECT frechet_open_cluster(line, eps, direction) OVER (ORDER BY id) AS number, dense_rank() OVER (ORDER BY first) AS rank
		FROM trips JOIN first_rows(eps, direction) USING (id)) AS numbered
GROUP BY eps, direction ORDER BY eps, direction;
SELECT frechet_open_cluster(line, 1) OVER () FROM (VALUES (:straight), ('{{0,0,0}}')) AS v (line);

-- A moved copy comes back, and the fit's distance is that of its own motion.
SELECT motion, count(*) AS lines, bool_and(fit.distance < 1e-7) AS fits,
	bool_and(fit.distance = line |~~| frechet_open_move(copy, fit.dx, fit.dy, fit.angle, fit.mirrored)) AS exact
FROM trips, (VALUES ('shift', 0, false), ('turn', 2, false), ('mirror', 2, true)) AS motions (motion, angle, mirrored),
	frechet_open_move(line, 500.1, -70.2, angle, mirrored) AS copy, frechet_open_fit(line, copy, motion) AS fit
WHERE id < 40 GROUP BY motion ORDER BY motion;

-- No fit is beaten, by more than its tolerance, by the motion that lays the first vertices together.
SELECT count(*) AS pairs, bool_and(fit.distance <= 1.01 * plain + 1e-9) AS no_worse, bool_or(fit.distance < 0.9 * plain) AS better
FROM trips a JOIN trips b ON b.id = a.id + 2 AND a.id < 40, frechet_open_fit(a.line, b.line) AS fit,
	frechet_open_distance(a.line, frechet_open_move(b.line, a.line[1][1] - b.line[1][1], a.line[1][2] - b.line[1][2])) AS plain;

-- The best shift splits a difference at one end. An L fits its reverse only backwards, or mirrored.
SELECT round(distance::numeric, 1) AS distance, round(dy::numeric, 1) AS dy FROM frechet_open_fit(:straight, '{{0,0},{10,4}}');
SELECT motion, direction, (frechet_open_fit('{{0,4},{0,0},{4,0}}', '{{4,0},{0,0},{0,4}}', motion, within => 0.01, direction => direction)).distance IS NOT NULL AS fits
FROM (VALUES ('turn', 'same'), ('shift', 'any'), ('mirror', 'same')) AS v (motion, direction);

SET client_min_messages = warning;
DROP SCHEMA picture CASCADE;
DROP EXTENSION frechet_closed;
