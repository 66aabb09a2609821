/*
 * Finds the distance of two curves by deciding a few well-chosen values of eps.
 *
 * The distance is a critical value: that of a vertex to an edge, or of two vertices to the point of
 * an edge that is equally far from both. The search guesses which, rounds it up exactly, and lets
 * the exact decision say. It ends when it has a "yes" and a "no" one double apart, so a bad guess
 * costs time and nothing else. A greedy walk gives the first upper bound. Then the guesses are:
 *
 *   1. the longest leash from a vertex to the other curve, which is the distance of similar curves;
 *   2. for curves of up to some hundred vertices, the bottleneck;
 *   3. plain halving, until the bracket is about as narrow as an edge is long;
 *   4. a sample of what blocks the passes at its lower end, searched by halves.
 *
 * Where a sweep is dear, as in a tangle, the last two run on a window of columns first.
 *
 * A guess that gains nothing is followed by a bisection. From the third on, so is one that does not
 * halve the number of doubles in the bracket, which bounds the worst case.
 */
#include "core/decide/distance.h"

#include <math.h>

#include "core/decide/bottleneck.h"
#include "core/decide/decider.h"
#include "core/decide/leash.h"
#include "core/exact/exact.h"
#include "core/kernel/estimate.h"

/* ---- The bracket ---- */

/*
 * The doubles that may still be the distance of two curves, and the probes that narrow them. A
 * probe is one decision: a "yes" lowers the upper end, and a "no" raises the lower one.
 *
 * Two things spare most of the passes. From the first "yes" on, only its direction is probed, and
 * the other gets its turn at the end. And once a walk has closed, a "no" is presumed wherever the
 * walks fail. The passes must then confirm the last such "no", or else it is taken back.
 */

/* Walks fail not far above the distance: this share of eps is the first step down from there. */
#define FIRST_DESCENT 0x1p-5

typedef struct Bracket
{
	FcDecider decider;
	double proven; /* the distance is one of the doubles from proven to most, */
	double least;  /* and presumably not below this one */
	double most;
	bool reversed;           /* a direction that holds at most */
	double proven_other_way; /* proven, for the direction that waits for its turn */
	bool presumes;           /* that the answer is "no" wherever the walks fail */
	bool walks_miss;         /* they have failed where it may be "yes": never presume again */
	uint64_t cells_of_no;    /* what the last "no" cost, be it proven or presumed */
	double descent;          /* once a presumed "no" has been wrong: how far below most to halve */
} Bracket;

/* Doubles that are not negative are ordered as their bits are. */
static uint64_t
rank(double value)
{
	uint64_t bits;

	memcpy(&bits, &value, sizeof(bits));
	return bits;
}

static double
with_rank(uint64_t bits)
{
	double value;

	memcpy(&value, &bits, sizeof(value));
	return value;
}

/* How many doubles lie between least and most. */
static uint64_t
bracket_width(const Bracket *bracket)
{
	return bracket->least < bracket->most ? rank(bracket->most) - rank(bracket->least) : 0;
}

static void
keep_to_one_direction(Bracket *bracket)
{
	if (bracket->decider.any_direction)
		bracket->proven_other_way = bracket->proven;
	bracket->decider.any_direction = false;
}

static void
note_yes(Bracket *bracket, double eps)
{
	bracket->most = eps;
	bracket->reversed = bracket->decider.reversed;
	keep_to_one_direction(bracket);
}

static void
stop_presuming(Bracket *bracket)
{
	bracket->presumes = false;
	bracket->least = bracket->proven;
}

/*
 * The probe for an eps that the shortcuts have left open. After a "yes", detours only waste time.
 */
static bool
probe_by_passes(Bracket *bracket, double eps, FcObstacles *obstacles)
{
	const FcCounters *counters = &bracket->decider.work->counters;
	uint64_t cells = counters->cells;

	if (!fc_decide_by_passes(&bracket->decider, eps, obstacles))
	{
		bracket->cells_of_no = counters->cells - cells;
		bracket->proven = bracket->least = with_rank(rank(eps) + 1);
		return false;
	}
	if (bracket->least > bracket->proven)
		bracket->descent = eps * FIRST_DESCENT;
	note_yes(bracket, eps);
	stop_presuming(bracket);
	bracket->walks_miss = true;
	bracket->decider.longest_detour = 0;
	return true;
}

