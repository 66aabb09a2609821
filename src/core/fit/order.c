/* Walks past the stops, and chooses new ones where a walk past every vertex loses a lap. */
#include "core/fit/order.h"

/* So many stops are spread round a curve, to keep the walker in step with it. */
#define SPREAD_STOPS 4

/* At most so many are learnt from one walk. */
#define NEW_STOPS 6

/*
 * Learning may try each curve against each, so it breaks off after this effort, and resumes later.
 */
#define LEARNING_EFFORT (1 << 22)

/* A walker on a curve of one shape, who follows vertices of the other. */
typedef struct Walker
{
	const FcOrder *order;
	const FcMotion *motion;
	double eps;
	double turn; /* by which a stop may be off its place */
	bool follows_b;
	bool backwards; /* it takes those vertices in falling order */
	int32_t curve;
	FcPlace place;
	int64_t edges_left; /* of its three laps */
} Walker;

/*
 * How many walks there are for a curve's stops: one for each curve and direction that could match.
 */
static int32_t
walk_count(const Walker *walker)
{
	return walker->order->outlines[!walker->follows_b].curve_count *
		   (walker->order->any_direction ? 2 : 1);
}

/*
 * Puts the walker at the start of one of those. They begin with the curve that has the number of
 * the stops' own, as the likeliest partner. A motion may reverse b, but not its outline.
 */
static Walker
begin_walk(Walker walker, const FcStops *stops, int32_t walk)
{
	const FcOutline *outline = &walker.order->outlines[!walker.follows_b];

	walker.backwards =
		fc_motion_reverses(walker.motion, outline->is_open) != (walk >= outline->curve_count);
	walker.curve = (stops->curve + walk) % outline->curve_count;
	walker.place = (FcPlace){outline->curve_starts[walker.curve], 0};
	walker.edges_left = 3 * (int64_t) fc_outline_curve_size(outline, walker.curve);
	return walker;
}

/*
 * Goes on to the first point within eps of a vertex. Returns the edges passed: all, if there is
 * none.
 */
static int32_t
follow(Walker *walker, int32_t vertex)
{
	FcOutline *outlines = walker->order->outlines;
	FcVector own = outlines[walker->follows_b].edges[vertex].from;
	FcVector point = walker->follows_b ? fc_motion_apply(walker->motion, own)
									   : fc_motion_undo(walker->motion, own);
	double eps = walker->eps + walker->turn * fc_vector_length(own);
	int32_t passed = fc_outline_advance(walker->order->work, &outlines[!walker->follows_b],
										walker->curve, point, eps, &walker->place);

	if (passed < 0)
		passed = INT32_MAX;
	walker->edges_left -= passed;
	return passed;
}

/* Whether two rounds of the stops take three laps. */
static bool
loses_a_lap(Walker walker, const FcStops *stops)
{
	for (int round = 0; round < 2; round++)
		for (int i = 0; i < stops->count; i++)
		{
			follow(&walker, stops->vertices[walker.backwards ? stops->count - 1 - i : i]);
			if (walker.edges_left <= 0)
				return true;
		}
	return false;
}

/* Whether the curve of the stops can have no partner. */
static bool
loses_every_walk(Walker walker, const FcStops *stops)
{
	if (stops->count == 0)
		return false;
	for (int32_t walk = 0; walk < walk_count(&walker); walk++)
		if (!loses_a_lap(begin_walk(walker, stops, walk), stops))
			return false;
	return true;
}

bool
fc_order_exceeds(const FcOrder *order, const FcMotion *motion, FcLeeway leeway, double eps)
{
	Walker walker = {.order = order,
					 .motion = motion,
					 .eps = eps + fc_vector_length(leeway.shift),
					 .turn = leeway.angle};

	if (loses_every_walk(walker, &order->stops[0]))
		return true;
	walker.follows_b = true;
	return loses_every_walk(walker, &order->stops[1]);
}

