/*
 * The search for candidates has three steps.
 *
 *   1. Through vertices. From the first vertex of a that no stretch has passed, sweep on along each
 *      near line of b as far as any path gets, and from there back as far as any gets. Each sweep
 *      back ends before the vertex that was tried last, so a column is swept only a few times.
 *   2. Within edges. A stretch may lie between two vertices of a. It needs no sweep, since against
 *      one edge the only rule is that the vertices of b come in order.
 *   3. Trimming. Such a stretch ends where the leash is taut, so one walker has run on past the
 *      other. Each end is moved to where they are abreast.
 *
 * The sweeps are exact. The rest is in doubles, and only proposes: diff.c checks what it takes.
 */
#include "core/stretches/candidates.h"

#include "core/exact/exact.h"
#include "core/kernel/estimate.h"

/* ---- Courses ---- */

/* A line in one direction. */
typedef struct Course
{
	const FcLine *line;
	const FcCurve *curve;
	bool reversed;
} Course;

/* The two lines of a search, as the columns and the rows of a diagram. */
typedef struct Courses
{
	const FcDiffer *differ;
	Course a;
	Course b;
} Courses;

/* The furthest point of the diagram that paths get to. */
typedef struct Tip
{
	FcPlace a;
	FcPlace b;
	double squared_gap;
	int32_t source; /* the row in which they cross the last vertex of a */
} Tip;

/* The same place on the course that runs the other way. */
static FcPlace
turned(const Course *course, FcPlace place)
{
	return (FcPlace){course->curve->edge_count - 1 - place.edge, 1 - place.fraction};
}

static double
course_along(const Course *course, FcPlace place)
{
	return fc_line_along(course->line, course->reversed ? turned(course, place) : place);
}

static Course
course_of_b(const FcDiffer *differ, const FcLine *line, bool reversed)
{
	if (reversed)
		fc_line_reverse(differ->lasting, &differ->b->items[line - differ->b->items]);
	return (Course){line, reversed ? line->backwards : line->curve, reversed};
}

static FcFreeSpace
space_of(const Courses *courses)
{
	return (FcFreeSpace){.work = courses->differ->work,
						 .columns = courses->a.curve,
						 .rows = courses->b.curve,
						 .eps = courses->differ->eps};
}

/* The rows of a range of edges, on a course. */
static FcEdgeRange
rows_of(const Course *course, const FcEdgeRange *ranges, int32_t count, int32_t index)
{
	int32_t edges = course->curve->edge_count;
	FcEdgeRange range = ranges[course->reversed ? count - 1 - index : index];

	return course->reversed ? (FcEdgeRange){range.line, edges - range.end, edges - range.first}
							: range;
}

/* ---- Along one edge of a ---- */

/* The x for which offset + x * direction is no longer than the radius. Low is above high if none.
 */
FC_INLINE FcRange
span_within(const double *offset, const double *direction, double radius, int32_t dimensions)
{
	double length = fc_scaled_square(direction, dimensions, 1);
	double foot = 0;
	double left = radius * radius;

	for (int32_t axis = 0; axis < dimensions; axis++)
		foot -= offset[axis] * direction[axis];
	foot = length > 0 ? foot / length : 0;
	for (int32_t axis = 0; axis < dimensions; axis++)
		left -= (offset[axis] + foot * direction[axis]) * (offset[axis] + foot * direction[axis]);
	if (!(left >= 0))
		return (FcRange){INFINITY, -INFINITY};

	double half = length > 0 ? sqrt(left / length) : INFINITY;

	return (FcRange){foot - half, foot + half};
}

/* What a cell lets a path do, by fractions of the edge of a. */
typedef struct Cell
{
	FcRange top;     /* where the end of the edge of b is near */
	double furthest; /* that is near any of that edge from a fraction on, or below 0 if none is */
	double y;        /* the fraction that is nearest to that */
	double squared_gap;
} Cell;

/*
 * The points near a piece of an edge are those near either end of it, and those beside it. The
 * piece begins at a position, which may be a little above low.
 */
