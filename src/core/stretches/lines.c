/* Measures lines, cuts stretches from them, and finds their edges by a tree of boxes. */
#include "core/stretches/lines.h"

#include <stdlib.h>

#include "core/shapes/box_tree.h"

/* ---- One line ---- */

double
fc_line_along(const FcLine *line, FcPlace place)
{
	int32_t lap = fc_lap_of(line->curve, place.edge);
	const double *ends = line->along + (place.edge - lap * line->curve->edge_count);
	double along = place.fraction >= 1 ? ends[1] : ends[0] + place.fraction * (ends[1] - ends[0]);

	return FC_MIN(along, ends[1]) + lap * fc_line_length(line);
}

/* The last edge that starts at or before a place of the first lap. */
static int32_t
edge_at(const FcLine *line, double along)
{
	int32_t first = 0;

	for (int32_t count = line->curve->edge_count; count > 1; count -= count / 2)
		first += line->along[first + count / 2] <= along ? count / 2 : 0;
	return first;
}

FcPlace
fc_line_place(const FcLine *line, double along)
{
	double length = fc_line_length(line);
	double lap = fc_line_is_ring(line) && length > 0 ? floor(along / length) : 0;
	double rest = along - lap * length;
	double doubt = 0x1p-50 * (fabs(along) + (fc_line_is_ring(line) ? length : 0));
	int32_t edge = edge_at(line, rest);
	double behind = rest - line->along[edge];
	double ahead = line->along[edge + 1] - rest;
	FcPlace place = {edge + (int32_t) lap * line->curve->edge_count, 0};

	if (along <= 0 && !fc_line_is_ring(line))
		return (FcPlace){0, 0};
	if (FC_MIN(behind, ahead) <= doubt)
		place.fraction = ahead <= behind;
	else
		place.fraction = behind / (line->along[edge + 1] - line->along[edge]);
	return place;
}

/*
 * Each half of an edge is computed from its own end, so no point is out of range. Going by the unit
 * vector, and not by the place's fraction, keeps whole numbers whole on an edge along an axis.
 */
static void
point_at(const FcLine *line, double along, FcPlace place, double *point)
{
	bool from_end = place.fraction > 0.5;
	FcEdge edge = fc_lap_edge(line->curve, place.edge);
	double start = fc_line_along(line, (FcPlace){place.edge, 0});
	double end = fc_line_along(line, (FcPlace){place.edge, 1});

	for (int32_t axis = 0; axis < line->curve->dimensions; axis++)
	{
		double from = fc_vertex_at(edge.from, axis);
		double to = fc_vertex_at(edge.to, axis);

		point[axis] = from_end ? to : from;
		if (place.fraction > 0 && place.fraction < 1)
			point[axis] += (to - from) / (end - start) * (along - (from_end ? end : start));
	}
}

void
fc_line_point(const FcLine *line, double along, double *point)
{
	point_at(line, along, fc_line_place(line, along), point);
}

/* A place of any lap as one of the given lap. Laps that were added to a vertex come off exactly. */
static double
moved_by_laps(const FcLine *line, double along, int32_t laps)
{
	FcPlace place = fc_line_place(line, along);

	if (place.fraction > 0 && place.fraction < 1)
		return along + laps * fc_line_length(line);
	return fc_line_along(
		line, (FcPlace){place.edge + (place.fraction == 1) + laps * line->curve->edge_count, 0});
}

FcStretch
fc_stretch_in_first_lap(FcStretch stretch, bool reversed)
{
	const FcLine *line = stretch.line;

	if (!fc_line_is_ring(line))
		return stretch;

	FcPlace from = fc_line_place(line, stretch.from);
	int32_t edge = from.edge + (reversed ? -(from.fraction == 0) : from.fraction == 1);
	int32_t laps = -fc_lap_of(line->curve, edge);

	return (FcStretch){line, moved_by_laps(line, stretch.from, laps),
					   moved_by_laps(line, stretch.to, laps)};
}

