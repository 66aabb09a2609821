-- Searching PostGIS's indexes for a line within a shape. The planner writes this call.

CREATE FUNCTION frechet_partial_window(shape anyelement, eps float8, srid integer,
	is_b boolean, use_z boolean, guarded boolean)
RETURNS anyelement AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION frechet_partial_window(anyelement, float8, integer, boolean, boolean, boolean) IS
	'a box that overlaps the box of every geometry or geography that has a partial match with the shape';
