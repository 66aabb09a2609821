\echo Use "CREATE EXTENSION frechet_closed" to load this file. \quit

-- The extension is trusted, so this runs as a superuser in a schema that anyone may have filled.
-- It therefore replaces nothing, runs no query, and names each function by its exact arguments.

-- Each COST is the time of a call on two US counties, as a multiple of that of float8 addition.
-- The predicates cost more than 100, a function's default, so that a guard beside one runs first.

-- Planner support

CREATE FUNCTION frechet_closed_support(internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_support(internal) IS
	'planner support for frechet_closed_leq and its relatives';

CREATE FUNCTION frechet_closed_sel(internal, oid, internal, integer)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_sel(internal, oid, internal, integer) IS
	'restriction selectivity of the ball operators';

CREATE FUNCTION frechet_closed_joinsel(internal, oid, internal, smallint, internal)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_joinsel(internal, oid, internal, smallint, internal) IS
	'join selectivity of the ball operators';

-- Functions

CREATE FUNCTION frechet_closed_leq(a anycompatible, b anycompatible, eps float8,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 120
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_closed_leq(anycompatible, anycompatible, float8, text, boolean, boolean) IS
	'whether the Frechet distance between two closed shapes is at most eps';

CREATE FUNCTION frechet_closed_distance(a anycompatible, b anycompatible,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_closed_distance(anycompatible, anycompatible, text, boolean, boolean) IS
	'the Frechet distance between two closed shapes, rounded up to a double';

CREATE FUNCTION frechet_closed_matching(a anycompatible, b anycompatible,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS TABLE (part_a integer, ring_a integer, part_b integer, ring_b integer, step integer,
	point_a float8[], point_b float8[], gap float8)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20000 ROWS 25;
COMMENT ON FUNCTION frechet_closed_matching(anycompatible, anycompatible, text, boolean, boolean) IS
	'an optimal closed walk along each paired ring of two shapes';

CREATE FUNCTION frechet_closed_svg(a anycompatible, b anycompatible, eps float8,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS text AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500000;
COMMENT ON FUNCTION frechet_closed_svg(anycompatible, anycompatible, float8, text, boolean, boolean) IS
	'a picture of two closed shapes, beside their free-space diagram at eps';

-- The same functions with the option slivers. It has no default and direction comes last, or a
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

-- The ball

CREATE TYPE frechet_closed_ball;

CREATE FUNCTION frechet_closed_ball_in(cstring)
RETURNS frechet_closed_ball AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_ball_in(cstring) IS
	'text input of a ball';

CREATE FUNCTION frechet_closed_ball_out(frechet_closed_ball)
RETURNS cstring AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_ball_out(frechet_closed_ball) IS
	'text output of a ball';

CREATE FUNCTION frechet_closed_ball_recv(internal)
RETURNS frechet_closed_ball AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_ball_recv(internal) IS
	'binary input of a ball';

CREATE FUNCTION frechet_closed_ball_send(frechet_closed_ball)
RETURNS bytea AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_ball_send(frechet_closed_ball) IS
	'binary output of a ball';

CREATE TYPE frechet_closed_ball (INPUT = frechet_closed_ball_in, OUTPUT = frechet_closed_ball_out,
	RECEIVE = frechet_closed_ball_recv, SEND = frechet_closed_ball_send,
	INTERNALLENGTH = VARIABLE, ALIGNMENT = double, STORAGE = extended);
COMMENT ON TYPE frechet_closed_ball IS 'all the closed shapes within a Frechet distance of one';

CREATE FUNCTION frechet_closed_ball(b anycompatible, eps float8)
RETURNS frechet_closed_ball AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION frechet_closed_ball(anycompatible, float8) IS
	'all the closed shapes within eps of b';

CREATE FUNCTION frechet_closed_in_ball(a anycompatible, ball frechet_closed_ball)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 120
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_closed_in_ball(anycompatible, frechet_closed_ball) IS
	'implementation of the <~~ operator';

CREATE FUNCTION frechet_closed_ball_holds(ball frechet_closed_ball, a anycompatible)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 120
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_closed_ball_holds(frechet_closed_ball, anycompatible) IS
	'implementation of the ~~> operator';

CREATE FUNCTION frechet_closed_near_ball(a anycompatible, ball frechet_closed_ball)
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION frechet_closed_near_ball(anycompatible, frechet_closed_ball) IS
	'implementation of the &~~ operator';

CREATE OPERATOR <~~ (LEFTARG = anycompatible, RIGHTARG = frechet_closed_ball,
	FUNCTION = frechet_closed_in_ball, COMMUTATOR = ~~>,
	RESTRICT = frechet_closed_sel, JOIN = frechet_closed_joinsel);
COMMENT ON OPERATOR <~~ (anycompatible, frechet_closed_ball) IS
	'the shape is in the ball';

CREATE OPERATOR ~~> (LEFTARG = frechet_closed_ball, RIGHTARG = anycompatible,
	FUNCTION = frechet_closed_ball_holds, COMMUTATOR = <~~,
	RESTRICT = frechet_closed_sel, JOIN = frechet_closed_joinsel);
COMMENT ON OPERATOR ~~> (frechet_closed_ball, anycompatible) IS
	'the ball holds the shape';

CREATE OPERATOR &~~ (LEFTARG = anycompatible, RIGHTARG = frechet_closed_ball,
	FUNCTION = frechet_closed_near_ball,
	RESTRICT = frechet_closed_sel, JOIN = frechet_closed_joinsel);
COMMENT ON OPERATOR &~~ (anycompatible, frechet_closed_ball) IS
	'the shape may be in the ball, as far as its index key can tell';

-- Searching PostGIS's own indexes

CREATE FUNCTION frechet_closed_window(b anyelement, eps float8, srid integer)
RETURNS anyelement AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION frechet_closed_window(anyelement, float8, integer) IS
	'a box that overlaps the box of every geometry or geography within eps of b';

CREATE FUNCTION frechet_closed_window(ball frechet_closed_ball, sample anyelement, srid integer)
RETURNS anyelement AS 'MODULE_PATHNAME', 'frechet_closed_ball_window'
LANGUAGE C IMMUTABLE PARALLEL SAFE COST 35;
COMMENT ON FUNCTION frechet_closed_window(frechet_closed_ball, anyelement, integer) IS
	'a box that overlaps the box of every geometry or geography in the ball';

-- Searching an index. The planner writes these calls, once for each search. If frechet_closed_leq
-- would refuse b or eps, the window holds everything, so that the call itself raises the error.
-- If guarded, a condition that is tested later may be there to prevent it, and the window is NULL.

CREATE FUNCTION frechet_closed_window(b anyelement, eps float8, srid integer,
	open boolean, slivers boolean, use_z boolean, guarded boolean)
RETURNS anyelement AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION frechet_closed_window(anyelement, float8, integer, boolean, boolean, boolean, boolean) IS
	'a box that overlaps the box of every geometry or geography within eps of b, under some options';

-- Operator classes

CREATE TYPE frechet_closed_key;

CREATE FUNCTION frechet_closed_key_in(cstring)
RETURNS frechet_closed_key AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_key_in(cstring) IS
	'refuses text input of an index key';

CREATE FUNCTION frechet_closed_key_out(frechet_closed_key)
RETURNS cstring AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_key_out(frechet_closed_key) IS
	'text output of an index key';

CREATE TYPE frechet_closed_key (INPUT = frechet_closed_key_in, OUTPUT = frechet_closed_key_out,
	INTERNALLENGTH = VARIABLE, ALIGNMENT = int4, STORAGE = plain);
COMMENT ON TYPE frechet_closed_key IS 'GiST key: the extents of a shape in 16 directions';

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

CREATE FUNCTION frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal)
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal) IS
	'GiST support';

CREATE FUNCTION frechet_closed_gist_union(internal, internal)
RETURNS frechet_closed_key AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_union(internal, internal) IS
	'GiST support';

CREATE FUNCTION frechet_closed_gist_penalty(internal, internal, internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_penalty(internal, internal, internal) IS
	'GiST support';

CREATE FUNCTION frechet_closed_gist_picksplit(internal, internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_picksplit(internal, internal) IS
	'GiST support';

CREATE FUNCTION frechet_closed_gist_same(frechet_closed_key, frechet_closed_key, internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_same(frechet_closed_key, frechet_closed_key, internal) IS
	'GiST support';

CREATE FUNCTION frechet_closed_gist_sortsupport(internal)
RETURNS void AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_sortsupport(internal) IS
	'GiST support';

-- Each class names its distance method twice, as amvalidate looks for it under the types of <~~>.

CREATE FUNCTION frechet_closed_gist_compress_array(internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_compress_array(internal) IS
	'GiST support';

CREATE FUNCTION frechet_closed_gist_distance(internal, float8[], smallint, oid, internal)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_distance(internal, float8[], smallint, oid, internal) IS
	'GiST support';

CREATE OPERATOR CLASS gist_frechet_array_ops FOR TYPE float8[] USING gist AS
	STORAGE frechet_closed_key,
	OPERATOR 1 <~~ (anycompatible, frechet_closed_ball),
	OPERATOR 2 &~~ (anycompatible, frechet_closed_ball),
	OPERATOR 3 <~~> (anycompatible, anycompatible) FOR ORDER BY pg_catalog.float_ops,
	OPERATOR 4 &&~ (anycompatible, frechet_closed_key),
	FUNCTION 1 frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal),
	FUNCTION 2 frechet_closed_gist_union(internal, internal),
	FUNCTION 3 frechet_closed_gist_compress_array(internal),
	FUNCTION 5 frechet_closed_gist_penalty(internal, internal, internal),
	FUNCTION 6 frechet_closed_gist_picksplit(internal, internal),
	FUNCTION 7 frechet_closed_gist_same(frechet_closed_key, frechet_closed_key, internal),
	FUNCTION 8 frechet_closed_gist_distance(internal, float8[], smallint, oid, internal),
	FUNCTION 8 (anycompatible, anycompatible)
		frechet_closed_gist_distance(internal, float8[], smallint, oid, internal),
	FUNCTION 11 frechet_closed_gist_sortsupport(internal);
COMMENT ON OPERATOR CLASS gist_frechet_array_ops USING gist IS
	'searches float8[] by Frechet distance';

CREATE FUNCTION frechet_closed_gist_compress_polygon(internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_compress_polygon(internal) IS
	'GiST support';

CREATE FUNCTION frechet_closed_gist_distance(internal, polygon, smallint, oid, internal)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_distance(internal, polygon, smallint, oid, internal) IS
	'GiST support';

CREATE OPERATOR CLASS gist_frechet_polygon_ops FOR TYPE polygon USING gist AS
	STORAGE frechet_closed_key,
	OPERATOR 1 <~~ (anycompatible, frechet_closed_ball),
	OPERATOR 2 &~~ (anycompatible, frechet_closed_ball),
	OPERATOR 3 <~~> (anycompatible, anycompatible) FOR ORDER BY pg_catalog.float_ops,
	OPERATOR 4 &&~ (anycompatible, frechet_closed_key),
	FUNCTION 1 frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal),
	FUNCTION 2 frechet_closed_gist_union(internal, internal),
	FUNCTION 3 frechet_closed_gist_compress_polygon(internal),
	FUNCTION 5 frechet_closed_gist_penalty(internal, internal, internal),
	FUNCTION 6 frechet_closed_gist_picksplit(internal, internal),
	FUNCTION 7 frechet_closed_gist_same(frechet_closed_key, frechet_closed_key, internal),
	FUNCTION 8 frechet_closed_gist_distance(internal, polygon, smallint, oid, internal),
	FUNCTION 8 (anycompatible, anycompatible)
		frechet_closed_gist_distance(internal, polygon, smallint, oid, internal),
	FUNCTION 11 frechet_closed_gist_sortsupport(internal);
COMMENT ON OPERATOR CLASS gist_frechet_polygon_ops USING gist IS
	'searches polygon by Frechet distance';