bool
fc_stretch_is_too_long(FcStretch stretch)
{
	double length = fc_line_length(stretch.line);

	if (fc_stretch_length(stretch) <= length)
		return false;
	return fc_stretch_length(stretch) / length * stretch.line->curve->edge_count >
			   FC_MAX_VERTICES ||
		   abs(fc_line_place(stretch.line, stretch.to).edge -
			   fc_line_place(stretch.line, stretch.from).edge) > FC_MAX_VERTICES - 2;
}

/* Copies vertices of any lap, in steps of 1 or -1, one after another. */
static void
copy_vertices(FcWork *work, const FcCurve *curve, int32_t first, int32_t step, int32_t count,
			  double *points)
{
	int32_t dimensions = curve->dimensions;
	int32_t vertex = curve->is_open ? first : first - fc_lap_of(curve, first) * curve->count;

	for (int32_t i = 0; i < count; i++, points += dimensions)
	{
		for (int32_t axis = 0; axis < dimensions; axis++)
			points[axis] = fc_curve_axis(curve, axis)[vertex];
		vertex += step;
		if ((uint32_t) vertex >= (uint32_t) curve->count)
			vertex -= step * curve->count;
		if (i % 64 == 0)
			fc_work_spend(work, 64 * (int64_t) dimensions);
	}
}

/* The first vertex past a place, in steps of 1 or -1. */
static int32_t
vertex_past(FcPlace place, int32_t step)
{
	if (step > 0)
		return place.edge + 1 + (place.fraction == 1);
	return place.edge - (place.fraction == 0);
}

FcCut
fc_stretch_cut(FcWork *work, FcStretch stretch)
{
	const FcCurve *curve = stretch.line->curve;
	int32_t dimensions = curve->dimensions;
	int32_t step = stretch.to < stretch.from ? -1 : 1;
	FcPlace from = fc_line_place(stretch.line, stretch.from);
	FcPlace to = fc_line_place(stretch.line, stretch.to);
	FcCut cut = {.stretch = stretch, .second = vertex_past(from, step)};
	int32_t inner = FC_MAX((vertex_past(to, -step) - cut.second) * step + 1, 0);
	double *points = FC_NEW(work, double, (size_t) (inner + 2) * dimensions);

	point_at(stretch.line, stretch.from, from, points);
	copy_vertices(work, curve, cut.second, step, inner, points + dimensions);
	point_at(stretch.line, stretch.to, to, points + (size_t) (inner + 1) * dimensions);

	/* A curve drops a vertex that repeats the one before it. */
	if (inner > 0 &&
		fc_vertices_equal((FcVertex){points, 1}, (FcVertex){points + dimensions, 1}, dimensions))
		cut.second += step;

	/* No point of an edge is refused. */
	(void) fc_curve_init(work, &cut.curve, true, points, inner + 2, dimensions, dimensions);
	return cut;
}

static double
cut_vertex_along(const FcCut *cut, int32_t vertex)
{
	int32_t step = cut->stretch.to < cut->stretch.from ? -1 : 1;

	if (vertex == 0)
		return cut->stretch.from;
	if (vertex == cut->curve.edge_count)
		return cut->stretch.to;
	return fc_line_along(cut->stretch.line, (FcPlace){cut->second + step * (vertex - 1), 0});
}

double
fc_cut_along(const FcCut *cut, FcPlace place)
{
	double from = cut_vertex_along(cut, place.edge);
	double to = cut_vertex_along(cut, place.edge + 1);

	return place.fraction >= 1 ? to : from + place.fraction * (to - from);
}

FcCurve
fc_curve_opened(FcWork *work, const FcCurve *curve)
{
	if (curve->is_open)
		return *curve;

	int32_t dimensions = curve->dimensions;
	double *points = FC_NEW(work, double, (size_t) (curve->count + 1) * dimensions);
	FcCurve line;

	for (int32_t vertex = 0; vertex <= curve->count; vertex++)
	{
		for (int32_t axis = 0; axis < dimensions; axis++)
			points[(size_t) vertex * dimensions + axis] = fc_curve_axis(curve, axis)[vertex];
		fc_work_spend(work, dimensions);
	}
	(void) fc_curve_init(work, &line, true, points, curve->count + 1, dimensions, dimensions);
	return line;
}

