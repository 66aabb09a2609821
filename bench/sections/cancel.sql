-- Cancelling: the longest delay after statement_timeout, of timeouts from 20 ms to 1 s

SELECT setseed(0.5) AS seeded \gset
CREATE TABLE long_rings AS SELECT scribble(200000) AS a, scribble(200000) AS b;
CREATE TABLE many_parts AS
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
	('5,000 parts on each side', 'many_parts', false)) inputs (work, shapes, exact),
	unnest(ARRAY['frechet_closed_leq(a, b, 0.5)', 'frechet_closed_distance(a, b)',
		'frechet_closed_matching(a, b)', 'frechet_closed_svg(a, b, 0.5)', 'frechet_closed_leash(a, b)']) call,
	unnest(ARRAY['20 ms', '150 ms', '1 s']) timeout \gexec

SELECT report(format('%s, %s calls stopped', work, count(*)), 1000 * max(seconds), ' ms', at_most(100))
FROM delay GROUP BY work ORDER BY work DESC;
