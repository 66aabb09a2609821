/* A line within another shape, against a plain table of cells; and the rules of the difference. */
#include <math.h>

#include "core/decide/decider.h"
#include "core/stretches/diff.h"
#include "core/stretches/partial.h"
#include "samples.h"

static FcLines *
lines_of(Host *host, const Curve *curves, int count, const bool *are_rings)
{
	FcShape shape = {FC_NEW(&host->work, FcPart, count), count};

	for (int i = 0; i < count; i++)
	{
		shape.parts[i] = (FcPart){FC_NEW(&host->work, FcCurve, 1), 1, i + 1};
		fc_curve_init(&host->work, shape.parts[i].curves, !are_rings[i], curves[i].values,
					  curves[i].count, curves[i].dimensions, curves[i].dimensions);
	}

	FcLines *lines = fc_lines_of(&host->work, &shape);

	fc_lines_measure(&host->work, lines);
	fc_lines_index(&host->work, lines);
	return lines;
}

static FcLines *
line_of(Host *host, Curve curve, bool is_ring)
{
	return lines_of(host, &curve, 1, &is_ring);
}

static bool
are_within(Host *host, FcStretch a, FcStretch b, double eps)
{
	FcCut cuts[2] = {fc_stretch_cut(&host->work, a), fc_stretch_cut(&host->work, b)};

	return fc_curves_within(&host->work, &cuts[0].curve, &cuts[1].curve, false, eps);
}

static FcStretch
all_of(const FcLine *line)
{
	return (FcStretch){line, 0, fc_line_length(line)};
}

/* ---- A line within another ---- */

#define MOST_COLUMNS 8

/* The fractions of an edge that are within eps of a point. Low is above high if there are none. */
typedef struct Span
{
	double low;
	double high;
} Span;

static Span
free_span(const double *point, Curve curve, int edge, double eps)
{
	const double *from = curve_vertex(curve, edge);
	const double *to = curve_vertex(curve, edge + 1);
	double square = 0, product = 0, constant = -eps * eps;

	for (int axis = 0; axis < curve.dimensions; axis++)
	{
		square += (to[axis] - from[axis]) * (to[axis] - from[axis]);
		product += (to[axis] - from[axis]) * (point[axis] - from[axis]);
		constant += (point[axis] - from[axis]) * (point[axis] - from[axis]);
	}
	if (square == 0 || product * product < square * constant)
		return square == 0 && constant <= 0 ? (Span){0, 1} : (Span){2, -1};

	double root = sqrt(product * product - square * constant);

	return (Span){fmax((product - root) / square, 0), fmin((product + root) / square, 1)};
}

/* The lowest place of b, in edges, at which a walk of all of a ends that starts at a given one. */
static double
earliest_end(Curve a, Curve b, int rows, double start, double eps)
{
	double bottoms[MOST_COLUMNS];

	for (int column = 0; column < a.count; column++)
		bottoms[column] = 2;
	for (int row = (int) start; row < rows; row++)
	{
		double left = row == (int) start ? start - row : 2;

		for (int column = 0; column + 1 < a.count; column++)
		{
			Span right = free_span(curve_vertex(a, column + 1), b, row, eps);
			Span top = free_span(curve_vertex(b, row + 1), a, column, eps);
			double on_right = bottoms[column] <= 1 ? right.low : fmax(right.low, left);
			double on_top = left <= 1 ? top.low : fmax(top.low, bottoms[column]);

			left = on_right <= right.high ? on_right : 2;
			bottoms[column] = on_top <= top.high ? on_top : 2;
		}
		if (left <= 1)
			return row + left;
	}
	return INFINITY;
}

