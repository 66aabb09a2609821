/*
 * A trait is a number that says something about a shape, such as how far east it goes, and that
 * differs by at most eps between two shapes that match. So traits rule out pairs without testing
 * them. Each row has a range for a trait, made so that the ranges of matching rows overlap. That
 * needs a finite eps; at Infinity the first search takes every row, and no trait is asked for.
 */
#ifndef FC_GROUPS_TRAIT_H
#define FC_GROUPS_TRAIT_H

#include "core/shapes/shape.h"

/* ---- Rows ---- */

/* The shapes that are to be grouped, as the caller offers them. */

/* A row's shape, or one that stands in for it. It has no parts if the row is in no group. */
typedef struct FcProxy
{
	FcShape shape;
	double slack; /* if two rows match, their proxies are within eps and both slacks */
} FcProxy;

typedef struct FcRowSet FcRowSet;

struct FcRowSet
{
	FcWork *work;
	int32_t count;
	double eps;
	bool holes;
	bool forgive_slivers;
	bool any_direction; /* lines may be walked backwards; no trait of rings has a direction */
	void *context;      /* for the two functions below */

	/*
	 * The usual proxy is at hand, and lasts. A fine one has the same parts and curves with less
	 * slack, and may take time and memory from the work.
	 */
	FcProxy (*proxy)(const FcRowSet *rows, int32_t row, bool fine);

	/* The predicate at eps. It has the last word, and must not depend on the order. */
	bool (*match)(const FcRowSet *rows, int32_t a, int32_t b);
};

/* A number below the limit, from a fixed sequence. Only the time depends on it. */
static inline int32_t
fc_random_below(uint64_t *state, int32_t limit)
{
	*state = *state * 6364136223846793005U + 1442695040888963407U;
	return (int32_t) ((*state >> 32) * (uint64_t) limit >> 32);
}

/* ---- Traits ---- */

/* How many faces of a box an entry keeps: all of them, in the plane. */
#define FC_FACES 4

/* What stands for a row in the search: the box of its shells, or of one of them. */
typedef struct FcEntry
{
	double faces[FC_FACES];
	int32_t row;
	float slack;
} FcEntry;

typedef struct FcRange
{
	double low;
	double high;
} FcRange;

/* From the cheapest to the dearest. */
typedef enum FcTraitKind
{
	FC_TRAIT_FACE,     /* one face of the entry's box */
	FC_TRAIT_COUNT,    /* the number of curves */
	FC_TRAIT_END,      /* where on an axis lines start or finish */
	FC_TRAIT_RETREAT,  /* how far they ever go back along an axis; not for any_direction */
	FC_TRAIT_EXTENT,   /* how far the curves go in a direction */
	FC_TRAIT_CLEARANCE /* how near they come to one vertex of one row */
} FcTraitKind;

typedef struct FcTrait
{
	FcTraitKind kind;
	int32_t face;
	int32_t axis;
	bool is_last; /* of a line's two ends; for any_direction, the higher */
	int32_t row;  /* with the next three, the vertex to measure from */
	int32_t part;
	int32_t curve; /* 0 for a trait of the shells; any other makes it a trait of the holes */
	int32_t vertex;
	double direction[3]; /* no longer than 1 */
} FcTrait;

/* The entry for the shells of so many parts of a row's proxy. */
extern FcEntry fc_entry_make(int32_t row, const FcPart *parts, int32_t count, double slack);

/* Whether a curve of the proxy needs a partner in any match. */
extern bool fc_curve_needs_partner(const FcRowSet *rows, const FcShape *shape, int32_t part,
								   int32_t curve);

/* The range of a row, by its fine proxy, for any trait but a face. */
extern FcRange fc_trait_measure(const FcRowSet *rows, const FcTrait *trait, const FcProxy *proxy);

/* Rounding is monotone, so adding eps needs no margin. */
static inline FcRange
fc_face_range(const FcEntry *entry, int32_t face, double eps)
{
	return (FcRange){entry->faces[face] - entry->slack, entry->faces[face] + entry->slack + eps};
}

/* The range of an entry for any trait. */
static inline FcRange
fc_trait_range(const FcRowSet *rows, const FcTrait *trait, const FcEntry *entry)
{
	if (trait->kind == FC_TRAIT_FACE)
		return fc_face_range(entry, trait->face, rows->eps);

	FcMark mark = fc_work_mark(rows->work);
	FcProxy proxy = rows->proxy(rows, entry->row, true);
	FcRange range = fc_trait_measure(rows, trait, &proxy);

	fc_work_release(rows->work, mark);
	return range;
}

/* About how many tests of a pair it costs to find one range. */
static inline int32_t
fc_trait_cost(FcTraitKind kind)
{
	return kind != FC_TRAIT_FACE;
}

/* Overlaps no range of finite numbers, and joining it to another changes nothing. */
#define FC_NO_RANGE ((FcRange){__builtin_inf(), -__builtin_inf()})

static inline bool
fc_ranges_overlap(FcRange a, FcRange b)
{
	return (a.low <= b.high) & (b.low <= a.high);
}

static inline FcRange
fc_ranges_join(FcRange a, FcRange b)
{
	return (FcRange){FC_MIN(a.low, b.low), FC_MAX(a.high, b.high)};
}

#endif
