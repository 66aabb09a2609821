-- A line within another shape

CREATE FUNCTION frechet_partial_leq(a anycompatible, b anycompatible, eps float8,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 300
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_partial_leq(anycompatible, anycompatible, float8, text, boolean, boolean) IS
	'whether all of line a is within Frechet distance eps of a stretch of shape b';

CREATE FUNCTION frechet_partial_distance(a anycompatible, b anycompatible,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_partial_distance(anycompatible, anycompatible, text, boolean, boolean) IS
	'the smallest Frechet distance from all of line a to a stretch of shape b, rounded up to a double';

CREATE FUNCTION frechet_partial_matches(a anycompatible, b anycompatible, eps float8,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS TABLE (part_b integer, ring_b integer, from_b float8, to_b float8, reversed boolean,
	distance float8, geom_b anycompatible)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3000 ROWS 2
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_partial_matches(anycompatible, anycompatible, float8, text, boolean, boolean) IS
	'each stretch of shape b that follows all of line a within eps';
