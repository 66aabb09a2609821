/*
 * The key for a search by form. It is the profile of core/fit/profile.h, which proves the bounds:
 * the invariants are its ranged numbers, and the readings are its details.
 */
#include "index/key.h"

#include "catalog/pg_type.h"

extern const FcKeyKind fc_form_key;

_Static_assert(sizeof(FcProfile) <= sizeof(float) * FC_KEY_MOST_NUMBERS, "a key holds a profile");

/* A row that the operator would refuse is kept out of the index. */
static void
measure(FcWork *work, const FcPrepared *prepared, FcShapeKey *own)
{
	FcProfile profile;

	fc_plane_check_dimensions(prepared);
	fc_profile_make(work, &prepared->shape, &profile);
	memcpy(own->key.numbers, &profile, sizeof(profile));
}

/* A query that is not in the plane has a frame that no row has, so no bound is asked of it. */
static void
measure_query(FcWork *work, const FcPrepared *prepared, FcShapeKey *own)
{
	if (prepared->dimensions == 2)
		fc_template_make(work, &prepared->shape, &own->template);
}

static double
lower_bound(const FcKey *key, const FcShapeKey *own)
{
	const float *rest = key->numbers + FC_INVARIANTS;

	if (fc_key_is_of_shape(key, &fc_form_key))
		return fc_template_bound(&own->template, key->numbers, (const uint8_t *) rest);
	return fc_template_bound_ranges(&own->template, key->numbers, rest);
}

static int
find_features(const FcKey *key, float *features)
{
	memcpy(features, key->numbers, sizeof(float) * FC_INVARIANTS);
	return FC_INVARIANTS;
}

FC_DEFINE_KEY_KIND(fc_form_key, .version = 0x81, .ranged = FC_INVARIANTS,
				   .details = FC_PROFILE_BYTES / (int) sizeof(float), .has_bytes = true,
				   .reading = {.as_form = true}, .measure = measure, .measure_query = measure_query,
				   .lower_bound = lower_bound, .find_features = find_features);

PG_FUNCTION_INFO_V1(frechet_form_gist_compress_array);
Datum
frechet_form_gist_compress_array(PG_FUNCTION_ARGS)
{
	return fc_key_compress(fcinfo, &fc_form_key, FLOAT8ARRAYOID);
}

PG_FUNCTION_INFO_V1(frechet_form_gist_compress_geometry);
Datum
frechet_form_gist_compress_geometry(PG_FUNCTION_ARGS)
{
	return fc_key_compress(fcinfo, &fc_form_key, fc_type_of_postgis(FC_KIND_GEOMETRY));
}
