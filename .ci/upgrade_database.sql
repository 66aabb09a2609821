-- A database with everything that 0.1.0 can store: each kind of index, balls, views, generated
-- columns, and calls in an index's expression, a constraint and a function's body.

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

CREATE TABLE moves (
	id integer, a geometry CHECK (frechet_closed_leq(a, a, 0)), b geometry,
	on_earth geography GENERATED ALWAYS AS (a::geography) STORED,
	degrees float8 GENERATED ALWAYS AS (a <~~> b) STORED,
	metres float8 GENERATED ALWAYS AS (frechet_closed_distance(a::geography, b::geography, 'any', false)) STORED,
	is_near boolean GENERATED ALWAYS AS (frechet_closed_leq(a, b, 0.005, holes => false)) STORED,
	ball frechet_closed_ball GENERATED ALWAYS AS (frechet_closed_ball(b::geography, 2000)) STORED);
CREATE TABLE newer (LIKE counties);
\copy newer FROM PROGRAM 'gzip -dc data/counties_2023.tsv.gz'
INSERT INTO moves SELECT id, a.geom, b.geom FROM counties a JOIN newer b USING (id) WHERE id % 5 = 0;

CREATE INDEX a_index ON moves USING gist (a);
CREATE INDEX on_earth_index ON moves USING gist (on_earth);
CREATE INDEX distance_index ON moves (frechet_closed_distance(a, b, direction => 'any'));

CREATE MATERIALIZED VIEW probes AS SELECT * FROM shapes WHERE id % 100 = 1;
CREATE VIEW near_origin AS SELECT id FROM shapes WHERE ring <~~ frechet_closed_ball('{0, 0}'::float8[], 90);

-- Many walks are optimal, so this shows only what they all have in common.
CREATE VIEW walks AS
SELECT id, (SELECT round(max(gap)::numeric, 9) FROM frechet_closed_matching(a, b)) AS gap,
	round(ST_Length(frechet_closed_leash(a, b))::numeric, 9) AS leash,
	round(ST_Length(frechet_closed_leash(a::geography, b::geography))) AS leash_in_metres,
	round(ST_Length(frechet_closed_leash(a::text, b::text, 'any'))::numeric, 9) AS leash_of_text,
	frechet_closed_svg(a, b, 0.01) LIKE '%</svg>%' AS is_drawn
FROM moves WHERE id BETWEEN 4000 AND 8000;

-- A later release replaces this.
CREATE VIEW later_features AS SELECT '' AS answer;

CREATE FUNCTION is_twin(a polygon, b polygon) RETURNS boolean RETURN frechet_closed_leq(a, b, 0.5, 'same');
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