FC_INLINE Cell
measure_cell(const FcDiffer *differ, FcEdge a, FcEdge b, double low, int32_t dimensions)
{
	double u[FC_MAX_DIMENSIONS], v[FC_MAX_DIMENSIONS], w[FC_MAX_DIMENSIONS];
	double offset[FC_MAX_DIMENSIONS], direction[FC_MAX_DIMENSIONS];
	double length = fc_estimate_product(b, b, dimensions);
	double y0 =
		length > 0 ? fc_estimate_product(b, (FcEdge){b.from, a.from}, dimensions) / length : 0;
	double slope = length > 0 ? fc_estimate_product(b, a, dimensions) / length : 0;
	double ends[2] = {low > 0 ? FC_MIN(low + 2 * FC_FRACTION_ERROR, 1) : 0, 1};
	Cell cell = {.furthest = -1};

	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		u[axis] = fc_vertex_at(a.to, axis) - fc_vertex_at(a.from, axis);
		v[axis] = fc_vertex_at(b.to, axis) - fc_vertex_at(b.from, axis);
		w[axis] = fc_vertex_at(a.from, axis) - fc_vertex_at(b.from, axis);
	}
	for (int32_t end = 0; end < 2; end++)
	{
		for (int32_t axis = 0; axis < dimensions; axis++)
			offset[axis] = w[axis] - ends[end] * v[axis];
		cell.top = span_within(offset, u, differ->eps + differ->rounding, dimensions);
		if (cell.top.low <= 1)
			cell.furthest = FC_MAX(cell.furthest, FC_MIN(cell.top.high, 1));
	}
	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		offset[axis] = w[axis] - y0 * v[axis];
		direction[axis] = u[axis] - slope * v[axis];
	}

	/* An end in the middle of both edges may stay where it is, so it keeps clear of eps. */
	FcRange beside = span_within(
		offset, direction, FC_MAX(differ->eps * (1 - 0x1p-24) - differ->rounding, 0), dimensions);
	double x = FC_MIN(beside.high, 1);

	if (x >= beside.low && y0 + x * slope >= ends[0] && y0 + x * slope <= 1)
		cell.furthest = FC_MAX(cell.furthest, x);
	x = FC_MAX(cell.furthest, 0);
	cell.y = FC_MAX(y0 + x * slope, low);
	cell.y = FC_MIN(cell.y, 1);
	for (int32_t axis = 0; axis < dimensions; axis++)
		offset[axis] = w[axis] + x * u[axis] - cell.y * v[axis];
	cell.squared_gap = fc_scaled_square(offset, dimensions, 1);
	return cell;
}

static Cell
cell_at(const Courses *courses, int32_t column, FcPlace on_b)
{
	FcEdge a = fc_lap_edge(courses->a.curve, column);
	FcEdge b = fc_lap_edge(courses->b.curve, on_b.edge);
	int32_t dimensions = courses->a.curve->dimensions;

	fc_work_spend(courses->differ->work, 16 * (int64_t) dimensions);
	if (dimensions == 2)
		return measure_cell(courses->differ, a, b, on_b.fraction, 2);
	return measure_cell(courses->differ, a, b, on_b.fraction, dimensions);
}

/* Paths on their way up one column. */
typedef struct Climb
{
	Tip tip;
	const FcReach *side; /* the next at which more of them come in */
	const FcReach *sides_end;
} Climb;

/* Follows the paths from one point of the column. Returns the first row that they do not enter. */
static int32_t
climb_from(const Courses *courses, FcPlace a, FcPlace b, Climb *climb)
{
	const FcCurve *rows = courses->b.curve;
	int32_t end = rows->is_open ? rows->edge_count : b.edge + rows->edge_count + 1;
	int32_t source = b.edge;

	for (; b.edge < end; b = (FcPlace){b.edge + 1, 0})
	{
		Cell cell = cell_at(courses, a.edge, b);
		double x = FC_MAX(cell.furthest, a.fraction);
		Tip *tip = &climb->tip;

		if (x > tip->a.fraction || (x == tip->a.fraction && cell.squared_gap < tip->squared_gap))
			*tip = (Tip){{a.edge, x}, {b.edge, cell.y}, cell.squared_gap, source};
		if (climb->side != climb->sides_end && climb->side->row == b.edge)
		{
			source = climb->side++->row;
			a.fraction = 0;
		}
		if (cell.top.high < a.fraction || cell.top.low > 1)
			return b.edge + 1;
		a.fraction = FC_MAX(a.fraction, cell.top.low);
	}
	return end;
}

