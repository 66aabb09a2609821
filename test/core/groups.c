/* The groups, against testing every pair of rows. */
#include <math.h>
#include <string.h>

#include "core/groups/groups.h"
#include "core/groups/trait.h"
#include "samples.h"

#define MOST_ROWS 240
#define MOST_MODELS 3

/* Rows that are copies of a few models. */
typedef struct Table
{
	FcRowSet rows;
	FcProxy proxies[MOST_ROWS];
	bool is_area[MOST_ROWS];
	long tests;
} Table;

/* How each copy differs from its model. */
typedef struct Style
{
	int dimensions;
	int shift;    /* whole steps along each axis, below this */
	int dent;     /* one vertex of each ring moves by up to this */
	int reversed; /* one ring in so many, or none for 0 */
	int extra;    /* likewise, a small or thin ring that the model lacks */
	int area;     /* likewise, a row that may be reversed */
	bool is_open; /* all are lines, and some start elsewhere than their model */
} Style;

static bool
one_in(int count)
{
	return count > 0 && random_below(count) == 0;
}

static FcOptions
options_for(const FcRowSet *rows, int32_t a, int32_t b)
{
	const Table *table = rows->context;

	return (FcOptions){table->is_area[a] || table->is_area[b], rows->holes, rows->forgive_slivers};
}

static FcProxy
proxy_of(const FcRowSet *rows, int32_t row, bool fine)
{
	(void) fine;
	return ((const Table *) rows->context)->proxies[row];
}

static bool
rows_match(const FcRowSet *rows, int32_t a, int32_t b)
{
	Table *table = rows->context;

	table->tests++;
	return fc_shapes_within(rows->work, &table->proxies[a].shape, &table->proxies[b].shape,
							options_for(rows, a, b), rows->eps);
}

static FcCurve
curve_of(Host *host, Curve curve, bool is_open)
{
	FcCurve made;

	(void) fc_curve_init(&host->work, &made, is_open, curve.values, curve.count, curve.dimensions,
						 curve.dimensions);
	return made;
}

static FcCurve
copy_of(Host *host, Curve model, const Style *style, const double *shift)
{
	bool reversed = one_in(style->reversed);
	int own_start = reversed ? model.count - 1 : 0;
	Curve copy =
		restarted(host, model, style->is_open && !one_in(4) ? own_start : random_below(model.count),
				  reversed);

	for (int i = 0; i < copy.count * copy.dimensions; i++)
		copy.values[i] += shift[i % copy.dimensions];
	copy.values[random_below(copy.dimensions)] += random_below(style->dent + 1);
	return curve_of(host, copy, style->is_open);
}

/* One or two parts of one or two rings, from four curves, and sometimes one more ring. */
static FcShape
shape_from(Host *host, const Curve *curves, int part_count, int ring_count, const Style *style)
{
	FcShape shape = {FC_NEW(&host->work, FcPart, 3), part_count + one_in(style->extra)};
	double shift[4] = {0};

	for (int axis = 0; axis < style->dimensions; axis++)
		shift[axis] = random_below(style->shift);
	for (int i = 0; i < shape.part_count; i++)
	{
		FcPart *part = &shape.parts[i];

		*part = (FcPart){FC_NEW(&host->work, FcCurve, 3),
						 ring_count + (!style->is_open && one_in(style->extra)), 0};
		for (int j = 0; j < part->curve_count; j++)
			part->curves[j] =
				copy_of(host,
						i < part_count && j < ring_count
							? curves[2 * i + j]
							: grid_curve(host, 1 + random_below(3), style->dimensions, 60),
						style, shift);
	}
	return shape;
}

static void
begin_table(Host *host, Table *table, int count, double eps)
{
	*table = (Table){.rows = {.work = &host->work,
							  .count = count,
							  .eps = eps,
							  .holes = true,
							  .context = table,
							  .proxy = proxy_of,
							  .match = rows_match}};
}

/*
 * Whole coordinates give many ties, and eps is often the very distance of two rows. Some tables are
 * spread far beyond eps, which makes the tree deep.
 */
