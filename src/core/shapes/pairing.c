/*
 * The best pairing is found in three stages.
 *
 *   1. Guess a pairing from the boxes, and measure its cost. That takes one decision for
 *      each pair, and only a few distances.
 *   2. Try to mend it so that it holds one double below that cost (partners.c). For two versions of
 *      one shape this fails at once, and proves that the guess is the best.
 *   3. Otherwise search for the least cost by halves, each time mending the best pairing so far.
 */
#include "core/shapes/pairing.h"

#include "core/exact/exact.h"

/* ---- The guess ---- */

/*
 * A first pairing, from the boxes alone. A good one saves time. It changes no verdict and no
 * distance, but of several pairings that attain the distance it may decide which one is shown.
 *
 * Guesses a pairing. Most pairs of shapes with many parts are two versions of one thing, so the
 * parts are in the same order, or their boxes are nearly the same, up to one shift of them all.
 */

/* How many items try out a shift before it is believed. */
#define SAMPLES 8

/*
 * Pairs the items in the order of their lists, if those are equally long and the boxes allow it.
 */
static bool
guess_in_order(const FcItems *items, FcPartners partners, double eps)
{
	int32_t count = fc_items_count(items, FC_A);

	if (count != fc_items_count(items, FC_B))
		return false;
	for (int32_t i = 0; i < count; i++)
	{
		if (fc_items_known_apart(items, i, i, eps))
			return false;
		fc_work_spend(items->work, FC_BOX_KEYS);
	}
	for (int32_t i = 0; i < count; i++)
		fc_partners_join(partners, i, i);
	return true;
}

/*
 * How much an item says about where its list lies. A sliver, which the other may lack, says little.
 */
static double
weight_of(const FcItems *items, int list, int32_t item)
{
	return items->measure->options.forgive_slivers ? fc_items_cost(items, list, item) + DBL_MIN : 1;
}

/* The mean of the centres of a list's boxes, along one axis. */
static double
mean_centre(const FcItems *items, int list, int axis)
{
	double sum = 0;
	double weights = 0;

	for (int32_t i = 0; i < fc_items_count(items, list); i++)
	{
		const double *keys = items->boxes[list][i].keys;
		double weight = weight_of(items, list, i);

		sum += weight * (keys[FC_BOX_LOW + axis] + keys[FC_BOX_HIGH + axis]);
		weights += 2 * weight;
		fc_work_spend(items->work, 4);
	}
	return sum / weights;
}

/* The box of an item of a, shifted. */
static FcPartBox
shifted_box(const FcItems *items, int32_t a, const double *shift)
{
	FcPartBox box = items->boxes[FC_A][a];

	for (int axis = 0; axis < FC_BOX_AXES; axis++)
	{
		box.keys[FC_BOX_LOW + axis] += shift[axis];
		box.keys[FC_BOX_HIGH + axis] += shift[axis];
	}
	return box;
}

/* How unlike an item of a, once shifted, is to an item of b. */
static double
difference_of(const FcItems *items, int32_t a, int32_t b, const double *shift)
{
	FcPartBox box = shifted_box(items, a, shift);

	return fc_box_difference(&box, &items->boxes[FC_B][b], &items->boxes[FC_B][b]);
}

/* The member of a set of b's that is most like an item of a, once shifted. */
static int32_t
nearest_to(const FcItems *items, const FcBoxSet *set, int32_t a, const double *shift)
{
	FcPartBox box = shifted_box(items, a, shift);

	return fc_box_set_nearest(set, &box);
}

/* How badly a shift fits, going by the weightiest item in each of a few stretches of list a. */
static double
misfit_of(const FcItems *items, const FcBoxSet *all, const double *shift)
{
	int64_t count = fc_items_count(items, FC_A);
	double sum = 0;

	for (int sample = 0; sample < SAMPLES; sample++)
	{
		int32_t a = (int32_t) (sample * count / SAMPLES);

		for (int32_t i = a + 1; i < (sample + 1) * count / SAMPLES; i++)
			if (weight_of(items, FC_A, i) > weight_of(items, FC_A, a))
				a = i;
		fc_work_spend(items->work, count / SAMPLES);
		sum += difference_of(items, a, nearest_to(items, all, a, shift), shift);
	}
	return sum / SAMPLES;
}

/*
 * Sets the shift, which is 0 at first, to that between the means of the lists, unless no shift at
 * all is clearly better. A lattice that is shifted by whole steps seems to fit well either way.
 */
