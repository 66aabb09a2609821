/*
 * The pairing of parts and holes, with and without slivers. A few are checked by trying every
 * pairing, and many by a plain matching on the table of all their distances.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/decide/distance.h"
#include "core/shapes/width.h"
#include "samples.h"

#define MOST_TO_TRY 5
#define MOST_MEMBERS 40

/* The distances between two lists of parts or holes, and the cost of leaving each over. */
typedef struct Table
{
	int rows;
	int columns;
	double distances[MOST_MEMBERS][MOST_MEMBERS];
	double row_costs[MOST_MEMBERS];
	double column_costs[MOST_MEMBERS];
} Table;

typedef struct Shapes
{
	FcShape a;
	FcShape b;
	FcOptions options;
} Shapes;

/* The least cost of all ways to pair the rows from this one on with the columns not yet taken. */
static double
/* NOLINTNEXTLINE(misc-no-recursion) */
try_every_pairing(const Table *table, int row, unsigned taken, bool needs_pair)
{
	double best = needs_pair && taken == 0 ? INFINITY : 0;

	if (row == table->rows)
	{
		for (int column = 0; column < table->columns; column++)
			if (!(taken >> column & 1))
				best = fmax(best, table->column_costs[column]);
		return best;
	}
	best = fmax(table->row_costs[row], try_every_pairing(table, row + 1, taken, needs_pair));
	for (int column = 0; column < table->columns; column++)
		if (!(taken >> column & 1))
			best = fmin(best,
						fmax(table->distances[row][column],
							 try_every_pairing(table, row + 1, taken | 1U << column, needs_pair)));
	return best;
}

/*
 * The table made square. Each row and column gets a stand-in, to be paired with when it is left
 * over. Stand-ins pair with each other for nothing.
 */
static double
square_entry(const Table *table, int row, int column)
{
	if (row < table->rows && column < table->columns)
		return table->distances[row][column];
	if (row < table->rows)
		return column - table->columns == row ? table->row_costs[row] : INFINITY;
	if (column < table->columns)
		return row - table->rows == column ? table->column_costs[column] : INFINITY;
	return 0;
}

/* Kuhn's search for a column for one row of the square table. */
static bool
/* NOLINTNEXTLINE(misc-no-recursion) */
find_column(const Table *table, int row, double eps, int *row_of, bool *seen)
{
	for (int column = 0; column < table->rows + table->columns; column++)
		if (!seen[column] && square_entry(table, row, column) <= eps)
		{
			seen[column] = true;
			if (row_of[column] < 0 || find_column(table, row_of[column], eps, row_of, seen))
			{
				row_of[column] = row;
				return true;
			}
		}
	return false;
}

static bool
has_matching(const Table *table, double eps)
{
	int row_of[2 * MOST_MEMBERS];

	memset(row_of, -1, sizeof(row_of));
	for (int row = 0; row < table->rows + table->columns; row++)
	{
		bool seen[2 * MOST_MEMBERS] = {false};

		if (!find_column(table, row, eps, row_of, seen))
			return false;
	}
	return true;
}

/* The smallest entry of the square table at which it has a matching. */
static double
match_by_table(const Table *table, bool needs_pair)
{
	double too_small = -1;
	double best = INFINITY;
	double closest = INFINITY;

	for (int row = 0; row < table->rows + table->columns; row++)
		for (int column = 0; column < table->rows + table->columns; column++)
		{
			double eps = square_entry(table, row, column);

			if (eps > too_small && eps < best)
				*(has_matching(table, eps) ? &best : &too_small) = eps;
			if (row < table->rows && column < table->columns)
				closest = fmin(closest, eps);
		}
	return needs_pair ? fmax(best, closest) : best;
}

static double
best_pairing(const Table *table, bool needs_pair)
{
	if (table->rows <= MOST_TO_TRY && table->columns <= MOST_TO_TRY)
		return try_every_pairing(table, 0, 0, needs_pair);
	return match_by_table(table, needs_pair);
}

static double
ring_distance(Host *host, const FcCurve *a, const FcCurve *b, FcOptions options)
{
	return fc_curves_distance(&host->work, a, b, options.any_direction).value;
}