/* How many matches a greedy choice finds from a row on, if they start before a last row. */
static int
count_forwards(Curve a, Curve b, int first_row, int last_row, int rows, double eps)
{
	double end = first_row;
	bool has_left = true;
	int count = 0;

	for (int row = first_row; row < last_row; row++)
	{
		Span span = free_span(curve_vertex(a, 0), b, row, eps);
		double start = fmax(row + span.low, end);

		has_left |= span.low > 0;
		if (has_left && start <= row + span.high && earliest_end(a, b, rows, start, eps) < INFINITY)
		{
			end = earliest_end(a, b, rows, start, eps);
			has_left = false;
			count++;
		}
	}
	return count;
}

static bool
reference_within(Host *host, Pair pair, bool is_ring, double eps)
{
	int edges = pair.b.count - !is_ring;
	int rows = is_ring ? edges * (pair.a.count + 1) : edges;
	Curve backwards = restarted(host, pair.a, pair.a.count - 1, true);

	return count_forwards(pair.a, pair.b, 0, edges, rows, eps) > 0 ||
		   (pair.any_direction && count_forwards(backwards, pair.b, 0, edges, rows, eps) > 0);
}

static Pair
small_pair(Host *host)
{
	int dimensions = 1 + random_below(3);
	int size = 3 + random_below(6);

	return (Pair){grid_curve(host, 2 + random_below(MOST_COLUMNS - 3), dimensions, size),
				  grid_curve(host, 2 + random_below(random_below(3) ? 6 : 60), dimensions, size),
				  random_below(2)};
}

static FcLineOptions
options_of(Pair pair)
{
	return (FcLineOptions){pair.any_direction, pair.any_direction, true};
}

static bool
distance_agrees(Host *host)
{
	Pair pair = small_pair(host);
	bool is_ring = random_below(2);
	FcLines *a = line_of(host, pair.a, false);
	FcLines *b = line_of(host, pair.b, is_ring);
	FcLineOptions options = options_of(pair);
	double distance = fc_partial_distance(&host->work, a, b, options);
	double below = nextafter(distance, 0);

	if (!reference_within(host, pair, is_ring, distance + 1e-5) ||
		(distance > 0 && reference_within(host, pair, is_ring, fmax(distance - 1e-5, 0))))
		return fail("the distance is not %.17g, ring %d", distance, is_ring) || fail_on(pair);
	if (!fc_partial_within(&host->work, a, b, options, distance) ||
		fc_partial_matches(&host->work, a->items, b, options, distance).count == 0 ||
		(distance > 0 && (fc_partial_within(&host->work, a, b, options, below) ||
						  fc_partial_matches(&host->work, a->items, b, options, below).count > 0)))
		return fail("the answers do not turn at %.17g, ring %d", distance, is_ring) ||
			   fail_on(pair);
	return true;
}

/* A long line that goes round a small ring many times, and steps back now and then. */
static bool
laps_are_followed(Host *host)
{
	Curve ring = loop_curve(host, 3 + random_below(12), 2, 0);
	Curve line = new_curve(host, 20 + random_below(100), 2);
	int first = random_below(ring.count);

	for (int i = 0; i < line.count; i++)
		memcpy(curve_vertex(line, i), curve_vertex(ring, first + i), 2 * sizeof(double));

	FcLines *b = line_of(host, ring, true);
	FcLines *a = line_of(host, line, false);
	FcMatches matches = fc_partial_matches(&host->work, a->items, b, (FcLineOptions){0}, 1e-3);

	if (matches.count != 1 ||
		fabs(fc_stretch_length(matches.items->stretch) - fc_line_length(a->items)) > 1e-9)
		return fail("%d matches for the laps", matches.count) || fail_on((Pair){line, ring, false});
	return true;
}