static void
find_shift(const FcItems *items, const FcBoxSet *all, double *shift)
{
	double of_means[FC_BOX_AXES];
	double rounding = 0;

	for (int axis = 0; axis < FC_BOX_AXES; axis++)
	{
		of_means[axis] = mean_centre(items, FC_B, axis) - mean_centre(items, FC_A, axis);
		rounding += 1e-6 * fabs(of_means[axis]);
	}
	if (misfit_of(items, all, of_means) <= 2 * misfit_of(items, all, shift) + rounding)
		memcpy(shift, of_means, sizeof(of_means));
}

/* Gives each item of b to the most similar of those items of a that find it the most similar. */
static void
pair_favourites(FcItems *items, FcPartners partners, double eps, const FcBoxSet *all,
				const double *shift)
{
	for (int32_t a = 0; a < fc_items_count(items, FC_A); a++)
	{
		if (fc_items_cost(items, FC_A, a) <= eps)
			continue;

		int32_t b = nearest_to(items, all, a, shift);
		int32_t rival = partners.of[FC_B][b];

		if (rival != FC_NO_ITEM)
		{
			if (difference_of(items, rival, b, shift) <= difference_of(items, a, b, shift))
				continue;
			fc_partners_separate(partners, rival);
		}
		fc_partners_join(partners, a, b);
	}
}

/* Gives the items that lost their favourites the most similar of what is left. */
static void
pair_the_rest(FcItems *items, FcPartners partners, double eps, FcBoxSet *left, const double *shift)
{
	for (int32_t b = 0; b < fc_items_count(items, FC_B); b++)
		if (partners.of[FC_B][b] != FC_NO_ITEM)
			fc_box_set_remove(left, b);
	for (int32_t turn = 0; turn < fc_items_count(items, FC_A); turn++)
	{
		int32_t a = fc_items_scattered(items, FC_A, turn);

		fc_work_spend(items->work, 4);
		if (partners.of[FC_A][a] != FC_NO_ITEM || fc_items_cost(items, FC_A, a) <= eps)
			continue;

		int32_t b = nearest_to(items, left, a, shift);

		if (b == FC_NO_ITEM)
			return;
		fc_partners_join(partners, a, b);
		fc_box_set_remove(left, b);
	}
}

/*
 * Pairs each item with the one whose box is most like its own, after allowing for a shift of the
 * whole list. All items must be left over at first. Those of a that cost no more than eps stay so.
 */
static void
guess_by_boxes(FcItems *items, FcPartners partners, double eps)
{
	if (fc_items_count(items, FC_A) == 0 || fc_items_count(items, FC_B) == 0)
		return;

	const FcBoxTree *tree = fc_items_tree(items, FC_B);
	FcMark mark = fc_work_mark(items->work);
	FcBoxSet set = fc_box_set(tree, NULL);
	double shift[FC_BOX_AXES] = {0};

	if (tree->count > FC_BOXES_IN_LEAF && fc_items_count(items, FC_A) > FC_BOXES_IN_LEAF)
		find_shift(items, &set, shift);
	pair_favourites(items, partners, eps, &set, shift);
	pair_the_rest(items, partners, eps, &set, shift);
	fc_work_release(items->work, mark);
}

/* ---- The best pairing ---- */

/* The largest cost of an item that is left over, or least if that is larger. */
static double
cost_of_left_over(const FcItems *items, FcPartners partners, double least)
{
	for (int list = FC_A; list <= FC_B; list++)
		for (int32_t i = 0; i < fc_items_count(items, list); i++)
		{
			if (partners.of[list][i] == FC_NO_ITEM)
				least = fmax(least, fc_items_cost(items, list, i));
			fc_work_spend(items->work, 1);
		}
	return least;
}

/* A lower bound of a pairing's cost, from the boxes, if each pair may be separated instead. */
static double
bound_of(const FcItems *items, FcPartners partners, double least)
{
	double bound = cost_of_left_over(items, partners, least);

	for (int32_t a = 0; a < fc_items_count(items, FC_A); a++)
	{
		int32_t b = partners.of[FC_A][a];

		if (b != FC_NO_ITEM && fc_items_bound(items, a, b) > bound)
			bound =
				fmax(bound, fmin(fc_items_bound(items, a, b), fc_items_cost_of_both(items, a, b)));
		fc_work_spend(items->work, FC_BOX_KEYS);
	}
	return bound;
}

/*
 * The cost of a pairing, if each pair is left over where that is cheaper. Gives least if it is no
 * more than that, and a value above most if it is.
 */
