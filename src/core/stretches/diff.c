/*
 * Makes the rows of a difference, in five steps.
 *
 *   1. Wholes. A line of a that matches a whole line of b is one row.
 *   2. The choice. Of any other line's candidates the longest is taken, and the rest are cut back.
 *   3. Links. Two rows that are neighbours on both shapes have a change between them, or are
 * joined.
 *   4. The rest of a is taken in by a row beside it, or else is only in a.
 *   5. The rest of b, likewise. The overlap does without this step.
 *
 * Every row that is the same, and every later change to one, is checked by the exact decision for
 * two open lines. So a mistake anywhere else can lose a stretch, but cannot make a false one.
 */
#include "core/stretches/diff.h"

#include "core/decide/decider.h"
#include "core/decide/distance.h"
#include "core/exact/exact.h"
#include "core/kernel/estimate.h"
#include "core/passes/passes.h"
#include "core/stretches/candidates.h"

/* The lasting work starts with this much of the caller's memory, which is enough for most pairs. */
#define LASTING_BYTES 8192

/* A row that is the same. */
typedef struct Same
{
	FcTwins twins;
	bool is_whole;  /* it comes from step 1 */
	bool is_linked; /* a change lies between it and the next, */
	double link_b;  /* which ends here on b */
} Same;

typedef FC_LIST_OF(Same) Sames;

/* A stretch of b that a row has, from its lower end on. */
typedef struct Cover
{
	FcStretch stretch;
	Same *same; /* NULL for a change */
} Cover;

typedef FC_LIST_OF(Cover) Covers;

typedef struct Diff
{
	FcDiffer differ;
	FcWork lasting;
	bool needs_b; /* the rows are wanted, and not just their length on a */
	Sames sames;  /* in the order of a */
	Covers middles;
	FcEdgeRanges near;
	FcCandidates candidates;
} Diff;

/* ---- Checking twins ---- */

static double
gap_between(const FcLine *a, double along_a, const FcLine *b, double along_b)
{
	double points[2][FC_MAX_DIMENSIONS];

	fc_line_point(a, along_a, points[0]);
	fc_line_point(b, along_b, points[1]);
	return sqrt(fc_estimate_squared_distance((FcVertex){points[0], 1}, (FcVertex){points[1], 1},
											 a->curve->dimensions));
}

/* The eps for curves whose ends are rounded. */
static double
lenient_eps(const FcDiffer *differ)
{
	return FC_MIN(differ->eps + 2 * differ->rounding, FC_BEYOND_ANY_DISTANCE);
}

/* Whether twins run the way they say, and are within eps. */
static bool
holds(const FcDiffer *differ, const FcTwins *twins)
{
	double eps = lenient_eps(differ);

	if ((twins->b.to - twins->b.from) * fc_twins_step(twins) < 0 ||
		gap_between(twins->a.line, twins->a.from, twins->b.line, twins->b.from) > eps ||
		gap_between(twins->a.line, twins->a.to, twins->b.line, twins->b.to) > eps ||
		fc_stretch_is_too_long(twins->b))
		return false;

	FcMark mark = fc_work_mark(differ->work);
	FcCut a = fc_stretch_cut(differ->work, twins->a);
	FcCut b = fc_stretch_cut(differ->work, twins->b);
	bool within = fc_curves_within(differ->work, &a.curve, &b.curve, false, eps);

	fc_work_release(differ->work, mark);
	return within;
}

/* Replaces twins with others, if those hold. */
static bool
try_twins(const FcDiffer *differ, FcTwins *twins, FcTwins others)
{
	if (!holds(differ, &others))
		return false;
	*twins = others;
	return true;
}

static double
distance_of(FcWork *work, FcStretch on_a, FcStretch on_b)
{
	FcMark mark = fc_work_mark(work);
	FcCut a = fc_stretch_cut(work, on_a);
	FcCut b = fc_stretch_cut(work, on_b);
	double distance = fc_curves_distance(work, &a.curve, &b.curve, false).value;

	fc_work_release(work, mark);
	return distance;
}

/* The start (-1) or the end (1) of a stretch. */
static double *
end_of(FcStretch *stretch, double outwards)
{
	return outwards > 0 ? &stretch->to : &stretch->from;
}

static FcStretch
all_of(const FcLine *line)
{
	return (FcStretch){line, 0, fc_line_length(line)};
}

static void
add_same(Diff *diff, FcTwins twins, bool is_whole)
{
	FC_RESERVE(&diff->lasting, &diff->sames, 4);
	diff->sames.items[diff->sames.count++] = (Same){.twins = twins, .is_whole = is_whole};
}

/* ---- 1. Wholes ---- */

/*
 * The distance of two whole lines if it is from least to most, as fc_curves_distance_between gives
 * it. Beside an open line, a ring is walked from its first vertex.
 */
