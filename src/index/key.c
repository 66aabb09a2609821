/* Makes, compares and prints keys of any kind. */
#include "index/key.h"

#include <math.h>

#include "common/shortest_dec.h"
#include "lib/stringinfo.h"
#include "utils/datum.h"

#include "index/opclass.h"
#include "server/catalog.h"
#include "server/scope.h"

const FcKeyKind *fc_key_kinds[1 << (32 - FC_FRAME_BITS)];

static void
set_header(FcKey *key, const FcKeyKind *kind, int count, uint32 frame)
{
	SET_VARSIZE(key, fc_key_size(count));
	key->tag = kind->version << FC_FRAME_BITS | frame;
}

void
fc_key_of_nothing(FcKey *key, const FcKeyKind *kind)
{
	set_header(key, kind, 0, 0);
}

void
fc_key_begin_window(FcKey *window, const FcKeyKind *kind, uint32 frame)
{
	set_header(window, kind, 2 * kind->ranged, frame);
}

void
fc_key_of_anything(FcKey *key, const FcKeyKind *kind)
{
	fc_key_begin_window(key, kind, FC_FRAME_MIXED);
	for (int i = 0; i < kind->ranged; i++)
	{
		key->numbers[i] = (float) -FC_KEY_LARGEST;
		key->numbers[kind->ranged + i] = (float) FC_KEY_LARGEST;
	}
}

/* Returns whether the shape has anything to measure. */
static bool
begin_shape_key(FcKey *key, const FcKeyKind *kind, const FcPrepared *prepared)
{
	fc_key_of_nothing(key, kind);
	if (fc_prepared_is_empty(prepared))
		return false;
	set_header(key, kind, kind->ranged + kind->details,
			   fc_key_frame_of(prepared->dimensions, prepared->srid));
	return true;
}

void
fc_shape_key_make(FcShapeKey *own, const FcKeyKind *kind, FcWork *work, const FcPrepared *prepared)
{
	if (begin_shape_key(&own->key, kind, prepared))
		(kind->measure_query ? kind->measure_query : kind->measure)(work, prepared, own);
}

void
fc_shape_key_of_value(FcShapeKey *own, const FcKeyKind *kind, const FcArgument *value)
{
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	FcPrepared prepared;

	fc_prepare(work, value, kind->reading, &prepared);
	if (begin_shape_key(&own->key, kind, &prepared))
		kind->measure(work, &prepared, own);
	fc_scope_end(&scope);
}

Datum
fc_key_compress(FunctionCallInfo fcinfo, const FcKeyKind *kind, Oid type)
{
	GISTENTRY *entry = (GISTENTRY *) PG_GETARG_POINTER(0);

	if (!entry->leafkey)
		PG_RETURN_POINTER(entry);

	fc_opclass_check_column(fcinfo, entry, GIST_COMPRESS_PROC, type);

	FcArgument value = {.datum = entry->key, .type = fc_type_resolve(type), .name = "a"};
	GISTENTRY *result = palloc(sizeof(GISTENTRY));
	FcShapeKey own;

	fc_shape_key_of_value(&own, kind, &value);
	gistentryinit(*result, datumCopy(PointerGetDatum(&own.key), false, -1), entry->rel, entry->page,
				  entry->offset, false);
	PG_RETURN_POINTER(result);
}

/* For a key and a window whose tags differ. */
static bool
meets_other_frame(const FcKey *key, const FcKey *window, bool apart)
{
	uint32 frame = fc_key_frame(window);

	if (frame == FC_FRAME_MIXED || !(frame & FC_FRAME_ONLY) || fc_key_frame(key) == FC_FRAME_MIXED)
		return true;
	return !apart && fc_key_frame(key) == (frame & ~FC_FRAME_ONLY);
}

/* A window of another kind says nothing about the key. */
bool
fc_key_meets(const FcKey *key, const FcKey *window)
{
	const FcKeyKind *kind = fc_key_kind(key);

	if (fc_key_is_empty(key) || fc_key_is_empty(window))
		return false;
	if (fc_key_kind(window) != kind)
		return true;

	const float *high = fc_key_high(key, kind);
	const float *window_high = fc_key_high(window, kind);
	int outside[FC_KEY_GROUP] = {0};
	bool apart = false;

	for (size_t first = 0; first < (size_t) kind->ranged; first += FC_KEY_GROUP)
		for (size_t i = 0; i < FC_KEY_GROUP; i++)
			outside[i] |= (key->numbers[first + i] > window_high[first + i]) |
						  (high[first + i] < window->numbers[first + i]);
	for (int i = 0; i < FC_KEY_GROUP; i++)
		apart |= outside[i];
	return key->tag == window->tag ? !apart : meets_other_frame(key, window, apart);
}

float
fc_key_gap(const FcKey *key, const FcKey *of_shape)
{
	const FcKeyKind *kind = fc_key_kind(key);
	const float *high = fc_key_high(key, kind);
	float gaps[FC_KEY_GROUP] = {0};
	float gap = 0;

	for (size_t first = 0; first < (size_t) kind->ranged; first += FC_KEY_GROUP)
		for (size_t i = 0; i < FC_KEY_GROUP; i++)
		{
			float number = of_shape->numbers[first + i];
			float outside = Max(key->numbers[first + i] - number, number - high[first + i]);

			gaps[i] = Max(gaps[i], outside);
		}
	for (int i = 0; i < FC_KEY_GROUP; i++)
		gap = Max(gap, gaps[i]);
	return gap;
}

