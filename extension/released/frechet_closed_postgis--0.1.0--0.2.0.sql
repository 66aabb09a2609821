\echo Use "ALTER EXTENSION frechet_closed_postgis UPDATE TO '0.2.0'" to load this file. \quit

-- The target schema comes first in the search path, and a table there may be named geometry or
-- geography. So the script is a template, which names the objects of the other two extensions by
-- their schemas: %1$s is that of postgis, and %2$s that of frechet_closed.

-- A schema's name could end any quotes that it stood in, so no template has one inside quotes.

DO $install$
DECLARE
	schemas pg_catalog.text[] := ARRAY(
		SELECT extnamespace::pg_catalog.regnamespace::pg_catalog.text FROM pg_catalog.pg_extension
		WHERE extname OPERATOR(pg_catalog.=) ANY ('{postgis, frechet_closed}') ORDER BY extname DESC);
BEGIN

-- Where the target schema had a table named geography or geometry, 0.1.0 took that table's row type
-- for PostGIS's. The objects that it made so could never be used, and are made anew.

	IF pg_catalog.to_regprocedure(pg_catalog.format(
		'frechet_closed_leash(%1$s.geography, %1$s.geography, text, boolean, boolean)', VARIADIC schemas)) IS NULL
	THEN EXECUTE pg_catalog.format($template$
		DROP FUNCTION frechet_closed_leash(geography, geography, text, boolean, boolean);

		CREATE FUNCTION frechet_closed_leash(a %1$s.geography, b %1$s.geography,
			direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
		RETURNS %1$s.geography AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
		COMMENT ON FUNCTION frechet_closed_leash(%1$s.geography, %1$s.geography, text, boolean, boolean) IS
			'the longest leash of an optimal walk along two closed shapes, as a line';
	$template$, VARIADIC schemas);
	END IF;

	IF pg_catalog.to_regprocedure(pg_catalog.format(
		'frechet_closed_leash(%1$s.geometry, %1$s.geometry, text, boolean, boolean)', VARIADIC schemas)) IS NULL
	THEN EXECUTE pg_catalog.format($template$
		DROP OPERATOR FAMILY gist_frechet_geometry_ops USING gist;
		DROP FUNCTION frechet_closed_gist_distance(internal, geometry, smallint, oid, internal),
			frechet_closed_leash(text, text, text, boolean, boolean),
			frechet_closed_leash(geometry, geometry, text, boolean, boolean);

		CREATE FUNCTION frechet_closed_leash(a %1$s.geometry, b %1$s.geometry,
			direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
		RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
		COMMENT ON FUNCTION frechet_closed_leash(%1$s.geometry, %1$s.geometry, text, boolean, boolean) IS
			'the longest leash of an optimal walk along two closed shapes, as a line';

		CREATE FUNCTION frechet_closed_gist_distance(internal, %1$s.geometry, smallint, oid, internal)
		RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
		COMMENT ON FUNCTION frechet_closed_gist_distance(internal, %1$s.geometry, smallint, oid, internal) IS
			'GiST support';

		CREATE OPERATOR CLASS gist_frechet_geometry_ops FOR TYPE %1$s.geometry USING gist AS
			STORAGE %2$s.frechet_closed_key,
			OPERATOR 1 %2$s.<~~ (anycompatible, %2$s.frechet_closed_ball),
			OPERATOR 2 %2$s.&~~ (anycompatible, %2$s.frechet_closed_ball),
			OPERATOR 3 %2$s.<~~> (anycompatible, anycompatible) FOR ORDER BY pg_catalog.float_ops,
			FUNCTION 1 %2$s.frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal),
			FUNCTION 2 %2$s.frechet_closed_gist_union(internal, internal),
			FUNCTION 3 frechet_closed_gist_compress_geometry(internal),
			FUNCTION 5 %2$s.frechet_closed_gist_penalty(internal, internal, internal),
			FUNCTION 6 %2$s.frechet_closed_gist_picksplit(internal, internal),
			FUNCTION 7 %2$s.frechet_closed_gist_same(%2$s.frechet_closed_key, %2$s.frechet_closed_key, internal),
			FUNCTION 8 frechet_closed_gist_distance(internal, %1$s.geometry, smallint, oid, internal),
			FUNCTION 8 (anycompatible, anycompatible)
				frechet_closed_gist_distance(internal, %1$s.geometry, smallint, oid, internal),
			FUNCTION 11 %2$s.frechet_closed_gist_sortsupport(internal);
		COMMENT ON OPERATOR CLASS gist_frechet_geometry_ops USING gist IS
			'searches geometry by Frechet distance';
	$template$, VARIADIC schemas);
	END IF;

EXECUTE pg_catalog.format($template$

-- Text is read as by the other functions, and no longer by the cast to geometry.

CREATE OR REPLACE FUNCTION frechet_closed_leash(a text, b text,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(text, text, text, boolean, boolean) IS
	'the longest leash of an optimal walk along two closed shapes, as a line';

-- The leash with the option slivers

CREATE FUNCTION frechet_closed_leash(a %1$s.geometry, b %1$s.geometry, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(%1$s.geometry, %1$s.geometry, boolean, boolean, boolean, text) IS
	'the longest leash of an optimal walk along the worst paired rings, as a line';

CREATE FUNCTION frechet_closed_leash(a %1$s.geography, b %1$s.geography, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS %1$s.geography AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(%1$s.geography, %1$s.geography, boolean, boolean, boolean, text) IS
	'the longest leash of an optimal walk along the worst paired rings, as a line';

CREATE FUNCTION frechet_closed_leash(a text, b text, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(text, text, boolean, boolean, boolean, text) IS
	'the longest leash of an optimal walk along the worst paired rings, as a line';

-- The leash of GeoJSON, which has no cast to geometry

CREATE FUNCTION frechet_closed_leash(a json, b json,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(json, json, text, boolean, boolean) IS
	'the longest leash of an optimal walk along two closed shapes, as a line';

CREATE FUNCTION frechet_closed_leash(a json, b json, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(json, json, boolean, boolean, boolean, text) IS
	'the longest leash of an optimal walk along the worst paired rings, as a line';

CREATE FUNCTION frechet_closed_leash(a jsonb, b jsonb,
	direction text DEFAULT 'auto', holes boolean DEFAULT true, use_z boolean DEFAULT false)
RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(jsonb, jsonb, text, boolean, boolean) IS
	'the longest leash of an optimal walk along two closed shapes, as a line';

CREATE FUNCTION frechet_closed_leash(a jsonb, b jsonb, slivers boolean,
	holes boolean DEFAULT true, use_z boolean DEFAULT false, direction text DEFAULT 'auto')
RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION frechet_closed_leash(jsonb, jsonb, boolean, boolean, boolean, text) IS
	'the longest leash of an optimal walk along the worst paired rings, as a line';

-- Form, apart from position

CREATE FUNCTION frechet_closed_normalize(shape %1$s.geometry)
RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_closed_normalize(%1$s.geometry) IS
	'the shape with its centre at the origin, scaled to a root mean square radius of 1';

CREATE FUNCTION frechet_closed_move(shape %1$s.geometry, dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS %1$s.geometry AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_closed_move(%1$s.geometry, float8, float8, float8, boolean) IS
	'the shape mirrored in x if asked, then turned about the origin, then shifted';

-- A geography is refused. Without these, its error would be that there is no such function.
CREATE FUNCTION frechet_closed_normalize(shape %1$s.geography)
RETURNS %1$s.geography AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_closed_normalize(%1$s.geography) IS
	'raises an error that says how to project a geography';

CREATE FUNCTION frechet_closed_move(shape %1$s.geography, dx float8, dy float8,
	angle float8 DEFAULT 0, mirrored boolean DEFAULT false)
RETURNS %1$s.geography AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION frechet_closed_move(%1$s.geography, float8, float8, float8, boolean) IS
	'raises an error that says how to project a geography';

-- The operator class

ALTER OPERATOR FAMILY gist_frechet_geometry_ops USING gist
	ADD OPERATOR 4 %2$s.&&~ (anycompatible, %2$s.frechet_closed_key);

$template$, VARIADIC schemas);
END $install$;
