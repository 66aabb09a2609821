/*
 * Bipartite matching by augmenting paths, in the phases of Hopcroft and Karp.
 *
 * An item "needs" a partner if it costs more than eps to leave it over. A path starts from such an
 * item that has none. It steps to an item within eps of it, on to that one's partner, and so on,
 * until it meets one that is "available": left over, or paired with an item that needs no partner.
 * Then every item on the path moves on by one.
 *
 * A phase first goes breadth first from all the items in need at once, and sorts the items that it
 * meets into layers by their number of steps. Then it goes back from each available item that it
 * has met, depth first through the layers, and finds many short paths that share no item. Each half
 * visits an item at most once.
 *
 * If the first half meets fewer available items than there are items in need, those that it met in
 * its own list all need partners, and have too few candidates between them: no pairing holds
 * (Hall's theorem). That is so even if some of the pairs that it went through are not within eps,
 * so pairs can be checked late, and a "no" often comes before most have been.
 *
 * No item that needs a partner ever loses it on a path. So list a is served first, and then list b
 * (the theorem of Mendelsohn and Dulmage).
 */
#include "core/shapes/partners.h"

#include <string.h>

/* The layers of the set of other items. Those that have been met are removed. */
#define AVAILABLE 0
#define TAKEN 1

/* The layer of the own items that are in need. Those that have not been met are in layer 0. */
#define FIRST_LAYER 1

/* One phase of the search for partners for the items of one list, its "own", among the other's. */
typedef struct Phase
{
	FcItems *items;
	double eps;
	int list;
	int32_t *partner_of_own;
	int32_t *partner_of_other;
	int32_t in_need; /* how many own items one step could not serve */

	/* Going forward. */
	FcBoxSet others;
	int32_t *layer_of_own;
	int32_t *layer_of_other; /* that of the own item from which it was met */
	bool *is_queued;         /* for the twin of each own item: whether one of its copies is */
	int32_t *queue;          /* of own items */
	int32_t queued;
	int32_t *ends; /* the available items that have been met */
	int32_t end_count;

	/* Going back. The lists are for the twin of each other item; copies are in one layer. */
	FcBoxSet unvisited;    /* own items, in their layers */
	int32_t *last_step;    /* the own item that it went back to last */
	int32_t *layers_tried; /* to their ends */
} Phase;

/* A list of so many numbers, all the same. */
static int32_t *
filled(FcWork *work, int32_t count, int32_t value)
{
	int32_t *list = FC_NEW(work, int32_t, count);

	for (int32_t i = 0; i < count; i++)
		list[i] = value;
	fc_work_spend(work, count);
	return list;
}

FcPartners
fc_partners_none(const FcItems *items)
{
	FcPartners partners;

	for (int list = FC_A; list <= FC_B; list++)
		partners.of[list] = filled(items->work, fc_items_count(items, list), FC_NO_ITEM);
	return partners;
}

void
fc_partners_copy(const FcItems *items, FcPartners to, FcPartners from)
{
	for (int list = FC_A; list <= FC_B; list++)
		memcpy(to.of[list], from.of[list], sizeof(int32_t) * (size_t) fc_items_count(items, list));
}

static bool
needs_partner(const FcItems *items, int list, int32_t item, double eps)
{
	return fc_items_cost(items, list, item) > eps;
}

/* Whether an item needs a partner and has none. */
static bool
is_in_need(const FcItems *items, const int32_t *partners, int list, int32_t item, double eps)
{
	return partners[item] == FC_NO_ITEM && needs_partner(items, list, item, eps);
}

/* Whether an item of one list and an item of the other are within eps. */
static bool
is_within(const Phase *phase, int list, int32_t item, int32_t member)
{
	return list == FC_A ? fc_items_within(phase->items, item, member, phase->eps)
						: fc_items_within(phase->items, member, item, phase->eps);
}

/* The next member of a layer, after the one given, that is within eps of an item of a list. */
static int32_t
next_within(const Phase *phase, int list, int32_t item, const FcBoxSet *set, int32_t layer,
			int32_t member)
{
	const FcPartBox *box = &phase->items->boxes[list][item];

	do
		member = fc_box_set_next(set, layer, box, phase->eps, member);
	while (member != FC_NO_ITEM && !is_within(phase, list, item, member));
	return member;
}

/* The next other item that is within eps of an own item, and is AVAILABLE or TAKEN. */
static int32_t
next_other(const Phase *phase, int32_t own, int32_t layer, int32_t after)
{
	return next_within(phase, phase->list, own, &phase->others, layer, after);
}

/* Makes two items partners. An own item that had the other one is left over. */
static void
take(Phase *phase, int32_t own, int32_t other)
{
	if (phase->partner_of_other[other] != FC_NO_ITEM)
		phase->partner_of_own[phase->partner_of_other[other]] = FC_NO_ITEM;
	phase->partner_of_own[own] = other;
	phase->partner_of_other[other] = own;
}

