\echo Use "CREATE EXTENSION frechet_closed" to load this file. \quit

-- The extension is trusted, so this runs as a superuser in a schema that anyone may have filled.
-- It therefore replaces nothing, runs no query, and names each function by its exact arguments.

-- Each COST is the time of a call on two US counties, as a multiple of that of float8 addition.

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
RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100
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
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_closed_in_ball(anycompatible, frechet_closed_ball) IS
	'implementation of the <~~ operator';

CREATE FUNCTION frechet_closed_ball_holds(ball frechet_closed_ball, a anycompatible)
RETURNS boolean AS 'MODULE_PATHNAME'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100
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
	'the shape may be in the ball under some options, to judge by its index key';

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
COMMENT ON TYPE frechet_closed_key IS 'GiST key: how far a shape reaches in 16 directions';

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
