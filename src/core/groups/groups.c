/*
 * Fills one group at a time, from any row that has none. Each member in turn searches the rows that
 * are still without a group, and those that match it join. So no pair is tested twice, nor any pair
 * within a group, and a stack of a million copies costs a million tests.
 *
 * Three things keep a search from testing rows that cannot match:
 *
 *     trait     a number that is nearly the same for matching shapes
 *     tree      holds the rows without a group, and skips those whose traits are too far off
 *     division  chooses the trait for a node of the tree
 *
 * None of them changes the groups, which the predicate alone decides.
 */
#include "core/groups/groups.h"

#include "core/groups/tree.h"

typedef struct Filling
{
	const FcRowSet *rows;
	FcTree *tree;
	int32_t *groups;
	int32_t *tested_by; /* for each row, the last member that it was tested against */
	int32_t *waiting;   /* the members that have not searched yet */
	int32_t waiting_count;
	int32_t member; /* the one that is searching */
	bool has_one_entry_each;
	uint64_t random;
} Filling;

/*
 * Shapes that match have nearly the same box, so a row has one entry. Where slivers are forgiven, a
 * far islet may change its box at no cost, so each part has an entry of its own.
 */
static int32_t
entry_count(const FcRowSet *rows, const FcShape *shape)
{
	return rows->forgive_slivers ? shape->part_count : shape->part_count > 0;
}

static FcEntry
entry_of(const FcRowSet *rows, int32_t row, const FcProxy *proxy, int32_t index)
{
	int32_t parts = rows->forgive_slivers ? 1 : proxy->shape.part_count;

	fc_work_spend(rows->work, (int64_t) FC_FACES * parts);
	return fc_entry_make(row, proxy->shape.parts + index, parts, proxy->slack);
}

/* Puts every row in the tree, and in no group. */
static void
begin_filling(Filling *filling)
{
	const FcRowSet *rows = filling->rows;
	int32_t count = 0;

	for (int32_t row = 0; row < rows->count; row++)
	{
		FcProxy proxy = rows->proxy(rows, row, false);

		count += entry_count(rows, &proxy.shape);
		filling->has_one_entry_each &= entry_count(rows, &proxy.shape) <= 1;
		filling->groups[row] = FC_NO_GROUP;
		filling->tested_by[row] = row;
		fc_work_spend(rows->work, 8);
	}

	FcEntry *entries = FC_NEW(rows->work, FcEntry, count);

	for (int32_t row = 0, next = 0; row < rows->count; row++)
	{
		FcProxy proxy = rows->proxy(rows, row, false);

		for (int32_t i = 0; i < entry_count(rows, &proxy.shape); i++)
			entries[next++] = entry_of(rows, row, &proxy, i);
		fc_work_spend(rows->work, 8);
	}
	filling->tree = fc_tree_create(rows, entries, count);
}

/* Lets a row join if it matches the searching member. Returns whether it now has a group. */
static bool
take_if_matching(void *context, int32_t row)
{
	Filling *filling = context;

	/* Only a row of several entries can come up again. Others are spared two cache misses. */
	if (!filling->has_one_entry_each)
	{
		if (filling->groups[row] != FC_NO_GROUP)
			return true;
		if (filling->tested_by[row] == filling->member)
			return false;
		filling->tested_by[row] = filling->member;
	}
	if (!filling->rows->match(filling->rows, filling->member, row))
		return false;
	filling->groups[row] = filling->groups[filling->member];
	filling->waiting[filling->waiting_count++] = row;
	return true;
}

/* One search is enough from a part that needs a partner. If none does, any part may have one. */
static void
search_from(Filling *filling, int32_t member)
{
	const FcRowSet *rows = filling->rows;
	FcProxy proxy = rows->proxy(rows, member, false);
	int32_t first = 0;
	int32_t end = entry_count(rows, &proxy.shape);

	for (int32_t part = 0; part < end; part++)
		if (fc_curve_needs_partner(rows, &proxy.shape, part, 0))
		{
			first = part;
			end = part + 1;
		}
	filling->member = member;
	for (int32_t i = first; i < end; i++)
	{
		FcEntry query = entry_of(rows, member, &proxy, i);

		fc_tree_search(filling->tree, &query, take_if_matching, filling);
	}
}

/*
 * Members search in a random order. In the order of a sorted table, each would get only a little
 * further than the one before, and fail on the same rows again.
 */
static void
fill_group(Filling *filling, const FcEntry *seed, int32_t group)
{
	filling->groups[seed->row] = group;
	filling->member = seed->row;
	filling->waiting_count = 0;

	/* Most rows are alone, and their one entry shows it without a look at the shape. */
	if (filling->has_one_entry_each)
		fc_tree_search(filling->tree, seed, take_if_matching, filling);
	else
		search_from(filling, seed->row);
	while (filling->waiting_count > 0 && !fc_tree_is_empty(filling->tree))
	{
		int32_t *slot =
			&filling->waiting[fc_random_below(&filling->random, filling->waiting_count)];
		int32_t member = *slot;

		*slot = filling->waiting[--filling->waiting_count];
		search_from(filling, member);
	}
}

/* Numbers the groups in the order of their first rows. The scratch has room for one for each. */
static void
renumber(const FcRowSet *rows, int32_t *groups, int32_t group_count, int32_t *numbers)
{
	int32_t next = 0;

	for (int32_t group = 0; group < group_count; group++)
	{
		numbers[group] = FC_NO_GROUP;
		fc_work_spend(rows->work, 1);
	}
	for (int32_t row = 0; row < rows->count; row++)
	{
		fc_work_spend(rows->work, 4);
		if (groups[row] == FC_NO_GROUP)
			continue;
		if (numbers[groups[row]] == FC_NO_GROUP)
			numbers[groups[row]] = next++;
		groups[row] = numbers[groups[row]];
	}
}

void
fc_groups_find(const FcRowSet *rows, int32_t *groups)
{
	FcMark mark = fc_work_mark(rows->work);
	Filling filling = {.rows = rows, .groups = groups, .has_one_entry_each = true};
	int32_t group_count = 0;

	filling.tested_by = FC_NEW(rows->work, int32_t, rows->count);
	filling.waiting = FC_NEW(rows->work, int32_t, rows->count);
	begin_filling(&filling);
	while (!fc_tree_is_empty(filling.tree))
	{
		const FcEntry *seed = fc_tree_take_any(filling.tree);

		if (groups[seed->row] == FC_NO_GROUP)
			fill_group(&filling, seed, group_count++);
	}
	renumber(rows, groups, group_count, filling.waiting);
	fc_work_release(rows->work, mark);
}