/*
 * Gives an own item an available one within eps, if there is one: the most similar, if that does.
 */
static bool
take_available(Phase *phase, int32_t own)
{
	const FcPartBox *box = &phase->items->boxes[phase->list][own];

	if (fc_box_set_next(&phase->others, AVAILABLE, box, phase->eps, FC_NO_ITEM) == FC_NO_ITEM)
		return false;

	int32_t other = fc_box_set_nearest(&phase->others, box);

	if (!is_within(phase, phase->list, own, other))
		other = next_other(phase, own, AVAILABLE, FC_NO_ITEM);
	if (other == FC_NO_ITEM)
		return false;
	take(phase, own, other);
	fc_box_set_move(&phase->others, other, TAKEN);
	return true;
}

/* Puts an own item in a layer, and in the queue. Returns false if a copy of it is there already. */
static bool
enqueue(Phase *phase, int32_t own, int32_t layer)
{
	bool *is_queued = &phase->is_queued[fc_items_twin(phase->items, phase->list, own)];

	phase->layer_of_own[own] = layer;
	if (*is_queued)
		return false;
	*is_queued = true;
	phase->queue[phase->queued++] = own;
	return true;
}

/* Serves the items in need that one step can serve. The rest are the first layer. */
static void
fill_first_layer(Phase *phase)
{
	for (int32_t own = 0; own < fc_items_count(phase->items, phase->list); own++)
	{
		fc_work_spend(phase->items->work, 1);
		if (!is_in_need(phase->items, phase->partner_of_own, phase->list, own, phase->eps))
			continue;
		if (phase->is_queued[fc_items_twin(phase->items, phase->list, own)] ||
			!take_available(phase, own))
		{
			enqueue(phase, own, FIRST_LAYER);
			phase->in_need++;
		}
	}
}

/* Notes that an other item has been met from an own item. */
static void
meet(Phase *phase, int32_t own, int32_t other)
{
	fc_box_set_remove(&phase->others, other);
	phase->layer_of_other[other] = phase->layer_of_own[own];
}

/* Meets the available items within eps of an own item. Returns whether there are now enough. */
static bool
meet_available(Phase *phase, int32_t own)
{
	for (int32_t other = FC_NO_ITEM;
		 (other = next_other(phase, own, AVAILABLE, other)) != FC_NO_ITEM;)
	{
		meet(phase, own, other);
		phase->ends[phase->end_count++] = other;
		if (phase->end_count == phase->in_need)
			return true;
	}
	return false;
}

/* Goes breadth first until it has met an available item for each in need, or finds too few. */
static bool
fill_layers(Phase *phase)
{
	for (int32_t next = 0; next < phase->queued; next++)
		for (int32_t own = phase->queue[next], other = FC_NO_ITEM;
			 (other = next_other(phase, own, TAKEN, other)) != FC_NO_ITEM;)
		{
			int32_t partner = phase->partner_of_other[other];

			meet(phase, own, other);
			if (enqueue(phase, partner, phase->layer_of_own[own] + 1) &&
				meet_available(phase, partner))
				return true;
		}
	return false;
}

/* Moves each own item of a path, which runs back from an available item, on by one. */
static void
pair_along(Phase *phase, int32_t other, const int32_t *path, int32_t length)
{
	for (int32_t i = 0; i < length; i++)
	{
		int32_t former = phase->partner_of_own[path[i]];

		if (former != FC_NO_ITEM)
			phase->partner_of_other[former] = FC_NO_ITEM;
		take(phase, path[i], other);
		other = former;
	}
}

/*
 * The next own item to go back to from an other item. The layer from which that was met gives the
 * shortest path. Once that is used up the layer after it will do, which saves most of the phases.
 */
static int32_t
step_back(Phase *phase, int32_t other)
{
	int32_t twin = fc_items_twin(phase->items, !phase->list, other);
	int32_t *own = &phase->last_step[twin];

	for (int32_t *tried = &phase->layers_tried[twin]; *tried < 2; ++*tried)
	{
		*own = next_within(phase, !phase->list, other, &phase->unvisited,
						   phase->layer_of_other[other] + *tried, *own);
		if (*own != FC_NO_ITEM)
			break;
	}
	return *own;
}

/* Goes back from an available item, depth first, and pairs anew if it comes to an item in need. */
static void
find_path(Phase *phase, int32_t end, int32_t *path)
{
	for (int32_t length = 0; length >= 0;)
	{
		int32_t own = step_back(phase, length == 0 ? end : phase->partner_of_own[path[length - 1]]);

		if (own == FC_NO_ITEM)
		{
			length--;
			continue;
		}
		fc_box_set_remove(&phase->unvisited, own);
		path[length++] = own;
		if (phase->layer_of_own[own] == FIRST_LAYER)
		{
			pair_along(phase, end, path, length);
			return;
		}
	}
}

