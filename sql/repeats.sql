-- An argument that repeats from row to row is read once. That must never show in an answer.
CREATE EXTENSION frechet_closed;

-- Rings of one size that differ only in one early coordinate, each three times running: inline,
-- compressed and out of line. A spike of height h is h from the flat ring.
CREATE FUNCTION spiked(vertices int, height float8) RETURNS float8[] LANGUAGE sql IMMUTABLE
RETURN ARRAY[0, 0, 1, height, 2, 0] || array_fill(0::float8, ARRAY[2 * vertices]);
CREATE TABLE spikes (id serial, height float8, inline float8[], compressed float8[], outside float8[]);
ALTER TABLE spikes ALTER outside SET STORAGE EXTERNAL;
INSERT INTO spikes (height, inline, compressed, outside)
SELECT height, spiked(9, height), spiked(999, height), spiked(999, height)
FROM unnest('{1,1,1,2,2,2,1,3,1,1}'::int[]) AS height;
SELECT height, frechet_closed_distance(inline, spiked(1, 0)) AS inline,
	frechet_closed_distance(spiked(1, 0), compressed) AS compressed,
	frechet_closed_distance(outside, spiked(1, 0)) AS outside
FROM spikes ORDER BY id;

-- The outer side of a nested loop.
SELECT count(*) AS pairs, count(*) FILTER (
	WHERE frechet_closed_distance(a.outside, b.compressed) <> abs(a.height - b.height)) AS wrong
FROM spikes a, spikes b;

-- PL/pgSQL keeps an expression's state across errors, and changes an array in place.
DO $$
DECLARE
	ring float8[] := spiked(9, 0);
	flat float8[] := spiked(1, 0);
	height float8;
	answers text[];
BEGIN
	FOREACH height IN ARRAY '{1,1,1,NaN,NaN,NaN,1,1,2,2}'::float8[] LOOP
		ring[4] := height;
		FOR flatten IN 0..1 LOOP
			BEGIN
				answers := answers || frechet_closed_distance(
					CASE flatten WHEN 0 THEN ring ELSE ring[:] END, flat)::text;
			EXCEPTION WHEN invalid_parameter_value THEN
				answers := answers || text 'error';
			END;
		END LOOP;
	END LOOP;
	RAISE NOTICE '%', answers;
END $$;

-- Options may change while the shapes stay.
SELECT direction, frechet_closed_distance('{0,0,4,0,4,4,0,4}', '{0,4,4,4,4,0,0,0}', direction)
FROM unnest('{any,any,any,same,any}'::text[]) AS direction;

-- A query's answer, and how many values were read for it.
CREATE FUNCTION counters() RETURNS int8[] AS 'frechet_closed', 'frechet_closed_counters' LANGUAGE C;
CREATE FUNCTION counted(query text, OUT answer text, OUT reads int8) LANGUAGE plpgsql AS $$
BEGIN
	reads := -(counters())[5];
	EXECUTE query INTO STRICT answer;
	reads := reads + (counters())[5];
END $$;
CREATE FUNCTION cached() RETURNS int8 LANGUAGE sql VOLATILE
RETURN (SELECT count(*) FROM pg_backend_memory_contexts WHERE name = 'frechet_closed cache');

-- Each of the 100 rows is read, and the other argument twice: it is kept when it comes again.
CREATE TABLE dots AS SELECT id, ARRAY[1, id]::float8[] AS dot FROM generate_series(1, 100) AS id;
CREATE TABLE balls AS
SELECT frechet_closed_ball(ARRAY[0, 0] || array_agg(i % 2), 10.1) AS ball FROM generate_series(1, 9000) AS i;
SELECT other, counted.*
FROM unnest(ARRAY['spiked(9, 1)', '(SELECT inline FROM spikes WHERE id = 1)',
	'(SELECT compressed FROM spikes WHERE id = 1)', '(SELECT outside FROM spikes WHERE id = 1)']) AS other,
	counted(format('SELECT count(*) FROM dots WHERE frechet_closed_leq(dot, %s, 10.1)', other));
SELECT * FROM counted('SELECT count(*) FROM dots WHERE dot <~~ (TABLE balls)');
SELECT * FROM counted('SELECT count(DISTINCT id) FROM dots, frechet_closed_matching(dot, spiked(9, 1))');

