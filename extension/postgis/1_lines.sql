-- The leash of open lines

CREATE FUNCTION frechet_open_leash(a @postgis@.geometry, b @postgis@.geometry,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS @postgis@.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_open_leash(@postgis@.geometry, @postgis@.geometry, text, boolean) IS
	'the longest leash of an optimal walk along two open lines, as a line';

CREATE FUNCTION frechet_open_leash(a @postgis@.geography, b @postgis@.geography,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS @postgis@.geography AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_open_leash(@postgis@.geography, @postgis@.geography, text, boolean) IS
	'the longest leash of an optimal walk along two open lines, as a line';

-- Without this, two untyped literals would be ambiguous between the two above.
CREATE FUNCTION frechet_open_leash(a text, b text,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS @postgis@.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_open_leash(text, text, text, boolean) IS
	'the longest leash of an optimal walk along two open lines, as a line';

-- GeoJSON has no cast to geometry.
CREATE FUNCTION frechet_open_leash(a json, b json,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS @postgis@.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_open_leash(json, json, text, boolean) IS
	'the longest leash of an optimal walk along two open lines, as a line';

CREATE FUNCTION frechet_open_leash(a jsonb, b jsonb,
	direction text DEFAULT 'same', use_z boolean DEFAULT false)
RETURNS @postgis@.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_open_leash(jsonb, jsonb, text, boolean) IS
	'the longest leash of an optimal walk along two open lines, as a line';

-- Form, apart from position

CREATE FUNCTION frechet_open_normalize(shape @postgis@.geometry)
RETURNS @postgis@.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_open_normalize(@postgis@.geometry) IS
	'the line with its centre at the origin, scaled to a root mean square radius of 1';

CREATE FUNCTION frechet_open_move(shape @postgis@.geometry, dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS @postgis@.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_open_move(@postgis@.geometry, float8, float8, float8, boolean) IS
	'the line mirrored in x if asked, then turned about the origin, then shifted';

-- A geography is refused. Without these, its error would be that there is no such function.
CREATE FUNCTION frechet_open_normalize(shape @postgis@.geography)
RETURNS @postgis@.geography AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_open_normalize(@postgis@.geography) IS
	'raises an error that says how to project a geography';

CREATE FUNCTION frechet_open_move(shape @postgis@.geography, dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS @postgis@.geography AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_open_move(@postgis@.geography, float8, float8, float8, boolean) IS
	'raises an error that says how to project a geography';

-- The operator classes

CREATE FUNCTION frechet_open_gist_compress_geometry(internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_open_gist_compress_geometry(internal) IS
	'GiST support';

CREATE FUNCTION frechet_open_gist_distance(internal, @postgis@.geometry, smallint, oid, internal)
RETURNS float8 AS 'MODULE_PATHNAME', 'frechet_closed_gist_distance'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_open_gist_distance(internal, @postgis@.geometry, smallint, oid, internal) IS
	'GiST support';

CREATE OPERATOR CLASS gist_frechet_open_geometry_ops FOR TYPE @postgis@.geometry USING gist AS
	STORAGE @frechet_closed@.frechet_closed_key,
	OPERATOR 3 @frechet_closed@.|~~| (anycompatible, anycompatible) FOR ORDER BY pg_catalog.float_ops,
	OPERATOR 5 @frechet_closed@.&&~ (anycompatible, @frechet_closed@.frechet_closed_key),
	FUNCTION 1 @frechet_closed@.frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal),
	FUNCTION 2 @frechet_closed@.frechet_closed_gist_union(internal, internal),
	FUNCTION 3 frechet_open_gist_compress_geometry(internal),
	FUNCTION 5 @frechet_closed@.frechet_closed_gist_penalty(internal, internal, internal),
	FUNCTION 6 @frechet_closed@.frechet_closed_gist_picksplit(internal, internal),
	FUNCTION 7 @frechet_closed@.frechet_closed_gist_same(@frechet_closed@.frechet_closed_key, @frechet_closed@.frechet_closed_key, internal),
	FUNCTION 8 frechet_open_gist_distance(internal, @postgis@.geometry, smallint, oid, internal),
	FUNCTION 8 (anycompatible, anycompatible)
		frechet_open_gist_distance(internal, @postgis@.geometry, smallint, oid, internal),
	FUNCTION 11 @frechet_closed@.frechet_closed_gist_sortsupport(internal);
COMMENT ON OPERATOR CLASS gist_frechet_open_geometry_ops USING gist IS
	'searches geometry by the Frechet distance of open lines';

CREATE FUNCTION frechet_open_gist_compress_geography(internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_open_gist_compress_geography(internal) IS
	'GiST support';

CREATE FUNCTION frechet_open_gist_distance(internal, @postgis@.geography, smallint, oid, internal)
RETURNS float8 AS 'MODULE_PATHNAME', 'frechet_closed_gist_distance'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_open_gist_distance(internal, @postgis@.geography, smallint, oid, internal) IS
	'GiST support';

CREATE OPERATOR CLASS gist_frechet_open_geography_ops FOR TYPE @postgis@.geography USING gist AS
	STORAGE @frechet_closed@.frechet_closed_key,
	OPERATOR 3 @frechet_closed@.|~~| (anycompatible, anycompatible) FOR ORDER BY pg_catalog.float_ops,
	OPERATOR 5 @frechet_closed@.&&~ (anycompatible, @frechet_closed@.frechet_closed_key),
	FUNCTION 1 @frechet_closed@.frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal),
	FUNCTION 2 @frechet_closed@.frechet_closed_gist_union(internal, internal),
	FUNCTION 3 frechet_open_gist_compress_geography(internal),
	FUNCTION 5 @frechet_closed@.frechet_closed_gist_penalty(internal, internal, internal),
	FUNCTION 6 @frechet_closed@.frechet_closed_gist_picksplit(internal, internal),
	FUNCTION 7 @frechet_closed@.frechet_closed_gist_same(@frechet_closed@.frechet_closed_key, @frechet_closed@.frechet_closed_key, internal),
	FUNCTION 8 frechet_open_gist_distance(internal, @postgis@.geography, smallint, oid, internal),
	FUNCTION 8 (anycompatible, anycompatible)
		frechet_open_gist_distance(internal, @postgis@.geography, smallint, oid, internal),
	FUNCTION 11 @frechet_closed@.frechet_closed_gist_sortsupport(internal);
COMMENT ON OPERATOR CLASS gist_frechet_open_geography_ops USING gist IS
	'searches geography by the Frechet distance of open lines';
