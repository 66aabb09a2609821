/*
 * A bounding interval hierarchy in which each node has a trait of its own. A node is divided only
 * once the searches have wasted about as much in it as that costs. So where no trait helps, the
 * time stays within a small factor of testing the pairs.
 */
#include "core/groups/tree.h"

#include <math.h>

/* ---- Choosing a division ---- */

/*
 * Chooses how to divide a crowd of entries, so that a search can pass over some of them.
 *
 * Tries traits on a sample of a crowd, the cheap ones first. The sample's own rows stand for the
 * searches to come from inside the crowd, and the query for those from outside.
 */

/* Entries among which searches have wasted time. */
typedef struct Crowd
{
	const FcRowSet *rows;
	const FcEntry *entries;
	int32_t count;
	const FcEntry *query; /* of the search that has just come to them */
	int64_t failed_tests; /* what the waste is worth, and so what the choice may cost */
	uint64_t *random;
} Crowd;

#define MOST_CHILDREN 4

/* An entry's child is the number of thresholds at or above which its range starts. */
typedef struct Division
{
	FcTrait trait;
	int32_t child_count;
	double thresholds[MOST_CHILDREN - 1];
	double gain; /* the share of the entries that a search can expect to pass over */
} Division;

#define SAMPLE_SIZE 9

/* The query counts as this many rows of the sample. */
#define QUERY_WEIGHT 3

/* Halving a crowd cleanly gains a half, and ruling out only the query gains a quarter. */
#define LEAST_GAIN 0.2
#define AMPLE_GAIN 0.45

/* Quarters of a smaller crowd would use up the tree's nodes, and save little. */
#define LEAST_QUARTERED 50

/* How many clearances are tried from vertices that are picked at random. */
#define RANDOM_VERTICES 4

/* A crowd, its sample, and the best division so far. */
typedef struct Choice
{
	const Crowd *crowd;
	const FcEntry *sample[SAMPLE_SIZE];
	Division best;
} Choice;

/* The gain if the first so many of the sample's ranges make one half, and the rest the other. */
static double
gain_of(const FcRange *sorted, int32_t in_first, FcRange query)
{
	FcRange halves[] = {FC_NO_RANGE, FC_NO_RANGE};
	int32_t sizes[] = {in_first, SAMPLE_SIZE - in_first};
	int32_t passed = 0;

	for (int32_t i = 0; i < SAMPLE_SIZE; i++)
		halves[i >= in_first] = fc_ranges_join(halves[i >= in_first], sorted[i]);
	for (int32_t i = 0; i < SAMPLE_SIZE; i++)
		passed += sizes[i < in_first] * !fc_ranges_overlap(sorted[i], halves[i < in_first]);
	for (int32_t half = 0; half < 2; half++)
		passed += sizes[half] * QUERY_WEIGHT * !fc_ranges_overlap(query, halves[half]);
	return passed / (double) (SAMPLE_SIZE * (SAMPLE_SIZE + QUERY_WEIGHT));
}

/* The sample's ranges, in the order of their low ends. */
static void
measure_sample(const Choice *choice, const FcTrait *trait, FcRange *sorted)
{
	for (int32_t i = 0; i < SAMPLE_SIZE; i++)
	{
		FcRange range = fc_trait_range(choice->crowd->rows, trait, choice->sample[i]);
		int32_t slot = i;

		for (; slot > 0 && sorted[slot - 1].low > range.low; slot--)
			sorted[slot] = sorted[slot - 1];
		sorted[slot] = range;
	}
}

static double
between(double below, double above)
{
	return isinf(below) ? above : below + (above - below) / 2;
}

/*
 * Halves each half again, if the trait tells every row of the sample from the next. Its ranges are
 * then short beside a quarter, so one measurement of each entry does the work of two.
 */
static void
add_quarters(Division *division, const FcRange *sorted)
{
	const int32_t quarter = SAMPLE_SIZE / 4;

	for (int32_t i = 1; i < SAMPLE_SIZE; i++)
		if (fc_ranges_overlap(sorted[i - 1], sorted[i]))
			return;
	division->child_count = 4;
	division->thresholds[1] = between(sorted[quarter - 1].low, sorted[quarter].low);
	division->thresholds[2] =
		between(sorted[SAMPLE_SIZE - quarter - 1].low, sorted[SAMPLE_SIZE - quarter].low);
}

/*
 * Tries a threshold in each gap of the sample, and between the sample and the query. Of two that
 * gain alike it takes the wider gap, which is likelier to be one in the whole crowd.
 */
