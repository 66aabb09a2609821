/*
 * The boxes of the items, and a cache of what is known of their distances. The search for the best
 * pairing asks about the same two items at many values of eps, and most answers follow from earlier
 * ones. The cache has a fixed size for each item, so memory stays linear.
 */
#include "core/shapes/items.h"

/* ---- Twins ---- */

/*
 * Finds the parts of a list that are copies of each other. Boxes cannot tell such parts apart, so a
 * search that did not know of them would try each copy against each copy in the other list.
 */

static bool
curves_equal(FcWork *work, const FcCurve *a, const FcCurve *b)
{
	if (a->count != b->count)
		return false;
	for (int32_t i = 0; i < a->count; i++)
	{
		if (!fc_vertices_equal(fc_curve_vertex(a, i), fc_curve_vertex(b, i), a->dimensions))
			return false;
		fc_work_spend(work, a->dimensions);
	}
	return true;
}

static bool
parts_equal(FcWork *work, const FcPart *a, const FcPart *b)
{
	bool equal = a->curve_count == b->curve_count;

	for (int32_t i = 0; equal && i < a->curve_count; i++)
		equal = curves_equal(work, &a->curves[i], &b->curves[i]);
	return equal;
}

/* A hash of a few vertices of a part's last curve, which is quick however large the part is. */
static uint32_t
hash_of(const FcPart *part)
{
	const FcCurve *curve = &part->curves[part->curve_count - 1];
	uint64_t hash = (uint64_t) curve->count;

	for (int32_t axis = 0; axis < curve->dimensions; axis++)
		for (int32_t third = 0; third < 3; third++)
		{
			uint64_t bits;

			memcpy(&bits, fc_curve_axis(curve, axis) + third * curve->count / 3, sizeof(bits));
			hash = (hash ^ (hash >> 32) ^ bits) * UINT64_C(0x9E3779B97F4A7C15);
		}
	return (uint32_t) (hash >> 32);
}

/*
 * For each part, the number of an earlier one with the same vertices, or its own. Some are missed.
 */
static int32_t *
find_twins(FcWork *work, FcShape list)
{
	int32_t *twins = FC_NEW(work, int32_t, list.part_count);
	FcMark mark = fc_work_mark(work);
	uint32_t slots = (uint32_t) list.part_count;
	int32_t *table = memset(FC_NEW(work, int32_t, slots), 0, sizeof(int32_t) * slots);

	for (int32_t i = 0; i < list.part_count; i++)
	{
		int32_t *slot = &table[hash_of(&list.parts[i]) % slots];

		if (*slot == i || !parts_equal(work, &list.parts[*slot], &list.parts[i]))
			*slot = i;
		twins[i] = *slot;
		fc_work_spend(work, 16);
	}
	fc_work_release(work, mark);
	return twins;
}

/* ---- Items ---- */

#define SLOTS_PER_ITEM 4

/* The distance from an item of a to this item of b lies from least to most. */
typedef struct FcLearnt
{
	int32_t b;
	double least;
	double most;
} FcLearnt;

/* The box of each part's shell. Without shortcuts all are alike, so that they decide nothing. */
static FcPartBox *
boxes_of(FcWork *work, FcShape list, FcOptions options)
{
	FcPartBox *boxes = FC_NEW(work, FcPartBox, list.part_count);

	for (int32_t i = 0; i < list.part_count; i++)
	{
		const FcCurve *shell = list.parts[i].curves;
		int32_t axes = work->tuning.no_shortcuts ? 0 : FC_MIN(shell->dimensions, FC_BOX_AXES);

		for (int32_t axis = 0; axis < FC_BOX_AXES; axis++)
		{
			boxes[i].keys[FC_BOX_LOW + axis] = axis < axes ? shell->low[axis] : 0;
			boxes[i].keys[FC_BOX_HIGH + axis] = axis < axes ? shell->high[axis] : 0;
		}

		/* Unless holes may be left over, partners have equally many. */
		boxes[i].keys[FC_BOX_KIND] =
			options.forgive_slivers ? 0
									: FC_BOX_APART * fc_part_hole_count(&list.parts[i], options);
		boxes[i].item = i;
		fc_work_spend(work, FC_BOX_KEYS);
	}
	return boxes;
}