/* Whether matches are true, in order, and apart. */
static bool
matches_are_sound(Host *host, const FcLine *a, FcMatches matches, double eps)
{
	double sum = 0;

	for (int i = 0; i < matches.count; i++)
	{
		FcStretch own = matches.items[i].stretch;
		FcStretch next = matches.items[(i + 1) % matches.count].stretch;
		double lap = i + 1 < matches.count ? 0 : fc_line_length(own.line);

		sum += fc_stretch_length(own);
		if (!are_within(host, all_of(a), own, eps + 1e-9) ||
			(own.to - own.from) * (matches.items[i].reversed ? -1 : 1) < 0)
			return fail("match %d, from %g to %g, is false", i, own.from, own.to);
		if (matches.count > 1 && (lap == 0 || fc_line_is_ring(own.line)) &&
			(fmax(own.from, own.to) > fmin(next.from, next.to) + lap + 1e-6 ||
			 sum > fc_line_length(own.line) + 1e-6))
			return fail("match %d, from %g to %g, overlaps the next", i, own.from, own.to);
	}
	return true;
}

static bool
matches_agree(Host *host)
{
	Pair pair = small_pair(host);
	bool is_ring = random_below(2);
	int edges = pair.b.count - !is_ring;
	FcLines *a = line_of(host, pair.a, false);
	FcLines *b = line_of(host, pair.b, is_ring);
	double eps =
		fc_partial_distance(&host->work, a, b, options_of(pair)) + 0.01 + random_fraction();
	FcMatches matches = fc_partial_matches(&host->work, a->items, b, options_of(pair), eps);
	int in_one_lap = count_forwards(pair.a, pair.b, 0, edges, edges, eps);

	/* Cutting a ring open loses one match at most, or counts a run twice. */
	if (matches.count < FC_MAX(in_one_lap - is_ring, 1) ||
		(!pair.any_direction && matches.count > in_one_lap + is_ring))
		return fail("%d matches and not %d at %.17g, ring %d", matches.count, in_one_lap, eps,
					is_ring) ||
			   fail_on(pair);
	if (is_ring && !pair.any_direction)
	{
		FcLines *turned = line_of(host, restarted(host, pair.b, random_below(edges), false), true);
		int count = fc_partial_matches(&host->work, a->items, turned, options_of(pair), eps).count;

		if (count != matches.count)
			return fail("%d matches, and %d from another start, at %.17g", matches.count, count,
						eps) ||
				   fail_on(pair);
	}
	return matches_are_sound(host, a->items, matches, eps) ||
		   fail("at %.17g, ring %d", eps, is_ring) || fail_on(pair);
}

/* To and fro on a number line, so that many matches overlap and the choice among them matters. */
static bool
ring_has_no_first_match(Host *host)
{
	Pair pair = {grid_curve(host, 4 + random_below(3), 1, 3),
				 grid_curve(host, 8 + random_below(16), 1, 3), false};
	FcLines *a = line_of(host, pair.a, false);
	int most = 0;

	for (int first = 0; first < pair.b.count; first++)
	{
		FcLines *b = line_of(host, restarted(host, pair.b, first, false), true);
		int count = fc_partial_matches(&host->work, a->items, b, options_of(pair), 0.25).count;

		if (first > 0 && count != most)
			return fail("%d matches, and %d from vertex %d", most, count, first) || fail_on(pair);
		most = count;
	}
	return true;
}

/* ---- The difference ---- */

#define TINY 1e-9

typedef struct Case
{
	Host *host;
	FcDiffQuestion question;
	FcDiffRows rows;
} Case;

static Case
make_case(Host *host, FcLines *a, FcLines *b, double eps, double min_length)
{
	Case made = {host, {a, b, {true, true, true}, eps, min_length}, {0}};

	made.rows = fc_diff(&host->work, &made.question);
	return made;
}

/* The difference of two places, on a ring by the shorter way. */
static double
apart(const FcLine *line, double first, double second)
{
	return fabs(fc_line_is_ring(line) ? remainder(first - second, fc_line_length(line))
									  : first - second);
}

static bool
is_in(FcStretch stretch, const FcLine *line, double along)
{
	return stretch.line == line && apart(line, along, (stretch.from + stretch.to) / 2) <=
									   fc_stretch_length(stretch) / 2 + TINY;
}

