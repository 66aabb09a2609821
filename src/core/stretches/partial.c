/* The predicate, the search for the distance, and the choice of matches. */
#include "core/stretches/partial.h"

#include "core/decide/decider.h"
#include "core/decide/distance.h"
#include "core/exact/exact.h"
#include "core/kernel/estimate.h"
#include "core/stretches/follow.h"

/* ---- What the three share ---- */

/*
 * A line of a, and the shape that it is looked for in. Line b is always walked forwards, as it may
 * be long, so for a reversed match it is line a that is turned round.
 */
typedef struct Pattern
{
	FcWork *work;
	const FcLine *line;
	FcCurve ways[2]; /* open; by whether it is reversed */
	const FcLines *b;
	FcLineOptions options;
} Pattern;

static Pattern
make_pattern(FcWork *work, const FcLine *line, const FcLines *b, FcLineOptions options)
{
	Pattern pattern = {.work = work, .line = line, .b = b, .options = options};

	pattern.ways[false] = fc_curve_opened(work, line->curve);
	pattern.ways[true] = fc_curve_reversed(work, &pattern.ways[false]);
	return pattern;
}

static FcQuest
make_quest(const Pattern *pattern, bool reversed, const FcLine *line, double eps)
{
	return (FcQuest){{.work = pattern->work,
					  .columns = &pattern->ways[reversed],
					  .rows = line->curve,
					  .eps = FC_MIN(eps, FC_BEYOND_ANY_DISTANCE)},
					 &pattern->ways[!reversed],
					 line,
					 FC_ANYWHERE,
					 FC_ANYWHERE};
}

/* The edges of b near the vertex at which a way starts. */
static FcEdgeRanges
near_start(const Pattern *pattern, bool reversed, double eps)
{
	FcVertex start = fc_curve_vertex(&pattern->ways[reversed], 0);
	FcEdgeRanges near = {0};

	fc_lines_near(pattern->work, pattern->b, (FcEdge){start, start}, eps, &near);
	return near;
}

/* Whether a line of b is open to a way, and its box, widened by eps, holds that of the pattern. */
static bool
may_follow(const Pattern *pattern, bool reversed, const FcLine *line, double eps)
{
	const FcCurve *a = pattern->ways;

	for (int32_t axis = 0; axis < a->dimensions; axis++)
		if (line->curve->low[axis] - a->low[axis] > eps ||
			a->high[axis] - line->curve->high[axis] > eps)
			return false;
	return fc_line_is_compared(line, pattern->options) &&
		   (!reversed || fc_lines_may_reverse(pattern->line, line, pattern->options));
}

/* Where a way can start on those ranges of one line. */
static FcOpenings
find_starts(const FcQuest *quest, const FcEdgeRange *ranges, int32_t count)
{
	FcOpenings starts = {0};

	for (int32_t i = 0; i < count; i++)
		fc_follow_openings(&quest->space, 0, ranges[i].first, ranges[i].end, &starts);
	return starts;
}

/* Gives each source the first row of its run as its origin. */
static void
label_runs(FcFront *sources, const FcOpening *openings)
{
	FcReach *sides = sources->sides.items;

	for (int32_t i = 1; i < sources->sides.count; i++)
		sides[i].origin.edge = fc_openings_touch(&openings[i - 1], &openings[i])
								   ? sides[i - 1].origin.edge
								   : sides[i].row;
}

/* ---- The predicate ---- */

/* Whether one way follows a line. If so, and unless found is NULL, it may give a stretch there. */
static bool
follows_line(const FcQuest *quest, const FcEdgeRange *ranges, int32_t count, FcStretch *found)
{
	FcWork *work = quest->space.work;
	FcMark mark = fc_work_mark(work);
	FcOpenings starts = find_starts(quest, ranges, count);
	FcFront front = fc_front_of(work, 0, starts.items, starts.count);
	bool follows =
		starts.count > 0 && fc_follow(&quest->space, &front, quest->space.columns->edge_count);

	if (follows && found != NULL)
	{
		front = fc_front_of(work, 0, starts.items, starts.count);
		label_runs(&front, starts.items);
		if (fc_quest_best(quest, front, found) == INFINITY)
			found->line = NULL;
	}
	fc_work_release(work, mark);
	return follows;
}