/* A fraction that is not above a reached side's lowest point. */
static FcPlace
foot_of_side(const FcReach *side)
{
	return (FcPlace){side->row, FC_MAX(fc_position_fraction(side->low) - FC_FRACTION_ERROR, 0)};
}

/* How far the paths of a front get into the column that none of them crosses. */
static Tip
tip_beyond(const Courses *courses, const FcFront *front)
{
	Climb climb = {{.a.fraction = -1}, front->sides.items, front->sides.items + front->sides.count};

	while (climb.side != climb.sides_end)
		climb_from(courses, (FcPlace){front->vertex, 0}, foot_of_side(climb.side), &climb);
	return climb.tip;
}

/* The point of a front that is nearest to its vertex, as the end of the column before it. */
static Tip
tip_on(const Courses *courses, const FcFront *front)
{
	FcVertex vertex = fc_lap_edge(courses->a.curve, front->vertex - 1).to;
	int32_t dimensions = courses->a.curve->dimensions;
	Tip tip = {.squared_gap = INFINITY};

	for (const FcReach *side = front->sides.items; side < front->sides.items + front->sides.count;
		 side++)
	{
		FcEdge edge = fc_lap_edge(courses->b.curve, side->row);
		double y = fc_estimate_foot(edge, vertex, foot_of_side(side).fraction, 1, dimensions);
		double squared_gap = fc_estimate_squared_gap(edge, vertex, y, dimensions);

		if (squared_gap < tip.squared_gap)
			tip = (Tip){{front->vertex - 1, 1}, {side->row, y}, squared_gap, side->row};
		fc_work_spend(courses->differ->work, 4 * (int64_t) dimensions);
	}
	return tip;
}

/* ---- Trimming ---- */

/*
 * An end gives up this much of its length to be one unit nearer. So it goes back to a corner at
 * which the lines part by more than 30 degrees, and stays where they only drift apart.
 */
#define LENGTH_FOR_GAP 2

/* How far an end may move, in multiples of eps, and how many vertices of each line are tried. */
#define TRIM_REACH 3.5
#define TRIM_TRIES 16

/* The two walkers. */
typedef struct Places
{
	double a;
	double b;
} Places;

static double
nearest_on_cut(FcWork *work, const FcCut *cut, FcVertex vertex, double *gap)
{
	FcNearest nearest = fc_estimate_nearest(work, &cut->curve, vertex);
	FcEdge edge = fc_curve_edge(&cut->curve, nearest.edge);

	*gap = sqrt(nearest.squared_gap);
	return fc_cut_along(
		cut, (FcPlace){nearest.edge, fc_estimate_foot(edge, vertex, 0, 1, cut->curve.dimensions)});
}

double
fc_stretch_face(FcWork *work, FcStretch stretch, const FcLine *other, double along, double *gap)
{
	FcMark mark = fc_work_mark(work);
	FcCut cut = fc_stretch_cut(work, stretch);
	double point[FC_MAX_DIMENSIONS];

	fc_line_point(other, along, point);
	along = nearest_on_cut(work, &cut, (FcVertex){point, 1}, gap);
	fc_work_release(work, mark);
	return along;
}

/*
 * Moves the start (outwards is -1) or the end (1) of twins to where the walkers are abreast: to the
 * best of the vertices near it, each with its nearest place on the other line. Length counts as
 * lost only as far as both walkers go back. Walker b may also go on, as it has waited short of the
 * turn where a turns back.
 */
