/* Builds an outline's tree of boxes, and searches it from a leaf outwards. */
#include "core/fit/outline.h"

#include <float.h>
#include <math.h>

#define EDGES_IN_LEAF 4

/* A search for a gap tries a run of so many edges at once, which costs less than choosing among
 * them. */
#define EDGES_IN_RUN 32

/* Above the error of a computed gap between points that are within a few units of zero. */
#define GAP_ERROR 0x1p-48

/* Stands in for infinity, which a gap of 0 would turn into NaN. */
#define BEYOND_ANY_GAP 1e9

/* A search for the gap between a patch and an outline. */
typedef struct Query
{
	const FcOutline *outline;
	FcPatch patch;
	double doubt; /* what the error of a gap's direction may hide */
	double least;
	double squared_gap; /* the smallest so far */
	int32_t edge;
	int64_t effort;
} Query;

FC_INLINE void
spend(FcWork *work, FcOutline *outline, int64_t effort)
{
	outline->effort += effort;
	fc_work_spend(work, effort);
}

/* Writes the edges of a curve, and returns the place after them. */
static FcOutlineEdge *
copy_edges(FcWork *work, const FcCurve *curve, FcVector origin, double scale, FcOutlineEdge *edge)
{
	FcVector to = fc_vector_times(fc_vector_minus(fc_curve_vector(curve, 0), origin), scale);

	for (int32_t i = 1; i <= curve->count; i++, edge++)
	{
		FcVector from = to;

		to = fc_vector_times(fc_vector_minus(fc_curve_vector(curve, i), origin), scale);
		*edge = fc_outline_edge(from, to);
		fc_work_spend(work, 8);
	}
	return edge;
}

static FcBounds
edge_bounds(const FcOutlineEdge *edge)
{
	FcVector to = {edge->from.x + edge->step.x, edge->from.y + edge->step.y};

	return fc_bounds_join((FcBounds){edge->from, edge->from}, (FcBounds){to, to});
}

/* Builds the tree from its leaves up. Those past the last edge hold only that edge's box. */
static void
make_boxes(FcWork *work, FcOutline *outline)
{
	int32_t leaves = 1;

	while (leaves * EDGES_IN_LEAF < outline->edge_count)
		leaves *= 2;

	FcBounds *boxes = FC_NEW(work, FcBounds, 2 * leaves);

	for (int32_t i = 0; i < leaves * EDGES_IN_LEAF; i++)
	{
		FcBounds *leaf = &boxes[leaves + i / EDGES_IN_LEAF];
		FcBounds bounds = edge_bounds(&outline->edges[FC_MIN(i, outline->edge_count - 1)]);

		*leaf = i % EDGES_IN_LEAF == 0 ? bounds : fc_bounds_join(*leaf, bounds);
		fc_work_spend(work, 8);
	}
	for (size_t i = (size_t) leaves - 1; i > 0; i--)
	{
		boxes[i] = fc_bounds_join(boxes[2 * i], boxes[2 * i + 1]);
		fc_work_spend(work, 4);
	}
	outline->boxes = boxes;
	outline->first_leaf = leaves;
}

static void
make_groups(FcWork *work, FcOutline *outline)
{
	int32_t count = (outline->edge_count + FC_GROUP - 1) / FC_GROUP;

	outline->groups = FC_NEW(work, FcEdgeGroup, count);
	for (int32_t i = 0; i < count * FC_GROUP; i++)
	{
		const FcOutlineEdge *edge = &outline->edges[FC_MIN(i, outline->edge_count - 1)];
		FcEdgeGroup *group = &outline->groups[i / FC_GROUP];

		group->from_x[i % FC_GROUP] = edge->from.x;
		group->from_y[i % FC_GROUP] = edge->from.y;
		group->step_x[i % FC_GROUP] = edge->step.x;
		group->step_y[i % FC_GROUP] = edge->step.y;
		group->inverse_square[i % FC_GROUP] = edge->inverse_square;
		fc_work_spend(work, 8);
	}
}

/* Counts the curves that are compared, and finds where the edges of each will start. */
static void
lay_out_curves(FcWork *work, const FcShape *shape, bool holes, FcOutline *outline)
{
	const FcPart *end = shape->parts + shape->part_count;

	for (const FcPart *part = shape->parts; part < end; part++)
		outline->curve_count += holes ? part->curve_count : 1;

	int32_t *start = outline->curve_starts = FC_NEW(work, int32_t, outline->curve_count + 1);

	*start = 0;
	for (const FcPart *part = shape->parts; part < end; part++)
		for (int32_t i = 0; i < (holes ? part->curve_count : 1); i++, start++)
		{
			start[1] = start[0] + part->curves[i].count;
			fc_work_spend(work, 2);
		}
	outline->edge_count = *start;
}