/* Decides one line of a. The stretch of a match that is found runs forwards, or has no line. */
static bool
is_followed(const Pattern *pattern, double eps, FcMatch *found)
{
	FcMark mark = fc_work_mark(pattern->work);
	int32_t ways = pattern->options.reverses_lines || pattern->options.reverses_areas ? 2 : 1;
	bool follows = false;

	pattern->work->counters.decisions++;
	for (int32_t way = 0; way < ways && !follows; way++)
	{
		FcEdgeRanges near = near_start(pattern, way, eps);

		for (int32_t i = 0, count; i < near.count && !follows; i += count)
		{
			FcQuest quest = make_quest(pattern, way, near.items[i].line, eps);

			count = fc_ranges_of_line(&near, i);
			follows = may_follow(pattern, way, quest.line, eps) &&
					  follows_line(&quest, near.items + i, count, found ? &found->stretch : NULL);
		}
		if (found != NULL)
			found->reversed = way;
	}
	fc_work_release(pattern->work, mark);
	return follows;
}

/* All of a line is one of its stretches. That decision is far cheaper, and needs no index. */
static bool
match_as_wholes(FcWork *work, const FcLine *a, const FcLine *b, FcLineOptions options, double eps)
{
	return !work->tuning.no_shortcuts && a->curve->is_open == b->curve->is_open &&
		   fc_line_is_compared(b, options) &&
		   fc_curves_within(work, a->curve, b->curve, fc_lines_may_reverse(a, b, options), eps);
}

bool
fc_partial_within(FcWork *work, const FcLines *a, FcLines *b, FcLineOptions options, double eps)
{
	bool within = true;

	for (int32_t i = 0; i < a->count && within && eps < FC_BEYOND_ANY_DISTANCE; i++)
	{
		if (i < b->count && match_as_wholes(work, &a->items[i], &b->items[i], options, eps))
			continue;
		fc_lines_index(work, b);

		FcMark mark = fc_work_mark(work);
		Pattern pattern = make_pattern(work, &a->items[i], b, options);

		within = is_followed(&pattern, eps, NULL);
		fc_work_release(work, mark);
	}
	return within;
}

/* ---- The distance ---- */

/*
 * The search ends when it has a "no" and a "yes" one double apart, so a bad guess only costs time.
 * Each "yes" gives a stretch, whose own distance is the next guess. That is exact unless it depends
 * on an edge that was cut, and then it is off by no more than rounding.
 */

typedef struct Search
{
	const Pattern *pattern;
	double no;
	double yes;
	FcMatch match; /* of the last "yes" that asked for one */
} Search;

static bool
is_settled(const Search *search)
{
	return nextafter(search->no, INFINITY) >= search->yes;
}

static bool
probe(Search *search, double eps, bool wants_match)
{
	FcMatch match = {0};

	if (eps <= search->no || eps >= search->yes)
		return eps >= search->yes;
	if (!is_followed(search->pattern, eps, wants_match ? &match : NULL))
	{
		search->no = eps;
		return false;
	}
	search->yes = eps;
	search->match = match;
	return true;
}

/* Probes the middle one of the doubles between the two ends, which are ordered as their bits are.
 */
static void
bisect(Search *search, bool wants_match)
{
	uint64_t low, high;
	double middle;

	memcpy(&low, &search->no, sizeof(low));
	memcpy(&high, &search->yes, sizeof(high));
	low += (high - low) / 2;
	memcpy(&middle, &low, sizeof(middle));
	probe(search, middle, wants_match);
}

/* Takes the exact gap from an end of a to the edge that it faces, if the guess stands for that. */
static double
corrected(FcWork *work, const FcLine *line, double along, FcVertex end, double guess, double doubt)
{
	FcEdge edge = fc_lap_edge(line->curve, fc_line_place(line, along).edge);
	int32_t dimensions = line->curve->dimensions;

	if (fabs(sqrt(fc_estimate_squared_edge_distance(edge, end, dimensions)) - guess) > doubt)
		return guess;
	return fc_exact_edge_distance(work, edge, end, dimensions);
}

