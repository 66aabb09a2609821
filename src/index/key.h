/*
 * The GiST key: a list of numbers, each of which differs between two shapes by at most their
 * distance. The key of a page holds a range for each number, and so does a window, which is what a
 * search looks for. That is all that the index methods know. What the numbers mean is up to the
 * key's kind, such as that of ring_key.h.
 *
 * Keys are stored formats, which docs/formats.md lays out.
 */
#ifndef FC_INDEX_KEY_H
#define FC_INDEX_KEY_H

#include "core/fit/profile.h"
#include "input/prepare.h"

/* Room for the largest key of any kind, and for its place in a sorted build. */
#define FC_KEY_MOST_NUMBERS 56
#define FC_KEY_MOST_FEATURES 24

/* No number is larger, so the difference of two is finite. */
#define FC_KEY_LARGEST 0x1p126

/* Loops take so many numbers at a time, which the compiler can vectorise. */
#define FC_KEY_GROUP 4

/*
 * A frame is the SRID, or for other than two coordinates FC_FRAME_SRIDS plus their number. Shapes
 * of different frames have no distance, and the index hands them on, so that they raise the error
 * that a scan would.
 */
#define FC_FRAME_SRIDS (1U << 20)
#define FC_FRAME_BITS 24
#define FC_FRAME_MIXED ((1U << FC_FRAME_BITS) - 1)

/* Added to the frame of a window that wants no shape of another frame. It is never stored. */
#define FC_FRAME_ONLY (1U << (FC_FRAME_BITS - 1))

/*
 * The key of an empty shape ends after the tag. That of a shape has its ranged numbers and then its
 * details. That of a page, or a window, has the low ends of the ranges and then the high ends.
 */
typedef struct FcKey
{
	int32 vl_len_;
	uint32 tag; /* the kind's version above the frame */
	float numbers[FC_KEY_MOST_NUMBERS];
} FcKey;

/* The key of a shape, as the query of a search for the nearest. */
typedef struct FcShapeKey
{
	FcKey key;
	double slack;        /* what rounding may have added to a gap between keys */
	FcTemplate template; /* for a search by form, in place of the key's numbers */
} FcShapeKey;

typedef struct FcKeyKind
{
	uint32 version;    /* names the kind and its layout, in one byte */
	int ranged;        /* how many numbers have ranges: a multiple of FC_KEY_GROUP */
	int details;       /* how many more a shape's key has; never just as many */
	bool has_bytes;    /* each detail is four small whole numbers, and not a float */
	FcReading reading; /* of the indexed values */

	/* Writes the numbers and the slack of a shape that is not empty. */
	void (*measure)(FcWork *work, const FcPrepared *shape, FcShapeKey *own);

	/* Takes the place of measure for a query, unless it is NULL. */
	void (*measure_query)(FcWork *work, const FcPrepared *shape, FcShapeKey *own);

	/* Never above the distance from the query's shape to any under a key of the same tag. */
	double (*lower_bound)(const FcKey *key, const FcShapeKey *own);

	/* Writes the coordinates by which a build sorts the key of a shape, and returns how many. */
	int (*find_features)(const FcKey *key, float *features);
} FcKeyKind;

/* Every kind, by its version. NULL for one that this build does not know. */
extern const FcKeyKind *fc_key_kinds[1 << (32 - FC_FRAME_BITS)];

/* Defines a kind from its fields, and lists it when the library is loaded. */
#define FC_DEFINE_KEY_KIND(name, ...)                                                              \
	__attribute__((constructor)) static void list_##name(void)                                     \
	{                                                                                              \
		fc_key_kinds[(name).version] = &(name);                                                    \
	}                                                                                              \
	const FcKeyKind name = {__VA_ARGS__}

static inline const FcKeyKind *
fc_key_kind(const FcKey *key)
{
	return fc_key_kinds[key->tag >> FC_FRAME_BITS];
}

/* Leaves out the template, which is large, unless the key's kind has one. */
static inline void
fc_shape_key_copy(FcShapeKey *to, const FcShapeKey *from)
{
	to->key = from->key;
	to->slack = from->slack;
	if (fc_key_kind(&from->key)->measure_query != NULL)
		to->template = from->template;
}