double
fc_stretch_rounding(FcStretch stretch)
{
	const FcCurve *curve = stretch.line->curve;
	double size = fc_line_length(stretch.line) + FC_MAX(fabs(stretch.from), fabs(stretch.to));

	for (int32_t axis = 0; axis < curve->dimensions; axis++)
		size += FC_MAX(-curve->low[axis], curve->high[axis]);
	return 0x1p-48 * size;
}

/* ---- All lines of a shape ---- */

FcLines *
fc_lines_of(FcWork *work, const FcShape *shape)
{
	FcLines *lines = FC_NEW(work, FcLines, 1);
	int32_t count = 0;

	for (int32_t i = 0; i < shape->part_count; i++)
		count += shape->parts[i].curve_count;
	*lines = (FcLines){.items = FC_NEW(work, FcLine, count)};
	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
		for (int32_t i = 0; i < part->curve_count; i++)
		{
			part->curves[i].is_open |= part->curves[i].count == 1;
			lines->items[lines->count++] =
				(FcLine){.curve = &part->curves[i], .part = part->number, .is_hole = i > 0};
			fc_work_spend(work, 4);
		}
	return lines;
}

FC_INLINE void
measure_edges(FcWork *work, const FcCurve *curve, double *along, int32_t dimensions)
{
	double sum = along[0] = 0;

	for (int32_t edge = 0; edge < curve->edge_count; edge++)
	{
		double vector[FC_MAX_DIMENSIONS];

		for (int32_t axis = 0; axis < dimensions; axis++)
			vector[axis] = fc_curve_axis(curve, axis)[edge + 1] - fc_curve_axis(curve, axis)[edge];
		along[edge + 1] = sum += fc_length(vector, dimensions);
		if (edge % 64 == 0)
			fc_work_spend(work, 64 * (int64_t) dimensions);
	}
}

void
fc_lines_measure(FcWork *work, FcLines *lines)
{
	if (lines->items->along != NULL)
		return;
	for (FcLine *line = lines->items; line < lines->items + lines->count; line++)
	{
		double *along = FC_NEW(work, double, line->curve->edge_count + 1);

		if (line->curve->dimensions == 2)
			measure_edges(work, line->curve, along, 2);
		else
			measure_edges(work, line->curve, along, line->curve->dimensions);
		line->along = along;
	}
}

void
fc_line_reverse(FcWork *work, FcLine *line)
{
	if (line->backwards != NULL)
		return;

	FcCurve *backwards = FC_NEW(work, FcCurve, 1);

	*backwards = fc_curve_reversed(work, line->curve);
	line->backwards = backwards;
}

/* ---- The tree ---- */

/*
 * A leaf is a few edges in a row. The leaves of a line keep their order, in which neighbours are
 * near each other, and the lines are in the order of a k-d tree. Each level above has a box for
 * every few boxes of the level below.
 */

#define LEAF_EDGES 8
#define FAN_OUT 4
#define MOST_LEVELS 16

/* Further axes are left out, which only finds more edges. */
#define AXES FC_BOX_AXES

typedef struct Box
{
	double low[AXES];
	double high[AXES];
} Box;

struct FcEdgeTree
{
	int32_t axes;
	int32_t top; /* the level that has one box */
	FcEdgeRange *leaves;
	int32_t counts[MOST_LEVELS];
	Box *boxes[MOST_LEVELS];
};