static double
cost_of(Host *host, const FcCurve *ring, FcOptions options)
{
	return options.forgive_slivers ? fc_ring_measure_width(&host->work, ring) : INFINITY;
}

static double
part_distance(Host *host, const FcPart *a, const FcPart *b, FcOptions options)
{
	static Table holes;

	holes.rows = options.holes ? a->curve_count - 1 : 0;
	holes.columns = options.holes ? b->curve_count - 1 : 0;
	for (int j = 0; j < holes.columns; j++)
		holes.column_costs[j] = cost_of(host, &b->curves[1 + j], options);
	for (int i = 0; i < holes.rows; i++)
	{
		holes.row_costs[i] = cost_of(host, &a->curves[1 + i], options);
		for (int j = 0; j < holes.columns; j++)
			holes.distances[i][j] =
				ring_distance(host, &a->curves[1 + i], &b->curves[1 + j], options);
	}
	return fmax(ring_distance(host, a->curves, b->curves, options), best_pairing(&holes, false));
}

static double
reference_distance_of(Host *host, Shapes shapes)
{
	static Table parts;

	parts.rows = shapes.a.part_count;
	parts.columns = shapes.b.part_count;
	for (int j = 0; j < parts.columns; j++)
		parts.column_costs[j] = cost_of(host, shapes.b.parts[j].curves, shapes.options);
	for (int i = 0; i < parts.rows; i++)
	{
		parts.row_costs[i] = cost_of(host, shapes.a.parts[i].curves, shapes.options);
		for (int j = 0; j < parts.columns; j++)
			parts.distances[i][j] =
				part_distance(host, &shapes.a.parts[i], &shapes.b.parts[j], shapes.options);
	}
	return best_pairing(&parts, true);
}

/* How the rings of two random shapes are drawn. */
typedef struct Style
{
	int dimensions;
	int size;   /* of a ring, which has whole coordinates */
	int spread; /* of the places of the rings */
	double scale;
	bool is_open;
} Style;

static FcCurve
ring_in_style(Host *host, Curve curve, Style style)
{
	FcCurve ring;

	for (int i = 0; i < curve.count * curve.dimensions; i++)
		curve.values[i] *= style.scale;
	fc_curve_init(&host->work, &ring, style.is_open, curve.values, curve.count, curve.dimensions,
				  curve.dimensions);
	return ring;
}

static FcCurve
random_ring(Host *host, Style style)
{
	Curve curve = grid_curve(host, 1 + random_below(5), style.dimensions, style.size);

	for (int axis = 0; axis < style.dimensions; axis++)
		for (int i = 0, place = random_below(style.spread); i < curve.count; i++)
			curve_vertex(curve, i)[axis] += place;
	return ring_in_style(host, curve, style);
}

/* The ring, shifted along each axis by so many steps, and now and then with a vertex disturbed. */
static FcCurve
copied_ring(Host *host, const FcCurve *ring, const int *shift, Style style)
{
	Curve curve = new_curve(host, ring->count, ring->dimensions);

	for (int i = 0; i < curve.count; i++)
		for (int axis = 0; axis < curve.dimensions; axis++)
			curve_vertex(curve, i)[axis] = round(fc_curve_axis(ring, axis)[i] / style.scale) +
										   shift[axis] + (random_below(8) == 0);
	return ring_in_style(host, curve, style);
}

static FcPart
random_part(Host *host, int hole_count, Style style)
{
	FcPart part = {.curves = FC_NEW(&host->work, FcCurve, 1 + hole_count),
				   .curve_count = 1 + hole_count};

	for (int i = 0; i < part.curve_count; i++)
		part.curves[i] = random_ring(host, style);
	return part;
}

/* Most of its rings are copies, and a few are new. */
static FcPart
copied_part(Host *host, const FcPart *original, int hole_count, const int *shift, Style style)
{
	FcPart part = random_part(host, hole_count, style);

	for (int i = 0; i < part.curve_count && i < original->curve_count; i++)
		if (random_below(20) > 0)
			part.curves[i] = copied_ring(host, &original->curves[i], shift, style);
	return part;
}

static void
swap_bytes(char *a, char *b, size_t size)
{
	for (size_t i = 0; i < size; i++)
	{
		char byte = a[i];

		a[i] = b[i];
		b[i] = byte;
	}
}