static double
cost_of(FcItems *items, FcPartners partners, double least, double most)
{
	double cost = bound_of(items, partners, least);

	for (int32_t turn = 0; turn < fc_items_count(items, FC_A) && cost <= most; turn++)
	{
		int32_t a = fc_items_scattered(items, FC_A, turn);
		int32_t b = partners.of[FC_A][a];
		double apart = b == FC_NO_ITEM ? 0 : fc_items_cost_of_both(items, a, b);

		if (apart > cost)
			cost = fmin(apart, fc_items_distance(items, a, b, cost, fmin(apart, most)));
		fc_work_spend(items->work, 4);
	}
	return cost;
}

/* The better of the two guesses, as far as the boxes tell. */
static FcPartners
best_guess(FcItems *items, double least)
{
	FcPartners partners = fc_partners_none(items);

	guess_by_boxes(items, partners, least);
	guess_in_order(items, partners, bound_of(items, partners, 0) * (1 - 0x1p-20));
	return partners;
}

/* As fc_pairing_distance, for a finite most, where every item may be left over. */
static double
least_cost(FcItems *items, double least, double most)
{
	FcPartners best = best_guess(items, least);
	FcPartners tried = fc_partners_none(items);
	double cost = cost_of(items, best, least, most);
	bool just_below = true;

	/* The answer is from least to cost. A pairing that is above most is only a start. */
	while (least < cost && least <= most)
	{
		double below = cost > most ? most : nextafter(cost, 0);
		double eps = just_below ? below : fmin(least + (cost - least) / 2, below);

		fc_partners_copy(items, tried, best);
		just_below = !fc_partners_mend(items, tried, eps);
		if (just_below)
			least = nextafter(eps, INFINITY);
		else
		{
			fc_partners_copy(items, best, tried);
			cost = cost_of(items, best, least, eps);
		}
	}
	return cost > most ? INFINITY : cost;
}

/* Whether some item is too wide to be left over at eps. Then any pairing that holds has a pair. */
static bool
has_wide_item(const FcItems *items, double eps)
{
	for (int list = FC_A; list <= FC_B; list++)
		for (int32_t i = 0; i < fc_items_count(items, list); i++)
		{
			if (fc_items_cost(items, list, i) > eps)
				return true;
			fc_work_spend(items->work, 1);
		}
	return false;
}

/* The item of a whose box is the most like one in a set of b's. */
static int32_t
likeliest_item(const FcItems *items, const FcBoxSet *set)
{
	int32_t likeliest = 0;
	double least = INFINITY;

	for (int32_t a = 0; a < fc_items_count(items, FC_A) && least > 0; a++)
	{
		double bound = fc_items_bound(items, a, fc_box_set_nearest(set, &items->boxes[FC_A][a]));

		if (bound < least)
		{
			likeliest = a;
			least = bound;
		}
	}
	return likeliest;
}

/*
 * The distance of the closest two items, whose numbers it writes. Stops at any two within least,
 * and gives least. Gives Infinity if none are within most.
 */
static double
closest_pair(FcItems *items, double least, double most, int32_t pair[2])
{
	FcBoxSet all = fc_box_set(fc_items_tree(items, FC_B), NULL);

	pair[FC_A] = likeliest_item(items, &all);
	pair[FC_B] = fc_box_set_nearest(&all, &items->boxes[FC_A][pair[FC_A]]);

	double closest = fc_items_distance(items, pair[FC_A], pair[FC_B], least, most);

	for (int32_t turn = 0; turn < fc_items_count(items, FC_A); turn++)
		for (int32_t a = fc_items_scattered(items, FC_A, turn), b = FC_NO_ITEM;
			 closest > least && fc_items_twin(items, FC_A, a) == a;)
		{
			double below = fmin(nextafter(closest, 0), most);

			b = fc_box_set_next(&all, 0, &items->boxes[FC_A][a], below, b);
			if (b == FC_NO_ITEM)
				break;
			if (fc_items_within(items, a, b, below))
			{
				closest = fc_items_distance(items, a, b, least, below);
				pair[FC_A] = a;
				pair[FC_B] = b;
			}
		}
	return closest;
}

/* As fc_pairing_within, for any lists. */
static bool
has_pairing(FcItems *items, FcItemKind kind, double eps)
{
	int32_t pair[2];

	if (!has_wide_item(items, eps))
		return kind == FC_HOLES || closest_pair(items, eps, eps, pair) <= eps;

	FcPartners partners = fc_partners_none(items);

	if (!guess_in_order(items, partners, eps))
		guess_by_boxes(items, partners, eps);
	return fc_partners_mend(items, partners, eps);
}