/* Narrows the bracket by deciding one eps, unless the answer is known. Returns the answer. */
static bool
bracket_probe(Bracket *bracket, double eps)
{
	if (eps < bracket->least || eps >= bracket->most)
		return eps >= bracket->most;

	const FcCounters *counters = &bracket->decider.work->counters;
	uint64_t cells = counters->cells;
	FcVerdict verdict = fc_decide_by_shortcuts(&bracket->decider, eps);

	if (verdict == FC_UNDECIDED && !bracket->presumes)
		return probe_by_passes(bracket, eps, NULL);
	if (verdict == FC_YES)
	{
		note_yes(bracket, eps);
		bracket->presumes |= !bracket->walks_miss;
		return true;
	}
	bracket->cells_of_no = counters->cells - cells;
	bracket->least = with_rank(rank(eps) + 1);
	if (verdict == FC_NO)
		bracket->proven = bracket->least;
	return false;
}

/* Probes the double below the upper end, which closes the bracket if that is the distance. */
static void
bracket_probe_below_most(Bracket *bracket)
{
	/* A second "yes" means near ties, which lie within the rounding of the coordinates. */
	if (bracket->least < bracket->most &&
		bracket_probe(bracket, with_rank(rank(bracket->most) - 1)))
		bracket_probe(bracket, bracket->most - bracket->decider.curves.error / 4);
}

/* Probes the middle one of the doubles in the bracket, or twice its lower end if that is less. */
static void
bracket_bisect(Bracket *bracket)
{
	double middle = with_rank(rank(bracket->least) + bracket_width(bracket) / 2);

	if (bracket->least > bracket->decider.curves.error)
		middle = FC_MIN(middle, 2 * bracket->least);
	bracket_probe(bracket, middle);
}

/*
 * Runs the passes just below the lower end, which is above 0, and returns whether they confirm the
 * "no" there. Obstacles, unless NULL, are told where paths were blocked.
 */
static bool
bracket_confirm(Bracket *bracket, FcObstacles *obstacles)
{
	return !probe_by_passes(bracket, with_rank(rank(bracket->least) - 1), obstacles);
}

/* Takes a certain lower bound for each direction, and keeps to the direction with the lower. */
static void
bracket_raise(Bracket *bracket, double forwards, double backwards)
{
	FcDecider *decider = &bracket->decider;

	if (decider->any_direction)
	{
		decider->reversed = backwards == forwards ? bracket->reversed : backwards < forwards;
		keep_to_one_direction(bracket);
		bracket->proven_other_way = fmax(bracket->proven, fmax(forwards, backwards));
	}
	bracket->proven = fmax(bracket->proven, decider->reversed ? backwards : forwards);
	bracket->walks_miss = true;
	stop_presuming(bracket);
}

/* Opens the bracket again for the direction that has waited. */
static void
bracket_turn(Bracket *bracket)
{
	bracket->decider.reversed = !bracket->decider.reversed;
	bracket->proven = bracket->proven_other_way;
	bracket->cells_of_no = 0;
	bracket->descent = 0;
	stop_presuming(bracket);
}

/* ---- The search ---- */

/* The factors by which halving may go above the lower end: at first, and at most. */
#define FIRST_GROWTH 1.0625
#define LARGEST_GROWTH 2

/* Up to so many vertices, the bottleneck costs less than a pass. */
#define SMALL_CURVE 128

/* For small curves, a detour over more vertices than this costs more than the bottleneck. */
#define LONGEST_SMALL_DETOUR 16

#define EDGES_MEASURED 8

/* A sweep of more cells than this for each vertex is worth a search in a window. */
#define DEAR_SWEEP 32

/* A window reaches over this share of the columns to each side, and over no more than so many. */
#define WINDOW_SHARE 64
#define LONGEST_WINDOW 256

/* Each window moves the lower end to a worse place. One that lets paths through ends most tries. */
#define MOST_WINDOWS 12

typedef struct Search
{
	Bracket bracket;
	double doubt;       /* how far an estimate may be from the critical value that it stands for */
	double usual_edge;  /* about the length of an edge; 0 until it is needed */
	double leash_tried; /* the square of the last leash that was a guess */
	bool may_try_bottleneck; /* in this direction */
	double growth;           /* how far above the lower end halving may go, as a factor */
	int guesses;
	int windows_left;
} Search;

static bool
is_unsettled(const Bracket *bracket)
{
	return bracket->proven < bracket->most;
}

/* Probes a guess, and after a "yes" the double below it. Returns the first answer. */
static bool
try_guess(Bracket *bracket, double guess)
{
	bool within = bracket_probe(bracket, guess);

	if (within && guess == bracket->most)
		bracket_probe_below_most(bracket);
	return within;
}

