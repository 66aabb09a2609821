\echo Use "ALTER EXTENSION frechet_closed UPDATE TO '0.2.0'" to load this file. \quit

-- The released functions with the option slivers. It has no default and direction comes last, or a
-- call with untyped parameters could mean either form.

CREATE FUNCTION frechet_closed_leq(a anycompatible, b anycompatible, eps float8, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 120
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_closed_leq(anycompatible, anycompatible, float8, boolean, boolean, boolean, text) IS
	'whether two closed shapes are within eps; with slivers => false, thin rings need no partner';

CREATE FUNCTION frechet_closed_distance(a anycompatible, b anycompatible, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_closed_distance(anycompatible, anycompatible, boolean, boolean, boolean, text) IS
	'the distance between two closed shapes; with slivers => false, a ring may be left over at its width';

CREATE FUNCTION frechet_closed_matching(a anycompatible, b anycompatible, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS TABLE (part_a integer, ring_a integer, part_b integer, ring_b integer, step integer,
	point_a float8[], point_b float8[], gap float8)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20000 ROWS 25;
COMMENT ON FUNCTION frechet_closed_matching(anycompatible, anycompatible, boolean, boolean, boolean, text) IS
	'an optimal closed walk along each paired ring; with slivers => false, rings may be left over';

CREATE FUNCTION frechet_closed_svg(a anycompatible, b anycompatible, eps float8, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS text AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500000;
COMMENT ON FUNCTION frechet_closed_svg(anycompatible, anycompatible, float8, boolean, boolean, boolean, text) IS
	'a picture of two closed shapes; with slivers => false, it marks the rings that are left over';

CREATE FUNCTION frechet_closed_pairing(a anycompatible, b anycompatible,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS TABLE (part_a integer, ring_a integer, part_b integer, ring_b integer, distance float8)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000 ROWS 2;
COMMENT ON FUNCTION frechet_closed_pairing(anycompatible, anycompatible, text, boolean, boolean) IS
	'which rings of two shapes are partners and which are left over, with slivers => false';

-- Groups

CREATE FUNCTION frechet_closed_cluster(shape anycompatible, eps float8,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS integer AS 'MODULE_PATHNAME' LANGUAGE C WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION frechet_closed_cluster(anycompatible, float8, text, boolean, boolean) IS
	'the number of the group of rows that a chain of closed shapes within eps joins';

CREATE FUNCTION frechet_closed_cluster(shape anycompatible, eps float8, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS integer AS 'MODULE_PATHNAME' LANGUAGE C WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION frechet_closed_cluster(anycompatible, float8, boolean, boolean, boolean, text) IS
	'the number of a group of closed shapes; with slivers => false, thin rings need no partner';

-- Open lines

CREATE FUNCTION frechet_open_leq(a anycompatible, b anycompatible, eps float8,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 120
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_open_leq(anycompatible, anycompatible, float8, text, boolean) IS
	'whether the Frechet distance between two open lines is at most eps';

CREATE FUNCTION frechet_open_distance(a anycompatible, b anycompatible,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_open_distance(anycompatible, anycompatible, text, boolean) IS
	'the Frechet distance between two open lines, rounded up to a double';

-- Form, apart from position

CREATE FUNCTION frechet_closed_fit(a anycompatible, b anycompatible, motion text DEFAULT 'shift',
	within float8 DEFAULT 'Infinity', tolerance float8 DEFAULT 0.01,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false,
	OUT distance float8, OUT dx float8, OUT dy float8, OUT angle float8, OUT mirrored boolean)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 15000;
COMMENT ON FUNCTION frechet_closed_fit(anycompatible, anycompatible, text, float8, float8, text, boolean, boolean) IS
	'the shift, turn or mirror image that brings shape b nearest to shape a, and the distance that is left';

-- PostgreSQL casts an array of any other numbers to float8[].
CREATE FUNCTION frechet_closed_normalize(shape float8[])
RETURNS float8[] AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_closed_normalize(float8[]) IS
	'the shape with its centre at the origin, scaled to a root mean square radius of 1';

CREATE FUNCTION frechet_closed_move(shape float8[], dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS float8[] AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_closed_move(float8[], float8, float8, float8, boolean) IS
	'the shape mirrored in x if asked, then turned about the origin, then shifted';

CREATE FUNCTION frechet_closed_normalize(shape polygon)
RETURNS polygon AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_closed_normalize(polygon) IS
	'the shape with its centre at the origin, scaled to a root mean square radius of 1';

CREATE FUNCTION frechet_closed_move(shape polygon, dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS polygon AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_closed_move(polygon, float8, float8, float8, boolean) IS
	'the shape mirrored in x if asked, then turned about the origin, then shifted';

-- Without these, an untyped literal would be ambiguous. It must be an array.
CREATE FUNCTION frechet_closed_normalize(shape text)
RETURNS float8[] AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION frechet_closed_normalize(text) IS
	'the shape with its centre at the origin, scaled to a root mean square radius of 1';

CREATE FUNCTION frechet_closed_move(shape text, dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS float8[] AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION frechet_closed_move(text, float8, float8, float8, boolean) IS
	'the shape mirrored in x if asked, then turned about the origin, then shifted';

-- Searching an index. The planner writes these calls, once for each search. If frechet_closed_leq
-- would refuse b or eps, the window holds everything, so that the call itself raises the error.
-- If guarded, a condition that is tested later may be there to prevent it, and the window is NULL.

CREATE FUNCTION frechet_closed_window(b anyelement, eps float8, srid integer,
	open boolean, slivers boolean, use_z boolean, guarded boolean)
RETURNS anyelement AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION frechet_closed_window(anyelement, float8, integer, boolean, boolean, boolean, boolean) IS
	'a box that overlaps the box of every geometry or geography within eps of b, under some options';

CREATE FUNCTION frechet_closed_key_window(b anyelement, eps float8,
	open boolean, slivers boolean, use_z boolean, guarded boolean)
RETURNS frechet_closed_key AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION frechet_closed_key_window(anyelement, float8, boolean, boolean, boolean, boolean) IS
	'ranges that hold the index key of every shape within eps of b';

CREATE FUNCTION frechet_closed_in_window(a anycompatible, key frechet_closed_key)
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION frechet_closed_in_window(anycompatible, frechet_closed_key) IS
	'implementation of the &&~ operator';

CREATE OPERATOR &&~ (LEFTARG = anycompatible, RIGHTARG = frechet_closed_key,
	FUNCTION = frechet_closed_in_window,
	RESTRICT = frechet_closed_sel, JOIN = frechet_closed_joinsel);
COMMENT ON OPERATOR &&~ (anycompatible, frechet_closed_key) IS
	'the index key of the shape is in the window';

ALTER OPERATOR FAMILY gist_frechet_array_ops USING gist
	ADD OPERATOR 4 &&~ (anycompatible, frechet_closed_key);
ALTER OPERATOR FAMILY gist_frechet_polygon_ops USING gist
	ADD OPERATOR 4 &&~ (anycompatible, frechet_closed_key);

-- The predicates cost more than 100, a function's default, so that a guard beside one runs first.

ALTER FUNCTION frechet_closed_leq(anycompatible, anycompatible, float8, text, boolean, boolean) COST 120;
ALTER FUNCTION frechet_closed_in_ball(anycompatible, frechet_closed_ball) COST 120;
ALTER FUNCTION frechet_closed_ball_holds(frechet_closed_ball, anycompatible) COST 120;

COMMENT ON TYPE frechet_closed_key IS 'GiST key: the extents of a shape in 16 directions';
COMMENT ON OPERATOR &~~ (anycompatible, frechet_closed_ball) IS
	'the shape may be in the ball, as far as its index key can tell';