static Places
trim_end(const FcDiffer *differ, const FcTwins *twins, double outwards)
{
	double reach = TRIM_REACH * (differ->eps + differ->rounding);
	double outwards_b = outwards * fc_twins_step(twins);
	double a = outwards > 0 ? twins->a.to : twins->a.from;
	double b = outwards > 0 ? twins->b.to : twins->b.from;
	FcStretch on_a =
		fc_stretch_from(twins->a.line, a, -outwards, FC_MIN(reach, fc_stretch_length(twins->a)));
	FcStretch on_b =
		fc_stretch_from(twins->b.line, b, -outwards_b, FC_MIN(reach, fc_stretch_length(twins->b)));
	FcStretch further_b = {on_b.line, fc_stretch_from(on_b.line, b, outwards_b, reach / 2).to,
						   on_b.to};
	FcMark mark = fc_work_mark(differ->work);
	FcCut cuts[3] = {fc_stretch_cut(differ->work, on_a), fc_stretch_cut(differ->work, on_b),
					 fc_stretch_cut(differ->work, further_b)};
	Places best = {a, b};
	double best_score = -INFINITY;

	for (int32_t own = 0; own < 2; own++)
		for (int32_t vertex = 0; vertex < FC_MAX(cuts[own].curve.count - 1, 1);
			 vertex += 1 + cuts[own].curve.count / TRIM_TRIES)
		{
			double places[2], gap;

			places[own] = fc_cut_along(&cuts[own], (FcPlace){vertex, 0});
			places[!own] = nearest_on_cut(differ->work, &cuts[own ? 0 : 2],
										  fc_curve_vertex(&cuts[own].curve, vertex), &gap);

			double gain = (places[1] - b) * outwards_b;

			if (own == 1)
				gain = FC_MAX(gain, (places[0] - a) * outwards);

			if (gain - LENGTH_FOR_GAP * gap > best_score &&
				gap <= differ->eps + 2 * differ->rounding)
			{
				best_score = gain - LENGTH_FOR_GAP * gap;
				best = (Places){places[0], places[1]};
			}
		}
	fc_work_release(differ->work, mark);
	return best;
}

/* ---- The search ---- */

typedef struct Search
{
	const FcDiffer *differ;
	Course ways[2]; /* of the line of a, by whether it is reversed */
	FcEdgeRanges near;
	FcCandidates *found;
	bool is_hasty;
	int32_t end_vertex; /* from here on, a ring has been swept back from its first vertex */
} Search;

/* Whether twins are long enough, or could be all of line b. */
static bool
may_count(const FcDiffer *differ, const FcTwins *twins, double spare_b)
{
	double length = twins->a.to - twins->a.from + differ->rounding;

	return (length >= differ->min_length &&
			fc_stretch_length(twins->b) + spare_b >= differ->min_length) ||
		   2 * length >= fc_line_length(twins->b.line);
}

/* Which ends of a stretch of a are not where the paths died, but the line's end or a lap's. */
typedef struct Stops
{
	bool at_start;
	bool at_end;
} Stops;

/* Trims twins, and adds them to the list if they may count. */
static void
propose(Search *search, FcTwins raw, Stops stops, FcRange sure, double gaps)
{
	const FcDiffer *differ = search->differ;
	double lap = fc_line_length(raw.a.line);
	double margin = 2 * (differ->eps + differ->rounding);
	bool is_whole = (stops.at_start && stops.at_end) || raw.a.to - raw.a.from >= lap;
	FcStretch below = fc_stretch_from(raw.b.line, FC_MIN(raw.b.from, raw.b.to), -1, margin);
	FcStretch above = fc_stretch_from(raw.b.line, FC_MAX(raw.b.from, raw.b.to), 1, margin);
	FcCandidate candidate = {raw, .window = {below.to, above.to}, sure, gaps};
	FcTwins *twins = &candidate.twins;

	if ((!is_whole && !may_count(differ, &raw, 2 * margin)) ||
		fc_stretch_is_too_long((FcStretch){raw.b.line, below.to, above.to}))
		return;

	Places start = stops.at_start ? (Places){raw.a.from, raw.b.from} : trim_end(differ, &raw, -1);
	Places end = stops.at_end ? (Places){raw.a.to, raw.b.to} : trim_end(differ, &raw, 1);

	*twins = (FcTwins){{raw.a.line, start.a, end.a}, {raw.b.line, start.b, end.b}, raw.reversed};

	double excess = end.a - start.a - lap;

	candidate.claim = (FcRange){start.a, end.a};
	if (excess > 0 || (stops.at_start && stops.at_end))
	{
		candidate.claim.low += stops.at_start ? excess : excess / 2;
		candidate.claim.high = candidate.claim.low + lap;
	}
	if (!fc_line_is_ring(raw.a.line) && is_whole)
		candidate.claim = (FcRange){0, lap};
	if (!is_whole && !(end.a - start.a > differ->rounding && may_count(differ, twins, 0)))
		return;
	FC_RESERVE(differ->lasting, search->found, 4);
	search->found->items[search->found->count++] = candidate;
}