FcOutline
fc_outline_make(FcWork *work, const FcShape *shape, bool holes, FcVector origin, double scale)
{
	FcOutline outline = {.is_open = shape->parts->curves->is_open, .loops = fc_loops(work)};

	lay_out_curves(work, shape, holes, &outline);

	FcOutlineEdge *next = outline.edges = FC_NEW(work, FcOutlineEdge, outline.edge_count);

	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
		for (int32_t i = 0; i < (holes ? part->curve_count : 1); i++)
			next = copy_edges(work, &part->curves[i], origin, scale, next);
	make_boxes(work, &outline);
	make_groups(work, &outline);
	return outline;
}

/*
 * Takes the gap from the nearest point of an edge or a box to the middle of the patch. Both are
 * convex, so they lie behind the line through that point at right angles to the gap. Returns how
 * far the whole patch lies before that line, times the length of the gap, or 0.
 */
FC_INLINE double
lead_over(const Query *query, FcVector gap)
{
	double lead = fc_vector_dot(gap, gap) - query->doubt -
				  (fabs(fc_vector_dot(gap, query->patch.along)) +
				   fabs(fc_vector_dot(gap, query->patch.across)));

	return FC_MAX(lead, 0);
}

/* Whether what lies behind that line may be nearer to the patch than anything so far. */
FC_INLINE bool
may_be_nearer(const Query *query, FcVector gap, bool is_point)
{
	if (is_point)
		return fc_vector_dot(gap, gap) <= query->squared_gap;

	double lead = lead_over(query, gap);

	return lead * lead <= query->squared_gap * fc_vector_dot(gap, gap);
}

/* The edge at which a search starts often settles it alone. */
FC_INLINE void
try_first_edge(Query *query, bool is_point)
{
	const FcOutlineEdge *edge = &query->outline->edges[query->edge];
	FcVector offset = fc_vector_minus(query->patch.middle, edge->from);
	double foot = fc_vector_dot(offset, edge->step) * edge->inverse_square;

	foot = FC_MAX(foot, 0);
	foot = FC_MIN(foot, 1);

	FcVector gap = fc_vector_minus(offset, fc_vector_times(edge->step, foot));

	double square = fc_vector_dot(gap, gap);
	double lead = lead_over(query, gap);

	square = is_point ? square : lead * lead / (square + DBL_MIN);
	query->squared_gap = FC_MIN(query->squared_gap, square);
}

/* The gap from the nearest point of a box of the tree to the point. */
FC_INLINE FcVector
gap_from_box(const FcOutline *outline, int32_t index, FcVector point)
{
	const FcBounds *box = &outline->boxes[index];
	FcVector nearest = {FC_MAX(point.x, box->low.x), FC_MAX(point.y, box->low.y)};

	nearest = (FcVector){FC_MIN(nearest.x, box->high.x), FC_MIN(nearest.y, box->high.y)};
	return fc_vector_minus(point, nearest);
}

FC_INLINE void
try_run(Query *query, int32_t first)
{
	const FcOutline *outline = query->outline;
	int32_t count = FC_MIN(outline->edge_count - first, EDGES_IN_RUN);
	FcNearestEdge nearest = outline->loops->find_nearest(outline->groups + first / FC_GROUP,
														 (count + FC_GROUP - 1) / FC_GROUP,
														 &query->patch, query->doubt);

	query->effort += 16 + count;
	if (nearest.squared_gap < query->squared_gap)
	{
		query->squared_gap = nearest.squared_gap;
		query->edge = first + nearest.edge;
	}
}

/* Tries the edges in a box of the tree, but for those in boxes that are too far. */
FC_INLINE void
search_box(Query *query, int32_t top, int32_t first_run, bool is_point)
{
	int32_t waiting[32];

	waiting[0] = top;
	for (int count = 1; count > 0 && query->squared_gap > query->least;)
	{
		int32_t box = waiting[--count];

		query->effort += 16;
		if (!may_be_nearer(query, gap_from_box(query->outline, box, query->patch.middle), is_point))
			continue;
		if (box < first_run)
		{
			waiting[count++] = 2 * box + 1;
			waiting[count++] = 2 * box;
		}
		else if ((box - first_run) * EDGES_IN_RUN < query->outline->edge_count)
			try_run(query, (box - first_run) * EDGES_IN_RUN);
	}
}

