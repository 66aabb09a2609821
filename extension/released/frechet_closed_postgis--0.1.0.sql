\echo Use "CREATE EXTENSION frechet_closed_postgis" to load this file. \quit

CREATE FUNCTION frechet_closed_leash(a geometry, b geometry,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(geometry, geometry, text, boolean, boolean) IS
	'the longest leash of an optimal walk along two closed shapes, as a line';

CREATE FUNCTION frechet_closed_leash(a geography, b geography,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS geography AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(geography, geography, text, boolean, boolean) IS
	'the longest leash of an optimal walk along two closed shapes, as a line';

-- Without this, two untyped literals would be ambiguous between the two above.
CREATE FUNCTION frechet_closed_leash(a text, b text,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS geometry LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 10000
RETURN frechet_closed_leash(a::geometry, b::geometry, direction, holes, use_z);
COMMENT ON FUNCTION frechet_closed_leash(text, text, text, boolean, boolean) IS
	'the longest leash of an optimal walk along two closed shapes, as a line';

CREATE FUNCTION frechet_closed_gist_compress_geometry(internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_compress_geometry(internal) IS
	'GiST support';

CREATE FUNCTION frechet_closed_gist_distance(internal, geometry, smallint, oid, internal)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_closed_gist_distance(internal, geometry, smallint, oid, internal) IS
	'GiST support';

CREATE OPERATOR CLASS gist_frechet_geometry_ops FOR TYPE geometry USING gist AS
	STORAGE frechet_closed_key,
	OPERATOR 1 <~~ (anycompatible, frechet_closed_ball),
	OPERATOR 2 &~~ (anycompatible, frechet_closed_ball),
	OPERATOR 3 <~~> (anycompatible, anycompatible) FOR ORDER BY pg_catalog.float_ops,
	FUNCTION 1 frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal),
	FUNCTION 2 frechet_closed_gist_union(internal, internal),
	FUNCTION 3 frechet_closed_gist_compress_geometry(internal),
	FUNCTION 5 frechet_closed_gist_penalty(internal, internal, internal),
	FUNCTION 6 frechet_closed_gist_picksplit(internal, internal),
	FUNCTION 7 frechet_closed_gist_same(frechet_closed_key, frechet_closed_key, internal),
	FUNCTION 8 frechet_closed_gist_distance(internal, geometry, smallint, oid, internal),
	FUNCTION 8 (anycompatible, anycompatible)
		frechet_closed_gist_distance(internal, geometry, smallint, oid, internal),
	FUNCTION 11 frechet_closed_gist_sortsupport(internal);
COMMENT ON OPERATOR CLASS gist_frechet_geometry_ops USING gist IS
	'searches geometry by Frechet distance';