static void
shuffle(void *items, int count, size_t size)
{
	for (int i = 1; i < count; i++)
		swap_bytes((char *) items + size * i, (char *) items + size * random_below(i + 1), size);
}

static void
shuffle_shape(FcShape shape)
{
	shuffle(shape.parts, shape.part_count, sizeof(FcPart));
	for (int i = 0; i < shape.part_count; i++)
		shuffle(shape.parts[i].curves + 1, shape.parts[i].curve_count - 1, sizeof(FcCurve));
}

/* Replaces about half of the parts by copies of the first three. */
static void
stack_parts(FcShape shape)
{
	for (int i = 3; i < shape.part_count; i++)
		if (random_below(2))
			shape.parts[i] = shape.parts[random_below(3)];
}

/* The count, or with a chance of one in so many another one from least to most. */
static int
varied(int count, int one_in, int least, int most)
{
	return random_below(one_in) > 0 ? count : least + random_below(most - least + 1);
}

static Style
random_style(void)
{
	static const double scales[] = {1, 1, 1, 0.1, 0x1p-1074, 1e-161, 1e95};
	Style style = {.dimensions = varied(2, 4, 2, 4)};

	style.size = 2 << random_below(5);
	style.spread = 1 << random_below(8);
	style.scale = scales[random_below(COUNT_OF(scales))];
	return style;
}

/* Two unrelated shapes, or a shape and a rough copy, which may be shifted and shuffled. */
static Shapes
random_shapes(Host *host, int most_parts, int most_holes, bool forgive_slivers)
{
	Style style = random_style();
	Shapes shapes = {.options = {.forgive_slivers = forgive_slivers}};
	int holes = random_below(most_holes + 1);
	int one_in = forgive_slivers ? 2 : 20;
	bool is_copy = random_below(2);
	int shift[4];

	for (int axis = 0, far = 1 << random_below(10); axis < 4; axis++)
		shift[axis] = random_below(far);
	style.is_open = !forgive_slivers && random_below(6) == 0;
	shapes.options.any_direction = random_below(2);
	shapes.options.holes = random_below(8) > 0;
	shapes.a.part_count = 1 + random_below(most_parts);
	shapes.b.part_count = varied(shapes.a.part_count, one_in, 1, most_parts);
	shapes.a.parts = FC_NEW(&host->work, FcPart, shapes.a.part_count);
	shapes.b.parts = FC_NEW(&host->work, FcPart, shapes.b.part_count);
	for (int i = 0; i < shapes.a.part_count; i++)
		shapes.a.parts[i] = random_part(host, varied(holes, 3, 0, most_holes), style);
	for (int i = 0; i < shapes.b.part_count; i++)
	{
		const FcPart *original = &shapes.a.parts[i % shapes.a.part_count];

		holes = varied(original->curve_count - 1, one_in * (forgive_slivers ? 1 : most_parts), 0,
					   most_holes);
		shapes.b.parts[i] = is_copy ? copied_part(host, original, holes, shift, style)
									: random_part(host, holes, style);
	}
	if (random_below(4) == 0)
	{
		stack_parts(shapes.a);
		stack_parts(shapes.b);
	}
	if (random_below(3) > 0)
		shuffle_shape(shapes.b);
	return shapes;
}

static double
distance_of(Host *host, Shapes shapes)
{
	return fc_shapes_distance(&host->work, &shapes.a, &shapes.b, shapes.options);
}

static bool
is_within(Host *host, Shapes shapes, double eps)
{
	return fc_shapes_within(&host->work, &shapes.a, &shapes.b, shapes.options, eps);
}

/* Whether the distance and the predicate give this value. */
static bool
has_distance(Host *host, Shapes shapes, double distance)
{
	double finite = isinf(distance) ? 1e300 : distance;
	double eps = 2 * finite * random_fraction();

	if (distance_of(host, shapes) != distance)
		return fail("the distance is %.17g, not %.17g", distance_of(host, shapes), distance);
	if (!is_within(host, shapes, distance))
		return fail("false at the distance");
	if (distance > 0 && is_within(host, shapes, nextafter(distance, 0)))
		return fail("true just below the distance");
	return is_within(host, shapes, eps) == (distance <= eps) || fail("wrong at %.17g", eps);
}