static double
whole_distance(FcWork *work, const FcLine *a, const FcLine *b, FcLineOptions options,
			   FcRange bounds)
{
	if (!fc_line_is_compared(b, options) || fc_extents_bound(a->curve, b->curve) > bounds.high)
		return INFINITY;

	FcMark mark = fc_work_mark(work);
	bool are_alike = a->curve->is_open == b->curve->is_open;
	FcCurve curve_a = are_alike ? *a->curve : fc_curve_opened(work, a->curve);
	FcCurve curve_b = are_alike ? *b->curve : fc_curve_opened(work, b->curve);
	bool any_direction = fc_lines_may_reverse(a, b, options);
	double distance = bounds.low;

	if (bounds.low < bounds.high)
		distance = fc_curves_distance_between(work, &curve_a, &curve_b, any_direction, bounds.low,
											  bounds.high);
	else if (!fc_curves_within(work, &curve_a, &curve_b, any_direction, bounds.high))
		distance = INFINITY;
	fc_work_release(work, mark);
	return distance;
}

static bool
match_as_wholes(FcWork *work, const FcLine *a, const FcLine *b, FcLineOptions options, double eps)
{
	eps = FC_MIN(eps, FC_BEYOND_ANY_DISTANCE);
	return whole_distance(work, a, b, options, (FcRange){eps, eps}) < INFINITY;
}

/* The nearest line of b that matches a whole line of a, or NULL. A tie goes to its own number. */
static const FcLine *
find_partner(Diff *diff, const FcLine *line)
{
	const FcDiffer *differ = &diff->differ;
	FcVertex start = fc_curve_vertex(line->curve, 0);
	const FcLine *first = &differ->b->items[(line - differ->a->items) % differ->b->count];
	const FcLine *best =
		match_as_wholes(differ->work, line, first, differ->options, differ->eps) ? first : NULL;
	double least = -1; /* the distance of the best, once that is needed */

	if (differ->b->count == 1 || (best != NULL && !diff->needs_b))
		return best;
	fc_lines_index(&diff->lasting, differ->b);
	fc_lines_near(&diff->lasting, differ->b, (FcEdge){start, start}, differ->eps, &diff->near);
	for (int32_t i = 0; i < diff->near.count && least != 0; i += fc_ranges_of_line(&diff->near, i))
	{
		const FcLine *other = diff->near.items[i].line;

		if (other == first || !match_as_wholes(differ->work, line, other, differ->options,
											   least < 0 ? differ->eps : nextafter(least, 0)))
			continue;
		if (!diff->needs_b)
			return other;
		if (best == NULL)
		{
			best = other;
			continue;
		}

		FcRange bounds = {0, differ->eps};
		double distance = whole_distance(differ->work, line, other, differ->options, bounds);

		if (least < 0)
			least = whole_distance(differ->work, line, best, differ->options, bounds);
		best = distance < least ? other : best;
		least = FC_MIN(least, distance);
	}
	return best;
}

/* Once along all of line b, or round it from a place. */
static FcTwins
whole_twins(const FcLine *a, const FcLine *b, double start, bool reversed)
{
	double length = fc_line_length(b);

	if (reversed)
		return (FcTwins){all_of(a), {b, start + length, start}, true};
	return (FcTwins){all_of(a), {b, start, start + length}, false};
}

/* Finds a closed walk of two rings in one direction by the passes, from the first vertex of a. */
static bool
find_closed_walk(const FcDiffer *differ, const FcLine *a, const FcLine *b, bool reversed,
				 FcTwins *twins)
{
	FcMark mark = fc_work_mark(differ->work);
	FcCurve rows = reversed ? fc_curve_reversed(differ->work, a->curve) : *a->curve;
	FcFreeSpace space = {
		.work = differ->work, .columns = b->curve, .rows = &rows, .eps = differ->eps};
	FcOutcome outcome = fc_passes_decide(&space, 0, NULL);

	if (outcome.within)
	{
		FcFreeSpace transposed = fc_space_transposed(space);
		FcPlace start = {outcome.start.column, fc_follow_fraction(&transposed, outcome.start.column,
																  outcome.start.position)};

		*twins = whole_twins(a, b, fc_line_along(b, start), reversed);
	}
	fc_work_release(differ->work, mark);
	return outcome.within;
}

/* The twins of two lines that match as wholes, in the direction in which they are nearer. */
static FcTwins
walk_wholes(const FcDiffer *differ, const FcLine *a, const FcLine *b)
{
	bool are_rings = fc_line_is_ring(a) && fc_line_is_ring(b);
	bool may_reverse = fc_lines_may_reverse(a, b, differ->options);
	double gap;
	double start = are_rings ? fc_stretch_face(differ->work, all_of(b), a, 0, &gap) : 0;
	FcTwins forwards = whole_twins(a, b, start, false);
	FcTwins backwards = whole_twins(a, b, start, true);

	if (may_reverse && holds(differ, &backwards))
		return holds(differ, &forwards) && distance_of(differ->work, forwards.a, forwards.b) <=
											   distance_of(differ->work, backwards.a, backwards.b)
				   ? forwards
				   : backwards;
	if (are_rings && !holds(differ, &forwards) && !find_closed_walk(differ, a, b, false, &forwards))
		find_closed_walk(differ, a, b, true, &forwards);
	return forwards;
}

/* ---- 2. The choice ---- */

