/*
 * Two lists of items that are to be paired: the parts of shapes a and b, or the holes of two parts,
 * each taken as a part of one curve. This module answers questions about one item of each list,
 * from their boxes or from what it has learnt before if it can, and from their curves if it must.
 */
#ifndef FC_SHAPES_ITEMS_H
#define FC_SHAPES_ITEMS_H

#include "core/shapes/box_tree.h"
#include "core/shapes/part.h"
#include "core/shapes/width.h"

/* The two lists. The other of list is !list. */
#define FC_A 0
#define FC_B 1

/*
 * How two parts are compared. The pairing calls back through this, because two parts are compared
 * by pairing their holes in turn. The functions, from shape.c, are given the measure itself.
 */
typedef struct FcMeasure FcMeasure;

struct FcMeasure
{
	FcWork *work;
	FcOptions options;
	bool (*within)(const FcMeasure *measure, const FcPart *a, const FcPart *b, double eps);

	/* Gives least if the distance is no more than that, and Infinity if it is above most. */
	double (*distance)(const FcMeasure *measure, const FcPart *a, const FcPart *b, double least,
					   double most);
};

typedef struct FcItems
{
	FcWork *work;
	const FcMeasure *measure;
	FcShape lists[2];
	FcPartBox *boxes[2];
	FcBoxTree trees[2]; /* each is built when it is first asked for */
	int32_t *twins[2];  /* see find_twins; NULL until a tree is asked for, and for short lists */
	struct FcLearnt *learnt; /* a few for each item of a */
} FcItems;

/* The items keep memory until the caller releases it. */
extern void fc_items_init(FcItems *items, const FcMeasure *measure, FcShape a, FcShape b);

/* The tree of one list's boxes. The first call, for either list, takes memory to keep. */
extern const FcBoxTree *fc_items_tree(FcItems *items, int list);

/* Whether two items are known to be further apart than eps, without a look at their curves. */
extern bool fc_items_known_apart(const FcItems *items, int32_t a, int32_t b, double eps);

/* These two answer as the measure's functions do. */
extern bool fc_items_within(FcItems *items, int32_t a, int32_t b, double eps);
extern double fc_items_distance(FcItems *items, int32_t a, int32_t b, double least, double most);

static inline int32_t
fc_items_count(const FcItems *items, int list)
{
	return items->lists[list].part_count;
}

/* The item that stands for all the known copies of this one. */
static inline int32_t
fc_items_twin(const FcItems *items, int list, int32_t item)
{
	return items->twins[list] == NULL ? item : items->twins[list][item];
}

/* What it costs to leave an item over: the width of its shell, if slivers are forgiven. */
static inline double
fc_items_cost(const FcItems *items, int list, int32_t item)
{
	if (!items->measure->options.forgive_slivers)
		return INFINITY;
	return fc_ring_width(items->work, items->lists[list].parts[item].curves);
}

/* What it costs to leave both over. */
static inline double
fc_items_cost_of_both(const FcItems *items, int32_t a, int32_t b)
{
	double cost_a = fc_items_cost(items, FC_A, a);
	double cost_b = fc_items_cost(items, FC_B, b);

	return FC_MAX(cost_a, cost_b);
}

/* A lower bound of their distance. */
static inline double
fc_items_bound(const FcItems *items, int32_t a, int32_t b)
{
	return fc_box_bound(&items->boxes[FC_A][a], &items->boxes[FC_B][b]);
}

/*
 * The item of a list that has this turn, in an order that looks random. Taken in that order, a
 * running maximum changes only a few times, even if the values rise along the list.
 */
static inline int32_t
fc_items_scattered(const FcItems *items, int list, int32_t turn)
{
	const int64_t prime_above_any_count = 2654435761;

	return (int32_t) (turn * prime_above_any_count % fc_items_count(items, list));
}

#endif