static bool
rows_cut_a(const Case *c)
{
	const FcDiffRow *row = c->rows.items;
	const FcDiffRow *end = row + c->rows.count;

	for (const FcLine *line = c->question.a->items;
		 line < c->question.a->items + c->question.a->count; line++)
	{
		double start = fc_line_is_ring(line) ? row->a.from : 0;
		double reached = start;

		if (row->a.line != line || start < 0 || start > fc_line_length(line))
			return fail("rule 1: line %d has no first row", line->part);
		for (; row < end && row->a.line == line; reached = row++->a.to)
			if (fabs(row->a.from - reached) > TINY || row->a.to < row->a.from)
				return fail("rule 1: a row starts at %g, and not at %g", row->a.from, reached);
		if (fabs(reached - start - fc_line_length(line)) > TINY)
			return fail("rule 1: the rows end at %g", reached);
	}
	for (; row < end; row++)
		if (row->status != FC_ONLY_B)
			return fail("rule 1: a row is out of order");
	return true;
}

static bool
rows_cover_b(const Case *c)
{
	for (int sample = 0; sample < 100; sample++)
	{
		const FcLine *line = &c->question.b->items[sample % c->question.b->count];
		double along = random_fraction() * fc_line_length(line);
		int only_b = 0, others = 0;

		for (const FcDiffRow *row = c->rows.items; row < c->rows.items + c->rows.count; row++)
			*(row->status == FC_ONLY_B ? &only_b : &others) += is_in(row->b, line, along);
		if (only_b + (others > 0) != 1)
			return fail("rule 1: place %g of b is in %d and %d rows", along, only_b, others);
	}
	return true;
}

/* Rules 2 and 5, and the meaning of a change. */
static bool
row_is_true(const Case *c, const FcDiffRow *row)
{
	double length_a = fc_stretch_length(row->a) + TINY;
	double length_b = fc_stretch_length(row->b) + TINY;

	if (row->status > FC_CHANGED)
		return true;
	if ((row->b.to - row->b.from) * (row->reversed ? -1 : 1) < 0)
		return fail("a row runs the wrong way");
	if (row->status == FC_CHANGED)
		return !are_within(c->host, row->a, row->b, c->question.eps) ||
			   fail("the change at %g is none", row->a.from);
	if (!are_within(c->host, row->a, row->b, c->question.eps + TINY))
		return fail("rule 2: the row at %g is false", row->a.from);
	return fmin(length_a, length_b) >= c->question.min_length ||
		   length_a >= fc_line_length(row->a.line) ||
		   (length_b >= fc_line_length(row->b.line) &&
			2 * length_a >= fc_line_length(row->b.line)) ||
		   fail("rule 5: the row at %g is short", row->a.from);
}

/* Rule 4: whether a row that is the same could take in a leftover, on the side that has one. */
static bool
could_take_in(const Case *c, const FcDiffRow *same, const FcDiffRow *rest)
{
	bool on_a = rest->status == FC_ONLY_A;
	FcStretch left = on_a ? rest->a : rest->b;
	double step = !on_a && same->reversed ? -1 : 1;

	for (int end = 0; end < 2; end++)
	{
		FcStretch twins[2] = {same->b, same->a};
		double *moved = end ? &twins[on_a].to : &twins[on_a].from;
		double outwards = end ? step : -step;

		if (twins[on_a].line != left.line ||
			apart(left.line, *moved, outwards > 0 ? left.from : left.to) > TINY)
			continue;
		*moved = fc_line_clamp(left.line, *moved + outwards * fc_stretch_length(left));
		if (are_within(c->host, twins[true], twins[false], c->question.eps - TINY))
			return true;
	}
	return false;
}

/* Whether a row is beside a change that has no length on b, and so must keep its end there. */
static bool
is_by_change(const Case *c, const FcDiffRow *same)
{
	for (const FcDiffRow *row = c->rows.items; row < c->rows.items + c->rows.count; row++)
		if (row->status == FC_CHANGED && fc_stretch_length(row->b) < TINY &&
			is_in(same->b, row->b.line, row->b.from))
			return true;
	return false;
}