/* Finds the stretch of b for that of a by sweeps, anywhere in a window. */
static bool
search_window(const FcDiffer *differ, FcRange window, FcTwins *twins)
{
	const FcLine *line = twins->b.line;
	FcMark mark = fc_work_mark(differ->work);
	FcCurve ways[2] = {fc_stretch_cut(differ->work, twins->a).curve};
	FcOpenings sources = {0};
	FcStretch found;

	ways[true] = fc_curve_reversed(differ->work, ways);

	FcQuest quest = {{.work = differ->work,
					  .columns = &ways[twins->reversed],
					  .rows = line->curve,
					  .eps = lenient_eps(differ)},
					 &ways[!twins->reversed],
					 line,
					 window,
					 window};
	int32_t first = fc_line_place(line, window.low).edge;
	int32_t end =
		FC_MIN(fc_line_place(line, window.high).edge + 1, first + line->curve->edge_count);

	fc_follow_openings(&quest.space, 0, first, end, &sources);

	bool is_found =
		fc_quest_best(&quest, fc_front_of(differ->work, 0, sources.items, sources.count), &found) <
		INFINITY;

	fc_work_release(differ->work, mark);
	if (is_found)
		twins->b = twins->reversed ? (FcStretch){line, found.to, found.from} : found;
	return is_found;
}

/* Moves one end of twins to a place on a, and to the nearest place on b that is about as far off.
 */
static void
move_end(const FcDiffer *differ, FcTwins *twins, double outwards, double along)
{
	double *on_a = end_of(&twins->a, outwards);
	double *on_b = end_of(&twins->b, outwards);
	double step = along > *on_a ? fc_twins_step(twins) : -fc_twins_step(twins);
	double gap;

	if (fabs(along - *on_a) > differ->rounding)
		*on_b = fc_stretch_face(differ->work,
								fc_stretch_from(twins->b.line, *on_b, step,
												1.5 * fabs(along - *on_a) + 2 * differ->eps),
								twins->a.line, along, &gap);
	*on_a = along;
}

/* Twins for what is left of a candidate's claim. Its own ends on b are nearly always right. */
static bool
settle(const FcDiffer *differ, const FcCandidate *candidate, FcRange left, FcTwins *twins)
{
	*twins = candidate->twins;
	move_end(differ, twins, -1, left.low);
	move_end(differ, twins, 1, left.high);
	if (holds(differ, twins) || search_window(differ, candidate->window, twins))
		return true;

	/* What lies beyond the first and the last vertex that were swept is only an estimate. */
	twins->a.to = FC_MIN(left.high, candidate->sure.high);
	if (left.low < twins->a.to && search_window(differ, candidate->window, twins))
		return true;
	twins->a.from = FC_MAX(left.low, candidate->sure.low);
	return twins->a.from < twins->a.to && search_window(differ, candidate->window, twins);
}

/* Whether twins are long enough, or all of line a, or can be made all of line b. */
static bool
counts(const FcDiffer *differ, FcTwins *twins)
{
	const FcLine *b = twins->b.line;
	double length = fc_stretch_length(twins->a) + differ->rounding;
	FcTwins whole_b =
		whole_twins(twins->a.line, b, fc_line_is_ring(b) ? FC_MIN(twins->b.from, twins->b.to) : 0,
					twins->reversed);

	whole_b.a = twins->a;
	if (length >= fc_line_length(twins->a.line))
		return true;
	if (length >= differ->min_length &&
		fc_stretch_length(twins->b) + differ->rounding >= differ->min_length)
		return length > 2 * differ->rounding;
	return fc_line_length(b) > 0 && 2 * length >= fc_line_length(b) &&
		   try_twins(differ, twins, whole_b);
}

/* Whether what is left of a claim could count, as far as a alone can tell. */
static bool
may_be_enough(const FcDiffer *differ, const FcCandidate *candidate, FcRange left)
{
	double length = left.high - left.low + differ->rounding;
	double wholes = FC_MIN(fc_line_length(candidate->twins.a.line),
						   fc_line_length(candidate->twins.b.line) / 2);

	return left.high >= left.low && length >= FC_MIN(differ->min_length, wholes);
}

/* A candidate's turn in the choice. */
typedef struct Turn
{
	double length;
	int32_t candidate;
} Turn;

static bool
turn_comes_first(const void *a, const void *b)
{
	return ((const Turn *) a)->length > ((const Turn *) b)->length;
}

/* Cuts back what is left to the candidates on one side (1 or -1) of one that has been taken. */
static void
cut_back(const Diff *diff, FcRange *left, int32_t taken, int32_t step, FcStretch stretch)
{
	int32_t count = diff->candidates.count;

	for (int32_t i = taken + step; i != taken + step * count; i += step)
	{
		int32_t laps = (i >= count) - (i < 0);
		int32_t other = i - laps * count;
		FcRange claim = diff->candidates.items[other].claim;
		double edge = *end_of(&stretch, step) - laps * fc_line_length(stretch.line);

		if ((laps != 0 && !fc_line_is_ring(stretch.line)) ||
			(step > 0 ? claim.low >= edge : claim.high <= edge))
			return;
		if (step > 0)
			left[other].low = FC_MAX(left[other].low, edge);
		else
			left[other].high = FC_MIN(left[other].high, edge);
		fc_work_spend(diff->differ.work, 4);
	}
}