bool
fc_pairing_within(const FcMeasure *measure, FcShape a, FcShape b, FcItemKind kind, double eps)
{
	FcMark mark = fc_work_mark(measure->work);
	FcItems items;

	fc_items_init(&items, measure, a, b);

	bool within = has_pairing(&items, kind, eps);

	fc_work_release(measure->work, mark);
	return within;
}

double
fc_pairing_distance(FcItems *items, FcItemKind kind, double least, double most)
{
	int32_t pair[2];
	double finite_most = fmin(most, FC_BEYOND_ANY_DISTANCE);
	double cost = least_cost(items, least, finite_most);

	if (kind == FC_HOLES || isinf(cost) || has_wide_item(items, cost))
		return cost;
	return closest_pair(items, cost, finite_most, pair);
}

/* Half the longest edge of a curve's box. */
static double
radius_of(const FcCurve *curve)
{
	double longest = 0;

	for (int32_t axis = 0; axis < curve->dimensions; axis++)
		longest = fmax(longest, curve->high[axis] - curve->low[axis]);
	return longest / 2;
}

/*
 * Whether two items within the limit look like one and the same. They do if their shells are no
 * further apart than the wider one's width, or than the smaller one's radius.
 */
static bool
lie_on_each_other(FcItems *items, int32_t a, int32_t b, double limit)
{
	FcPart shell_a = {.curves = items->lists[FC_A].parts[a].curves, .curve_count = 1};
	FcPart shell_b = {.curves = items->lists[FC_B].parts[b].curves, .curve_count = 1};
	double radius = fmin(radius_of(shell_a.curves), radius_of(shell_b.curves));
	double near = fmax(radius, fc_items_cost_of_both(items, a, b));

	return (near >= limit || items->measure->within(items->measure, &shell_a, &shell_b, near)) &&
		   fc_items_within(items, a, b, limit);
}

/* Pairs each left-over item of a list with one of the other that is no further than its width. */
static void
join_within_widths(FcItems *items, FcPartners partners, int list, double limit)
{
	FcBoxSet left = fc_box_set(fc_items_tree(items, !list), NULL);
	int32_t pair[2];

	for (int32_t other = 0; other < fc_items_count(items, !list); other++)
		if (partners.of[!list][other] != FC_NO_ITEM)
			fc_box_set_remove(&left, other);
	for (int32_t own = 0; own < fc_items_count(items, list); own++)
	{
		pair[list] = own;
		pair[!list] = FC_NO_ITEM;
		while (partners.of[list][own] == FC_NO_ITEM)
		{
			pair[!list] = fc_box_set_next(&left, 0, &items->boxes[list][own],
										  fc_items_cost(items, list, own), pair[!list]);
			if (pair[!list] == FC_NO_ITEM)
				break;
			if (!lie_on_each_other(items, pair[FC_A], pair[FC_B], limit))
				continue;
			fc_partners_join(partners, pair[FC_A], pair[FC_B]);
			fc_box_set_remove(&left, pair[!list]);
		}
	}
}

/* Adds pairs of items that may be left over: the guessed ones first, which are the most alike. */
static void
join_slivers(FcItems *items, FcPartners partners, FcPartners guess, double limit)
{
	for (int32_t a = 0; a < fc_items_count(items, FC_A); a++)
	{
		int32_t b = guess.of[FC_A][a];

		if (b != FC_NO_ITEM && partners.of[FC_A][a] == FC_NO_ITEM &&
			partners.of[FC_B][b] == FC_NO_ITEM && lie_on_each_other(items, a, b, limit))
			fc_partners_join(partners, a, b);
		fc_work_spend(items->work, 4);
	}
	join_within_widths(items, partners, FC_A, limit);
	join_within_widths(items, partners, FC_B, limit);
}

static bool
has_pair(const FcItems *items, FcPartners partners)
{
	for (int32_t a = 0; a < fc_items_count(items, FC_A); a++)
		if (partners.of[FC_A][a] != FC_NO_ITEM)
			return true;
	return false;
}

FcPartners
fc_pairing_draw(FcItems *items, FcItemKind kind, double eps, double limit)
{
	FcPartners guess = best_guess(items, -1);
	FcPartners partners = fc_partners_none(items);
	int32_t pair[2];

	fc_partners_copy(items, partners, guess);
	fc_partners_mend(items, partners, eps);
	if (items->measure->options.forgive_slivers)
		join_slivers(items, partners, guess, limit);
	if (kind == FC_PARTS && !has_pair(items, partners))
	{
		closest_pair(items, 0, eps, pair);
		fc_partners_join(partners, pair[FC_A], pair[FC_B]);
	}
	return partners;
}
