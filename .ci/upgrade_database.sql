-- A database with everything that the extensions store: each kind of index, and balls.

CREATE EXTENSION frechet_closed_postgis CASCADE;

CREATE TABLE counties (id integer, geom geometry);
\copy counties FROM PROGRAM 'gzip -dc data/counties_2017.tsv.gz'

CREATE TABLE shapes AS
SELECT id, geom, shell::polygon AS poly,
	ARRAY(SELECT ARRAY[ST_X(p.geom), ST_Y(p.geom)] FROM ST_DumpPoints(shell) p) AS ring,
	frechet_closed_ball(geom, 0.5) AS ball
FROM counties, ST_GeometryN(geom, 1) shell WHERE NOT ST_IsEmpty(geom);

CREATE INDEX geom_index ON shapes USING gist (geom gist_frechet_geometry_ops);
CREATE INDEX poly_index ON shapes USING gist (poly gist_frechet_polygon_ops);
CREATE INDEX ring_index ON shapes USING gist (ring gist_frechet_array_ops);

CREATE MATERIALIZED VIEW probes AS SELECT * FROM shapes WHERE id % 100 = 1;
CREATE VIEW near_origin AS SELECT id FROM shapes WHERE ring <~~ frechet_closed_ball('{0, 0}'::float8[], 90);
ANALYZE;

-- The answer to a query that must use the named index, and must give the same without it.
CREATE FUNCTION checked(index_name text, query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	plan text;
	indexed text;
	scanned text;
BEGIN
	RESET ALL;
	SET enable_seqscan = off;
	SET jit = off;
	EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
	ASSERT strpos(plan, index_name) > 0, plan;
	EXECUTE query INTO indexed;
	SET enable_indexscan = off;
	SET enable_bitmapscan = off;
	EXECUTE query INTO scanned;
	ASSERT indexed = scanned, format('%s gave %s, not %s', query, indexed, scanned);
	RETURN indexed;
END $$;
