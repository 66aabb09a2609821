-- One large shape against many rows: times as long

CREATE TABLE whole AS SELECT id, geom::geography AS shape FROM counties_2023;
CREATE TABLE spread (LIKE whole) PARTITION BY HASH (id);
SELECT format('CREATE TABLE spread%s PARTITION OF spread FOR VALUES WITH (MODULUS 256, REMAINDER %s)', i, i)
FROM generate_series(0, 255) i \gexec
INSERT INTO spread TABLE whole;
ANALYZE whole, spread;

CREATE FUNCTION near_canada(name text, counties text) RETURNS job LANGUAGE sql
RETURN job(name, format($$SELECT count(*) FROM %I
	WHERE frechet_closed_leq(shape, (SELECT geom::geography FROM countries WHERE id = 'Canada'), 100)$$, counties), '0');

SELECT times_as_long('counties against Canada as geography, in 256 partitions',
	near_canada('', 'spread'), near_canada('one table', 'whole'));

\connect
SELECT answer((near_canada('', 'whole')).query) AS checked, memory('VmHWM') AS one_table \gset
\connect
SELECT answer((near_canada('', 'spread')).query) AS checked \gset
SELECT report('the same: peak memory over that for one table', memory('VmHWM') - :one_table, ' MB');

-- A county of a million vertices, a little way from its own row.
CREATE TABLE keyed AS TABLE counties_2023;
CREATE INDEX ON keyed USING gist (geom gist_frechet_geometry_ops);
CREATE TABLE huge AS
SELECT ST_Translate(ST_Segmentize(geom, ST_Perimeter(geom) / 1e6), 0.01, 0) AS shape FROM keyed WHERE id = '20001';
ANALYZE keyed;

SELECT times_as_long('query of 1,000,000 vertices on the index, ' || work,
	job('', 'SET enable_seqscan = off; ' || query, '0'),
	job('scan', 'SET enable_indexscan = off; SET enable_bitmapscan = off; ' || query, '0'))
FROM (VALUES
	('plain call', 'frechet_closed_leq(geom, (TABLE huge), 0.001)'),
	('ball', 'geom <~~ (SELECT frechet_closed_ball(shape, 0.001) FROM huge)')) calls (work, condition),
	format('SELECT count(*) FROM keyed WHERE %s', condition) query;