/* The lines' boxes, in an order in which neighbours are near. */
static const FcPartBox *
order_lines(FcWork *work, const FcLines *lines, int32_t axes)
{
	FcPartBox *boxes = FC_NEW(work, FcPartBox, lines->count);

	for (int32_t i = 0; i < lines->count; i++)
	{
		boxes[i] = (FcPartBox){.item = i};
		for (int32_t axis = 0; axis < axes; axis++)
		{
			boxes[i].keys[FC_BOX_LOW + axis] = lines->items[i].curve->low[axis];
			boxes[i].keys[FC_BOX_HIGH + axis] = lines->items[i].curve->high[axis];
		}
		fc_work_spend(work, FC_BOX_KEYS);
	}
	if (lines->count <= FC_BOXES_IN_LEAF)
		return boxes;

	FcBoxTree tree = fc_box_tree_reserve(work, lines->count);

	fc_box_tree_build(&tree, boxes);
	return tree.boxes;
}

static Box
box_of_edges(FcEdgeRange edges, int32_t axes)
{
	Box box = {0};

	for (int32_t axis = 0; axis < axes; axis++)
	{
		const double *values = fc_curve_axis(edges.line->curve, axis);
		double low = values[edges.end];
		double high = low;

		for (int32_t vertex = edges.first; vertex < edges.end; vertex++)
		{
			low = FC_MIN(low, values[vertex]);
			high = FC_MAX(high, values[vertex]);
		}
		box.low[axis] = low;
		box.high[axis] = high;
	}
	return box;
}

static void
fill_leaves(FcWork *work, const FcLines *lines, FcEdgeTree *tree)
{
	FcMark mark = fc_work_mark(work);
	const FcPartBox *order = order_lines(work, lines, tree->axes);
	int32_t leaf = 0;

	for (int32_t i = 0; i < lines->count; i++)
	{
		const FcLine *line = &lines->items[order[i].item];
		int32_t edges = line->curve->edge_count;

		for (int32_t first = 0; first < edges; first += LEAF_EDGES, leaf++)
		{
			tree->leaves[leaf] = (FcEdgeRange){line, first, FC_MIN(first + LEAF_EDGES, edges)};
			tree->boxes[0][leaf] = box_of_edges(tree->leaves[leaf], tree->axes);
			fc_work_spend(work, (int64_t) LEAF_EDGES * AXES);
		}
	}
	fc_work_release(work, mark);
}

static void
add_level(FcWork *work, FcEdgeTree *tree)
{
	const Box *below = tree->boxes[tree->top];
	int32_t count = tree->counts[tree->top++];
	Box *boxes = FC_NEW(work, Box, (count + FAN_OUT - 1) / FAN_OUT);

	for (int32_t i = 0; i < count; i++)
	{
		Box *box = &boxes[i / FAN_OUT];

		if (i % FAN_OUT == 0)
			*box = below[i];
		for (int32_t axis = 0; axis < AXES; axis++)
		{
			box->low[axis] = FC_MIN(box->low[axis], below[i].low[axis]);
			box->high[axis] = FC_MAX(box->high[axis], below[i].high[axis]);
		}
		fc_work_spend(work, AXES);
	}
	tree->boxes[tree->top] = boxes;
	tree->counts[tree->top] = (count + FAN_OUT - 1) / FAN_OUT;
}

void
fc_lines_index(FcWork *work, FcLines *lines)
{
	if (lines->tree != NULL)
		return;

	FcEdgeTree *tree = FC_NEW(work, FcEdgeTree, 1);

	*tree = (FcEdgeTree){.axes = FC_MIN(lines->items->curve->dimensions, AXES)};
	for (int32_t i = 0; i < lines->count; i++)
		tree->counts[0] += (lines->items[i].curve->edge_count + LEAF_EDGES - 1) / LEAF_EDGES;
	tree->leaves = FC_NEW(work, FcEdgeRange, tree->counts[0]);
	tree->boxes[0] = FC_NEW(work, Box, tree->counts[0]);
	fill_leaves(work, lines, tree);
	while (tree->counts[tree->top] > 1)
		add_level(work, tree);
	lines->tree = tree;
}