/* Takes the upper end from the better of the greedy walks, and looks at its widest gap. */
static void
bound_by_greedy_walks(Search *search)
{
	Bracket *bracket = &search->bracket;
	FcDecider *decider = &bracket->decider;
	const FcGreedyStart *curves = &decider->curves;
	double least = bracket->least * (1 - 0x1p-20);
	double widest = fc_greedy_measure(decider->work, curves, decider->reversed, least, INFINITY,
									  &decider->blocked);
	FcCorner place;

	if (decider->any_direction)
	{
		double other =
			fc_greedy_measure(decider->work, curves, !decider->reversed, least, widest, &place);

		if (other < widest)
		{
			widest = other;
			decider->blocked = place;
			decider->reversed = !decider->reversed;
		}
	}
	decider->walks_from = widest - search->doubt;
	if (widest + search->doubt < bracket->most)
	{
		bracket->most = FC_MAX(widest + search->doubt, bracket->least);
		bracket->reversed = decider->reversed;
	}
	fc_decider_measure(decider, curves->a, decider->blocked.a);
	fc_decider_measure(decider, curves->b, decider->blocked.b);
}

/* Tries the longest leash known, if it is new and could be the distance. */
static bool
try_longest_leash(Search *search)
{
	Bracket *bracket = &search->bracket;
	const FcObstacle *leash = &bracket->decider.longest;

	if (leash->squared_value <= search->leash_tried ||
		sqrt(leash->squared_value) + search->doubt < bracket->least)
		return false;
	search->leash_tried = leash->squared_value;

	double value = fc_obstacle_critical_value(bracket->decider.work, leash);

	if (value < bracket->least || value > bracket->most)
		return false;
	try_guess(bracket, value);
	return true;
}

/* The root mean square of the lengths of a few edges. */
static double
measure_edges(const FcCurve *curve)
{
	int32_t stride = curve->count / EDGES_MEASURED + 1;
	int32_t measured = 0;
	double sum = 0;

	for (int32_t i = 0; i < curve->edge_count; i += stride, measured++)
		sum += fc_estimate_product(fc_curve_edge(curve, i), fc_curve_edge(curve, i),
								   curve->dimensions);
	return sqrt(sum / measured);
}

/* It is at least a millionth of the curves' size, so that halving down to it is soon done. */
static double
usual_edge(Search *search)
{
	const FcGreedyStart *curves = &search->bracket.decider.curves;

	if (search->usual_edge == 0)
		search->usual_edge =
			fmax(fmin(measure_edges(curves->a), measure_edges(curves->b)), 0x1p28 * search->doubt);
	return search->usual_edge;
}

/* Runs the passes where they should fail, and searches among what blocks them and opens soon. */
static void
try_obstacles(Search *search)
{
	Bracket *bracket = &search->bracket;
	FcObstacles obstacles;

	if (bracket->least == 0 && bracket_probe(bracket, 0))
		return;
	fc_obstacles_begin(&obstacles, fmax(bracket->least - search->doubt, 0),
					   fmin(bracket->most, bracket->least + usual_edge(search)) + search->doubt);
	if (!bracket_confirm(bracket, &obstacles))
		return;

	int count = fc_obstacles_sort(&obstacles);
	int end = count;

	for (int first = 0; first < end;)
	{
		int middle = (first + end - 1) / 2;
		double value = fc_obstacle_critical_value(bracket->decider.work, &obstacles.sample[middle]);

		fc_decider_expect(&bracket->decider, &obstacles.sample[middle]);
		if (bracket_probe(bracket, value))
			end = middle;
		else
			first = middle + 1;
	}

	/*
	 * The first obstacle that lets a path through may be the last to block it. That is likely if
	 * the sample was all that there is, or if it ties with the next, as those of symmetric curves
	 * do.
	 */
	if (end < count && obstacles.seen <= FC_OBSTACLE_SAMPLE)
		bracket_probe(bracket, nextafter(bracket->most, 0));
	else if (end + 1 < count &&
			 sqrt(obstacles.sample[end + 1].squared_value) <= bracket->most + search->doubt)
		bracket_probe_below_most(bracket);
}

/* Takes the direction whose bottleneck is lighter, and tries that as the distance. */
static void
try_bottleneck(Search *search)
{
	Bracket *bracket = &search->bracket;
	FcDecider *decider = &bracket->decider;
	FcBottleneck found[2] = {{0, 0}, {0, 0}};

	for (int reversed = 0; reversed < 2; reversed++)
		if (decider->any_direction || reversed == decider->reversed)
			found[reversed] = fc_bottleneck_find(decider->work, decider->curves.a,
												 fc_decider_rows(decider, reversed));
	search->may_try_bottleneck = false;
	bracket_raise(bracket, found[false].bound, found[true].bound);

	/* Where it is not the distance, that is within about an edge of it. */
	if (!try_guess(bracket, found[decider->reversed].guess) && is_unsettled(bracket))
		try_obstacles(search);
}