/* Whether each ring of a shape that is compared stands in just one pair, with its own part. */
static bool
lists_each_ring(FcShape shape, FcOptions options, const FcCurvePair *pairs, int count)
{
	for (const FcPart *part = shape.parts; part < shape.parts + shape.part_count; part++)
		for (int ring = 0; ring < part->curve_count; ring++)
		{
			int found = 0;

			for (int i = 0; i < count; i++)
				found += (pairs[i].part_a == part && pairs[i].curve_a == &part->curves[ring]) +
						 (pairs[i].part_b == part && pairs[i].curve_b == &part->curves[ring]);
			if (found != (ring == 0 || options.holes))
				return fail("a ring stands in %d pairs", found);
		}
	return true;
}

static bool
is_shell(const FcCurvePair *pair)
{
	return pair->curve_a != NULL ? pair->curve_a == pair->part_a->curves
								 : pair->curve_b == pair->part_b->curves;
}

static bool
is_paired(const FcCurvePair *pair)
{
	return pair->part_a != NULL && pair->part_b != NULL;
}

/* Whether a pair has the right distance, and lies in the parts of the shells before it. */
static bool
is_sound(Host *host, const FcCurvePair *pair, const FcCurvePair *shells, FcOptions options)
{
	if ((pair->part_a != NULL && pair->part_a != shells->part_a) ||
		(pair->part_b != NULL && pair->part_b != shells->part_b))
		return fail("a hole has left its part");
	if (is_paired(pair))
		return ((pair->curve_a == pair->part_a->curves) ==
					(pair->curve_b == pair->part_b->curves) &&
				pair->distance == ring_distance(host, pair->curve_a, pair->curve_b, options)) ||
			   fail("two rings are wrongly paired, at %.17g", pair->distance);
	if (!is_shell(pair) && !is_paired(shells))
		return isnan(pair->distance) || fail("the hole of a left-over part has a cost");
	return pair->distance ==
			   cost_of(host, pair->curve_a != NULL ? pair->curve_a : pair->curve_b, options) ||
		   fail("a ring is left over at %.17g", pair->distance);
}

/* Whether two left-over rings, of a and of b, should have been partners. */
static bool
belong_together(Host *host, const FcCurvePair *a, const FcCurvePair *b, FcOptions options,
				double distance)
{
	return ring_distance(host, a->curve_a, b->curve_b, options) < fmax(a->distance, b->distance) &&
		   (!is_shell(a) || part_distance(host, a->part_a, b->part_b, options) <= distance);
}

/* Whether no left-over ring of b could be the partner of this left-over ring of a, and is near. */
static bool
is_rightly_left(Host *host, const FcCurvePair *left, const FcCurvePair *shells,
				const FcCurvePair *pairs, int count, Shapes shapes, double distance)
{
	for (const FcCurvePair *other = pairs; other < pairs + count; other++)
		if (other->curve_a == NULL && is_shell(other) == is_shell(left) &&
			(is_shell(left) || other->part_b == shells->part_b) &&
			belong_together(host, left, other, shapes.options, distance))
			return fail("two rings that lie on each other are both left over");
	return true;
}

static bool
pairs_attain(Host *host, Shapes shapes, double distance)
{
	FcCurvePair *pairs;
	int count = fc_shapes_pair(&host->work, &shapes.a, &shapes.b, shapes.options, &pairs);
	const FcCurvePair *shells = pairs;
	double largest = 0;
	int paired = 0;

	if (isinf(distance))
		return count == 0 || fail("%d pairs at an infinite distance", count);
	for (const FcCurvePair *pair = pairs; pair < pairs + count; pair++)
	{
		shells = is_shell(pair) ? pair : shells;
		if (!is_sound(host, pair, shells, shapes.options) ||
			(pair->curve_b == NULL &&
			 !is_rightly_left(host, pair, shells, pairs, count, shapes, distance)))
			return false;
		largest = fmax(largest, pair->distance);
		paired += is_paired(pair);
	}
	if (paired == 0 || largest != distance)
		return fail("%d rings are paired, and the worst costs %.17g", paired, largest);
	return lists_each_ring(shapes.a, shapes.options, pairs, count) &&
		   lists_each_ring(shapes.b, shapes.options, pairs, count);
}

