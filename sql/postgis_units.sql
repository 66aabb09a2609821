-- PostgreSQL casts a geography that follows WKB to WKB. It is measured in metres all the same, in
-- every plan and after a dump. The second shape is 0.001 degrees, or 111.3 m, from the first.
CREATE EXTENSION postgis;
CREATE EXTENSION frechet_closed;
\set shape '''POLYGON((0 0,1.001 0,1 1,0 0))'''
CREATE TABLE mixed AS
SELECT ST_AsEWKB('SRID=4326;POLYGON((0 0,1 0,1 1,0 0))'::geometry) AS wkb, :shape::geography AS geog;

-- A view, and the same as a dump restores it.
CREATE VIEW stored AS
SELECT frechet_closed_distance(wkb, geog)::numeric(9, 1) AS of_column,
	frechet_closed_distance(wkb, :shape::geography)::numeric(9, 1) AS of_constant
FROM mixed;
SELECT 'CREATE VIEW restored AS ' || pg_get_viewdef('stored') AS restore \gset
:restore
TABLE stored UNION ALL TABLE restored;

-- A parameter, with each function, and through one that the planner inlines.
CREATE FUNCTION gap(a bytea, b geography) RETURNS float8 IMMUTABLE RETURN frechet_closed_distance(a, b);
PREPARE measure (geography) AS
SELECT frechet_closed_leq(wkb, $1, 1) AS leq, round(wkb <~~> $1) AS operator, round(gap(wkb, $1)) AS inlined,
	(SELECT round(max(gap)) FROM frechet_closed_matching(wkb, $1)) AS matching,
	(SELECT round(distance) FROM frechet_closed_pairing(wkb, $1)) AS pairing,
	frechet_closed_svg(wkb, $1, 1) = frechet_closed_svg(wkb::geography, $1, 1) AS svg
FROM mixed;

-- WKB after WKB stays in degrees.
PREPARE in_degrees (bytea) AS SELECT (wkb <~~> $1)::numeric(9, 3) AS degrees FROM mixed;

SET plan_cache_mode = force_custom_plan;
EXECUTE measure(:shape);
EXECUTE in_degrees(ST_AsEWKB(ST_SetSRID(:shape::geometry, 4326)));
SET plan_cache_mode = force_generic_plan;
EXECUTE measure(:shape);
EXECUTE in_degrees(ST_AsEWKB(ST_SetSRID(:shape::geometry, 4326)));
RESET plan_cache_mode;

-- Where the unit cannot be told, the error names the cast: for a shape that a query has in both
-- types, and for a call without a column.
SELECT wkb <~~> :shape::geography, wkb <~~> ST_AsEWKB(ST_SetSRID(:shape::geometry, 4326)) FROM mixed;
SELECT wkb FROM mixed \gset
PREPARE alone (geography) AS SELECT :'wkb'::bytea <~~> $1;
EXECUTE alone(:shape);
PREPARE cast_first (bytea, geography) AS SELECT round($1::geography <~~> $2) AS metres;
EXECUTE cast_first(:'wkb', :shape);

DROP VIEW stored, restored;
DROP TABLE mixed;
DROP FUNCTION gap;
DROP EXTENSION frechet_closed, postgis;
