-- Search by form

CREATE FUNCTION frechet_form_gist_compress_geometry(internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_form_gist_compress_geometry(internal) IS
	'GiST support';

CREATE OPERATOR CLASS gist_frechet_form_geometry_ops FOR TYPE @postgis@.geometry USING gist AS
	STORAGE @frechet_closed@.frechet_closed_key,
	OPERATOR 3 @frechet_closed@.<~*~> (anycompatible, anycompatible) FOR ORDER BY pg_catalog.float_ops,
	FUNCTION 1 @frechet_closed@.frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal),
	FUNCTION 2 @frechet_closed@.frechet_closed_gist_union(internal, internal),
	FUNCTION 3 frechet_form_gist_compress_geometry(internal),
	FUNCTION 5 @frechet_closed@.frechet_closed_gist_penalty(internal, internal, internal),
	FUNCTION 6 @frechet_closed@.frechet_closed_gist_picksplit(internal, internal),
	FUNCTION 7 @frechet_closed@.frechet_closed_gist_same(@frechet_closed@.frechet_closed_key,
		@frechet_closed@.frechet_closed_key, internal),
	FUNCTION 8 frechet_closed_gist_distance(internal, @postgis@.geometry, smallint, oid, internal),
	FUNCTION 8 (anycompatible, anycompatible)
		frechet_closed_gist_distance(internal, @postgis@.geometry, smallint, oid, internal),
	FUNCTION 11 @frechet_closed@.frechet_closed_gist_sortsupport(internal);
COMMENT ON OPERATOR CLASS gist_frechet_form_geometry_ops USING gist IS
	'searches geometry by form';