static bool
agrees_with_reference(Host *host, Shapes shapes)
{
	double distance = reference_distance_of(host, shapes);

	host->work.tuning.no_shortcuts = random_below(8) == 0;
	return has_distance(host, shapes, distance) && pairs_attain(host, shapes, distance);
}

static bool
pairs_a_few(Host *host)
{
	return agrees_with_reference(host, random_shapes(host, MOST_TO_TRY, random_below(4), false));
}

static bool
pairs_a_few_with_slivers(Host *host)
{
	return agrees_with_reference(host, random_shapes(host, MOST_TO_TRY, random_below(4), true));
}

/* Many parts with a hole at most, or a few parts with many holes. */
static Shapes
crowded_shapes(Host *host, bool forgive_slivers)
{
	if (random_below(4) == 0)
		return random_shapes(host, 2, MOST_MEMBERS / 2, forgive_slivers);
	return random_shapes(host, MOST_MEMBERS, random_below(4) == 0, forgive_slivers);
}

static bool
pairs_many(Host *host)
{
	return agrees_with_reference(host, crowded_shapes(host, false));
}

static bool
pairs_many_with_slivers(Host *host)
{
	return agrees_with_reference(host, crowded_shapes(host, true));
}

/* One huge part is lost, so any other may be left over, and only nearness makes partners. */
static bool
pairs_what_need_not_be(Host *host)
{
	Style style = {.dimensions = 2, .size = 16, .spread = 8, .scale = 1};
	Shapes shapes = {.options = {.any_direction = true, .forgive_slivers = true}};
	double huge[] = {1e3, 0, 2e3, 0, 2e3, 1e3};

	shapes.a = (FcShape){FC_NEW(&host->work, FcPart, 100), 100};
	shapes.b = (FcShape){FC_NEW(&host->work, FcPart, 100), 100};
	for (int i = 0; i < 100; i++)
	{
		shapes.a.parts[i] = random_part(host, 0, style);
		shapes.b.parts[i] = random_part(host, 0, style);
	}
	shapes.a.parts[0] = shape_of(host, (Curve){3, 2, huge}).parts[0];
	return pairs_attain(host, shapes, cost_of(host, shapes.a.parts[0].curves, shapes.options));
}

/* Too many parts for the reference. */
static bool
ignores_order(Host *host)
{
	int most_parts = 1 << random_below(9);
	Shapes shapes = random_shapes(host, most_parts, random_below(3), random_below(2));
	double distance = distance_of(host, shapes);

	shuffle_shape(shapes.a);
	shuffle_shape(shapes.b);
	return has_distance(host, (Shapes){shapes.b, shapes.a, shapes.options}, distance);
}

static bool
forgiving_never_adds(Host *host)
{
	int most_parts = 1 << random_below(6);
	Shapes shapes = random_shapes(host, most_parts, random_below(2), true);
	double forgiving = distance_of(host, shapes);
	bool are_rings = shapes.a.part_count + shapes.b.part_count == 2 &&
					 shapes.a.parts->curve_count + shapes.b.parts->curve_count == 2;

	shapes.options.forgive_slivers = false;

	double plain = distance_of(host, shapes);

	return (isfinite(forgiving) && (are_rings ? forgiving == plain : forgiving <= plain)) ||
		   fail("%.17g with slivers forgiven, and %.17g without", forgiving, plain);
}

/* Squares of size 1 on a lattice with steps of 3, in rows of so many, turned and shifted. */
static FcShape
lattice(Host *host, int count, int in_row, double x, double y, double angle)
{
	FcShape shape = {FC_NEW(&host->work, FcPart, count), count};

	for (int i = 0; i < count; i++)
	{
		int row = i / in_row;
		int column = i % in_row;
		double left = x + 3 * (column * cos(angle) - row * sin(angle));
		double low = y + 3 * (column * sin(angle) + row * cos(angle));
		double square[] = {left, low, left + 1, low, left + 1, low + 1, left, low + 1};

		shape.parts[i] = shape_of(host, (Curve){4, 2, square}).parts[0];
	}
	shuffle_shape(shape);
	return shape;
}