/* Moves a front on as far as it gets, but for a lap at most, and says if it got so far. */
static bool
follow_to_tip(const Courses *courses, FcFront *front, Tip *tip)
{
	const FcCurve *a = courses->a.curve;
	FcFreeSpace space = space_of(courses);
	bool stops =
		fc_follow_furthest(&space, front, a->edge_count + (a->is_open ? 0 : front->vertex));

	*tip = stops ? tip_on(courses, front) : tip_beyond(courses, front);
	return stops;
}

static Courses
courses_back(const Search *search, const Courses *courses)
{
	return (Courses){search->differ, search->ways[true],
					 course_of_b(search->differ, courses->b.line, !courses->b.reversed)};
}

static FcTwins
twins_between(const Courses *back, Tip start, const Courses *courses, Tip end)
{
	return (FcTwins){
		{courses->a.line, course_along(&back->a, start.a), course_along(&courses->a, end.a)},
		{courses->b.line, course_along(&back->b, start.b), course_along(&courses->b, end.b)},
		courses->b.reversed};
}

/* Sweeps back from some rows on the line of a vertex, and proposes the stretch up to a tip. */
static void
sweep_back(Search *search, const Courses *courses, int32_t vertex, FcEdgeRange rows, Tip end,
		   bool stops_at_end)
{
	Courses back = courses_back(search, courses);
	FcFreeSpace space = space_of(&back);
	const FcLine *line = back.a.line;
	int32_t edges = back.a.curve->edge_count;
	int32_t shift = back.a.curve->is_open ? 0 : -fc_lap_of(back.a.curve, edges - vertex) * edges;
	FcOpenings sides = {0};
	Tip start;

	rows = rows_of(&(Course){.curve = back.b.curve, .reversed = true}, &rows, 1, 0);
	fc_follow_openings(&space, edges - vertex + shift, rows.first, rows.end, &sides);

	FcFront front = fc_front_of(space.work, edges - vertex + shift, sides.items, sides.count);
	Stops stops = {follow_to_tip(&back, &front, &start), stops_at_end};
	int32_t first = edges + shift - front.vertex;
	FcRange sure = {fc_line_along(line, (FcPlace){first, 0}),
					fc_line_along(line, (FcPlace){end.a.edge, stops_at_end})};

	start.a.edge -= shift;
	if (first < 0)
		search->end_vertex = FC_MIN(search->end_vertex, first + edges);
	propose(search, twins_between(&back, start, courses, end), stops, sure,
			sqrt(start.squared_gap) + sqrt(end.squared_gap));
}

static bool
is_one_run(const FcOpenings *openings)
{
	for (int32_t i = 1; i < openings->count; i++)
		if (!fc_openings_touch(&openings->items[i - 1], &openings->items[i]))
			return false;
	return true;
}

/* Proposes the stretch of one course of b that passes a vertex. Returns the last that it passes. */
static int32_t
pass_vertex(Search *search, int32_t vertex, const FcEdgeRange *ranges, int32_t count, bool reversed)
{
	const FcDiffer *differ = search->differ;
	Courses courses = {differ, search->ways[false], course_of_b(differ, ranges->line, reversed)};
	FcFreeSpace space = space_of(&courses);
	FcMark mark = fc_work_mark(differ->work);
	FcOpenings sources = {0};
	Tip end;

	for (int32_t i = 0; i < count; i++)
	{
		FcEdgeRange rows = rows_of(&courses.b, ranges, count, i);

		fc_follow_openings(&space, vertex, rows.first, rows.end, &sources);
	}

	FcFront front = fc_front_of(differ->work, vertex, sources.items, sources.count);

	if (sources.count > 0)
	{
		bool stops = follow_to_tip(&courses, &front, &end);

		/* Paths to and from one run join up, unless a steps back there. A hasty search trusts that.
		 */
		if (search->is_hasty && !(stops && fc_line_is_ring(courses.a.line)) && is_one_run(&sources))
			sweep_back(
				search, &courses, vertex,
				(FcEdgeRange){NULL, sources.items->edge, sources.items->edge + sources.count}, end,
				stops);
		else
			sweep_back(search, &courses, front.vertex,
					   (FcEdgeRange){NULL, end.source, end.source + 1}, end, stops);
	}
	fc_work_release(differ->work, mark);
	return sources.count > 0 ? front.vertex : -1;
}