/* The whole body of a class's compress method, which turns a value of the type into its key. */
extern Datum fc_key_compress(FunctionCallInfo fcinfo, const FcKeyKind *kind, Oid type);

/* The key of an empty shape, and the window that holds no key. */
extern void fc_key_of_nothing(FcKey *key, const FcKeyKind *kind);

/* The window that holds every key, and the key of a value that is no shape. */
extern void fc_key_of_anything(FcKey *key, const FcKeyKind *kind);

/* Makes a window of a frame, whose ranges the caller fills in. */
extern void fc_key_begin_window(FcKey *window, const FcKeyKind *kind, uint32 frame);

/*
 * These make the key of one shape, which may be empty: for a query, and for a row. A row's value
 * gets the predicate's errors.
 */
extern void fc_shape_key_make(FcShapeKey *own, const FcKeyKind *kind, FcWork *work,
							  const FcPrepared *prepared);
extern void fc_shape_key_of_value(FcShapeKey *own, const FcKeyKind *kind, const FcArgument *value);

/* Whether a shape under the key may be in the window. */
extern bool fc_key_meets(const FcKey *key, const FcKey *window);

/* The most by which a number of a shape's key lies outside its range in another key. */
extern float fc_key_gap(const FcKey *key, const FcKey *of_shape);

/* Never above the distance from the query's shape to any shape under a comparable key. */
extern double fc_key_lower_bound(const FcKey *key, const FcShapeKey *own);

/* Widens the key of a page to hold another key. */
extern void fc_key_extend(FcKey *key, const FcKey *other);

/* The sum of the widths of the key's ranges. */
extern double fc_key_margin(const FcKey *key);

/* Raises the error for a key of another version or size. */
extern void fc_key_refuse(const FcKey *key) __attribute__((noreturn));

/* Rounds a number to what a key can hold. It never decreases as the number rises. */
static inline float
fc_key_number(double number)
{
	return (float) Max(-FC_KEY_LARGEST, Min(number, FC_KEY_LARGEST));
}

/* The bytes of a key with so many numbers. */
static inline size_t
fc_key_size(int count)
{
	return offsetof(FcKey, numbers) + sizeof(float) * (size_t) count;
}

static inline bool
fc_key_is_empty(const FcKey *key)
{
	return VARSIZE(key) == fc_key_size(0);
}

static inline bool
fc_key_is_of_shape(const FcKey *key, const FcKeyKind *kind)
{
	return VARSIZE(key) == fc_key_size(kind->ranged + kind->details);
}

/* The upper ends of the ranges, which for one shape are the lower ends too. */
static inline const float *
fc_key_high(const FcKey *key, const FcKeyKind *kind)
{
	return key->numbers + (fc_key_is_of_shape(key, kind) ? 0 : kind->ranged);
}

static inline uint32
fc_key_frame_of(int32 dimensions, int32 srid)
{
	return dimensions == 2 ? (uint32) srid % FC_FRAME_SRIDS : FC_FRAME_SRIDS + (uint32) dimensions;
}

static inline uint32
fc_key_frame(const FcKey *key)
{
	return key->tag & FC_FRAME_MIXED;
}

/* False if a shape under the key may have no distance from the query, but an error. */
static inline bool
fc_key_is_comparable(const FcKey *key, const FcShapeKey *own)
{
	if (fc_key_frame(&own->key) == FC_FRAME_MIXED)
		return false;
	return key->tag == own->key.tag || fc_key_is_empty(key) || fc_key_is_empty(&own->key);
}

/* The type's storage is plain, but SET STORAGE on a column reaches its indexes, and packs keys. */
static inline const FcKey *
fc_key_from_datum(Datum datum)
{
	const FcKey *key = (const FcKey *) DatumGetPointer(datum);

	if (unlikely(VARATT_IS_EXTENDED(key)))
		key = (const FcKey *) PG_DETOAST_DATUM(datum);

	const FcKeyKind *kind = VARSIZE(key) < fc_key_size(0) ? NULL : fc_key_kind(key);

	if (unlikely(kind == NULL ||
				 !(fc_key_is_of_shape(key, kind) || VARSIZE(key) == fc_key_size(2 * kind->ranged) ||
				   fc_key_is_empty(key))))
		fc_key_refuse(key);
	return key;
}

#endif