/* Turning by a few steps of the lattice takes many long paths, in several phases. */
static bool
pairs_a_turned_copy(Host *host)
{
	double angle = 0.15 + 0.1 * random_fraction();
	Shapes shapes = {.a = lattice(host, 900, 30, 0, 0, 0),
					 .b = lattice(host, 900, 30, 0, 0, angle)};
	double distance = distance_of(host, shapes);

	return pairs_attain(host, shapes, distance) &&
		   is_within(host, (Shapes){shapes.b, shapes.a, shapes.options}, distance);
}

/* The parts of two shapes as one. */
static FcShape
collected(Host *host, FcShape a, FcShape b)
{
	int count = a.part_count + b.part_count;
	FcShape both = {FC_NEW(&host->work, FcPart, count), count};

	for (int i = 0; i < count; i++)
		both.parts[i] = i < a.part_count ? a.parts[i] : b.parts[i - a.part_count];
	return both;
}

/* Two rows slide a step in opposite directions. A path runs a whole row, a layer for each part. */
static bool
pairs_sliding_rows(Host *host)
{
	int count = 70 + random_below(130);
	Shapes shapes = {.a = collected(host, lattice(host, count, count, 0, 0, 0),
									lattice(host, count, count, 0, 50, 0)),
					 .b = collected(host, lattice(host, count, count, 3, 0, 0),
									lattice(host, count, count, -3, 50, 0))};

	return has_distance(host, shapes, 3);
}

/* Nearly every part needs a path, and a few phases must find them all. */
static bool
pairs_a_spread_copy_quickly(Host *host)
{
	int count = 1600;
	Shapes shapes = {.a = lattice(host, count, 40, 0, 0, 0),
					 .b = lattice(host, count, 40, 0, 0, 0)};

	for (int i = 0; i < count; i++)
	{
		const double *corner = shapes.a.parts[i].curves->low;

		shapes.b.parts[i] = lattice(host, 1, 1, 1.1 * corner[0], 1.1 * corner[1], 0).parts[0];
	}
	shuffle_shape(shapes.b);

	/* The furthest corner moves by 11.7 along each axis, which makes 16.546. */
	if (!is_within(host, shapes, 16.55))
		return fail("false above the distance");
	if (host->work.counters.decisions > 4 * (uint64_t) count)
		return fail("%ld decisions", (long) host->work.counters.decisions);
	return !is_within(host, shapes, 16.54) || fail("true below the distance");
}

/* Wherever the copy lies, each part takes a few decisions, and not one for each other part. */
static bool
pairs_a_shifted_copy_quickly(Host *host)
{
	int count = 1000;
	int in_row = random_below(2) ? count : 40;
	double step = 1 << random_below(14);
	Shapes shapes = {.options = {.any_direction = true}};

	shapes.a = lattice(host, count, in_row, 0, 0, 0);
	shapes.b = lattice(host, count, in_row, 3 * step, 4 * step, 0);
	if (!has_distance(host, shapes, 5 * step))
		return false;
	return host->work.counters.decisions <= 20 * (uint64_t) count ||
		   fail("%ld decisions", (long) host->work.counters.decisions);
}

PROPERTIES({"pairing: a few parts and holes, as by trying every way", pairs_a_few, 500},
		   {"pairing: a few with slivers, as by trying every way", pairs_a_few_with_slivers, 500},
		   {"pairing: many parts or holes, as by their table", pairs_many, 40},
		   {"pairing: many with slivers, as by their table", pairs_many_with_slivers, 40},
		   {"pairing: slivers that lie on each other are partners", pairs_what_need_not_be, 10},
		   {"pairing: the order of shapes, parts and holes does not matter", ignores_order, 40},
		   {"pairing: forgiving slivers never adds to the distance", forgiving_never_adds, 150},
		   {"pairing: a turned copy is paired at its distance", pairs_a_turned_copy, 1},
		   {"pairing: rows that slide are paired by long paths", pairs_sliding_rows, 2},
		   {"pairing: a spread copy takes few decisions", pairs_a_spread_copy_quickly, 1},
		   {"pairing: a shifted copy takes few decisions", pairs_a_shifted_copy_quickly, 8})