-- Partitions share it. Nothing is left when the query ends.
CREATE TABLE spread (LIKE dots) PARTITION BY LIST (id);
SELECT format('CREATE TABLE spread%s PARTITION OF spread FOR VALUES IN (%s)', i, i)
FROM generate_series(1, 20) AS i
\set ECHO none
\gexec
\set ECHO all
INSERT INTO spread SELECT dots.* FROM dots, generate_series(1, 2) WHERE id <= 20;
SELECT * FROM counted('SELECT count(*) FROM spread WHERE frechet_closed_leq(dot, spiked(999, 1), 10.1)');
SELECT cached();

-- An entry serves either argument, under that one's name.
\set VERBOSITY terse
SELECT frechet_closed_distance(outside, '{0,0}'), frechet_closed_distance(outside, '{0,0}'),
	frechet_closed_distance(outside, '{0,0}'), frechet_closed_distance('{{0,0,0}}', outside)
FROM spikes WHERE id = 1;

-- With no budget at all, two shapes are still read only twice. More take turns, and stay right.
SET frechet_closed.cache_size = 0;
SELECT * FROM counted('SELECT count(*) FROM dots WHERE frechet_closed_leq(spiked(999, 1), spiked(999, 11), id)');
SELECT sum(dot <~~> spiked(999, 1001)), sum(dot <~~> spiked(999, 1002)), sum(dot <~~> spiked(999, 1003)),
	max(cached()) AS cached
FROM dots;

-- A shape that is over the budget by itself does not count, so four that take turns all stay.
SET frechet_closed.cache_size = '256kB';
CREATE TABLE long_ring AS SELECT array_agg(ARRAY[i, i % 2]::float8[]) AS ring FROM generate_series(1, 30000) AS i;
SELECT * FROM counted($$SELECT count(*) FROM dots
	WHERE frechet_closed_leq((TABLE long_ring), spiked(9, 1), id + 1e9)
		AND frechet_closed_leq(spiked(9, 2), spiked(9, 3), id + 1e9)$$);
SET frechet_closed.cache_size = 0;

-- PL/pgSQL keeps its calls until the transaction ends. They keep to the budget, failed ones too.
BEGIN;
SELECT format($$DO $do$ BEGIN FOR i IN 1..3 LOOP %s END LOOP; RAISE NOTICE '%% cached', cached(); END $do$ $$,
	string_agg(format($$
		ASSERT spiked(999, %1$s) <~~> ARRAY[1, 0 * i]::float8[] = %1$s;
		BEGIN PERFORM spiked(999, %1$s) <~~> ARRAY[i, 'NaN'::float8]; RAISE 'it was accepted';
		EXCEPTION WHEN invalid_parameter_value THEN END;$$, height), ''))
FROM generate_series(1, 10) AS height
\set ECHO none
\gexec
\set ECHO all
COMMIT;
SELECT cached();

-- A function that is between two of its rows keeps its shapes, whatever else comes.
BEGIN;
DECLARE walks CURSOR FOR
SELECT (frechet_closed_matching(spiked(999, 1), spiked(999, 4), holes => id > 0)).gap <= 3 AS near FROM dots;
MOVE 30 IN walks;
SELECT sum(dot <~~> spiked(9999, 1001)), sum(dot <~~> spiked(9999, 1002)), max(cached()) AS cached
FROM dots;
FETCH 2 FROM walks;
CLOSE walks;
SELECT cached();
COMMIT;
RESET frechet_closed.cache_size;

-- An index makes its query's key once for each scan, though each query here has the same address,
-- size and ends.
CREATE INDEX ON spikes USING gist (inline gist_frechet_array_ops);
SET enable_seqscan = off;
CREATE VIEW searches AS
SELECT sought,
	(SELECT count(*) FROM spikes WHERE inline &~~ frechet_closed_ball(spiked(999, sought), 0.1)) AS near,
	(SELECT height FROM spikes ORDER BY inline <~~> spiked(999, sought) LIMIT 1) AS nearest
FROM unnest('{1,2,3,3,3,1,2}'::int[]) AS sought;
TABLE searches;
SELECT * FROM counted('SELECT count(*) FROM spikes WHERE inline &~~ frechet_closed_ball(spiked(999, 1), 0.1)');

-- The same where the server calls the index's methods through a wrapper.
ALTER FUNCTION frechet_closed_gist_consistent SET search_path = pg_catalog;
ALTER FUNCTION frechet_closed_gist_distance(internal, float8[], smallint, oid, internal) SET search_path = pg_catalog;
REINDEX TABLE spikes;
TABLE searches;
RESET enable_seqscan;

DROP VIEW searches;
DROP TABLE spikes, dots, balls, spread, long_ring;
DROP FUNCTION spiked, counters, counted, cached;
DROP EXTENSION frechet_closed;