static bool
rows_keep_the_rules(const Case *c)
{
	const FcDiffRow *end = c->rows.items + c->rows.count;
	double same = 0, all = 0;

	for (const FcDiffRow *row = c->rows.items; row < end; row++)
	{
		if (!row_is_true(c, row))
			return false;
		for (const FcDiffRow *rest = c->rows.items; rest < end && row->status == FC_SAME; rest++)
			if (rest->status >= FC_ONLY_A && c->question.min_length >= 2 * c->question.eps &&
				c->question.eps > 0 && !is_by_change(c, row) && could_take_in(c, row, rest))
				return fail("rule 4: the row at %g leaves an %s", row->a.from,
							fc_status_name(rest->status));
		same += row->status == FC_SAME ? fc_stretch_length(row->a) : 0;
		all += fc_stretch_length(row->a);
	}
	if (all > 0 && fabs(fc_overlap(&c->host->work, &c->question) - same / all) > TINY)
		return fail("the overlap is not that of the rows");
	return rows_cut_a(c) && rows_cover_b(c);
}

/* Tangles on a grid, with ties, spikes, repeats and points. */
static bool
rules_hold_on_tangles(Host *host)
{
	Curve curves[4];
	bool are_rings[4];
	int counts[2] = {1 + (random_below(3) == 0), 1 + (random_below(3) == 0)};
	int dimensions = random_below(6) ? 2 : 1 + 2 * random_below(2);
	double eps = random_below(2) ? random_below(3) : 2 * random_fraction();
	double min_length = random_below(2) ? 4 * eps : random_below(4);

	for (int i = 0; i < 4; i++)
	{
		curves[i] = grid_curve(host, 1 + random_below(12), dimensions, 7);
		are_rings[i] = random_below(2);
	}

	Case c = make_case(host, lines_of(host, curves, counts[0], are_rings),
					   lines_of(host, curves + 2, counts[1], are_rings + 2), eps, min_length);
	const FcCurve *a = c.question.a->items->curve;
	const FcCurve *b = c.question.b->items->curve;
	bool must_be_one = counts[0] + counts[1] == 2 && a->is_open == b->is_open &&
					   fc_curves_within(&host->work, a, b, true, eps);

	if (must_be_one && c.rows.count != 1)
		fail("rule 2: two wholes give %d rows", c.rows.count);
	else if (rows_keep_the_rules(&c))
		return true;
	return fail("eps %.17g, %g; %d and %d lines, rings %d %d", eps, min_length, counts[0],
				counts[1], are_rings[0], are_rings[2]) ||
		   fail_on((Pair){curves[0], curves[2], true});
}

/* Rule 3: no long piece of what is not the same follows a long stretch of b. */
static bool
misses_nothing_long(const Case *c)
{
	FcWork *work = &c->host->work;
	double eps = c->question.eps;
	double length = 2 * c->question.min_length + 8 * eps;

	for (const FcDiffRow *row = c->rows.items; row < c->rows.items + c->rows.count; row++)
		for (int i = 0; i < 8 && row->status != FC_SAME && fc_stretch_length(row->a) > length; i++)
		{
			double from = row->a.from + random_fraction() * (fc_stretch_length(row->a) - length);
			FcCut cut = fc_stretch_cut(work, (FcStretch){row->a.line, from, from + length});
			FcMatches matches = fc_partial_matches(work, &(FcLine){.curve = &cut.curve},
												   c->question.b, c->question.options, eps);

			if (matches.count > 0 && fc_stretch_length(matches.items->stretch) > length / 2)
				return fail("rule 3: the stretch from %g is missed", from);
		}
	return true;
}