/* Probes the distance of the last match, and just below it. */
static void
try_match(Search *search)
{
	FcWork *work = search->pattern->work;
	FcStretch stretch = search->match.stretch;
	const FcCurve *a = &search->pattern->ways[search->match.reversed];
	FcMark mark = fc_work_mark(work);
	FcCut cut = fc_stretch_cut(work, stretch);
	double doubt = 2 * fc_stretch_rounding(stretch);
	double guess = fc_curves_distance(work, a, &cut.curve, false).value;

	fc_work_release(work, mark);
	search->match.stretch.line = NULL;
	guess = corrected(work, stretch.line, stretch.from, fc_curve_vertex(a, 0), guess, doubt);
	guess =
		corrected(work, stretch.line, stretch.to, fc_curve_vertex(a, a->count - 1), guess, doubt);
	if (!probe(search, guess, false))
		probe(search, guess + doubt, false);
	else if (probe(search, nextafter(guess, 0), false))
		probe(search, guess - doubt, true);
}

/* A large eps makes a sweep slow, so the first "yes" is looked for from below. */
static void
find_upper_end(Search *search)
{
	const FcCurve *a = search->pattern->ways;
	double span = fc_extents_span(a, search->pattern->b->items->curve);
	double eps = fmax(fmax(0x1p-10 * fc_extents_span(a, a), 0x1p-20 * span), 0x1p-1000);

	for (eps = fmax(eps, 2 * search->no); !probe(search, eps, true);)
		eps *= 2;
}

/* The distance of one line, or least if that is more. */
static double
search_line(const Pattern *pattern, double least)
{
	Search search = {.pattern = pattern, .no = least, .yes = FC_BEYOND_ANY_DISTANCE};

	if (is_followed(pattern, least, NULL))
		return least;
	find_upper_end(&search);
	for (int32_t round = 0; !is_settled(&search); round++)
	{
		bool has_match = search.match.stretch.line != NULL;

		if (has_match)
			try_match(&search);

		/* Ever more passes of b may each be a little nearer, so halving has its turn too. */
		if (!is_settled(&search) && (!has_match || round >= 4))
			bisect(&search, search.yes - search.no > 0x1p-20 * search.yes);
	}
	return search.yes;
}

double
fc_partial_distance(FcWork *work, const FcLines *a, FcLines *b, FcLineOptions options)
{
	double distance = 0;

	fc_lines_measure(work, b);
	fc_lines_index(work, b);
	for (int32_t i = 0; i < a->count; i++)
	{
		FcMark mark = fc_work_mark(work);
		Pattern pattern = make_pattern(work, &a->items[i], b, options);

		distance = search_line(&pattern, distance);
		fc_work_release(work, mark);
	}
	return distance;
}

/* ---- The matches ---- */

/*
 * First they are counted, exactly: take the match that ends first, and go on from there. Paths that
 * cross can swap their ends, so that match comes from the lowest run of sources that has any.
 * Then, from the last to the first, each takes the best ends that its neighbours leave it.
 *
 * Here a match is read along b, from its lower end to its upper one. Its head is the end that
 * faces the first vertex of a: the upper end, if it is reversed.
 */

/* A ring's sources are listed for so many laps, and its matches are looked for from the second. */
#define LAPS 4

#define NO_ROW INT32_MIN

/* A point of b, exactly. Its position names a vertex of line a as that is walked forwards. */
typedef struct Spot
{
	int32_t row;
	FcPosition position;
} Spot;

/* The rows of a run. */
typedef struct Run
{
	int32_t first;
	int32_t last;
} Run;

/* What a match must come after. */
typedef struct Bound
{
	Spot end;         /* the upper end of the match before it, */
	int32_t head_row; /* and the last row of the run of that one's head */
} Bound;

