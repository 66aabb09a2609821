-- The difference of two shapes. A default cannot depend on another argument, so that of min_length
-- is a number that nobody means, which stands for 4 * eps.

CREATE FUNCTION frechet_diff(a anycompatible, b anycompatible, eps float8,
	min_length float8 DEFAULT '-1e-300',
	direction text DEFAULT 'any', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS TABLE (status text, part_a integer, ring_a integer, from_a float8, to_a float8,
	part_b integer, ring_b integer, from_b float8, to_b float8, reversed boolean,
	length_a float8, length_b float8, distance float8, geom_a anycompatible, geom_b anycompatible)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3000 ROWS 3
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_diff(anycompatible, anycompatible, float8, float8, text, boolean, boolean) IS
	'which stretches of two shapes are the same within eps, and which are not; min_length defaults to 4 * eps';

CREATE FUNCTION frechet_overlap(a anycompatible, b anycompatible, eps float8,
	min_length float8 DEFAULT '-1e-300',
	direction text DEFAULT 'any', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_overlap(anycompatible, anycompatible, float8, float8, text, boolean, boolean) IS
	'the share of the length of shape a that is the same as shape b; min_length defaults to 4 * eps';

CREATE FUNCTION frechet_diff_svg(a anycompatible, b anycompatible, eps float8,
	min_length float8 DEFAULT '-1e-300',
	direction text DEFAULT 'any', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS text AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30000
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_diff_svg(anycompatible, anycompatible, float8, float8, text, boolean, boolean) IS
	'a picture of the rows of frechet_diff, with the largest changes; min_length defaults to 4 * eps';