/* Finds the edges of b near a probe. The list lasts, as it is used again and again. */
static void
look_near(Search *search, FcEdge probe)
{
	const FcDiffer *differ = search->differ;

	fc_lines_near(differ->lasting, differ->b, probe, differ->eps + differ->rounding, &search->near);
}

/* Step 1. */
static void
search_through_vertices(Search *search)
{
	const FcLine *line = search->ways->line;
	FcLineOptions options = search->differ->options;

	for (int32_t vertex = 0, passed = 0; vertex < search->end_vertex; vertex = ++passed)
	{
		FcVertex point = fc_curve_vertex(line->curve, vertex);

		look_near(search, (FcEdge){point, point});
		for (int32_t i = 0, count; i < search->near.count; i += count)
		{
			const FcEdgeRange *ranges = search->near.items + i;

			count = fc_ranges_of_line(&search->near, i);
			if (!fc_line_is_compared(ranges->line, options))
				continue;
			for (int32_t way = 0; way <= fc_lines_may_reverse(line, ranges->line, options); way++)
			{
				int32_t last = pass_vertex(search, vertex, ranges, count, way);

				passed = FC_MAX(passed, last);
				if (last < 0)
					break;
			}
		}
	}
}

/* Whether the boxes of two edges are further apart than a radius along some axis. */
static inline bool
are_apart(FcEdge a, FcEdge b, double radius, int32_t dimensions)
{
	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		double ends_a[2] = {fc_vertex_at(a.from, axis), fc_vertex_at(a.to, axis)};
		double ends_b[2] = {fc_vertex_at(b.from, axis), fc_vertex_at(b.to, axis)};

		if (FC_MIN(ends_a[0], ends_a[1]) - FC_MAX(ends_b[0], ends_b[1]) > radius ||
			FC_MIN(ends_b[0], ends_b[1]) - FC_MAX(ends_a[0], ends_a[1]) > radius)
			return true;
	}
	return false;
}

/* Proposes the stretch that leads on from a cell. Returns the first row that it does not enter. */
static int32_t
scan_from_cell(Search *search, const Courses *courses, int32_t edge, int32_t row)
{
	Climb onward = {.tip.a.fraction = -1};
	Climb backward = onward;

	row = climb_from(courses, (FcPlace){edge, 0}, (FcPlace){row, 0}, &onward);
	if (onward.tip.a.fraction <= 0)
		return row;

	Courses back = courses_back(search, courses);
	double doubt = 2 * search->differ->eps;

	climb_from(&back, turned(&back.a, onward.tip.a), turned(&back.b, onward.tip.b), &backward);

	FcTwins twins = twins_between(&back, backward.tip, courses, onward.tip);

	propose(search, twins, (Stops){0}, (FcRange){twins.a.from + doubt, twins.a.to - doubt},
			sqrt(backward.tip.squared_gap) + sqrt(onward.tip.squared_gap));
	return row;
}

/* Proposes the stretches of one course of b that lie within an edge of a. */
static void
scan_edge(Search *search, int32_t edge, const FcEdgeRange *ranges, int32_t count, bool reversed)
{
	const FcDiffer *differ = search->differ;
	Courses courses = {differ, search->ways[false], course_of_b(differ, ranges->line, reversed)};
	int32_t row = 0;

	for (int32_t i = 0; i < count; i++)
	{
		FcEdgeRange rows = rows_of(&courses.b, ranges, count, i);

		for (row = FC_MAX(row, rows.first); row < rows.end;)
		{
			if (are_apart(fc_curve_edge(courses.a.curve, edge), fc_curve_edge(courses.b.curve, row),
						  differ->eps + differ->rounding, courses.a.curve->dimensions))
				row++;
			else
				row = scan_from_cell(search, &courses, edge, row);
		}
		fc_work_spend(differ->work, rows.end - rows.first);
	}
}