/* A match that ends as early as it can. */
typedef struct Earliest
{
	bool exists;
	bool reversed;
	Spot lower;
	Spot upper;
	Run head;
} Earliest;

typedef FC_LIST_OF(Earliest) Chain;

/* One way of the pattern on one line of b. */
typedef struct Way
{
	FcQuest quest;
	FcOpenings sources;
	Run *runs;     /* for each source */
	Earliest next; /* found from an earlier bound, and perhaps still good */
	int32_t tried; /* no match starts at a source before this one */
} Way;

/* The same position, named by the other way's number for its vertex. */
static FcPosition
renamed(const Way *way, FcPosition position, bool reversed)
{
	const FcCurve *a = way->quest.space.columns;
	int kind = fc_position_kind(position);

	if (!reversed || kind == 0)
		return position;

	FcPosition vertex = a->count - 1 - fc_curve_wrap(a, fc_position_vertex(position));

	return (position & ~FC_LABEL_MASK) | vertex << FC_VERTEX_SHIFT | kind;
}

static bool
spots_ordered(const Way *ways, Spot first, Spot second)
{
	const FcFreeSpace *space = &ways->quest.space;
	int32_t edge = first.row - fc_lap_of(space->rows, first.row) * space->rows->edge_count;

	if (first.row != second.row)
		return first.row < second.row;
	return fc_space_ordered(space, FC_VERTICAL, edge, first.position, second.position);
}

static double
spot_along(const Way *ways, Spot spot)
{
	return fc_line_along(
		ways->quest.line,
		(FcPlace){spot.row, fc_follow_fraction(&ways->quest.space, spot.row, spot.position)});
}

static double
row_start(const Way *ways, int32_t row)
{
	return fc_line_along(ways->quest.line, (FcPlace){row, 0});
}

/* The first source at or above a row. */
static int32_t
source_from(const Way *way, int32_t row)
{
	int32_t first = 0;

	for (int32_t end = way->sources.count; first < end;)
	{
		int32_t middle = first + (end - first) / 2;

		if (way->sources.items[middle].edge < row)
			first = middle + 1;
		else
			end = middle;
	}
	return first;
}

/* The run of a head in that row. Beyond the laps that are listed, it is taken to be that row. */
static Run
head_run(const Way *ways, int32_t row)
{
	int32_t source = source_from(ways, row);

	return source < ways->sources.count ? ways->runs[source] : (Run){row, row};
}

/* Repeats a ring's sources for each lap, and finds the runs. */
static void
list_runs(FcWork *work, Way *way)
{
	const FcCurve *b = way->quest.space.rows;
	int32_t in_lap = way->sources.count;
	int32_t count = b->is_open ? in_lap : LAPS * in_lap;

	FC_RESERVE(work, &way->sources, count - in_lap);

	FcOpening *sources = way->sources.items;

	way->sources.count = count;
	way->runs = FC_NEW(work, Run, count);
	for (int32_t i = 0; i < count; i++)
	{
		if (i >= in_lap)
			sources[i] =
				(FcOpening){sources[i - in_lap].edge + b->edge_count, sources[i - in_lap].interval};
		way->runs[i].first = i > 0 && fc_openings_touch(&sources[i - 1], &sources[i])
								 ? way->runs[i - 1].first
								 : sources[i].edge;
		fc_work_spend(work, 8);
	}
	for (int32_t i = count - 1; i >= 0; i--)
		way->runs[i].last = i + 1 < count && way->runs[i + 1].first == way->runs[i].first
								? way->runs[i + 1].last
								: sources[i].edge;
}

/* The sources from one to before a row, but of one lap at most, with their runs as origins. */
static FcFront
front_from(const Way *way, int32_t first, int32_t end_row)
{
	const FcFreeSpace *space = &way->quest.space;
	const FcOpening *sources = way->sources.items + first;

	if (first >= way->sources.count)
		return (FcFront){0};

	int32_t end = source_from(way, FC_MIN(end_row, sources->edge + space->rows->edge_count));
	FcFront front = fc_front_of(space->work, 0, sources, FC_MAX(end - first, 0));

	for (int32_t i = 0; i < front.sides.count; i++)
		front.sides.items[i].origin.edge = way->runs[first + i].first;
	return front;
}

