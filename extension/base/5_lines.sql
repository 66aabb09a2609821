-- What the closed functions do, for open lines.

CREATE FUNCTION frechet_open_matching(a anycompatible, b anycompatible,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS TABLE (part_a integer, ring_a integer, part_b integer, ring_b integer, step integer,
	point_a float8[], point_b float8[], gap float8)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20000 ROWS 25
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_open_matching(anycompatible, anycompatible, text, boolean) IS
	'an optimal walk along each paired line of two shapes, from the first vertices to the last';

CREATE FUNCTION frechet_open_svg(a anycompatible, b anycompatible, eps float8,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS text AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500000
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_open_svg(anycompatible, anycompatible, float8, text, boolean) IS
	'a picture of two open lines, beside their free-space diagram at eps';

CREATE FUNCTION frechet_open_cluster(shape anycompatible, eps float8,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS integer AS 'MODULE_PATHNAME' LANGUAGE C WINDOW IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION frechet_open_cluster(anycompatible, float8, text, boolean) IS
	'the number of the group of rows that a chain of open lines within eps joins';

CREATE FUNCTION frechet_open_fit(a anycompatible, b anycompatible, motion text DEFAULT 'shift',
	within float8 DEFAULT 'Infinity', tolerance float8 DEFAULT 0.01,
	direction text DEFAULT 'same', use_z boolean DEFAULT false,
	OUT distance float8, OUT dx float8, OUT dy float8, OUT angle float8, OUT mirrored boolean)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 15000
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_open_fit(anycompatible, anycompatible, text, float8, float8, text, boolean) IS
	'the shift, turn or mirror image that brings line b nearest to line a, and the distance that is left';

-- PostgreSQL casts an array of any other numbers to float8[].
CREATE FUNCTION frechet_open_normalize(shape float8[])
RETURNS float8[] AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_open_normalize(float8[]) IS
	'the line with its centre at the origin, scaled to a root mean square radius of 1';

CREATE FUNCTION frechet_open_move(shape float8[], dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS float8[] AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_open_move(float8[], float8, float8, float8, boolean) IS
	'the line mirrored in x if asked, then turned about the origin, then shifted';

CREATE FUNCTION frechet_open_normalize(shape path)
RETURNS path AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_open_normalize(path) IS
	'the line with its centre at the origin, scaled to a root mean square radius of 1';

CREATE FUNCTION frechet_open_move(shape path, dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS path AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_open_move(path, float8, float8, float8, boolean) IS
	'the line mirrored in x if asked, then turned about the origin, then shifted';

-- Without these, an untyped literal would be ambiguous. It must be an array.
CREATE FUNCTION frechet_open_normalize(shape text)
RETURNS float8[] AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION frechet_open_normalize(text) IS
	'the line with its centre at the origin, scaled to a root mean square radius of 1';

CREATE FUNCTION frechet_open_move(shape text, dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS float8[] AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION frechet_open_move(text, float8, float8, float8, boolean) IS
	'the line mirrored in x if asked, then turned about the origin, then shifted';

-- The distance operator

CREATE FUNCTION frechet_open_distance_op(a anycompatible, b anycompatible)
RETURNS float8 AS 'MODULE_PATHNAME', 'frechet_open_distance'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_open_distance_op(anycompatible, anycompatible) IS
	'implementation of the |~~| operator';

CREATE OPERATOR |~~| (LEFTARG = anycompatible, RIGHTARG = anycompatible,
	FUNCTION = frechet_open_distance_op, COMMUTATOR = |~~|);
COMMENT ON OPERATOR |~~| (anycompatible, anycompatible) IS
	'the Frechet distance between two open lines, with the default options';

-- Searching an index. The planner writes this call, as it does frechet_closed_key_window for rings.

CREATE FUNCTION frechet_open_key_window(b anyelement, eps float8,
	direction text, use_z boolean, guarded boolean)
RETURNS frechet_closed_key AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION frechet_open_key_window(anyelement, float8, text, boolean, boolean) IS
	'ranges that hold the index key of every line within eps of b';

COMMENT ON TYPE frechet_closed_key IS 'GiST key: numbers of a shape that bound its distance from others';

CREATE FUNCTION frechet_open_gist_compress_array(internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_open_gist_compress_array(internal) IS
	'GiST support';

CREATE OPERATOR CLASS gist_frechet_open_array_ops FOR TYPE float8[] USING gist AS
	STORAGE frechet_closed_key,
	OPERATOR 3 |~~| (anycompatible, anycompatible) FOR ORDER BY pg_catalog.float_ops,
	OPERATOR 5 &&~ (anycompatible, frechet_closed_key),
	FUNCTION 1 frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal),
	FUNCTION 2 frechet_closed_gist_union(internal, internal),
	FUNCTION 3 frechet_open_gist_compress_array(internal),
	FUNCTION 5 frechet_closed_gist_penalty(internal, internal, internal),
	FUNCTION 6 frechet_closed_gist_picksplit(internal, internal),
	FUNCTION 7 frechet_closed_gist_same(frechet_closed_key, frechet_closed_key, internal),
	FUNCTION 8 frechet_closed_gist_distance(internal, float8[], smallint, oid, internal),
	FUNCTION 8 (anycompatible, anycompatible)
		frechet_closed_gist_distance(internal, float8[], smallint, oid, internal),
	FUNCTION 11 frechet_closed_gist_sortsupport(internal);
COMMENT ON OPERATOR CLASS gist_frechet_open_array_ops USING gist IS
	'searches float8[] by the Frechet distance of open lines';