double
fc_key_lower_bound(const FcKey *key, const FcShapeKey *own)
{
	/* The distance is NULL, which sorts after Infinity. */
	if (fc_key_is_empty(key) || fc_key_is_empty(&own->key))
		return INFINITY;
	return fc_key_kind(key)->lower_bound(key, own);
}

/* Widens the ranges of a page, from low to high, to hold some others. */
static inline void
widen(float *restrict low, float *restrict high, const float *restrict other_low,
	  const float *restrict other_high, size_t count)
{
	for (size_t first = 0; first < count; first += FC_KEY_GROUP)
		for (size_t i = 0; i < FC_KEY_GROUP; i++)
		{
			low[first + i] = Min(low[first + i], other_low[first + i]);
			high[first + i] = Max(high[first + i], other_high[first + i]);
		}
}

void
fc_key_extend(FcKey *key, const FcKey *other)
{
	const FcKeyKind *kind = fc_key_kind(key);

	if (fc_key_kind(other) != kind)
		fc_key_refuse(other);
	if (fc_key_is_empty(other))
		return;
	if (fc_key_is_empty(key))
	{
		fc_key_begin_window(key, kind, fc_key_frame(other));
		memcpy(key->numbers, other->numbers, sizeof(float) * kind->ranged);
		memcpy(key->numbers + kind->ranged, fc_key_high(other, kind), sizeof(float) * kind->ranged);
		return;
	}
	if (key->tag != other->tag)
		key->tag |= FC_FRAME_MIXED;
	widen(key->numbers, key->numbers + kind->ranged, other->numbers, fc_key_high(other, kind),
		  kind->ranged);
}

double
fc_key_margin(const FcKey *key)
{
	const FcKeyKind *kind = fc_key_kind(key);
	const float *high = fc_key_high(key, kind);
	double widths[FC_KEY_GROUP] = {0};
	double margin = 0;

	if (fc_key_is_empty(key))
		return 0;
	for (size_t first = 0; first < (size_t) kind->ranged; first += FC_KEY_GROUP)
		for (size_t i = 0; i < FC_KEY_GROUP; i++)
			widths[i] += high[first + i] - key->numbers[first + i];
	for (int i = 0; i < FC_KEY_GROUP; i++)
		margin += widths[i];
	return margin;
}

void
fc_key_refuse(const FcKey *key)
{
	if (VARSIZE(key) < fc_key_size(0) || fc_key_kind(key) != NULL)
		ereport(ERROR, errcode(ERRCODE_DATA_CORRUPTED),
				errmsg("index key has the impossible size of %u bytes", (unsigned) VARSIZE(key)),
				errhint("Rebuild the index with REINDEX."));
	ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("index key has version %u, which this build of frechet_closed cannot read",
				   key->tag >> FC_FRAME_BITS),
			errhint("Rebuild the index with REINDEX."));
}

PG_FUNCTION_INFO_V1(frechet_closed_key_in);
Datum
frechet_closed_key_in(PG_FUNCTION_ARGS)
{
	(void) fcinfo;
	ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("cannot accept a value of type frechet_closed_key"),
			errdetail("Keys are made only by an index and its searches."));
}

/* Appends the numbers in square brackets. */
static void
print_numbers(StringInfo out, const float *numbers, int count)
{
	for (int i = 0; i < count; i++)
	{
		char digits[FLOAT_SHORTEST_DECIMAL_LEN];

		float_to_shortest_decimal_buf(numbers[i], digits);
		appendStringInfo(out, "%s%s", i == 0 ? " [" : " ", digits);
	}
	appendStringInfoChar(out, ']');
}

static void
print_bytes(StringInfo out, const uint8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		appendStringInfo(out, "%s%d", i == 0 ? " [" : " ", bytes[i]);
	appendStringInfoChar(out, ']');
}

/* For pageinspect. */
PG_FUNCTION_INFO_V1(frechet_closed_key_out);
Datum
frechet_closed_key_out(PG_FUNCTION_ARGS)
{
	fc_catalog_check_arguments(fcinfo, 0, (Oid[]){FC_ANY_VARLENA}, 1);

	const FcKey *key = fc_key_from_datum(PG_GETARG_DATUM(0));
	const FcKeyKind *kind = fc_key_kind(key);
	StringInfoData out;

	initStringInfo(&out);
	appendStringInfo(&out, "version %u frame %u", kind->version, fc_key_frame(key));
	if (fc_key_is_empty(key))
		PG_RETURN_CSTRING(out.data);
	print_numbers(&out, key->numbers, kind->ranged);
	if (!fc_key_is_of_shape(key, kind))
		print_numbers(&out, key->numbers + kind->ranged, kind->ranged);
	else if (kind->has_bytes)
		print_bytes(&out, (const uint8 *) (key->numbers + kind->ranged),
					sizeof(float) * kind->details);
	else
		print_numbers(&out, key->numbers + kind->ranged, kind->details);
	PG_RETURN_CSTRING(out.data);
}