/* Sweeps from the way's untried sources below a row. The first of them starts at lowest. */
static Earliest
sweep_sources(const Way *ways, bool reversed, Spot lowest, int32_t end_row, Bound bound)
{
	const Way *way = &ways[reversed];
	const FcFreeSpace *space = &way->quest.space;
	FcMark mark = fc_work_mark(space->work);
	FcFront front = front_from(way, way->tried, end_row);
	Earliest match = {.reversed = reversed, .lower = lowest};

	front.sides.items->low = renamed(way, lowest.position, reversed);
	if (!fc_follow(space, &front, space->columns->edge_count))
		front.sides.count = 0;
	for (int32_t i = 0; i < front.sides.count && !match.exists; i++)
	{
		FcReach side = front.sides.items[i];

		if (side.row <= bound.head_row)
			continue;
		match.exists = true;
		match.upper = (Spot){side.row, renamed(way, side.low, reversed)};
		if (side.origin.edge > lowest.row)
		{
			FcOpening source = way->sources.items[source_from(way, side.origin.edge)];

			match.lower = (Spot){source.edge, renamed(way, source.interval.low, reversed)};
		}
		match.head = head_run(ways, reversed ? match.upper.row : match.lower.row);
	}
	fc_work_release(space->work, mark);
	return match;
}

/* Skips the sources that a bound rules out, and gives the lowest point of the next. */
static Spot
skip_to_bound(Way *ways, bool reversed, Bound bound)
{
	Way *way = &ways[reversed];
	int32_t first_row = reversed ? bound.end.row : FC_MAX(bound.end.row, bound.head_row + 1);

	for (way->tried = FC_MAX(way->tried, source_from(way, first_row));
		 way->tried < way->sources.count; way->tried++)
	{
		FcOpening source = way->sources.items[way->tried];
		Spot low = {source.edge, renamed(way, source.interval.low, reversed)};
		Spot high = {source.edge, renamed(way, source.interval.high, reversed)};

		if (spots_ordered(ways, bound.end, high))
			return spots_ordered(ways, bound.end, low) ? low : bound.end;
	}
	return (Spot){INT32_MAX, FC_EDGE_START};
}

/*
 * Brings a way's next match up to date. Runs are tried in batches that double, so that neither many
 * matches nor many runs that fail late make it sweep the same cells often.
 */
static void
find_next(Way *ways, bool reversed, Bound bound)
{
	Way *way = &ways[reversed];
	int32_t lap = way->quest.space.rows->edge_count;

	if (way->next.exists && spots_ordered(ways, bound.end, way->next.lower) &&
		way->next.head.first > bound.head_row)
		return;
	way->next.exists = false;
	for (int32_t runs = 1; !way->next.exists; runs *= 2)
	{
		Spot lowest = skip_to_bound(ways, reversed, bound);
		int32_t end = way->tried;

		if (lowest.row > bound.end.row + lap)
			return;
		for (int32_t i = 0; i < runs && end < way->sources.count; i++)
			end = source_from(way, way->runs[end].last + 1);

		int32_t end_row = FC_MIN(way->runs[end - 1].last + 1, lowest.row + lap);

		way->next = sweep_sources(ways, reversed, lowest, end_row, bound);
		way->tried = source_from(way, way->next.exists ? way->next.lower.row : end_row);
	}
}

/* How far up the lower end of a match can be, while it still ends as early. */
static double
latest_lower_end(const Way *ways, Earliest match)
{
	FcStretch stretch = {ways->quest.line, spot_along(ways, match.lower),
						 spot_along(ways, match.upper)};
	FcQuest quest = ways[match.reversed].quest;

	if (!match.reversed)
		quest.start.high = row_start(ways, match.head.last + 1);
	fc_quest_move_start(&quest, true, &stretch);
	return stretch.from;
}

