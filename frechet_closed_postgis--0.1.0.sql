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