static bool
same_comes_first(const void *a, const void *b)
{
	return ((const Same *) a)->twins.a.from < ((const Same *) b)->twins.a.from;
}

/*
 * Where b passes the same place again, as on laps, any of its passes may have won a stretch by a
 * hair. This prefers the one that goes on from the row before (1) or leads up to the row after
 * (-1).
 */
static void
keep_in_step(const FcDiffer *differ, FcTwins guide, double outwards, FcTwins *twins)
{
	const FcLine *line = guide.b.line;
	double from = *end_of(&guide.b, outwards);
	double step = outwards * fc_twins_step(&guide);
	double reach =
		1.5 * fabs(*end_of(&twins->a, outwards) - *end_of(&guide.a, outwards)) + 4 * differ->eps;
	double lead = (*end_of(&twins->b, -outwards) - from) * step;
	double gap;

	if (fc_line_is_ring(line))
		lead = remainder(lead - reach / 2, fc_line_length(line)) + reach / 2;
	if (twins->b.line == line && twins->reversed == guide.reversed && lead >= -2 * differ->eps &&
		lead <= reach)
		return;

	FcStretch ahead =
		fc_stretch_from(line, fc_line_clamp(line, from - step * differ->eps), step, reach);
	FcTwins other = {twins->a, {.line = line}, guide.reversed};

	fc_stretch_face(differ->work, ahead, twins->a.line, *end_of(&twins->a, outwards), &gap);
	if (gap <= lenient_eps(differ) &&
		search_window(differ, (FcRange){FC_MIN(ahead.from, ahead.to), FC_MAX(ahead.from, ahead.to)},
					  &other) &&
		counts(differ, &other))
		*twins = other;
}

/* Does that for the rows of a line, from the longest one outwards. */
static void
keep_all_in_step(const FcDiffer *differ, Same *sames, int32_t count)
{
	int32_t longest = 0;

	for (int32_t i = 1; i < count; i++)
		if (fc_stretch_length(sames[i].twins.a) > fc_stretch_length(sames[longest].twins.a))
			longest = i;
	for (int32_t i = longest + 1; i < count; i++)
		keep_in_step(differ, sames[i - 1].twins, 1, &sames[i].twins);
	for (int32_t i = longest - 1; i >= 0; i--)
		keep_in_step(differ, sames[i + 1].twins, -1, &sames[i].twins);
}

/* Adds the rows of a line. A hasty choice gives up, and adds none, if a candidate proves false. */
static bool
choose_stretches(Diff *diff, const FcLine *line, bool is_hasty)
{
	const FcDiffer *differ = &diff->differ;
	const FcCandidates *candidates = &diff->candidates;
	int32_t first = diff->sames.count;

	fc_lines_index(&diff->lasting, differ->b);
	fc_candidates_find(differ, line, is_hasty, &diff->candidates);

	FcMark mark = fc_work_mark(differ->work);
	FcRange *left = FC_NEW(differ->work, FcRange, candidates->count);
	Turn *turns = FC_NEW(differ->work, Turn, candidates->count);

	for (int32_t i = 0; i < candidates->count; i++)
	{
		left[i] = candidates->items[i].claim;
		turns[i] = (Turn){left[i].high - left[i].low, i};
	}
	fc_sort(differ->work, turns, candidates->count, sizeof(Turn), turn_comes_first);
	for (const Turn *turn = turns; turn < turns + candidates->count; turn++)
	{
		int32_t i = turn->candidate;
		FcTwins twins;

		if (!may_be_enough(differ, &candidates->items[i], left[i]))
			continue;

		bool is_true = settle(differ, &candidates->items[i], left[i], &twins);

		if (is_hasty && !(is_true && fc_stretch_length(twins.a) >= left[i].high - left[i].low))
		{
			diff->sames.count = first;
			fc_work_release(differ->work, mark);
			return false;
		}
		if (!is_true || !counts(differ, &twins))
			continue;
		cut_back(diff, left, i, 1, twins.a);
		cut_back(diff, left, i, -1, twins.a);
		twins.a = fc_stretch_in_first_lap(twins.a, false);
		add_same(diff, twins, false);
	}
	fc_sort(differ->work, diff->sames.items + first, diff->sames.count - first, sizeof(Same),
			same_comes_first);
	fc_work_release(differ->work, mark);
	keep_all_in_step(differ, diff->sames.items + first, diff->sames.count - first);
	return true;
}

/* ---- 3. Links ---- */

static bool
cover_comes_first(const void *a, const void *b)
{
	const FcStretch *first = &((const Cover *) a)->stretch;
	const FcStretch *second = &((const Cover *) b)->stretch;

	return first->line != second->line ? first->line < second->line : first->from < second->from;
}

/* Adds a stretch that runs forwards. On a ring, it is moved to start in the first lap. */
static void
add_cover(Diff *diff, Covers *covers, FcStretch stretch, Same *same)
{
	FC_RESERVE(&diff->lasting, covers, 4);
	covers->items[covers->count++] = (Cover){fc_stretch_in_first_lap(stretch, false), same};
	fc_work_spend(diff->differ.work, 16);
}

static FcStretch
forwards(FcStretch stretch)
{
	return (FcStretch){stretch.line, FC_MIN(stretch.from, stretch.to),
					   FC_MAX(stretch.from, stretch.to)};
}