/* A match with the one before it, by its place in the list of all that were looked at. */
typedef struct Link
{
	Earliest match;
	int32_t before;
} Link;

#define NO_LINK (-1)

/* The choice of a chain, from its first match on. */
typedef struct Chaining
{
	FC_LIST_OF(Link) links;
	double lowest; /* on a ring, the chain ends a lap above this */
} Chaining;

/* Whether a match on a ring comes before the chain's first one does again. */
static bool
fits_in_lap(const Way *ways, const Chaining *chaining, Earliest match)
{
	const FcLine *line = ways->quest.line;

	return !fc_line_is_ring(line) || chaining->links.count == 0 ||
		   (match.head.last < chaining->links.items->match.head.first + line->curve->edge_count &&
			spot_along(ways, match.upper) <= chaining->lowest + fc_line_length(line) +
												 fc_stretch_rounding((FcStretch){line, 0, 0}));
}

/* Improves the next link of each way with the matches that come after a link, or after a row. */
static void
look_ahead(Way *ways, const Chaining *chaining, int32_t link, int32_t row, Link next[2])
{
	Bound bound = {{row, FC_EDGE_START}, NO_ROW};

	if (link != NO_LINK)
		bound = (Bound){chaining->links.items[link].match.upper,
						chaining->links.items[link].match.head.last};
	for (int32_t way = 0; way < 2; way++)
	{
		find_next(ways, way, bound);

		Earliest match = ways[way].next;

		if (match.exists && fits_in_lap(ways, chaining, match) &&
			!(next[way].match.exists && spots_ordered(ways, next[way].match.upper, match.upper)))
			next[way] = (Link){match, link};
	}
}

/*
 * The matches from a row on. A reversed match uses up the run in which it ends. So where a forward
 * one ends later in that run, neither is sure to be the better, and both are followed up.
 */
static Chain
make_chain(Way *ways, int32_t row, double *lowest)
{
	FcWork *work = ways->quest.space.work;
	bool is_ring = fc_line_is_ring(ways->quest.line);
	Chaining chaining = {0};
	int32_t last = NO_LINK;
	Chain chain = {0};

	ways[false].next.exists = ways[true].next.exists = false;
	ways[false].tried = ways[true].tried = 0;
	for (bool has_rival = false;; chain.count++)
	{
		Link next[2] = {0};

		if (has_rival)
			look_ahead((Way[]){ways[false], ways[true]}, &chaining, last + 1, row, next);
		look_ahead(ways, &chaining, last, row, next);

		bool way = next[true].match.exists &&
				   !(next[false].match.exists &&
					 spots_ordered(ways, next[false].match.upper, next[true].match.upper));

		if (!next[way].match.exists)
			break;
		if (is_ring && last == NO_LINK)
			*lowest = chaining.lowest = latest_lower_end(ways, next[way].match);
		has_rival = way && next[false].match.exists && !(is_ring && last == NO_LINK) &&
					next[false].match.upper.row <= next[true].match.head.last;
		FC_RESERVE(work, &chaining.links, 2);
		last = chaining.links.count;
		chaining.links.items[last] = next[way];
		chaining.links.items[last + 1] = next[false];
		chaining.links.count += 1 + has_rival;
	}
	chain.items = FC_NEW(work, Earliest, chain.count);
	for (int32_t i = chain.count - 1; i >= 0; i--, last = chaining.links.items[last].before)
		chain.items[i] = chaining.links.items[last].match;
	return chain;
}

/*
 * A ring has no first match. But the longest chain has one that starts within any given match, or
 * is the next after it, so a chain is made from each of those.
 */
static Chain
longest_chain(Way *ways, double *lowest)
{
	const FcLine *line = ways->quest.line;
	int32_t lap = line->curve->edge_count;
	int32_t row = fc_line_is_ring(line) ? lap : 0;
	Chain best = make_chain(ways, row, lowest);
	Chain chain = best;
	double start = *lowest;

	if (!fc_line_is_ring(line) || best.count == 0)
		return best;

	int32_t last_row = FC_MIN(best.items->upper.row, 2 * lap);

	while (chain.count > 0 && chain.items->lower.row <= last_row)
	{
		row = FC_MAX(fc_line_place(line, start).edge, chain.items->lower.row) + 1;
		chain = make_chain(ways, row, &start);
		if (chain.count > best.count)
		{
			best = chain;
			*lowest = start;
		}
	}
	return best;
}