/* Step 2, for one edge. In a short one, only a whole line of b can count. */
static void
search_within_edge(Search *search, int32_t edge)
{
	const FcDiffer *differ = search->differ;
	const FcLine *line = search->ways->line;
	double length = line->along[edge + 1] - line->along[edge] + differ->rounding;
	double longest_b = length >= differ->min_length ? INFINITY : 2 * length;

	if (differ->shortest_b > longest_b)
		return;
	look_near(search, fc_curve_edge(line->curve, edge));
	for (int32_t i = 0, count; i < search->near.count; i += count)
	{
		const FcLine *other = search->near.items[i].line;

		count = fc_ranges_of_line(&search->near, i);
		if (!fc_line_is_compared(other, differ->options) || fc_line_length(other) > longest_b)
			continue;
		for (int32_t way = 0; way <= fc_lines_may_reverse(line, other, differ->options); way++)
			scan_edge(search, edge, search->near.items + i, count, way);
	}
}

/* Moves each candidate on a ring by whole laps, so that its claim starts in the first. */
static void
move_to_first_lap(FcWork *work, const FcLine *line, FcCandidates *found)
{
	double lap = fc_line_length(line);

	for (FcCandidate *next = found->items; next < found->items + found->count; next++)
	{
		double shift = fc_line_is_ring(line) ? -floor(next->claim.low / lap) * lap : 0;

		next->claim = (FcRange){next->claim.low + shift, next->claim.high + shift};
		next->twins.a = (FcStretch){line, next->twins.a.from + shift, next->twins.a.to + shift};
		next->sure = (FcRange){next->sure.low + shift, next->sure.high + shift};
		fc_work_spend(work, 8);
	}
}

static bool
claim_comes_first(const void *a, const void *b)
{
	const FcCandidate *first = a;
	const FcCandidate *second = b;

	if (first->claim.low != second->claim.low)
		return first->claim.low < second->claim.low;
	if (first->claim.high != second->claim.high)
		return first->claim.high > second->claim.high;
	return first->gaps < second->gaps;
}

/* Drops each candidate whose claim lies in another's. Then both their ends are in order. */
static void
keep_the_longest(FcWork *work, const FcLine *line, FcCandidates *found)
{
	double reached = -INFINITY;
	int32_t kept = 0;

	move_to_first_lap(work, line, found);
	fc_sort(work, found->items, found->count, sizeof(FcCandidate), claim_comes_first);
	for (int32_t i = 0; i < found->count && fc_line_is_ring(line); i++)
		reached = FC_MAX(reached, found->items[i].claim.high - fc_line_length(line));
	for (int32_t i = 0; i < found->count; i++)
		if (found->items[i].claim.high > reached)
		{
			reached = found->items[i].claim.high;
			found->items[kept++] = found->items[i];
		}
	found->count = kept;
}

/* Step 2, for the edges that the candidates so far do not cover. */
static void
search_within_edges(Search *search)
{
	const FcLine *line = search->ways->line;
	const FcCandidates *found = search->found;
	int32_t count = found->count;
	double covered = search->differ->rounding;

	if (count > 0 && fc_line_is_ring(line))
		covered += FC_MAX(found->items[count - 1].claim.high - fc_line_length(line), 0);
	for (int32_t edge = 0, next = 0; edge < line->curve->edge_count; edge++)
	{
		covered = FC_MAX(covered, line->along[edge] + search->differ->rounding);
		for (; next < count && found->items[next].claim.low <= covered; next++)
			covered = FC_MAX(covered, found->items[next].claim.high + search->differ->rounding);
		if (covered < line->along[edge + 1])
			search_within_edge(search, edge);
		fc_work_spend(search->differ->work, 4);
	}
}

void
fc_candidates_find(const FcDiffer *differ, const FcLine *line, bool is_hasty, FcCandidates *found)
{
	FcMark mark = fc_work_mark(differ->work);
	FcCurve backwards = fc_curve_reversed(differ->work, line->curve);
	Search search = {differ,
					 {{line, line->curve, false}, {line, &backwards, true}},
					 .found = found,
					 .is_hasty = is_hasty,
					 .end_vertex = line->curve->count};

	found->count = 0;
	FC_RESERVE(differ->lasting, found, 4);
	search_through_vertices(&search);
	keep_the_longest(differ->work, line, found);
	search_within_edges(&search);
	keep_the_longest(differ->work, line, found);
	fc_work_release(differ->work, mark);
}
