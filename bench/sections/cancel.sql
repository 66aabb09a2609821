-- Cancelling: the longest delay after statement_timeout

SELECT setseed(0.5) AS seeded \gset
CREATE TABLE long_rings AS SELECT scribble(200000) AS a, scribble(200000) AS b;
CREATE TABLE scribbled_parts AS
SELECT ST_Collect(scribble(30)) AS a, ST_Collect(scribble(30)) AS b FROM generate_series(1, 5000);
CREATE TABLE delay (work text, seconds float8);

-- Stores nothing if the call ends before the timeout.
CREATE PROCEDURE await_timeout(work text, call text, timeout interval) LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE 'SELECT count(*) FROM ' || call;
EXCEPTION WHEN query_canceled THEN
	INSERT INTO delay VALUES (work, extract(epoch FROM clock_timestamp() - statement_timestamp() - timeout));
END $$;

SELECT format('SET frechet_closed.force_exact = %L', exact), format('SET statement_timeout = %L', timeout),
	format('CALL await_timeout(%L, %L, %L)', work, shapes || ', ' || call, timeout), 'RESET ALL'
FROM (VALUES
	('two scribbles of 200,000 vertices', 'long_rings', false),
	('the same, inside the exact path', 'long_rings', true),
	('5,000 parts on each side', 'scribbled_parts', false)) inputs (work, shapes, exact),
	unnest(ARRAY['frechet_closed_leq(a, b, 0.5)', 'frechet_closed_distance(a, b)',
		'frechet_closed_matching(a, b)', 'frechet_closed_svg(a, b, 0.5)', 'frechet_closed_leash(a, b)',
		'frechet_open_leq(a, b, 0.5)', 'frechet_open_distance(a, b)']) call,
	unnest(ARRAY['20 ms', '150 ms', '1 s']) timeout \gexec

-- A fit spends its time in the search among motions for round rings, and in the predicate for tangles.
CREATE TABLE round_rings AS
SELECT array_agg(ARRAY[cosd(i / 100.0) + random() / 1e5, sind(i / 100.0)] ORDER BY i) AS a,
	array_agg(ARRAY[cosd(i / 100.0) + random() / 1e5, sind(i / 100.0)] ORDER BY i) AS b
FROM generate_series(1, 36000) i;

SELECT format('SET statement_timeout = %L', timeout),
	format('CALL await_timeout(%L, %L, %L)', 'fits of circles, scribbles and parts',
		format('%s, frechet_closed_fit(a, b, %L)', shapes, motion), timeout), 'RESET ALL'
FROM unnest(ARRAY['round_rings', 'long_rings', 'scribbled_parts']) shapes,
	unnest(ARRAY['shift', 'mirror']) motion, unnest(ARRAY['20 ms', '150 ms', '1 s']) timeout \gexec

-- Grouping reads its rows, builds a tree of them and then joins them. To meet each stage, the
-- timeouts are spread over the time of a whole call.
CREATE TABLE crowd AS SELECT box_filler() AS geom FROM generate_series(1, 1000000);
\set grouped '(SELECT max(n) FROM (SELECT frechet_closed_cluster(geom, 0.001) OVER () FROM crowd) numbers (n)) highest (n) WHERE n > 0'
SELECT clock_timestamp() AS started \gset
SELECT FROM :grouped \gset
SELECT format('SET work_mem = %L', work_mem), format('SET statement_timeout = %L', timeout),
	format('CALL await_timeout(%L, %L, %L)', 'grouping 1,000,000 shapes, ' || place, :'grouped', timeout), 'RESET ALL'
FROM (VALUES ('4MB', 'spilled to disk'), ('1GB', 'in memory')) partitions (work_mem, place),
	generate_series(1, 15) step,
	concat(round(1000 * extract(epoch FROM statement_timestamp() - :'started') * step / 16), ' ms') timeout \gexec
DROP TABLE crowd;

-- An index reads its query under the lock on a page. Declaring the cursor makes the query, and
-- fetching from it begins the search.
CREATE TABLE dots AS SELECT ARRAY[i, 9]::float8[] AS dot FROM generate_series(1, 1000) i;
CREATE INDEX ON dots USING gist (dot gist_frechet_array_ops);

CREATE FUNCTION largest_ring() RETURNS float8[] LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
	ring float8[] := '{0, 0, 1, 0, 1, 1, 0, 1, 0, 2, 2, 2, 2, 3, 3, 3, 3, 0}';
BEGIN
	FOR i IN 1 .. 20 LOOP
		ring := ring || ring;
	END LOOP;
	RETURN ring;
END $$;

CREATE FUNCTION fetch_nearest() RETURNS void LANGUAGE plpgsql AS $$
DECLARE
	nearest refcursor := 'nearest';
BEGIN
	MOVE nearest;
END $$;

SELECT 'BEGIN', 'SET enable_seqscan = off',
	'DECLARE nearest CURSOR FOR SELECT FROM dots ORDER BY dot <~~> largest_ring()',
	format('SET statement_timeout = %L', timeout),
	format('CALL await_timeout(%L, %L, %L)', 'index search for 9,437,184 vertices', 'fetch_nearest()', timeout),
	'RESET ALL', 'COMMIT'
FROM unnest(ARRAY['20 ms', '80 ms', '150 ms']) timeout \gexec

SELECT report(format('%s, %s calls stopped', work, count(*)), 1000 * max(seconds), ' ms')
FROM delay GROUP BY work ORDER BY work DESC;