/* Lists the upper half of each row's stretch of b. A whole line lies between no two others. */
static void
list_middles(Diff *diff)
{
	for (const Same *same = diff->sames.items; same < diff->sames.items + diff->sames.count; same++)
		if (!same->is_whole)
		{
			FcStretch half = forwards(same->twins.b);

			half.from += (half.to - half.from) / 2;
			add_cover(diff, &diff->middles, half, NULL);
		}
	fc_sort(diff->differ.work, diff->middles.items, diff->middles.count, sizeof(Cover),
			cover_comes_first);
}

/* Whether some row has more than half of its stretch in a gap on b, which runs forwards. */
static bool
has_row_within(const Diff *diff, FcStretch gap)
{
	const Cover *middles = diff->middles.items;

	gap = fc_stretch_in_first_lap(gap, false);
	for (int32_t lap = 0; lap <= fc_line_is_ring(gap.line); lap++)
	{
		double shift = lap * fc_line_length(gap.line);
		Cover start = {{gap.line, gap.from - shift, 0}, NULL};
		int32_t i = 0;

		for (int32_t end = diff->middles.count; i < end;)
			if (cover_comes_first(&start, &middles[i + (end - i) / 2]))
				end = i + (end - i) / 2;
			else
				i += (end - i) / 2 + 1;
		for (; i < diff->middles.count && middles[i].stretch.line == gap.line &&
			   middles[i].stretch.from + shift < gap.to;
			 i++)
		{
			if (fc_stretch_length(middles[i].stretch) < fc_stretch_length(gap))
				return true;
			fc_work_spend(diff->differ.work, 4);
		}
	}
	return false;
}

/* How far b goes on from the end of one row to the start of the next. Below 0 if they overlap. */
static double
gap_on_b(const FcTwins *before, const FcTwins *after, double rounding)
{
	double lap = fc_line_length(before->b.line);
	double gap = (after->b.from - before->b.to) * fc_twins_step(before);
	double shorter = FC_MIN(fc_stretch_length(before->b), fc_stretch_length(after->b));

	if (!fc_line_is_ring(before->b.line))
		return gap;
	gap -= floor(gap / lap) * lap;
	if (before == after && shorter < lap / 2)
		return gap;
	return lap - gap < gap && lap - gap <= shorter + rounding ? gap - lap : gap;
}

/* Makes two rows that overlap a little on b meet, in the middle or else at the end of either. */
static bool
close_overlap(const FcDiffer *differ, FcTwins *before, FcTwins *after, double overlap)
{
	static const double shares[] = {0.5, 0, 1};
	double back = overlap * fc_twins_step(before);

	for (size_t i = 0; i < sizeof(shares) / sizeof(*shares); i++)
	{
		FcTwins first = *before;
		FcTwins second = *after;
		FcTwins *next = before == after ? &first : &second;

		first.b.to -= shares[i] * back;
		next->b.from += (1 - shares[i]) * back;
		if (holds(differ, &first) && holds(differ, next) && counts(differ, &first) &&
			counts(differ, next))
		{
			*after = *next;
			*before = first;
			return true;
		}
	}
	return false;
}

/* The stretch of a between two rows. On a ring the second may be a lap on, or be the first. */
static FcStretch
gap_on_a(const Same *before, const Same *after)
{
	const FcLine *line = before->twins.a.line;
	double to = after->twins.a.from + (after <= before ? fc_line_length(line) : 0);

	return (FcStretch){line, before->twins.a.to, FC_MAX(to, before->twins.a.to)};
}

/* Links two rows if they are neighbours on b. Returns true if the first has taken in the second. */
static bool
link_rows(const Diff *diff, Same *before, Same *after)
{
	const FcDiffer *differ = &diff->differ;
	FcTwins *first = &before->twins;
	FcTwins *second = &after->twins;

	if (first->b.line != second->b.line || first->reversed != second->reversed)
		return false;

	double step = fc_twins_step(first);
	double gap = gap_on_b(first, second, differ->rounding);

	if (gap < -2 * lenient_eps(differ) ||
		(gap < -differ->rounding && !close_overlap(differ, first, second, -gap)))
		return false;

	double to = gap <= 0                         ? first->b.to
				: fc_line_is_ring(first->b.line) ? first->b.to + step * gap
												 : second->b.from;
	FcTwins between = {gap_on_a(before, after), {first->b.line, first->b.to, to}, first->reversed};
	FcTwins joined = {{first->a.line, first->a.from, between.a.to},
					  {first->b.line, first->b.from, to},
					  first->reversed};

	if (before != after)
	{
		joined.a.to = after > before ? second->a.to : second->a.to + fc_line_length(first->a.line);
		joined.b.to = second->b.to + (to - second->b.from);
	}
	if (!holds(differ, &between))
	{
		before->is_linked = !has_row_within(diff, forwards(between.b));
		before->link_b = to;
		return false;
	}
	if (fc_stretch_is_too_long(joined.b))
		return false;
	joined.b.to = fc_line_clamp(joined.b.line, joined.b.to);
	*before = (Same){joined, false, after->is_linked, after->link_b + (to - second->b.from)};
	return true;
}