static void
try_trait(Choice *choice, FcTrait trait)
{
	FcRange sorted[SAMPLE_SIZE];
	double widest = INFINITY;

	if (choice->best.gain >= AMPLE_GAIN)
		return;
	measure_sample(choice, &trait, sorted);

	FcRange query = fc_trait_range(choice->crowd->rows, &trait, choice->crowd->query);

	for (int32_t i = 0; i <= SAMPLE_SIZE; i++)
	{
		double below = i > 0 ? sorted[i - 1].low : query.low;
		double above = i < SAMPLE_SIZE ? sorted[i].low : query.low;
		double gain = below < above ? gain_of(sorted, i, query) : 0;

		if (gain > choice->best.gain || (gain == choice->best.gain && above - below > widest))
		{
			choice->best = (Division){trait, 2, {between(below, above)}, gain};
			if (choice->crowd->count >= LEAST_QUARTERED)
				add_quarters(&choice->best, sorted);
			widest = above - below;
		}
	}
}

static FcShape
shape_of(const Choice *choice, int32_t row)
{
	return choice->crowd->rows->proxy(choice->crowd->rows, row, false).shape;
}

/* The extent in the direction from one row's box to another's, which tells shifted copies apart. */
static void
try_direction(Choice *choice, int32_t from, int32_t to)
{
	const FcCurve *a = shape_of(choice, from).parts->curves;
	const FcCurve *b = shape_of(choice, to).parts->curves;
	FcTrait trait = {.kind = FC_TRAIT_EXTENT, .row = from};
	double length = 0;

	for (int32_t axis = 0; axis < FC_MIN(a->dimensions, 3); axis++)
	{
		trait.direction[axis] = (b->low[axis] - a->low[axis]) + (b->high[axis] - a->high[axis]);
		length += trait.direction[axis] * trait.direction[axis];
	}
	if (length < 0x1p-900)
		return;
	for (int32_t axis = 0; axis < 3; axis++)
		trait.direction[axis] /= sqrt(length) * (1 + 0x1p-40);
	try_trait(choice, trait);
}

/* The clearance from any one vertex of a row. */
static FcTrait
random_clearance(const Choice *choice, int32_t row)
{
	uint64_t *random = choice->crowd->random;
	FcShape shape = shape_of(choice, row);
	FcTrait trait = {
		.kind = FC_TRAIT_CLEARANCE, .row = row, .part = fc_random_below(random, shape.part_count)};
	const FcPart *part = &shape.parts[trait.part];

	trait.curve = choice->crowd->rows->holes ? fc_random_below(random, part->curve_count) : 0;
	trait.vertex = fc_random_below(random, part->curves[trait.curve].count);
	return trait;
}

/* The clearance from the vertex of one row that is furthest from another, of those tried. */
static FcTrait
furthest_clearance(const Choice *choice, int32_t own, int32_t other)
{
	const FcRowSet *rows = choice->crowd->rows;
	FcProxy proxy = rows->proxy(rows, other, false);
	FcShape shape = shape_of(choice, own);
	int64_t tries = 0;
	FcTrait furthest = random_clearance(choice, own);
	double lowest = INFINITY;

	for (const FcPart *part = shape.parts; part < shape.parts + shape.part_count; part++)
		for (int32_t curve = 0; curve < part->curve_count; curve++)
			tries += 3 * (int64_t) part->curves[curve].count;
	for (tries = FC_MIN(tries, choice->crowd->failed_tests / 4); tries > 0; tries--)
	{
		FcTrait trait = random_clearance(choice, own);
		double high = fc_trait_measure(rows, &trait, &proxy).high;

		if (high < lowest && fc_curve_needs_partner(rows, &shape, trait.part, trait.curve))
		{
			furthest = trait;
			lowest = high;
		}
	}
	return furthest;
}

/* Trips along the same streets differ only in where they start and finish, and in their order. */
static void
try_line_traits(Choice *choice, int32_t row)
{
	const FcCurve *line = shape_of(choice, row).parts->curves;
	int32_t first = fc_random_below(choice->crowd->random, line->dimensions);

	for (int32_t i = 0; i < FC_MIN(line->dimensions, 3); i++)
	{
		FcTrait trait = {.kind = FC_TRAIT_END, .axis = (first + i) % line->dimensions, .row = row};

		try_trait(choice, trait);
		trait.is_last = true;
		try_trait(choice, trait);
		trait.kind = FC_TRAIT_RETREAT;
		if (!choice->crowd->rows->any_direction)
			try_trait(choice, trait);
	}
}