static void
random_table(Host *host, Table *table, int count)
{
	Style style = {one_in(2) ? 2 : 1 + random_below(4),
				   1 + random_below(2) * random_below(12),
				   random_below(2) * random_below(20),
				   2 * random_below(2),
				   6 * random_below(2),
				   random_below(3),
				   one_in(3)};
	int model_count = 1 + random_below(MOST_MODELS);
	int part_count = 1 + one_in(3);
	int ring_count = 1 + (!style.is_open && one_in(3));
	Curve curves[MOST_MODELS][4];

	if (one_in(4))
		style.shift = style.dimensions == 1 ? 1000 : 100;
	begin_table(host, table, count, random_below(6));
	table->rows.holes = !one_in(4);
	table->rows.forgive_slivers = !style.is_open && one_in(2);
	table->rows.any_direction = style.is_open && one_in(2);
	for (int i = 0; i < model_count * 4; i++)
		curves[i / 4][i % 4] = grid_curve(host, 3 + random_below(4), style.dimensions, 30);
	for (int row = 0; row < count; row++)
		table->proxies[row] = (FcProxy){
			shape_from(host, curves[random_below(model_count)], part_count, ring_count, &style), 0};
	for (int row = 0; row < count; row++)
		table->is_area[row] = style.is_open ? table->rows.any_direction : one_in(style.area);

	double distance =
		fc_shapes_distance(&host->work, &table->proxies[0].shape, &table->proxies[count - 1].shape,
						   options_for(&table->rows, 0, count - 1));

	if (count < 10 || distance < 6)
		table->rows.eps = one_in(4) ? nextafter(distance, 0) : distance;
}

/* Gives each row the next number or that of an earlier row, by filling from the first rows. */
static void
group_every_pair(const FcRowSet *rows, int32_t *groups)
{
	const Table *table = rows->context;
	int32_t members[MOST_ROWS];
	int32_t next = 0;

	memset(groups, FC_NO_GROUP, sizeof(members));
	for (int32_t first = 0; first < rows->count; first++)
	{
		if (groups[first] != FC_NO_GROUP || table->proxies[first].shape.part_count == 0)
			continue;
		groups[first] = next++;
		members[0] = first;
		for (int done = 0, count = 1; done < count; done++)
			for (int32_t row = first; row < rows->count; row++)
				if (groups[row] == FC_NO_GROUP && table->proxies[row].shape.part_count > 0 &&
					rows_match(rows, members[done], row))
				{
					groups[row] = groups[first];
					members[count++] = row;
				}
	}
}

static bool
groups_are_those_of_every_pair(Host *host)
{
	static Table table;
	int32_t found[MOST_ROWS], expected[MOST_ROWS];

	random_table(host, &table, 1 + random_below(one_in(3) ? 10 : MOST_ROWS));
	table.proxies[random_below(MOST_ROWS)].shape.part_count = 0;
	fc_groups_find(&table.rows, found);
	group_every_pair(&table.rows, expected);
	for (int row = 0; row < table.rows.count; row++)
		if (found[row] != expected[row])
			return fail("row %d of %d is in group %d, not %d", row, table.rows.count, found[row],
						expected[row]);
	return true;
}

static FcTrait
random_trait(const Table *table)
{
	static const FcTraitKind kinds[] = {FC_TRAIT_COUNT, FC_TRAIT_EXTENT, FC_TRAIT_CLEARANCE,
										FC_TRAIT_END, FC_TRAIT_RETREAT};
	const FcCurve *first = table->proxies->shape.parts->curves;
	FcTrait trait = {.kind =
						 kinds[random_below(first->is_open ? 5 - table->rows.any_direction : 3)],
					 .axis = random_below(first->dimensions),
					 .is_last = one_in(2),
					 .row = random_below(table->rows.count),
					 .direction = {0.48, -0.6, 0.639}};
	const FcShape *shape = &table->proxies[trait.row].shape;

	trait.part = random_below(shape->part_count);
	/* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every row has a shape */
	trait.curve = table->rows.holes ? random_below(shape->parts[trait.part].curve_count) : 0;
	/* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): likewise */
	trait.vertex = random_below(shape->parts[trait.part].curves[trait.curve].count);
	return trait;
}

/* The tree picks traits that suit the rows, so this tries those that it would seldom pick. */
static bool
matching_rows_overlap(Host *host)
{
	static Table table;

	random_table(host, &table, 3);
	if (!isfinite(table.rows.eps) || !rows_match(&table.rows, 0, 2))
		return true;
	for (int i = 0; i < 20; i++)
	{
		FcTrait trait = random_trait(&table);

		if (!fc_ranges_overlap(fc_trait_measure(&table.rows, &trait, &table.proxies[0]),
							   fc_trait_measure(&table.rows, &trait, &table.proxies[2])))
			return fail("a trait of kind %d parts two rows that match", trait.kind);
	}
	return true;
}