/* Links the rows of one line, and returns how many are left. */
static int32_t
link_line(const Diff *diff, Same *sames, int32_t count)
{
	int32_t last = 0;

	for (int32_t i = 1; i < count; i++)
		if (!link_rows(diff, &sames[last], &sames[i]))
			sames[++last] = sames[i];
	if (!fc_line_is_ring(sames->twins.a.line) || !link_rows(diff, &sames[last], sames) || last == 0)
		return last + 1;
	memmove(sames, sames + 1, sizeof(Same) * (size_t) last);
	return last;
}

/* ---- 4. The rest of a ---- */

/* Lengthens one end of twins to a place on a. Walker b comes along, or else waits. */
static bool
lengthen_on_a(const FcDiffer *differ, FcTwins *twins, double outwards, double along)
{
	FcTwins abreast = *twins;
	FcTwins waiting = *twins;

	move_end(differ, &abreast, outwards, along);
	*end_of(&waiting.a, outwards) = along;
	return try_twins(differ, twins, abreast) || try_twins(differ, twins, waiting);
}

/* Lets two rows take in what lies between them: half each, or else all to one. */
static void
take_in_between(const FcDiffer *differ, Same *before, Same *after)
{
	FcStretch gap = gap_on_a(before, after);
	double lap = after <= before ? fc_line_length(gap.line) : 0;
	double middle = gap.from + (gap.to - gap.from) / 2;
	FcTwins first = before->twins;
	FcTwins second = after->twins;
	FcTwins *next = before == after ? &first : &second;

	if (fc_stretch_length(gap) <= differ->rounding)
		return;
	if (lengthen_on_a(differ, &first, 1, middle) && lengthen_on_a(differ, next, -1, middle - lap))
	{
		after->twins = *next;
		before->twins = first;
	}
	else if (!lengthen_on_a(differ, &before->twins, 1, gap.to))
		lengthen_on_a(differ, &after->twins, -1, gap.from - lap);
}

static void
take_in_rest_of_a(const FcDiffer *differ, Same *sames, int32_t count)
{
	const FcLine *line = sames->twins.a.line;
	Same *last = &sames[count - 1];

	for (Same *same = sames; same < last; same++)
		if (!same->is_linked)
			take_in_between(differ, same, same + 1);
	if (fc_line_is_ring(line))
	{
		if (!last->is_linked)
			take_in_between(differ, last, sames);
		return;
	}
	if (sames->twins.a.from > 0)
		lengthen_on_a(differ, &sames->twins, -1, 0);
	if (last->twins.a.to < fc_line_length(line))
		lengthen_on_a(differ, &last->twins, 1, fc_line_length(line));
}

/* How many rows, from that one on, are on a line of a. */
static int32_t
rows_on_line(const Sames *sames, int32_t first, const FcLine *line)
{
	int32_t end = first;

	while (end < sames->count && sames->items[end].twins.a.line == line)
		end++;
	return end - first;
}

/* Steps 1 to 4. */
static void
find_sames(Diff *diff)
{
	const FcDiffer *differ = &diff->differ;
	Sames *sames = &diff->sames;
	int32_t kept = 0;

	FC_RESERVE(&diff->lasting, sames, 4);
	FC_RESERVE(&diff->lasting, &diff->middles, 4);
	for (const FcLine *line = differ->a->items; line < differ->a->items + differ->a->count; line++)
	{
		if (!fc_line_is_compared(line, differ->options))
			continue;

		const FcLine *partner = find_partner(diff, line);

		if (partner != NULL)
			add_same(diff,
					 diff->needs_b ? walk_wholes(differ, line, partner)
								   : whole_twins(line, partner, 0, false),
					 true);
		else if (!choose_stretches(diff, line, true))
			choose_stretches(diff, line, false);
	}
	list_middles(diff);
	for (int32_t i = 0, count; i < sames->count; i += count)
	{
		Same *own = sames->items + i;
		int32_t left = count = rows_on_line(sames, i, own->twins.a.line);

		if (!own->is_whole)
		{
			left = link_line(diff, own, count);
			take_in_rest_of_a(differ, own, left);
		}
		memmove(sames->items + kept, own, sizeof(Same) * (size_t) left);
		kept += left;
	}
	sames->count = kept;
}

/* ---- 5. The rest of b ---- */

/* Lengthens a row's stretch of b by so much, up the line if that is above 0 and else down it. */
static bool
lengthen_on_b(const FcDiffer *differ, Same *same, double length)
{
	if (same == NULL)
		return false;

	FcTwins longer = same->twins;
	double outwards = length * fc_twins_step(&longer) > 0 ? 1 : -1;
	double *end = end_of(&longer.b, outwards);

	*end = fc_line_clamp(longer.b.line, *end + length);
	return !(same->is_linked && outwards > 0) && try_twins(differ, &same->twins, longer);
}

static void
add_row(Diff *diff, FcDiffRows *rows, FcDiffRow row)
{
	if (row.a.line != NULL)
		row.a = fc_stretch_in_first_lap(row.a, false);
	if (row.b.line != NULL)
		row.b = fc_stretch_in_first_lap(row.b, row.reversed);
	FC_RESERVE(&diff->lasting, rows, 4);
	rows->items[rows->count++] = row;
	fc_work_spend(diff->differ.work, 32);
}