/* The traits that read whole shapes. Most come from what differs between the query and a row. */
static void
try_shape_traits(Choice *choice)
{
	int32_t query = choice->crowd->query->row;
	int32_t row = choice->sample[0]->row;

	if (shape_of(choice, row).parts->curves->is_open)
		try_line_traits(choice, row);
	if (choice->best.gain >= AMPLE_GAIN)
		return;

	FcTrait furthest[] = {furthest_clearance(choice, row, query),
						  furthest_clearance(choice, query, row)};

	for (int32_t curve = 0; curve <= choice->crowd->rows->holes; curve++)
		try_trait(choice, (FcTrait){.kind = FC_TRAIT_COUNT, .curve = curve});
	try_direction(choice, query, row);
	for (int32_t i = 0; i < 2; i++)
		try_trait(choice, furthest[i]);
	for (int32_t i = 1; i <= RANDOM_VERTICES; i++)
		try_trait(choice, random_clearance(choice, choice->sample[i]->row));
}

/* Tries faces on a sample, and other traits if it may read shapes. False if none gains enough. */
static bool
division_choose(const Crowd *crowd, bool reads_shapes, Division *division)
{
	Choice choice = {.crowd = crowd};
	int32_t stretch = crowd->count / SAMPLE_SIZE;
	int32_t first_face = fc_random_below(crowd->random, FC_FACES);

	for (int32_t i = 0; i < SAMPLE_SIZE; i++)
		choice.sample[i] = &crowd->entries[(int64_t) crowd->count * i / SAMPLE_SIZE +
										   fc_random_below(crowd->random, stretch)];
	for (int32_t i = 0; i < FC_FACES; i++)
		try_trait(&choice, (FcTrait){.kind = FC_TRAIT_FACE, .face = (first_face + i) % FC_FACES});
	if (choice.best.gain < LEAST_GAIN && reads_shapes)
		try_shape_traits(&choice);
	*division = choice.best;
	return division->gain >= LEAST_GAIN;
}

/* ---- The tree ---- */

/* A leaf of this size or less is never divided. */
#define SMALL_LEAF 24

/* Waste is counted in boxes that were looked at. A pair that was tested in vain is so many. */
#define TEST_WASTE 16

/* Trying the traits that read whole shapes on a sample costs about so many tests. */
#define SAMPLE_TESTS 64

/* So many cache lines hold a shape of a few vertices. */
#define PREFETCHED_LINES 6

#define NO_NODE (-1)

typedef struct Node
{
	FcRange range; /* of its entries, for its parent's trait */
	int32_t parent;
	int32_t children;    /* the first of them, or NO_NODE for a leaf */
	int32_t child_count; /* they lie together */
	int32_t remaining;   /* entries under it */
	int32_t first;       /* of a leaf's entries, which lie together */
	FcTrait trait;       /* by which it was divided */
	int32_t toll;        /* what the traits on the way here cost a search */
	bool is_fetched;     /* a search has needed the shapes of this leaf */
	int64_t waste;       /* by all searches of this leaf */
	int64_t patience;    /* the waste at which a division is next tried */
} Node;

struct FcTree
{
	const FcRowSet *rows;
	FcEntry *entries;
	Node *nodes; /* the root comes first */
	int32_t node_count;
	int32_t node_limit;
	int32_t *stack;     /* the nodes that a search has yet to visit */
	FcEntry taken;      /* what fc_tree_take_any took last */
	int32_t taken_from; /* a leaf, at the time */
	uint64_t random;
};

typedef struct Search
{
	FcTree *tree;
	const FcEntry *query;
	FcProxy proxy;   /* the query's fine one, made when it is first needed */
	int32_t waiting; /* nodes on the tree's stack */
} Search;

/* The waste that pays for dividing so many entries by a kind of trait. */
static int64_t
price_of(FcTraitKind kind, int32_t count)
{
	return count / 2 + (int64_t) TEST_WASTE * fc_trait_cost(kind) * (count + SAMPLE_TESTS);
}

static Node *
add_leaf(FcTree *tree, int32_t first, int32_t count)
{
	Node *leaf = &tree->nodes[tree->node_count++];

	*leaf = (Node){.parent = NO_NODE,
				   .children = NO_NODE,
				   .remaining = count,
				   .first = first,
				   .patience = price_of(FC_TRAIT_FACE, count)};
	return leaf;
}

/*
 * A division that went well is likely to go well again, so its children need waste nothing first.
 */
static void
add_child(FcTree *tree, int32_t parent, int32_t first, int32_t count, FcRange range)
{
	const Node *above = &tree->nodes[parent];
	Node *leaf = add_leaf(tree, first, count);

	leaf->range = range;
	leaf->parent = parent;
	leaf->toll = above->toll + fc_trait_cost(above->trait.kind);
	if (count < above->remaining - above->remaining / 8)
		leaf->waste = price_of(above->trait.kind, count);
}