/* Looks for a path from each available item that has been met. The first always has one. */
static void
find_paths(Phase *phase)
{
	FcWork *work = phase->items->work;
	const FcBoxTree *tree = fc_items_tree(phase->items, phase->list);
	int32_t *path = FC_NEW(work, int32_t, tree->count);

	phase->unvisited = fc_box_set(tree, phase->layer_of_own);
	phase->last_step = filled(work, phase->others.tree->count, FC_NO_ITEM);
	phase->layers_tried = filled(work, phase->others.tree->count, 0);
	for (int32_t i = 0; i < phase->end_count; i++)
		find_path(phase, phase->ends[i], path);
}

/* Sets up a phase for one list. The tree is that of the other. */
static Phase
begin_phase(FcItems *items, FcPartners partners, int list, double eps, const FcBoxTree *tree)
{
	int32_t count = fc_items_count(items, list);
	int32_t *states = FC_NEW(items->work, int32_t, tree->count);
	Phase phase = {.items = items,
				   .eps = eps,
				   .list = list,
				   .partner_of_own = partners.of[list],
				   .partner_of_other = partners.of[!list]};

	phase.layer_of_own = filled(items->work, count, 0);
	phase.layer_of_other = FC_NEW(items->work, int32_t, tree->count);
	phase.is_queued = memset(FC_NEW(items->work, bool, count), false, (size_t) count);
	phase.queue = FC_NEW(items->work, int32_t, count);
	phase.ends = FC_NEW(items->work, int32_t, count);
	for (int32_t other = 0; other < tree->count; other++)
	{
		int32_t own = phase.partner_of_other[other];

		states[other] =
			own != FC_NO_ITEM && needs_partner(items, list, own, eps) ? TAKEN : AVAILABLE;
		fc_work_spend(items->work, 1);
	}
	phase.others = fc_box_set(tree, states);
	return phase;
}

/* Serves at least one of the items in need, or returns false if not all of them can be served. */
static bool
run_phase(FcItems *items, FcPartners partners, int list, double eps)
{
	const FcBoxTree *tree = fc_items_tree(items, !list);
	FcMark mark = fc_work_mark(items->work);
	Phase phase = begin_phase(items, partners, list, eps, tree);

	fill_first_layer(&phase);

	bool has_enough = phase.in_need == 0 || fill_layers(&phase);

	if (has_enough && phase.in_need > 0)
		find_paths(&phase);
	fc_work_release(items->work, mark);
	return has_enough;
}

/* Finds a partner for every item of one list that needs one. */
static bool
serve_list(FcItems *items, FcPartners partners, int list, double eps)
{
	for (int32_t item = 0; item < fc_items_count(items, list); item++)
	{
		while (is_in_need(items, partners.of[list], list, item, eps))
			if (!run_phase(items, partners, list, eps))
				return false;
		fc_work_spend(items->work, 1);
	}
	return true;
}

/* Finds a partner for every item of either list that needs one. */
static bool
serve_both(FcItems *items, FcPartners partners, double eps)
{
	return serve_list(items, partners, FC_A, eps) && serve_list(items, partners, FC_B, eps);
}

/* Whether a pair may stay. Unless it is thorough, the check looks at no curves. */
static bool
passes_check(FcItems *items, int32_t a, int32_t b, double eps, bool thorough)
{
	if (thorough)
		return fc_items_cost_of_both(items, a, b) > eps && fc_items_within(items, a, b, eps);
	return !fc_items_known_apart(items, a, b, eps);
}

/*
 * Separates the pairs that fail the check, and finds them new partners. It serves the first one
 * alone, for a quick "no", and then all the others together, because they can share their phases.
 */
static bool
replace_bad_pairs(FcItems *items, FcPartners partners, double eps, bool thorough)
{
	bool is_first = true;

	for (int32_t a = 0; a < fc_items_count(items, FC_A); a++)
	{
		int32_t b = partners.of[FC_A][a];

		fc_work_spend(items->work, FC_BOX_KEYS);
		if (b == FC_NO_ITEM || passes_check(items, a, b, eps, thorough))
			continue;
		fc_partners_separate(partners, a);
		if (is_first && !serve_both(items, partners, eps))
			return false;
		is_first = false;
	}
	return serve_both(items, partners, eps);
}

bool
fc_partners_mend(FcItems *items, FcPartners partners, double eps)
{
	return replace_bad_pairs(items, partners, eps, false) &&
		   replace_bad_pairs(items, partners, eps, true);
}