/* Has one of some rows take in a gap, if that begins where its stretch ends (1) or starts (-1). */
static bool
take_in_on_b(const FcDiffer *differ, const Cover *first, const Cover *end, FcStretch gap,
			 double side)
{
	double lap = fc_line_is_ring(gap.line) ? fc_line_length(gap.line) : INFINITY;

	for (const Cover *cover = first; cover < end; cover++)
	{
		double apart = side > 0 ? cover->stretch.to - gap.from : cover->stretch.from - gap.to;

		fc_work_spend(differ->work, 16);
		if (fabs(remainder(apart, lap)) <= differ->rounding &&
			lengthen_on_b(differ, cover->same, side * (gap.to - gap.from)))
			return true;
	}
	return false;
}

/* Goes along one line of b, whose covers are given in order. Each gap is taken in or gets a row. */
static void
fill_line_of_b(Diff *diff, const Cover *covers, const Cover *end, FcDiffRows *rows)
{
	const FcDiffer *differ = &diff->differ;
	const FcLine *line = covers->stretch.line;
	bool is_ring = fc_line_is_ring(line);
	const Cover *since_gap = covers;
	double covered = is_ring ? covers->stretch.from : 0;

	for (const Cover *cover = covers; cover < end && is_ring; cover++)
		covered = FC_MAX(covered, cover->stretch.to - fc_line_length(line));
	for (const Cover *cover = covers; cover <= end; cover++)
	{
		const Cover *above = cover == end && is_ring ? covers : cover;
		const Cover *above_end = above;
		double last = fc_line_length(line) + (is_ring ? covers->stretch.from : 0);
		FcStretch gap = {line, covered, cover < end ? cover->stretch.from : last};

		fc_work_spend(differ->work, 8);
		if (cover < end)
			covered = FC_MAX(covered, cover->stretch.to);
		if (gap.to - gap.from <= differ->rounding)
			continue;
		while (above_end < end && above_end->stretch.from - above->stretch.from <= differ->rounding)
			above_end++;
		if (!take_in_on_b(differ, since_gap, since_gap == covers && is_ring ? end : cover, gap,
						  1) &&
			!take_in_on_b(differ, above, above_end, gap, -1))
			add_row(diff, rows, (FcDiffRow){.status = FC_ONLY_B, .b = gap});
		since_gap = cover;
	}
}

/* The stretch of b that the change after a linked row has. */
static FcStretch
change_on_b(const Same *same)
{
	return (FcStretch){same->twins.b.line, same->twins.b.to, same->link_b};
}

static FcDiffRows
find_rest_of_b(Diff *diff)
{
	const FcLines *b = diff->differ.b;
	FcDiffRows rows = {0};
	Covers covers = {0};
	int32_t next = 0;

	for (Same *same = diff->sames.items; same < diff->sames.items + diff->sames.count; same++)
	{
		add_cover(diff, &covers, forwards(same->twins.b), same);
		if (same->is_linked)
			add_cover(diff, &covers, forwards(change_on_b(same)), NULL);
	}
	fc_sort(diff->differ.work, covers.items, covers.count, sizeof(Cover), cover_comes_first);
	for (const FcLine *line = b->items; line < b->items + b->count; line++)
	{
		int32_t first = next;

		while (next < covers.count && covers.items[next].stretch.line == line)
			next++;
		if (next > first)
			fill_line_of_b(diff, covers.items + first, covers.items + next, &rows);
		else if (fc_line_is_compared(line, diff->differ.options))
			add_row(diff, &rows, (FcDiffRow){.status = FC_ONLY_B, .b = all_of(line)});
	}
	return rows;
}

/* ---- The rows ---- */

static void
add_rest_of_a(Diff *diff, FcDiffRows *rows, FcStretch rest)
{
	if (rest.to - rest.from > diff->differ.rounding)
		add_row(diff, rows, (FcDiffRow){.status = FC_ONLY_A, .a = rest});
}

static bool
rest_comes_first(const void *a, const void *b)
{
	const FcStretch *first = &((const FcDiffRow *) a)->b;
	const FcStretch *second = &((const FcDiffRow *) b)->b;

	return first->line == second->line && first->from < second->from;
}

/*
 * Turns the rows of a ring round until the one that passes its first vertex is the last. Then each
 * row starts at the very number at which the one before it ends.
 */
static void
line_up(FcWork *work, FcDiffRow *rows, int32_t count)
{
	double half = fc_line_length(rows->a.line) / 2;
	int32_t first = 1;

	while (first < count && rows[first].a.from >= rows[first - 1].a.to - half)
		first++;
	if (first < count)
	{
		FcMark mark = fc_work_mark(work);
		size_t size = sizeof(FcDiffRow) * (size_t) first;
		const FcDiffRow *moved = fc_work_grow(work, rows, size, size);

		memmove(rows, rows + first, sizeof(FcDiffRow) * (size_t) (count - first));
		memcpy(rows + count - first, moved, size);
		fc_work_release(work, mark);
	}
	for (int32_t i = 1; i < count; i++)
	{
		rows[i].a.from = rows[i - 1].a.to;
		rows[i].a.to = FC_MAX(rows[i].a.to, rows[i].a.from);
	}
}