FcTree *
fc_tree_create(const FcRowSet *rows, FcEntry *entries, int32_t count)
{
	FcTree *tree = FC_NEW(rows->work, FcTree, 1);

	/* Twice what even halves need. A tree that uses them up stops growing: memory stays linear. */
	*tree = (FcTree){.rows = rows, .entries = entries, .node_limit = count / 3 + SMALL_LEAF};
	tree->nodes = FC_NEW(rows->work, Node, tree->node_limit);
	tree->stack = FC_NEW(rows->work, int32_t, tree->node_limit);
	add_leaf(tree, 0, count);
	return tree;
}

bool
fc_tree_is_empty(const FcTree *tree)
{
	return tree->nodes[0].remaining == 0;
}

/* Notes that entries have left a leaf. */
static void
subtract(FcTree *tree, int32_t leaf, int32_t removed)
{
	for (int32_t node = leaf; removed > 0 && node != NO_NODE; node = tree->nodes[node].parent)
		tree->nodes[node].remaining -= removed;
}

const FcEntry *
fc_tree_take_any(FcTree *tree)
{
	const Node *nodes = tree->nodes;
	int32_t node = tree->taken_from;

	while (nodes[node].remaining == 0)
		node = nodes[node].parent;
	while (nodes[node].children != NO_NODE)
	{
		node = nodes[node].children;
		while (nodes[node].remaining == 0)
			node++;
		fc_work_spend(tree->rows->work, 1);
	}
	tree->taken_from = node;
	subtract(tree, node, 1);
	tree->taken = tree->entries[nodes[node].first + nodes[node].remaining];
	return &tree->taken;
}

/*
 * Asks the CPU for the first few rows' shapes, which lie anywhere in memory, so that it fetches
 * them side by side. That pays once the rows outgrow its caches. A small shape's rings and vertices
 * usually follow its parts.
 */
static void
prefetch_shapes(const FcRowSet *rows, const FcEntry *entries, int32_t count)
{
	for (int32_t i = 0; i < FC_MIN(count, SMALL_LEAF); i++)
	{
		uintptr_t start = (uintptr_t) rows->proxy(rows, entries[i].row, false).shape.parts;

		for (uintptr_t line = 0; line < PREFETCHED_LINES; line++)
			__builtin_prefetch(
				(const void *) (start + 64 * line)); /* NOLINT(performance-no-int-to-ptr) */
	}
}

static int32_t
child_of(const Division *division, FcRange range)
{
	int32_t child = 0;

	for (int32_t i = 0; i < division->child_count - 1; i++)
		child += range.low >= division->thresholds[i];
	return child;
}

/* Sorts a leaf's entries into its new children, of which some may be empty. */
static void
divide_leaf(FcTree *tree, int32_t index, const Division *division)
{
	Node *leaf = &tree->nodes[index];
	FcEntry *entries = tree->entries + leaf->first;
	FcRange ranges[MOST_CHILDREN] = {FC_NO_RANGE, FC_NO_RANGE, FC_NO_RANGE, FC_NO_RANGE};
	int32_t starts[MOST_CHILDREN + 1] = {0};

	for (int32_t i = 0; i < leaf->remaining; i++)
	{
		if (division->trait.kind != FC_TRAIT_FACE && i % SMALL_LEAF == 0)
			prefetch_shapes(tree->rows, entries + i, leaf->remaining - i);

		FcEntry entry = entries[i];
		FcRange range = fc_trait_range(tree->rows, &division->trait, &entry);
		int32_t child = child_of(division, range);
		int32_t vacant = i;

		/* Each later child makes room by moving its first entry to its end. */
		for (int32_t later = division->child_count - 1; later > 0; later--)
		{
			int32_t moved = later > child ? starts[later] : vacant;

			entries[vacant] = entries[moved];
			vacant = moved;
			starts[later] += later > child;
		}
		entries[vacant] = entry;
		ranges[child] = fc_ranges_join(ranges[child], range);
		fc_work_spend(tree->rows->work, 8);
	}
	leaf->trait = division->trait;
	leaf->children = tree->node_count;
	leaf->child_count = division->child_count;
	starts[division->child_count] = leaf->remaining;
	for (int32_t i = 0; i < division->child_count; i++)
		add_child(tree, index, leaf->first + starts[i], starts[i + 1] - starts[i], ranges[i]);
}

