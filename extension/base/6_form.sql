-- Search by form

CREATE FUNCTION frechet_form_distance(a anycompatible, b anycompatible)
RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 15000
SUPPORT frechet_closed_support;
COMMENT ON FUNCTION frechet_form_distance(anycompatible, anycompatible) IS
	'implementation of the <~*~> operator';

CREATE OPERATOR <~*~> (LEFTARG = anycompatible, RIGHTARG = anycompatible,
	FUNCTION = frechet_form_distance, COMMUTATOR = <~*~>);
COMMENT ON OPERATOR <~*~> (anycompatible, anycompatible) IS
	'how unlike two closed shapes are, whatever their place, size, turn, mirror image and winding';

CREATE FUNCTION frechet_form_gist_compress_array(internal)
RETURNS internal AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION frechet_form_gist_compress_array(internal) IS
	'GiST support';

CREATE OPERATOR CLASS gist_frechet_form_array_ops FOR TYPE float8[] USING gist AS
	STORAGE frechet_closed_key,
	OPERATOR 3 <~*~> (anycompatible, anycompatible) FOR ORDER BY pg_catalog.float_ops,
	FUNCTION 1 frechet_closed_gist_consistent(internal, anyelement, smallint, oid, internal),
	FUNCTION 2 frechet_closed_gist_union(internal, internal),
	FUNCTION 3 frechet_form_gist_compress_array(internal),
	FUNCTION 5 frechet_closed_gist_penalty(internal, internal, internal),
	FUNCTION 6 frechet_closed_gist_picksplit(internal, internal),
	FUNCTION 7 frechet_closed_gist_same(frechet_closed_key, frechet_closed_key, internal),
	FUNCTION 8 frechet_closed_gist_distance(internal, float8[], smallint, oid, internal),
	FUNCTION 8 (anycompatible, anycompatible)
		frechet_closed_gist_distance(internal, float8[], smallint, oid, internal),
	FUNCTION 11 frechet_closed_gist_sortsupport(internal);
COMMENT ON OPERATOR CLASS gist_frechet_form_array_ops USING gist IS
	'searches float8[] by form';