/* What its neighbours leave to a match: for all of it, and for its head. */
typedef struct Room
{
	FcRange all;
	FcRange head;
} Room;

static FcRange
common_range(FcRange a, FcRange b)
{
	return (FcRange){FC_MAX(a.low, b.low), FC_MIN(a.high, b.high)};
}

static FcQuest
quest_in_room(const Way *ways, bool reversed, Room room)
{
	FcQuest quest = ways[reversed].quest;

	quest.start = reversed ? room.all : common_range(room.all, room.head);
	quest.end = reversed ? common_range(room.all, room.head) : room.all;
	return quest;
}

/* The match with the nearest ends in a room, of either way. Its stretch runs forwards. */
static FcMatch
best_in_room(const Way *ways, Earliest earliest, Room room)
{
	const FcLine *line = ways->quest.line;
	FcWork *work = ways->quest.space.work;
	FcMatch best = {.reversed = earliest.reversed};
	double least = INFINITY;

	for (int32_t way = 0; way < 2; way++)
	{
		FcMark mark = fc_work_mark(work);
		FcQuest quest = quest_in_room(ways, way, room);
		int32_t first_row = way == earliest.reversed
								? earliest.lower.row
								: fc_line_place(line, FC_MAX(quest.start.low, 0)).edge;
		int32_t end_row = quest.start.high < INFINITY
							  ? fc_line_place(line, quest.start.high).edge + 1
							  : INT32_MAX;
		FcStretch stretch;
		double gaps = fc_quest_best(
			&quest, front_from(&ways[way], source_from(&ways[way], first_row), end_row), &stretch);

		if (gaps < least)
		{
			least = gaps;
			best = (FcMatch){stretch, way};
		}
		fc_work_release(work, mark);
	}
	if (least == INFINITY)
	{
		FcQuest quest = quest_in_room(ways, earliest.reversed, room);

		best.stretch =
			(FcStretch){line, spot_along(ways, earliest.lower), spot_along(ways, earliest.upper)};
		fc_quest_move_start(&quest, false, &best.stretch);
	}
	return best;
}

/* The run of a match's head. A head on a vertex has the rows on both sides of it. */
static Run
run_of_match(const Way *ways, FcMatch match)
{
	return head_run(ways, fc_line_place(match.stretch.line,
										match.reversed ? match.stretch.to : match.stretch.from)
							  .edge);
}

/* A place that is above all of a run, and not above any of the next. */
static double
above_run(const Way *ways, Run run)
{
	return row_start(ways, run.last + 1);
}

/* Gives each match of a chain its ends. On a ring, the last keeps below a lap above lowest. */
static void
settle_chain(const Way *ways, Chain chain, double lowest, FcMatch *matches)
{
	const FcLine *line = ways->quest.line;
	bool goes_round = fc_line_is_ring(line) && chain.count > 1;
	double lap = fc_line_length(line);
	Room room = {FC_ANYWHERE, FC_ANYWHERE};

	if (goes_round)
	{
		room.all.high = lowest + lap;
		room.head.high = row_start(ways, chain.items->head.first + line->curve->edge_count);
	}
	for (int32_t i = chain.count - 1; i >= 0; i--)
	{
		room.all.low = room.head.low = -INFINITY;
		if (i > 0)
		{
			room.all.low = spot_along(ways, chain.items[i - 1].upper);
			room.head.low = above_run(ways, chain.items[i - 1].head);
		}
		else if (goes_round)
		{
			room.all.low = matches[chain.count - 1].stretch.to - lap;
			room.head.low = above_run(ways, run_of_match(ways, matches[chain.count - 1])) - lap;
		}
		matches[i] = best_in_room(ways, chain.items[i], room);
		room.all.high = matches[i].stretch.from;
		room.head.high = row_start(ways, run_of_match(ways, matches[i]).first);
	}
}