/* Whether a leaf has wasted enough to be divided by that kind, and is large enough to gain. */
static bool
can_afford(const Node *leaf, FcTraitKind kind)
{
	return leaf->waste >= price_of(kind, leaf->remaining) &&
		   leaf->remaining > leaf->toll + 2 * fc_trait_cost(kind);
}

/* Divides a leaf if some trait is worth it, or else waits for twice the waste. */
static void
try_dividing(FcTree *tree, int32_t index, const FcEntry *query)
{
	Node *leaf = &tree->nodes[index];
	Crowd crowd = {tree->rows, tree->entries + leaf->first, leaf->remaining,
				   query,      leaf->waste / TEST_WASTE,    &tree->random};
	Division division;

	if (tree->node_count + MOST_CHILDREN <= tree->node_limit &&
		division_choose(&crowd, can_afford(leaf, FC_TRAIT_CLEARANCE), &division))
		divide_leaf(tree, index, &division);
	else
		leaf->patience = 2 * leaf->waste;
}

static inline bool
boxes_agree(const FcEntry *a, const FcEntry *b, double eps)
{
	double limit = eps + a->slack + b->slack;
	bool agree = true;

	for (int32_t face = 0; face < FC_FACES; face++)
		agree &= __builtin_fabs(a->faces[face] - b->faces[face]) <= limit;
	return agree;
}

static void
search_leaf(FcTree *tree, int32_t index, const FcEntry *query, FcTaker take, void *context)
{
	const FcRowSet *rows = tree->rows;
	bool tests_all = rows->work->tuning.no_shortcuts;
	Node *leaf = &tree->nodes[index];
	FcEntry *entries = tree->entries + leaf->first;
	int32_t kept = leaf->remaining;

	for (int32_t i = kept - 1; i >= 0; i--)
	{
		fc_work_spend(rows->work, FC_FACES);
		if (!tests_all && !boxes_agree(query, &entries[i], rows->eps))
		{
			leaf->waste++;
			continue;
		}
		if (!leaf->is_fetched)
			prefetch_shapes(rows, entries, kept);
		leaf->is_fetched = true;
		if (take(context, entries[i].row))
			entries[i] = entries[--kept];
		else
			leaf->waste += TEST_WASTE;
	}
	subtract(tree, index, leaf->remaining - kept);
}

/* The query's range for a node's trait. */
static FcRange
query_range(Search *search, const Node *node)
{
	const FcRowSet *rows = search->tree->rows;

	if (node->trait.kind == FC_TRAIT_FACE)
		return fc_face_range(search->query, node->trait.face, rows->eps);
	if (node->remaining <= fc_trait_cost(node->trait.kind))
		return (FcRange){-__builtin_inf(), __builtin_inf()};
	if (search->proxy.shape.parts == NULL)
		search->proxy = rows->proxy(rows, search->query->row, true);
	return fc_trait_measure(rows, &node->trait, &search->proxy);
}

/*
 * Puts on the stack those children of a node whose ranges overlap the query's, apart from one that
 * is there already. The trait is measured only if some other child has entries left.
 */
FC_INLINE void
stack_children(Search *search, const Node *node, int32_t stacked)
{
	FcTree *tree = search->tree;

	fc_work_spend(tree->rows->work, 8);
	if (stacked != NO_NODE && tree->nodes[stacked].remaining == node->remaining)
		return;

	FcRange range = query_range(search, node);

	for (int32_t child = node->children; child < node->children + node->child_count; child++)
		if (child != stacked && tree->nodes[child].remaining > 0 &&
			fc_ranges_overlap(range, tree->nodes[child].range))
			tree->stack[search->waiting++] = child;
}

void
fc_tree_search(FcTree *tree, const FcEntry *query, FcTaker take, void *context)
{
	FcWork *work = tree->rows->work;
	FcMark mark = fc_work_mark(work);
	Search search = {.tree = tree, .query = query};

	/* An entry that was just taken starts from its leaf, as the way down to that needs no trait. */
	int32_t start = query == &tree->taken ? tree->taken_from : 0;

	for (int32_t index = start; index != 0; index = tree->nodes[index].parent)
		stack_children(&search, &tree->nodes[tree->nodes[index].parent], index);
	tree->stack[search.waiting++] = start;
	while (search.waiting > 0)
	{
		int32_t index = tree->stack[--search.waiting];
		const Node *node = &tree->nodes[index];

		if (node->children == NO_NODE && node->remaining > SMALL_LEAF &&
			node->waste >= node->patience && !work->tuning.no_shortcuts)
			try_dividing(tree, index, query);
		if (node->children == NO_NODE)
			search_leaf(tree, index, query, take, context);
		else
			stack_children(&search, node, NO_NODE);
	}
	fc_work_release(work, mark);
}