/* Does nothing if the vertex is a stop already, or if there is no room. */
static void
add_stop(FcStops *stops, int32_t vertex)
{
	int place = 0;

	while (place < stops->count && stops->vertices[place] < vertex)
		place++;
	if (stops->count == FC_MOST_STOPS || (place < stops->count && stops->vertices[place] == vertex))
		return;
	memmove(stops->vertices + place + 1, stops->vertices + place,
			(size_t) (stops->count++ - place) * sizeof(int32_t));
	stops->vertices[place] = vertex;
}

/*
 * Follows every vertex of a curve, and returns whether that loses a lap. The causes are the vertex
 * that sent the walker furthest, and then the last ones that moved it before that.
 */
static bool
find_causes(Walker walker, int32_t curve, int32_t causes[NEW_STOPS])
{
	const FcOutline *own = &walker.order->outlines[walker.follows_b];
	int32_t first = own->curve_starts[curve];
	int32_t count = fc_outline_curve_size(own, curve);
	int32_t movers[NEW_STOPS];
	int32_t longest = -1;

	for (int i = 0; i < NEW_STOPS; i++)
		causes[i] = movers[i] = first;
	for (int32_t i = 0; i < 2 * count && walker.edges_left > 0; i++)
	{
		int32_t vertex = first + (walker.backwards ? count - 1 - i % count : i % count);
		double fraction = walker.place.fraction;
		int32_t passed = follow(&walker, vertex);

		if (passed == 0 && walker.place.fraction == fraction)
			continue;
		memmove(movers + 1, movers, sizeof(movers) - sizeof(*movers));
		movers[0] = vertex;
		if (passed >= longest)
		{
			longest = passed;
			memcpy(causes, movers, sizeof(movers));
		}
	}
	return walker.edges_left <= 0;
}

/* Adds stops until the walk loses a lap. Returns false if it does not. */
static bool
learn_walk(Walker walker, FcStops *stops)
{
	int32_t causes[NEW_STOPS];

	if (loses_a_lap(walker, stops))
		return true;
	if (!find_causes(walker, stops->curve, causes))
		return false;
	for (int i = 0; i < NEW_STOPS; i++)
	{
		add_stop(stops, causes[i]);
		if (loses_a_lap(walker, stops))
			return true;
	}
	return false;
}

/* Keeps stops that lose every walk, if a curve has some. Those kept so far are added to. */
static bool
learn_curve(Walker walker, int32_t curve, FcStops *kept)
{
	const FcOutline *own = &walker.order->outlines[walker.follows_b];
	int64_t count = fc_outline_curve_size(own, curve);
	FcStops stops = *kept;

	if (stops.curve != curve || stops.count + NEW_STOPS > FC_MOST_STOPS)
		stops = (FcStops){.curve = curve};
	for (int i = 0; i < SPREAD_STOPS; i++)
		add_stop(&stops, own->curve_starts[curve] + (int32_t) (count * i / SPREAD_STOPS));
	for (int32_t walk = 0; walk < walk_count(&walker); walk++)
		if (!learn_walk(begin_walk(walker, &stops, walk), &stops))
			return false;
	*kept = stops;
	return true;
}

/* Tries the curves of one shape, from the one that was last of use or that was not reached. */
static bool
learn_shape(FcOrder *order, Walker walker)
{
	int own = walker.follows_b;
	int32_t curve_count = order->outlines[own].curve_count;
	int32_t *curve = &order->next_curves[own];
	const FcOutline *other = &order->outlines[!own];
	int64_t most_effort = other->effort + LEARNING_EFFORT;

	for (int32_t i = 0; i < curve_count && other->effort < most_effort; i++)
	{
		if (learn_curve(walker, *curve, &order->stops[own]))
			return true;
		*curve = (*curve + 1) % curve_count;
	}
	return false;
}

void
fc_order_learn(FcOrder *order, const FcMotion *motion, double eps)
{
	if (order->wait-- > 0)
		return;

	Walker of_a = {.order = order, .motion = motion, .eps = eps};
	Walker of_b = {.order = order, .motion = motion, .eps = eps, .follows_b = true};
	bool learnt = learn_shape(order, of_a) || learn_shape(order, of_b);

	order->failures = learnt ? 0 : order->failures + 1;
	order->wait = order->failures * order->failures;
}