/* Adds the rows of one line of a, which has at least one that is the same. */
static void
add_rows_of_line(Diff *diff, const Same *sames, int32_t count, FcDiffRows *rows)
{
	const FcLine *line = sames->twins.a.line;
	int32_t first = rows->count;

	FC_RESERVE(&diff->lasting, rows, 4);
	if (!fc_line_is_ring(line))
		add_rest_of_a(diff, rows, (FcStretch){line, 0, sames->twins.a.from});
	for (const Same *same = sames; same < sames + count; same++)
	{
		const FcTwins *twins = &same->twins;
		bool is_last = same == sames + count - 1;
		FcStretch gap = is_last && !fc_line_is_ring(line)
							? (FcStretch){line, twins->a.to, fc_line_length(line)}
							: gap_on_a(same, is_last ? sames : same + 1);

		add_row(diff, rows, (FcDiffRow){FC_SAME, twins->a, twins->b, twins->reversed});
		if (same->is_linked)
			add_row(diff, rows, (FcDiffRow){FC_CHANGED, gap, change_on_b(same), twins->reversed});
		else
			add_rest_of_a(diff, rows, gap);
	}
	line_up(diff->differ.work, rows->items + first, rows->count - first);
}

static double
rounding_of(FcWork *work, const FcLines *lines)
{
	double rounding = 0;

	for (const FcLine *line = lines->items; line < lines->items + lines->count; line++)
	{
		double own = fc_stretch_rounding(all_of(line));

		rounding = FC_MAX(rounding, own);
		fc_work_spend(work, 8);
	}
	return rounding;
}

static void
begin_diff(Diff *diff, FcWork *work, const FcDiffQuestion *question, bool needs_b)
{
	FcLines *b = question->b;

	fc_lines_measure(work, question->a);
	fc_lines_measure(work, b);
	*diff = (Diff){.differ = {.work = work,
							  .lasting = &diff->lasting,
							  .a = question->a,
							  .b = b,
							  .options = question->options,
							  .eps = FC_MIN(question->eps, FC_BEYOND_ANY_DISTANCE),
							  .min_length = question->min_length,
							  .rounding = rounding_of(work, question->a) + rounding_of(work, b),
							  .shortest_b = INFINITY},
				   .needs_b = needs_b};
	for (int32_t i = 0; i < b->count; i++)
	{
		double length = fc_line_length(&b->items[i]);

		if (length > 0)
			diff->differ.shortest_b = FC_MIN(diff->differ.shortest_b, length);
	}
	fc_work_init(&diff->lasting, work->host, work->tuning, fc_work_allocate(work, LASTING_BYTES),
				 LASTING_BYTES);
}

FcDiffRows
fc_diff(FcWork *work, const FcDiffQuestion *question)
{
	const FcLines *a = question->a;
	FcDiffRows rows = {0};
	int32_t next = 0;
	Diff diff;

	begin_diff(&diff, work, question, true);
	find_sames(&diff);

	FcDiffRows only_b = find_rest_of_b(&diff);

	for (const FcLine *line = a->items; line < a->items + a->count; line++)
	{
		int32_t count = rows_on_line(&diff.sames, next, line);

		if (count > 0)
			add_rows_of_line(&diff, diff.sames.items + next, count, &rows);
		else if (fc_line_is_compared(line, question->options))
			add_row(&diff, &rows, (FcDiffRow){.status = FC_ONLY_A, .a = all_of(line)});
		next += count;
	}
	fc_sort(work, only_b.items, only_b.count, sizeof(FcDiffRow), rest_comes_first);
	for (int32_t i = 0; i < only_b.count; i++)
		add_row(&diff, &rows, only_b.items[i]);
	return rows;
}

double
fc_overlap(FcWork *work, const FcDiffQuestion *question)
{
	const FcLines *a = question->a;
	double same = 0;
	double all = 0;
	int32_t lines = 0;
	Diff diff;

	if (a->count == 1 && question->b->count == 1 &&
		match_as_wholes(work, a->items, question->b->items, question->options, question->eps))
		return 1;
	begin_diff(&diff, work, question, false);
	find_sames(&diff);
	for (int32_t i = 0; i < diff.sames.count; i++)
		same += fc_stretch_length(diff.sames.items[i].twins.a);
	for (const FcLine *line = a->items; line < a->items + a->count; line++)
		if (fc_line_is_compared(line, question->options))
		{
			all += fc_line_length(line);
			lines++;
		}
	if (all == 0)
		return diff.sames.count == lines;

	/* A sum of stretches may fall short of its line by rounding. */
	return same > 0 && all - same <= 0x1p-48 * all * diff.sames.count ? 1 : same / all;
}

double
fc_diff_distance(FcWork *work, const FcDiffRow *row, double eps)
{
	double distance = distance_of(work, row->a, row->b);

	return row->status == FC_SAME ? FC_MIN(distance, eps) : distance;
}

const char *
fc_status_name(FcStatus status)
{
	static const char *const names[] = {"same", "changed", "only_a", "only_b"};

	return names[status];
}
