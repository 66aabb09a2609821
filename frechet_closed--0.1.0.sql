\echo Use "CREATE EXTENSION frechet_closed" to load this file. \quit

-- The extension is trusted, so this runs as a superuser in a schema that anyone may have filled.
-- It therefore replaces nothing, runs no query, and names each function by its exact arguments.

-- Functions

CREATE FUNCTION frechet_closed_leq(a anycompatible, b anycompatible, eps float8,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION frechet_closed_leq(anycompatible, anycompatible, float8, text, boolean, boolean) IS
	'whether the Frechet distance between two closed shapes is at most eps';

CREATE FUNCTION frechet_closed_distance(a anycompatible, b anycompatible,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION frechet_closed_distance(anycompatible, anycompatible, text, boolean, boolean) IS
	'the Frechet distance between two closed shapes, rounded up to a double';

CREATE FUNCTION frechet_closed_matching(a anycompatible, b anycompatible,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS TABLE (part_a integer, ring_a integer, part_b integer, ring_b integer, step integer,
	point_a float8[], point_b float8[], gap float8)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000 ROWS 100;
COMMENT ON FUNCTION frechet_closed_matching(anycompatible, anycompatible, text, boolean, boolean) IS
	'an optimal closed walk along each paired ring of two shapes';

CREATE FUNCTION frechet_closed_svg(a anycompatible, b anycompatible, eps float8,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS text AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100000;
COMMENT ON FUNCTION frechet_closed_svg(anycompatible, anycompatible, float8, text, boolean, boolean) IS
	'a picture of two closed shapes, beside their free-space diagram at eps';

-- The distance operator

CREATE FUNCTION frechet_closed_distance_op(a anycompatible, b anycompatible)
RETURNS float8 AS 'MODULE_PATHNAME', 'frechet_closed_distance'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION frechet_closed_distance_op(anycompatible, anycompatible) IS
	'implementation of the <~~> operator';

CREATE OPERATOR <~~> (LEFTARG = anycompatible, RIGHTARG = anycompatible,
	FUNCTION = frechet_closed_distance_op, COMMUTATOR = <~~>);
COMMENT ON OPERATOR <~~> (anycompatible, anycompatible) IS
	'the Frechet distance between two closed shapes, with the default options';
