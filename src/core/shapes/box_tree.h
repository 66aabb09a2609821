/*
 * A k-d tree over the boxes of a list of parts. Searches run in a set of those parts, from which
 * parts can be removed; what has been removed costs them no time. The members of a set can be
 * sorted into numbered layers, and a search then sees one layer.
 */
#ifndef FC_SHAPES_BOX_TREE_H
#define FC_SHAPES_BOX_TREE_H

#include <float.h>
#include <math.h>

#include "core/base/work.h"

/* ---- Boxes ---- */

/*
 * What can be said of the distance between two parts from the bounding boxes of their shells
 * alone. A box is a point with seven keys, so that a k-d tree can search boxes (box_tree.h).
 */

/* Further axes are left out, which only weakens the bounds. Missing ones are 0. */
#define FC_BOX_AXES 3

/*
 * The keys are the low faces, the high faces, and a multiple of FC_BOX_APART. Parts that differ in
 * that last key cannot be partners, and their boxes are further apart than any two curves.
 */
#define FC_BOX_LOW 0
#define FC_BOX_HIGH FC_BOX_AXES
#define FC_BOX_KIND (FC_BOX_HIGH + FC_BOX_AXES)
#define FC_BOX_KEYS (FC_BOX_KIND + 1)
#define FC_BOX_APART 1e200

typedef struct FcPartBox
{
	double keys[FC_BOX_KEYS];
	int32_t item; /* which of its list the part is */
} FcPartBox;

/* The larger of two numbers, or 0 if that is larger. Written so that it takes no branch. */
static inline double
fc_box_excess(double a, double b)
{
	double larger = FC_MAX(a, b);

	return (larger + fabs(larger)) / 2;
}

/* How far one key of a box lies outside the range that it has from least to most. */
static inline double
fc_box_outside(const FcPartBox *box, const FcPartBox *least, const FcPartBox *most, int key)
{
	return fc_box_excess(least->keys[key] - box->keys[key], box->keys[key] - most->keys[key]);
}

/* The largest difference in a key. Like fc_extents_bound, it is never above the distance. */
static inline double
fc_box_bound(const FcPartBox *a, const FcPartBox *b)
{
	double bound = 0;

	for (int key = 0; key < FC_BOX_KEYS; key++)
		bound = FC_MAX(bound, fabs(a->keys[key] - b->keys[key]));
	return bound;
}

/* How unlike the box is to the most similar one that has its keys from least to most. */
static inline double
fc_box_difference(const FcPartBox *box, const FcPartBox *least, const FcPartBox *most)
{
	double sum = 0;

#pragma GCC unroll 7
	for (int key = 0; key < FC_BOX_KEYS; key++)
		sum += fc_box_outside(box, least, most, key);
	return sum;
}

/*
 * False only if the part is more than eps from every part whose keys lie from least to most.
 *
 * Some point of one curve lies on a face of its box. Along that axis it is at least the difference
 * of the faces from the whole other curve, and along the other axes at least the gap between the
 * boxes. Without the gaps, the parts of a far copy would all seem to be near each other.
 */
static inline bool
fc_box_may_be_within(const FcPartBox *box, const FcPartBox *least, const FcPartBox *most,
					 double eps)
{
	double faces[FC_BOX_AXES];
	double squared_gaps = 0;
	double extra = 0;

#pragma GCC unroll 3
	for (int axis = 0; axis < FC_BOX_AXES; axis++)
	{
		double low = fc_box_outside(box, least, most, FC_BOX_LOW + axis);
		double high = fc_box_outside(box, least, most, FC_BOX_HIGH + axis);

		faces[axis] = FC_MAX(low, high);
		if (faces[axis] > eps)
			return false;
	}
#pragma GCC unroll 3
	for (int axis = 0; axis < FC_BOX_AXES; axis++)
	{
		double gap = fc_box_excess(least->keys[FC_BOX_LOW + axis] - box->keys[FC_BOX_HIGH + axis],
								   box->keys[FC_BOX_LOW + axis] - most->keys[FC_BOX_HIGH + axis]);

		squared_gaps += gap * gap;
		extra = FC_MAX(extra, faces[axis] * faces[axis] - gap * gap);
	}

	/* The margins cover a dozen roundings, and squares that underflow. */
	return squared_gaps + extra <= eps * eps * (1 + 0x1p-46) + DBL_MIN &&
		   fc_box_outside(box, least, most, FC_BOX_KIND) <= eps;
}

/* ---- The tree ---- */

#define FC_NO_ITEM (-1)

/* The tree is one leaf if it has no more boxes than this. */
#define FC_BOXES_IN_LEAF 8

typedef struct FcBoxTree
{
	FcWork *work;
	bool is_built;
	int32_t count;
	int32_t node_count;
	FcPartBox *boxes; /* in the order of the leaves */
	int32_t *places;  /* where each item is in that order */
	FcPartBox *least; /* for each node, the range of each key below it */
	FcPartBox *most;
} FcBoxTree;

typedef struct FcBoxSet
{
	const FcBoxTree *tree;
	int32_t *layers;  /* for each place; negative if its item has been removed */
	uint64_t *in_use; /* for each node, a bit for each layer below it, modulo 64 */
} FcBoxSet;

/* Takes the memory for a tree of so many boxes, which may be none. */
extern FcBoxTree fc_box_tree_reserve(FcWork *work, int32_t count);

/* Fills the tree, and takes no memory. The items of the boxes are numbered from 0. */
extern void fc_box_tree_build(FcBoxTree *tree, const FcPartBox *boxes);

/* The set of all items, each in the layer that a list gives it, or all in layer 0 for NULL. */
extern FcBoxSet fc_box_set(const FcBoxTree *tree, const int32_t *layer_of_item);

/* Puts an item in a layer. A negative one removes it. */
extern void fc_box_set_move(FcBoxSet *set, int32_t item, int32_t layer);

/* The member of layer 0 whose box is most like this one, or FC_NO_ITEM if there is none. */
extern int32_t fc_box_set_nearest(const FcBoxSet *set, const FcPartBox *box);

/*
 * Lists the members of a layer that may be within eps of the box: gives the one after an item, the
 * first one after FC_NO_ITEM, and FC_NO_ITEM after the last. Between calls the layer may lose
 * members, and eps may fall.
 */
extern int32_t fc_box_set_next(const FcBoxSet *set, int32_t layer, const FcPartBox *box, double eps,
							   int32_t after);

static inline void
fc_box_set_remove(FcBoxSet *set, int32_t item)
{
	fc_box_set_move(set, item, -1);
}

#endif