/*
 * For larger curves it pays once the leashes have failed, if the band is wide and so the passes
 * slow.
 */
static bool
bottleneck_pays(Search *search)
{
	return search->may_try_bottleneck && search->bracket.least > 4 * usual_edge(search);
}

/* A leash that needs the passes is seldom the distance, so the bottleneck comes before any pass. */
static void
guess_for_small_curves(Search *search)
{
	Bracket *bracket = &search->bracket;

	bracket->decider.longest_detour = FC_MIN(bracket->decider.longest_detour, LONGEST_SMALL_DETOUR);
	bracket->presumes = true;
	while (is_unsettled(bracket) && bracket->least == bracket->proven && try_longest_leash(search))
		continue;
	if (is_unsettled(bracket))
		try_bottleneck(search);
}

/* Where a leash spans many edges, those at the places where walks get stuck grow only slowly. */
static void
find_longest_leash(Search *search)
{
	FcDecider *decider = &search->bracket.decider;
	double most = search->bracket.most;

	if (sqrt(decider->longest.squared_value) + 2 * search->doubt < most &&
		most > 4 * usual_edge(search))
		fc_hausdorff_lengthen(decider->work, decider->curves.a, decider->curves.b,
							  &decider->longest);
}

/*
 * Halves the bracket. The distance is mostly near its lower end, and a large eps makes the passes
 * slow, so this feels its way up from there; or down from the upper end, if walks have failed near
 * that.
 */
static void
halve(Search *search)
{
	Bracket *bracket = &search->bracket;
	double middle = bracket->least + (bracket->most - bracket->least) / 2;
	double ahead = fmax(bracket->least * search->growth, bracket->least + usual_edge(search));

	search->growth = fmin(search->growth * search->growth, LARGEST_GROWTH);
	if (bracket->descent > 0)
		bracket_probe(bracket, fmax(middle, bracket->most - bracket->descent));
	else
		bracket_probe(bracket, fmin(middle, ahead));
	bracket->descent *= 4;
}

/* Follows a guess that has not halved the bracket's width, or an early one that has not cut it. */
static void
bisect_if_slow(Search *search, uint64_t width)
{
	if (bracket_width(&search->bracket) >= (++search->guesses > 2 ? width / 2 + 1 : width))
		bracket_bisect(&search->bracket);
}

/* One round of the guesses that need nothing but sweeps. */
static void
narrow(Search *search)
{
	Bracket *bracket = &search->bracket;
	uint64_t width = bracket_width(bracket);

	if (bracket->most - bracket->least > usual_edge(search))
		halve(search);
	else
	{
		try_obstacles(search);
		bisect_if_slow(search, width);
	}
}

static bool
window_pays(const Search *search)
{
	const FcDecider *decider = &search->bracket.decider;

	return search->windows_left > 0 && search->bracket.least > 0 && !decider->any_direction &&
		   decider->curves.a->count >= WINDOW_SHARE && !decider->work->tuning.no_shortcuts &&
		   search->bracket.cells_of_no >
			   (uint64_t) DEAR_SWEEP *
				   (uint64_t) (decider->curves.a->count + decider->curves.b->count);
}

/*
 * Finds the least eps at which a path crosses the few columns round the place that blocked the last
 * "no", by a search of its own. That is a lower bound, and the distance unless another place is
 * worse.
 */
static void
try_window(Search *search)
{
	Bracket *bracket = &search->bracket;
	const FcCurve *a = bracket->decider.curves.a;
	int32_t reach = FC_MIN(a->count / WINDOW_SHARE, LONGEST_WINDOW);
	int32_t middle = bracket->decider.blocked.a + (a->is_open ? 0 : a->count);
	Search local = *search;

	local.bracket.decider.window =
		(FcWindow){FC_MAX(middle - reach, 0),
				   a->is_open ? FC_MIN(middle + reach, a->edge_count) : middle + reach};
	bracket->cells_of_no = 0;
	search->windows_left--;
	if (!bracket_confirm(&local.bracket, NULL))
	{
		search->windows_left /= 4;
		return;
	}
	local.bracket.presumes = false;
	while (is_unsettled(&local.bracket))
		narrow(&local);
	bracket->proven = bracket->least = local.bracket.proven;
	try_guess(bracket, bracket->least);
}