/* The first edge's run, its sibling and the siblings of the boxes above hold every edge once. */
FC_INLINE void
search_outwards(Query *query, bool is_point)
{
	int32_t first_run = FC_MAX(query->outline->first_leaf / (EDGES_IN_RUN / EDGES_IN_LEAF), 1);
	int32_t run = first_run + query->edge / EDGES_IN_RUN;

	try_first_edge(query, is_point);
	for (int32_t box = run, next = run; next > 0 && query->squared_gap > query->least; box /= 2)
	{
		search_box(query, next, first_run, is_point);
		next = box > 1 ? box ^ 1 : 0;
	}
}

double
fc_outline_squared_gap(FcWork *work, FcOutline *outline, const FcPatch *patch, double least,
					   double most, int32_t *edge)
{
	double extent =
		fabs(patch->along.x) + fabs(patch->along.y) + fabs(patch->across.x) + fabs(patch->across.y);
	Query query = {outline, *patch, GAP_ERROR * extent, least, FC_MIN(most, BEYOND_ANY_GAP),
				   *edge,   8};

	if (query.doubt == 0)
		search_outwards(&query, true);
	else
		search_outwards(&query, false);
	*edge = query.edge;
	spend(work, outline, query.effort);
	return query.squared_gap;
}

/*
 * Moves a fraction of the edge on to the first point within eps of the given one, if there is one.
 */
FC_INLINE bool
advance_on_edge(const FcOutlineEdge *edge, FcVector point, double eps, double *fraction)
{
	FcVector offset = fc_vector_minus(point, edge->from);
	double foot = fc_vector_dot(offset, edge->step) * edge->inverse_square;
	FcVector gap = fc_vector_minus(offset, fc_vector_times(edge->step, foot));
	double spare = eps * eps - fc_vector_dot(gap, gap);

	if (spare < 0)
		return false;

	double half = sqrt(spare * edge->inverse_square);

	*fraction = FC_MAX(*fraction, foot - half);
	return *fraction <= FC_MIN(foot + half, 1);
}

FC_INLINE bool
box_is_beyond(const FcOutline *outline, int32_t box, FcVector point, double eps)
{
	FcVector gap = gap_from_box(outline, box, point);

	return fc_vector_dot(gap, gap) > eps * eps;
}

/* Skips the edges of the largest box that starts at this one and is beyond eps from the point. */
FC_INLINE int32_t
skip_far_edges(const FcOutline *outline, int32_t edge, FcVector point, double eps)
{
	int32_t box = outline->first_leaf + edge / EDGES_IN_LEAF;

	if (edge % EDGES_IN_LEAF != 0 || !box_is_beyond(outline, box, point, eps))
		return edge;
	while (box % 2 == 0 && box_is_beyond(outline, box / 2, point, eps))
		box /= 2;
	while (box < outline->first_leaf)
		box = 2 * box + 1;

	return (box - outline->first_leaf + 1) * EDGES_IN_LEAF;
}

int32_t
fc_outline_advance(FcWork *work, FcOutline *outline, int32_t curve, FcVector point, double eps,
				   FcPlace *place)
{
	int32_t first = outline->curve_starts[curve];
	int32_t end = outline->curve_starts[curve + 1];

	for (int32_t passed = 0; passed <= end - first;)
	{
		int32_t next = skip_far_edges(outline, place->edge, point, eps);

		spend(work, outline, 16);
		if (next == place->edge)
		{
			if (advance_on_edge(&outline->edges[next], point, eps, &place->fraction))
				return passed;
			next++;
		}
		passed += FC_MIN(next, end) - place->edge;
		*place = (FcPlace){next < end ? next : first, 0};
	}
	return -1;
}

double
fc_outline_extent(FcWork *work, FcOutline *outline, FcVector direction)
{
	double low = INFINITY;
	double high = -INFINITY;

	for (int32_t i = 0; i < outline->edge_count; i++)
	{
		double along = fc_vector_dot(outline->edges[i].from, direction);

		low = FC_MIN(low, along);
		high = FC_MAX(high, along);
		spend(work, outline, 2);
	}
	return high - low;
}

FcVector
fc_outline_furthest(FcWork *work, const FcOutline *outline)
{
	FcVector furthest = {0, 0};
	double longest = 0;

	for (int32_t i = 0; i < outline->edge_count; i++)
	{
		FcVector vertex = outline->edges[i].from;

		if (fc_vector_dot(vertex, vertex) > longest)
		{
			furthest = vertex;
			longest = fc_vector_dot(vertex, vertex);
		}
		fc_work_spend(work, 2);
	}
	return furthest;
}
