-- Timing, checking and reporting. A query under test returns one value: its answer.

CREATE EXTENSION frechet_closed_postgis CASCADE;

CREATE TABLE result (
	line serial, section text DEFAULT current_setting('application_name'),
	work text, ours text, against text, figure text, target text, met boolean);

CREATE FUNCTION rounded(x float8) RETURNS text LANGUAGE sql
RETURN CASE WHEN abs(x) >= 99.5 THEN to_char(x, 'FM999,999,999,990')
	WHEN abs(x) >= 9.95 THEN to_char(x, 'FM990.0') ELSE to_char(x, 'FM0.00') END;

CREATE FUNCTION commas(n bigint) RETURNS text LANGUAGE sql
RETURN to_char(n, 'FM999,999,999,990');

CREATE FUNCTION duration(seconds float8) RETURNS text LANGUAGE sql
RETURN CASE WHEN seconds < 1e-3 THEN rounded(seconds * 1e6) || ' µs'
	WHEN seconds < 1 THEN rounded(seconds * 1e3) || ' ms' ELSE rounded(seconds) || ' s' END;

CREATE FUNCTION as_line(r result) RETURNS text LANGUAGE sql
RETURN rtrim(format('%-62s %10s  %-32s %9s  %-9s %s', r.work, r.ours, r.against, r.figure, r.target,
	CASE r.met WHEN true THEN 'met' WHEN false THEN 'MISSED' END));

-- A positive bound is one that the figure must reach, and a negative one a ceiling.
CREATE FUNCTION at_least(bound float8) RETURNS float8 LANGUAGE sql RETURN bound;
CREATE FUNCTION at_most(bound float8) RETURNS float8 LANGUAGE sql RETURN -bound;

-- Stores a row of the table, and returns it to be printed.
CREATE FUNCTION report(work text, figure float8, unit text, target float8 DEFAULT NULL,
	ours text DEFAULT '', against text DEFAULT '') RETURNS text
BEGIN ATOMIC
	INSERT INTO result (work, ours, against, figure, target, met)
	VALUES (work, ours, against, rounded(figure) || unit,
		CASE WHEN target > 0 THEN '≥ ' ELSE '≤ ' END || abs(target) || unit,
		CASE WHEN target > 0 THEN figure >= target ELSE figure <= -target END)
	RETURNING as_line(result);
END;

CREATE FUNCTION require(ok boolean, what text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
	IF ok IS NOT TRUE THEN
		RAISE EXCEPTION 'wrong answer: %', what;
	END IF;
END $$;

-- The query may begin with SET commands, which end with it.
CREATE FUNCTION answer(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	answer text;
BEGIN
	EXECUTE query INTO STRICT answer;
	RESET ALL;
	RETURN answer;
END $$;

-- Something to time: its answer must equal expected, unless that is NULL, and its time is divided
-- by items.
CREATE TYPE job AS (name text, query text, expected text, items bigint);

CREATE FUNCTION job(name text, query text, expected text DEFAULT NULL, items bigint DEFAULT 1)
RETURNS job LANGUAGE sql RETURN (name, query, expected, items)::job;

CREATE FUNCTION switched_off(setting text, j job) RETURNS job LANGUAGE sql
RETURN job(setting || ' off', format('SET frechet_closed.%s = off; %s', setting, j.query),
	j.expected, j.items);

-- One round of a job: the best time of as many runs as fit in 50 ms.
CREATE FUNCTION run_round(j job) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
	deadline timestamptz := clock_timestamp() + '50 ms';
	started timestamptz;
	given text;
	best float8;
BEGIN
	LOOP
		started := clock_timestamp();
		given := answer(j.query);
		best := least(best, extract(epoch FROM clock_timestamp() - started));
		PERFORM require(given = coalesce(j.expected, given),
			format('%s gave %s, not %s', j.query, given, j.expected));
		EXIT WHEN clock_timestamp() > deadline;
	END LOOP;
	RETURN best / j.items;
END $$;

-- The best time of each job. They take turns, so that a busy spell falls on all alike.
CREATE FUNCTION race(VARIADIC jobs job[]) RETURNS float8[] LANGUAGE plpgsql AS $$
DECLARE
	best float8[];
BEGIN
	FOR round IN 1 .. current_setting('bench.rounds')::integer LOOP
		FOR i IN 1 .. cardinality(jobs) LOOP
			best[i] := least(best[i], run_round(jobs[i]));
		END LOOP;
	END LOOP;
	RETURN best;
END $$;

CREATE FUNCTION times_as_fast(work text, ours job, peer job, target float8 DEFAULT NULL)
RETURNS text LANGUAGE sql
RETURN (SELECT report(work, t[2] / t[1], '×', target, duration(t[1]),
	peer.name || ' ' || duration(t[2])) FROM race(ours, peer) t);

CREATE FUNCTION times_as_long(work text, ours job, base job, target float8 DEFAULT NULL)
RETURNS text LANGUAGE sql
RETURN (SELECT report(work, t[1] / t[2], '×', target, duration(t[1]),
	base.name || ' ' || duration(t[2])) FROM race(ours, base) t);

CREATE FUNCTION counters() RETURNS int8[] AS 'frechet_closed', 'frechet_closed_counters' LANGUAGE C;

-- What one run of a job adds to the core's counters, for each item.
CREATE FUNCTION effort(j job, OUT cells float8, OUT exact_tests float8) LANGUAGE plpgsql AS $$
DECLARE
	before int8[] := counters();
BEGIN
	PERFORM answer(j.query);
	cells := ((counters())[3] - before[3])::float8 / j.items;
	exact_tests := ((counters())[4] - before[4])::float8 / j.items;
END $$;

-- A line of this backend's /proc status, such as VmHWM, in MB.
CREATE FUNCTION memory(field text) RETURNS float8 LANGUAGE sql
RETURN substring(pg_read_file('/proc/self/status') FROM field || ':\s*(\d+) kB')::float8 / 1024;

-- What a call adds to the peak of a new backend's own memory, without shared buffers and libraries.
CREATE FUNCTION added_peak(rows text, call text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
	before float8;
BEGIN
	PERFORM frechet_closed_leash(square, square) FROM ST_MakeEnvelope(0, 0, 1, 1) square;
	before := memory('RssAnon');
	EXECUTE format('SELECT (%s) IS NULL FROM %s', call, rows);
	RETURN memory('VmHWM') - memory('RssShmem') - memory('RssFile') - before;
END $$;