static bool
long_stretches_are_found(Host *host)
{
	Curve curves[2] = {grid_curve(host, 2 + random_below(12), 2, 5),
					   grid_curve(host, 2 + random_below(12), 2, 5)};
	double eps = 0.02 + 0.2 * random_fraction();
	bool are_rings[2] = {random_below(2), random_below(2)};

	for (int i = 0; i < 2 * curves[1].count; i++)
		curves[1].values[i] += eps * (random_fraction() - 0.5);

	Case c = make_case(host, line_of(host, curves[0], are_rings[0]),
					   line_of(host, curves[1], are_rings[1]), eps, 4 * eps);

	return (rows_keep_the_rules(&c) && misses_nothing_long(&c)) ||
		   fail("eps %.17g, rings %d %d", eps, are_rings[0], are_rings[1]) ||
		   fail_on((Pair){curves[0], curves[1], true});
}

/* The same ring from another vertex, perhaps backwards, and with a vertex on each edge. */
static Curve
redrawn(Host *host, Curve ring)
{
	Curve finer = new_curve(host, 2 * ring.count, 2);

	for (int i = 0; i < finer.count; i++)
	{
		double share = i % 2 * random_fraction();

		for (int axis = 0; axis < 2; axis++)
			curve_vertex(finer, i)[axis] = (1 - share) * curve_vertex(ring, i / 2)[axis] +
										   share * curve_vertex(ring, i / 2 + 1)[axis];
	}
	return restarted(host, finer, random_below(finer.count), random_below(2));
}

/* Whether each planted detour is one change, which ends where the outlines part. */
static bool
finds_detours(const Case *c, int detours, double length)
{
	int changes = 0;

	for (const FcDiffRow *row = c->rows.items; row < c->rows.items + c->rows.count; row++)
	{
		changes += row->status == FC_CHANGED;
		length -= row->status == FC_CHANGED ? fc_stretch_length(row->a) : 0;
	}
	if (changes != detours || c->rows.count != 2 * detours ||
		fabs(length) > detours * c->question.eps)
		return fail("%d changes in %d rows for %d detours, off by %g eps", changes, c->rows.count,
					detours, length / c->question.eps);
	return rows_keep_the_rules(c);
}

/* Rules 4 and 6. Some vertices of a loop are pushed out, and the rest are moved a little. */
static bool
detours_are_recovered(Host *host)
{
	int detours = 1 + random_below(4);
	int spacing = 8 + random_below(20);
	Curve ring = new_curve(host, detours * spacing, 2);
	Curve edited = new_curve(host, ring.count, 2);
	double edge = 2 * sin(M_PI / ring.count);
	double eps = edge * (random_below(2) ? 0.02 : 0.4);
	int pushed = 1 + random_below(3);

	for (int i = 0; i < ring.count; i++)
	{
		double radius =
			i % spacing < pushed ? 1 + 3 * edge : 1 + eps * (random_fraction() - 0.5) / 4;

		for (int axis = 0; axis < 2; axis++)
		{
			curve_vertex(ring, i)[axis] = sin(2 * M_PI * i / ring.count + axis * M_PI / 2);
			curve_vertex(edited, i)[axis] = radius * curve_vertex(ring, i)[axis];
		}
	}
	for (int turn = 0; turn < 2; turn++)
	{
		Case c =
			make_case(host, line_of(host, ring, true), line_of(host, edited, true), eps, 4 * eps);

		if (!finds_detours(&c, detours, detours * (pushed + 1) * edge))
			return fail("eps %.17g", eps) || fail_on((Pair){ring, edited, true});
		ring = redrawn(host, ring);
		edited = redrawn(host, edited);
	}
	return true;
}

PROPERTIES({"stretches: the partial distance agrees with a table of cells", distance_agrees, 800},
		   {"stretches: the matches agree with a table of cells", matches_agree, 800},
		   {"stretches: a ring has as many matches from any vertex", ring_has_no_first_match, 400},
		   {"stretches: many laps of a ring are followed", laps_are_followed, 50},
		   {"stretches: the rows of tangles keep the rules", rules_hold_on_tangles, 800},
		   {"stretches: nothing long is missed", long_stretches_are_found, 500},
		   {"stretches: planted detours are recovered", detours_are_recovered, 150})