/* Turns a match into the order walked, and on a ring moves its start into the first lap. */
static FcMatch
as_walked(FcMatch match)
{
	FcStretch *stretch = &match.stretch;

	if (match.reversed)
		*stretch = (FcStretch){stretch->line, stretch->to, stretch->from};
	*stretch = fc_stretch_in_first_lap(*stretch, match.reversed);
	return match;
}

/* Appends the matches on one line, whose ranges near the start of each way are given. */
static void
match_line(const Pattern *pattern, double eps, const FcEdgeRanges *near, FcMatches *matches)
{
	FcWork *work = pattern->work;
	Way ways[2] = {0};
	double lowest = 0;

	for (int32_t way = 0; way < 2; way++)
	{
		ways[way].quest = make_quest(pattern, way, near->items->line, eps);
		ways[way].sources = find_starts(&ways[way].quest, near[way].items, near[way].count);
		list_runs(work, &ways[way]);
	}

	Chain chain = longest_chain(ways, &lowest);

	FC_RESERVE(work, matches, chain.count);
	settle_chain(ways, chain, lowest, matches->items + matches->count);
	for (int32_t i = 0; i < chain.count; i++, matches->count++)
		matches->items[matches->count] = as_walked(matches->items[matches->count]);
}

/* The ranges of one line, in a list that is in the order of the lines. It moves *next past them. */
static FcEdgeRanges
take_ranges(const FcEdgeRanges *all, const FcLine *line, int32_t *next)
{
	while (*next < all->count && all->items[*next].line < line)
		++*next;
	if (*next == all->count || all->items[*next].line != line)
		return (FcEdgeRanges){0};

	FcEdgeRanges ranges = {all->items + *next, fc_ranges_of_line(all, *next), 0};

	*next += ranges.count;
	return ranges;
}

static bool
line_comes_first(const void *a, const void *b)
{
	return ((const FcEdgeRange *) a)->line < ((const FcEdgeRange *) b)->line;
}

static bool
match_comes_first(const void *a, const void *b)
{
	const FcStretch *first = &((const FcMatch *) a)->stretch;
	const FcStretch *second = &((const FcMatch *) b)->stretch;

	return first->line != second->line ? first->line < second->line : first->from < second->from;
}

FcMatches
fc_partial_matches(FcWork *work, const FcLine *a, FcLines *b, FcLineOptions options, double eps)
{
	Pattern pattern = make_pattern(work, a, b, options);
	FcEdgeRanges near[2];
	int32_t next[2] = {0};
	FcMatches matches = {0};

	fc_lines_measure(work, b);
	fc_lines_index(work, b);
	for (int32_t way = 0; way < 2; way++)
	{
		near[way] = near_start(&pattern, way, eps);
		fc_sort(work, near[way].items, near[way].count, sizeof(FcEdgeRange), line_comes_first);
	}
	while (next[false] < near[false].count)
	{
		const FcLine *line = near[false].items[next[false]].line;
		FcEdgeRanges ranges[2] = {take_ranges(&near[false], line, &next[false]),
								  take_ranges(&near[true], line, &next[true])};

		if (!may_follow(&pattern, true, line, eps))
			ranges[true].count = 0;
		if (may_follow(&pattern, false, line, eps))
			match_line(&pattern, eps, ranges, &matches);
	}
	fc_sort(work, matches.items, matches.count, sizeof(FcMatch), match_comes_first);
	return matches;
}

double
fc_match_distance(FcWork *work, const FcLine *a, FcStretch stretch, double eps)
{
	FcMark mark = fc_work_mark(work);
	FcCurve line = fc_curve_opened(work, a->curve);
	FcCut cut = fc_stretch_cut(work, stretch);
	double distance = fc_curves_distance(work, &line, &cut.curve, false).value;

	fc_work_release(work, mark);
	return FC_MIN(distance, eps);
}