void
fc_items_init(FcItems *items, const FcMeasure *measure, FcShape a, FcShape b)
{
	FcWork *work = measure->work;
	size_t slots = SLOTS_PER_ITEM * (size_t) a.part_count;

	items->work = work;
	items->measure = measure;
	items->lists[FC_A] = a;
	items->lists[FC_B] = b;
	items->boxes[FC_A] = boxes_of(work, a, measure->options);
	items->boxes[FC_B] = boxes_of(work, b, measure->options);
	items->trees[FC_A].work = items->trees[FC_B].work = NULL;
	items->twins[FC_A] = items->twins[FC_B] = NULL;
	items->learnt = FC_NEW(work, FcLearnt, slots);
	for (size_t i = 0; i < slots; i++)
	{
		items->learnt[i].b = FC_NO_ITEM;
		fc_work_spend(work, 1);
	}
}

/* Takes all the memory that the items keep for searches. */
static void
prepare_searches(FcItems *items)
{
	int32_t longer = FC_MAX(fc_items_count(items, FC_A), fc_items_count(items, FC_B));

	for (int list = FC_A; list <= FC_B; list++)
	{
		items->trees[list] = fc_box_tree_reserve(items->work, fc_items_count(items, list));
		if (longer > FC_BOXES_IN_LEAF)
			items->twins[list] = find_twins(items->work, items->lists[list]);
	}
}

const FcBoxTree *
fc_items_tree(FcItems *items, int list)
{
	if (items->trees[list].work == NULL)
		prepare_searches(items);
	if (!items->trees[list].is_built)
		fc_box_tree_build(&items->trees[list], items->boxes[list]);
	return &items->trees[list];
}

/* The one place in the cache where these two items, and their twins, may be. */
static FcLearnt *
slot_of(const FcItems *items, int32_t a, int32_t b)
{
	size_t first = SLOTS_PER_ITEM * (size_t) fc_items_twin(items, FC_A, a);

	return &items->learnt[first + (uint32_t) fc_items_twin(items, FC_B, b) % SLOTS_PER_ITEM];
}

/* Decides one eps by the curves, and keeps the answer. */
static bool
decide(const FcItems *items, int32_t a, int32_t b, double eps, FcLearnt *learnt)
{
	bool within = items->measure->within(items->measure, &items->lists[FC_A].parts[a],
										 &items->lists[FC_B].parts[b], eps);

	if (within)
		learnt->most = eps;
	else
		learnt->least = nextafter(eps, INFINITY);
	return within;
}

/*
 * What is known of two items, for a question about eps. It takes the place of what was known of
 * another two, if need be.
 *
 * If they were within a larger eps before, the search is coming down, and will ask again. Where the
 * boxes suggest that they are much nearer still, one decision far below eps spares all the others.
 */
static FcLearnt *
learnt_of(FcItems *items, int32_t a, int32_t b, double eps)
{
	FcLearnt *learnt = slot_of(items, a, b);

	if (learnt->b != fc_items_twin(items, FC_B, b))
		*learnt = (FcLearnt){.b = fc_items_twin(items, FC_B, b), .least = 0, .most = INFINITY};
	else if (learnt->least == 0 && learnt->most > eps && 4 * fc_items_bound(items, a, b) < eps)
		decide(items, a, b, fmax(2 * fc_items_bound(items, a, b), eps / 256), learnt);
	return learnt;
}

bool
fc_items_known_apart(const FcItems *items, int32_t a, int32_t b, double eps)
{
	const FcLearnt *learnt = slot_of(items, a, b);
	const FcPartBox *box = &items->boxes[FC_B][b];

	if (learnt->b == fc_items_twin(items, FC_B, b) && (eps < learnt->least || eps >= learnt->most))
		return eps < learnt->least;
	return !fc_box_may_be_within(&items->boxes[FC_A][a], box, box, eps);
}

bool
fc_items_within(FcItems *items, int32_t a, int32_t b, double eps)
{
	FcLearnt *learnt = learnt_of(items, a, b, eps);

	if (eps < learnt->least || eps >= learnt->most)
		return eps >= learnt->most;
	return decide(items, a, b, eps, learnt);
}

double
fc_items_distance(FcItems *items, int32_t a, int32_t b, double least, double most)
{
	FcLearnt *learnt = learnt_of(items, a, b, least);

	if (learnt->most <= least)
		return least;
	if (learnt->least > most)
		return INFINITY;
	if (learnt->least == learnt->most)
		return learnt->most;

	double distance = items->measure->distance(items->measure, &items->lists[FC_A].parts[a],
											   &items->lists[FC_B].parts[b], least, most);

	if (distance > most)
		learnt->least = nextafter(most, INFINITY);
	else if (distance > least)
		learnt->least = learnt->most = distance;
	else
		learnt->most = least;
	return distance;
}
