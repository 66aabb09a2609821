\echo Use "CREATE EXTENSION frechet_closed" to load this file. \quit

-- Functions

CREATE FUNCTION frechet_closed_leq(a anycompatible, b anycompatible, eps float8,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION frechet_closed_leq IS
	'whether the Frechet distance between two closed shapes is at most eps';

CREATE FUNCTION frechet_closed_distance(a anycompatible, b anycompatible,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION frechet_closed_distance IS
	'the Frechet distance between two closed shapes, rounded up to a double';

CREATE FUNCTION frechet_closed_matching(a anycompatible, b anycompatible,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS TABLE (part_a integer, ring_a integer, part_b integer, ring_b integer, step integer,
	point_a float8[], point_b float8[], gap float8)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000 ROWS 100;
COMMENT ON FUNCTION frechet_closed_matching IS
	'an optimal closed walk along each paired ring of two shapes';