typedef struct Search
{
	FcWork *work;
	const FcEdgeTree *tree;
	Box box;          /* of the probe */
	double start[2];  /* its first end, */
	double normal[2]; /* and a vector at right angles to it, in the first two axes */
	double radius;
	FcEdgeRanges *near;
} Search;

/*
 * Rounding is monotone, so the first test drops no box that is within the radius. The second keeps
 * a long, slanting probe from finding all that its own box holds, and drops nothing for a point.
 */
static inline bool
may_be_near(const Search *search, const Box *box)
{
	double offset = 0;
	double reach = 0;

	for (int32_t axis = 0; axis < AXES; axis++)
		if (box->low[axis] - search->box.high[axis] > search->radius ||
			search->box.low[axis] - box->high[axis] > search->radius)
			return false;
	for (int32_t axis = 0; axis < 2; axis++)
	{
		double low = box->low[axis] - search->start[axis];
		double high = box->high[axis] - search->start[axis];

		offset += search->normal[axis] * (low + high);
		reach += fabs(search->normal[axis]) *
				 (high - low + 2 * search->radius + 0x1p-48 * (fabs(low) + fabs(high)));
	}
	return !(fabs(offset) > reach);
}

static void
add_leaf(const Search *search, FcEdgeRange leaf)
{
	FcEdgeRanges *near = search->near;

	if (near->count > 0 && near->items[near->count - 1].line == leaf.line &&
		near->items[near->count - 1].end == leaf.first)
	{
		near->items[near->count - 1].end = leaf.end;
		return;
	}
	FC_RESERVE(search->work, near, 4);
	near->items[near->count++] = leaf;
}

static void
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_LEVELS */
search_level(const Search *search, int32_t level, int32_t first)
{
	const FcEdgeTree *tree = search->tree;
	int32_t end = FC_MIN(first + FAN_OUT, tree->counts[level]);

	fc_work_spend(search->work, (int64_t) FAN_OUT * AXES);
	for (int32_t i = first; i < end; i++)
	{
		if (!may_be_near(search, &tree->boxes[level][i]))
			continue;
		if (level == 0)
			add_leaf(search, tree->leaves[i]);
		else
			search_level(search, level - 1, i * FAN_OUT);
	}
}

void
fc_lines_near(FcWork *work, const FcLines *lines, FcEdge probe, double radius, FcEdgeRanges *near)
{
	Search search = {.work = work, .tree = lines->tree, .radius = radius, .near = near};

	for (int32_t axis = 0; axis < lines->tree->axes; axis++)
	{
		double from = fc_vertex_at(probe.from, axis);
		double to = fc_vertex_at(probe.to, axis);

		search.box.low[axis] = FC_MIN(from, to);
		search.box.high[axis] = FC_MAX(from, to);
		if (axis < 2)
		{
			search.start[axis] = from;
			search.normal[1 - axis] = axis == 0 ? from - to : to - from;
		}
	}
	near->count = 0;
	search_level(&search, FC_MAX(lines->tree->top - 1, 0), 0);
}

/* ---- Sorting ---- */

void
/* NOLINTNEXTLINE(misc-no-recursion): it halves the count */
fc_sort(FcWork *work, void *items, int32_t count, size_t size,
		bool (*comes_first)(const void *a, const void *b))
{
	if (count < 2)
		return;

	size_t half = (size_t) (count / 2) * size;
	char *out = items;
	char *right = out + half;
	const char *end = out + (size_t) count * size;

	fc_sort(work, out, count / 2, size, comes_first);
	fc_sort(work, right, count - count / 2, size, comes_first);
	fc_work_spend(work, 8);
	if (!comes_first(right, right - size))
		return;

	FcMark mark = fc_work_mark(work);
	char *left = fc_work_grow(work, items, half, half);

	for (const char *left_end = left + half; left < left_end; out += size)
	{
		char **next = right < end && comes_first(right, left) ? &right : &left;

		memcpy(out, *next, size);
		*next += size;
		fc_work_spend(work, 8);
	}
	fc_work_release(work, mark);
}