/*
 * No box tells a square from one with a dent. Testing every row of one stack against all of the
 * other would take 60 tests a row.
 */
static bool
stacks_cost_few_tests(Host *host)
{
	static Table table;
	Curve squares[] = {{5, 2, (double[]){0, 0, 4, 0, 4, 4, 0, 4, 0, 2}},
					   {5, 2, (double[]){0, 0, 4, 0, 4, 4, 0, 4, 1, 2}}};
	bool has_two = one_in(2);
	int32_t groups[MOST_ROWS];

	begin_table(host, &table, MOST_ROWS, 0.01);
	for (int row = 0; row < MOST_ROWS; row++)
		table.proxies[row].shape =
			shape_of(host, restarted(host, squares[has_two && row % 2 == 1], row % 5, false));
	fc_groups_find(&table.rows, groups);
	return (groups[MOST_ROWS - 1] == has_two && table.tests < (has_two ? 30L : 1L) * MOST_ROWS) ||
		   fail("%ld tests", table.tests);
}

/*
 * The same for trips that cover the same ground: there and back; round a block both ways; and in
 * any direction, round it from two corners.
 */
static bool
stacks_of_trips_cost_few_tests(Host *host)
{
	static Table table;
	Curve block = {5, 2, (double[]){0, 0, 4, 0, 4, 4, 0, 4, 0, 0}};
	Curve trips[][2] = {{{3, 2, block.values}, {3, 2, (double[]){4, 4, 4, 0, 0, 0}}},
						{{5, 2, (double[]){0, 2, 2, 0, 4, 2, 2, 4, 0, 2}},
						 {5, 2, (double[]){0, 2, 2, 4, 4, 2, 2, 0, 0, 2}}},
						{block, {5, 2, (double[]){4, 0, 4, 4, 0, 4, 0, 0, 4, 0}}}};
	int kind = random_below(COUNT_OF(trips));
	FcCurve lines[] = {curve_of(host, trips[kind][0], true), curve_of(host, trips[kind][1], true)};
	FcPart parts[] = {{&lines[0], 1, 1}, {&lines[1], 1, 1}};
	int32_t groups[MOST_ROWS];

	begin_table(host, &table, MOST_ROWS, 0.01);
	table.rows.any_direction = kind == 2;
	for (int row = 0; row < MOST_ROWS; row++)
	{
		table.proxies[row].shape = (FcShape){&parts[row % 2], 1};
		table.is_area[row] = table.rows.any_direction;
	}
	fc_groups_find(&table.rows, groups);
	return (groups[MOST_ROWS - 2] == 0 && groups[MOST_ROWS - 1] == 1 &&
			table.tests < 30L * MOST_ROWS) ||
		   fail("%ld tests for trips of kind %d", table.tests, kind);
}

/* Where slivers are forgiven, a search comes upon a row once for each of its parts that is near. */
static bool
rows_of_several_parts_join_once(Host *host)
{
	static Table table;
	FcCurve square = ring_of(host, (Curve){4, 2, (double[]){0, 0, 4, 0, 4, 4, 0, 4}});
	FcPart parts[] = {{&square, 1, 1}, {&square, 1, 2}};
	int32_t groups[MOST_ROWS];

	begin_table(host, &table, 2 + random_below(20), 0.01);
	table.rows.forgive_slivers = true;
	for (int row = 0; row < table.rows.count; row++)
		table.proxies[row].shape = (FcShape){parts, 2};
	fc_groups_find(&table.rows, groups);
	return table.tests == table.rows.count - 1 || fail("%ld tests", table.tests);
}

PROPERTIES({"groups are those that every pair gives", groups_are_those_of_every_pair, 200},
		   {"groups: the traits of matching rows overlap", matching_rows_overlap, 2000},
		   {"groups: stacks cost few tests", stacks_cost_few_tests, 10},
		   {"groups: stacks of trips cost few tests", stacks_of_trips_cost_few_tests, 20},
		   {"groups: a row of several parts joins once", rows_of_several_parts_join_once, 5})