/* Guesses until the two ends meet. */
static void
close_bracket(Search *search)
{
	Bracket *bracket = &search->bracket;
	const FcDecider *decider = &bracket->decider;

	search->growth = FIRST_GROWTH;
	search->guesses = 0;
	search->windows_left = MOST_WINDOWS;
	search->may_try_bottleneck =
		!decider->work->tuning.no_shortcuts && decider->curves.b->count <= FC_BOTTLENECK_VERTICES;
	if (is_unsettled(bracket) && !decider->work->tuning.no_shortcuts)
	{
		if (decider->curves.b->count <= SMALL_CURVE)
			guess_for_small_curves(search);
		else
			find_longest_leash(search);
	}
	while (is_unsettled(bracket))
	{
		uint64_t width = bracket_width(bracket);

		if (width == 0)
			bracket_confirm(bracket, NULL);
		else if (try_longest_leash(search))
			bisect_if_slow(search, width);
		else if (bottleneck_pays(search))
			try_bottleneck(search);
		else if (window_pays(search))
			try_window(search);
		else
			narrow(search);
	}
}

/* The first double from least to most at which the curves are within it, or Infinity. */
static FcCurveDistance
search_between(FcWork *work, const FcCurve *a, const FcCurve *b, FcWays ways, double least,
			   double most)
{
	double bound = fmax(least, work->tuning.no_shortcuts ? 0 : fc_extents_bound(a, b));
	double beyond =
		most < FC_BEYOND_ANY_DISTANCE ? nextafter(most, INFINITY) : FC_BEYOND_ANY_DISTANCE;

	if (bound > most)
		return (FcCurveDistance){INFINITY, false};

	FcMark mark = fc_work_mark(work);
	Search search = {.bracket = {.proven = bound,
								 .least = bound,
								 .most = beyond,
								 .reversed = ways == FC_BACKWARDS},
					 .leash_tried = -1};
	Bracket *bracket = &search.bracket;

	fc_decider_init(&bracket->decider, work, a, b, ways);
	search.doubt = 2 * bracket->decider.curves.error;

	/* The caller's bounds are probed, so that from here on both ends are answers. */
	if (least > 0)
		bracket_probe(bracket, least);
	if (is_unsettled(bracket) && !work->tuning.no_shortcuts)
		bound_by_greedy_walks(&search);
	bracket_probe(bracket, most);
	close_bracket(&search);
	if (ways == FC_EITHER_WAY && !bracket->decider.any_direction)
	{
		/* Most often one probe shows that the other direction does no better. */
		bracket_turn(bracket);
		bracket_probe_below_most(bracket);
		close_bracket(&search);
	}
	fc_work_release(work, mark);
	return (FcCurveDistance){bracket->most <= most ? bracket->most : INFINITY, bracket->reversed};
}

/* Lines have other ends in each direction, so each has a search of its own, the likelier first. */
static FcCurveDistance
search_lines(FcWork *work, const FcCurve *a, const FcCurve *b, bool any_direction, double least,
			 double most)
{
	bool reversed = any_direction && fc_ends_estimate(a, b, true) < fc_ends_estimate(a, b, false);
	FcCurveDistance best = {INFINITY, false};

	for (int turn = 0; turn <= any_direction && best.value > least; turn++, reversed = !reversed)
	{
		double limit = isinf(best.value) ? most : nextafter(best.value, 0);

		if (!fc_ends_within(work, a, b, reversed, limit))
			continue;

		double ends = fc_ends_distance(work, a, b, reversed);
		FcCurveDistance found = search_between(work, a, b, reversed ? FC_BACKWARDS : FC_FORWARDS,
											   FC_MAX(least, ends), limit);

		if (found.value < best.value)
			best = found;
	}
	return best;
}

static FcCurveDistance
search_rings_or_lines(FcWork *work, const FcCurve *a, const FcCurve *b, bool any_direction,
					  double least, double most)
{
	if (a->is_open)
		return search_lines(work, a, b, any_direction, least, most);
	return search_between(work, a, b, any_direction ? FC_EITHER_WAY : FC_FORWARDS, least, most);
}

FcCurveDistance
fc_curves_distance(FcWork *work, const FcCurve *a, const FcCurve *b, bool any_direction)
{
	return search_rings_or_lines(work, a, b, any_direction, 0, INFINITY);
}

double
fc_curves_distance_between(FcWork *work, const FcCurve *a, const FcCurve *b, bool any_direction,
						   double least, double most)
{
	if (least >= FC_BEYOND_ANY_DISTANCE)
		return least;
	return search_rings_or_lines(work, a, b, any_direction, least, FC_MAX(least, most)).value;
}
