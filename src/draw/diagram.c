/* Draws the free space in green, the walk over it, and a circle where the leash is longest. */
#include "draw/diagram.h"

#include <math.h>

#include "core/base/curve.h"
#include "draw/svg.h"
#include "draw/track.h"

/* ---- Sampling the free space ---- */

/*
 * The free space, sampled on a grid whose size does not depend on the curves. It is for the eye
 * only: the verdict and the figures come from the core.
 */

typedef struct GridNode
{
	int column; /* along curve a */
	int row;    /* along curve b */
} GridNode;

typedef struct Field
{
	const FcTrack *tracks; /* of a and b */
	double eps;
	FcSpot origin;  /* of node (0,0), in laps */
	double spacing; /* of the nodes, in laps */
	int size;       /* nodes across */
	double *gaps;   /* between the walkers at each node, row after row */
} Field;

static inline bool
field_contains(const Field *field, GridNode node)
{
	return node.column >= 0 && node.column < field->size && node.row >= 0 && node.row < field->size;
}

static inline int
field_index(const Field *field, GridNode node)
{
	return node.row * field->size + node.column;
}

static inline bool
field_is_free(const Field *field, GridNode node)
{
	return field_contains(field, node) && field->gaps[field_index(field, node)] <= field->eps;
}

static inline FcSpot
field_spot(const Field *field, double column, double row)
{
	return (FcSpot){field->origin.x + column * field->spacing,
					field->origin.y + row * field->spacing};
}

/* A square that still may hold free space after this many halvings is drawn as free. */
#define SEARCH_DEPTH 24

/* Free space this many nodes from a broad patch is taken for that patch's rim. */
#define RIM_NODES 2

static double
gap_between(const double *p, const double *q, int32 dimensions)
{
	double way[FC_MAX_DIMENSIONS];

	for (int32 axis = 0; axis < dimensions; axis++)
		way[axis] = p[axis] - q[axis];
	return fc_length(way, dimensions);
}

/* Measures the gaps on a grid that covers the panel. */
static Field
field_sample(FcWork *work, const FcTrack tracks[2], double eps, const FcPanel *panel, int size)
{
	int32 dimensions = tracks->curve->dimensions;
	double *points_a = FC_NEW(work, double, (size_t) dimensions *size);
	double point_b[FC_MAX_DIMENSIONS];
	Field field = {.tracks = tracks,
				   .eps = eps,
				   .origin = {panel->centre.x - panel->span / 2, panel->centre.y - panel->span / 2},
				   .spacing = panel->span / (size - 1),
				   .size = size,
				   .gaps = FC_NEW(work, double, (size_t) size *size)};

	for (int column = 0; column < size; column++)
		fc_track_point(&tracks[0], field_spot(&field, column, 0).x,
					   points_a + (size_t) column * dimensions);
	for (int row = 0; row < size; row++)
	{
		fc_work_spend(work, (int64) dimensions * size);
		fc_track_point(&tracks[1], field_spot(&field, 0, row).y, point_b);
		for (int column = 0; column < size; column++)
			field.gaps[field_index(&field, (GridNode){column, row})] =
				gap_between(points_a + (size_t) column * dimensions, point_b, dimensions);
	}
	return field;
}

/* Moves to the middle of the square's quarter where the gap is smallest, and returns that gap. */
static double
descend(const FcTrack tracks[2], FcSpot *centre, double offset)
{
	double xs[2] = {centre->x - offset, centre->x + offset};
	double ys[2] = {centre->y - offset, centre->y + offset};
	double points_a[2][FC_MAX_DIMENSIONS];
	double points_b[2][FC_MAX_DIMENSIONS];
	double smallest = INFINITY;

	for (int i = 0; i < 2; i++)
	{
		fc_track_point(&tracks[0], xs[i], points_a[i]);
		fc_track_point(&tracks[1], ys[i], points_b[i]);
	}
	for (int quarter = 0; quarter < 4; quarter++)
	{
		double gap =
			gap_between(points_a[quarter % 2], points_b[quarter / 2], tracks->curve->dimensions);

		if (gap < smallest)
		{
			smallest = gap;
			*centre = (FcSpot){xs[quarter % 2], ys[quarter / 2]};
		}
	}
	return smallest;
}

/*
 * Searches the square round a node. The gap changes no faster than the walkers move, which rules
 * out most squares at once.
 */
static bool
finds_free_space(FcWork *work, const Field *field, GridNode node)
{
	const FcTrack *tracks = field->tracks;
	FcSpot centre = field_spot(field, node.column, node.row);
	double gap = field->gaps[field_index(field, node)];
	double half_width = field->spacing / 2;

	for (int depth = 0; depth < SEARCH_DEPTH && gap > field->eps; depth++)
	{
		if (gap - field->eps > half_width * (tracks[0].length + tracks[1].length))
			return false;
		fc_work_spend(work, (int64) 64 * tracks->curve->dimensions);
		half_width /= 2;
		gap = descend(tracks, &centre, half_width);
	}
	return true;
}

/* Whether a node and its four neighbours are free, so that the outline shows it. */
static bool
is_broad(const Field *field, int column, int row)
{
	return field_is_free(field, (GridNode){column, row}) &&
		   field_is_free(field, (GridNode){column - 1, row}) &&
		   field_is_free(field, (GridNode){column + 1, row}) &&
		   field_is_free(field, (GridNode){column, row - 1}) &&
		   field_is_free(field, (GridNode){column, row + 1});
}

/* Whether there is free space at or around the node that is too thin for the grid to outline. */
static bool
field_is_thin(FcWork *work, const Field *field, GridNode node)
{
	for (int row = node.row - RIM_NODES; row <= node.row + RIM_NODES; row++)
		for (int column = node.column - RIM_NODES; column <= node.column + RIM_NODES; column++)
			if (is_broad(field, column, row))
				return false;
	return finds_free_space(work, field, node);
}

/* ---- Its contour ---- */

/* Outlines the free nodes of a field, by marching squares. */

#define HEADINGS 4

/* The contour passes between a free node and its blocked neighbour in this heading. */
typedef struct Crossing
{
	GridNode node;
	int heading; /* quarter turns anticlockwise from the right */
} Crossing;

static GridNode
neighbour(GridNode node, int heading)
{
	static const GridNode moves[HEADINGS] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

	return (GridNode){node.column + moves[heading].column, node.row + moves[heading].row};
}

/* Where the gap, taken as linear between the two nodes, is eps. */
static FcSpot
locate(const Field *field, Crossing crossing)
{
	GridNode inner = crossing.node;
	GridNode outer = neighbour(inner, crossing.heading);
	double inner_gap = field->gaps[field_index(field, inner)];
	double share = 0;

	if (field_contains(field, outer))
		share = (field->eps - inner_gap) / (field->gaps[field_index(field, outer)] - inner_gap);
	return field_spot(field, inner.column + share * (outer.column - inner.column),
					  inner.row + share * (outer.row - inner.row));
}

/* Keeps the free space on the left. Free nodes that touch at a corner count as joined. */
static Crossing
advance(const Field *field, Crossing crossing)
{
	int forwards = (crossing.heading + 1) % HEADINGS;
	GridNode ahead = neighbour(crossing.node, forwards);
	GridNode diagonal = neighbour(ahead, crossing.heading);

	if (field_is_free(field, diagonal))
		return (Crossing){diagonal, (forwards + 2) % HEADINGS};
	if (field_is_free(field, ahead))
		return (Crossing){ahead, crossing.heading};
	return (Crossing){crossing.node, forwards};
}

static bool *
traced_flag(const Field *field, bool *traced, Crossing crossing)
{
	return &traced[field_index(field, crossing.node) * HEADINGS + crossing.heading];
}

/* Draws the closed line through a crossing, and flags all that it passes. */
static void
trace_loop(FcPen *pen, const Field *field, bool *traced, Crossing crossing)
{
	fc_pen_start(pen, locate(field, crossing));
	while (!*traced_flag(field, traced, crossing))
	{
		*traced_flag(field, traced, crossing) = true;
		fc_pen_move(pen, locate(field, crossing));
		crossing = advance(field, crossing);
	}
	fc_pen_end(pen, locate(field, crossing));
}

/* Draws closed lines whose inside, by the even-odd rule, is the free space. */
static void
contour_trace(FcWork *work, FcPen *pen, const Field *field)
{
	size_t crossings = (size_t) field->size * field->size * HEADINGS;
	bool *traced = memset(FC_NEW(work, bool, crossings), 0, crossings * sizeof(bool));

	/* Every loop has a rightmost or a leftmost node, and so a crossing that heads right. */
	for (int row = 0; row < field->size; row++)
		for (int column = 0; column < field->size; column++)
		{
			Crossing crossing = {{column, row}, 0};

			if (field_is_free(field, crossing.node) &&
				!field_is_free(field, neighbour(crossing.node, 0)) &&
				!*traced_flag(field, traced, crossing))
			{
				fc_work_check_interrupts(work);
				trace_loop(pen, field, traced, crossing);
			}
		}
}

/* ---- The diagram ---- */

#define PIXELS_PER_NODE 2
#define MARK_RADIUS 9
#define CLOSE_UP_LEASHES 6
#define NARROWEST_CLOSE_UP 1e-9
#define WIDEST_CLOSE_UP 0.25

/* A stroke for each run of thin nodes in a row. */
static void
trace_thin_space(FcWork *work, FcPen *pen, const Field *field)
{
	for (int row = 0; row < field->size; row++)
		for (int column = 0; column < field->size; column++)
		{
			int first = column;

			while (column < field->size && field_is_thin(work, field, (GridNode){column, row}))
				column++;
			if (column == first)
				continue;
			fc_pen_start(pen, field_spot(field, first, row));
			fc_pen_end(pen, field_spot(field, column - 1, row));
		}
}

/* Draws on the finest grid that the panel's byte limit allows. */
static void
draw_free_space(FcWork *work, const FcTrack tracks[2], double eps, const FcPanel *panel)
{
	StringInfo out = panel->out;
	int start = out->len;
	int intervals = (int) panel->pixels / PIXELS_PER_NODE;

	do
	{
		FcMark mark = fc_work_mark(work);
		Field field = field_sample(work, tracks, eps, panel, intervals + 1);
		FcPen pen = fc_pen_make(panel, 0);

		fc_svg_erase(out, start);
		fc_svg_begin_path(out, FC_INK_FREE);
		contour_trace(work, &pen, &field);
		fc_svg_end_path(out);
		fc_svg_begin_path(out, FC_INK_THIN_FREE);
		trace_thin_space(work, &pen, &field);
		fc_svg_end_path(out);
		fc_work_release(work, mark);
		intervals = intervals * 2 / 3;
	} while (out->len - start > fc_panel_byte_limit(panel));
}

/* Where the walk is after a step. A curve that is one point has no laps, and takes the other's. */
static FcSpot
locate_step(const FcTrack tracks[2], FcStep step, FcSpot before)
{
	double x = tracks[0].length > 0 ? fc_track_laps(&tracks[0], step.a, before.x) : 0;
	double y = tracks[1].length > 0 ? fc_track_laps(&tracks[1], step.b, before.y) : x;

	return (FcSpot){tracks[0].length > 0 ? x : y, y};
}

static FcSpot
locate_longest(const FcScene *scene, const FcTrack tracks[2])
{
	FcSpot spot = {0, 0};
	FcStep step;

	for (fc_walk_rewind(scene->walk); fc_walk_next(scene->walk, &step);)
	{
		spot = locate_step(tracks, step, spot);
		if (fc_steps_coincide(step, scene->longest))
			break;
	}
	return spot;
}

/* Draws the walk from (lap, lap) to the next such corner. */
static void
trace_lap(FcPen *pen, FcWalk *walk, const FcTrack tracks[2], int lap)
{
	FcSpot spot = {0, 0};
	FcStep step;

	for (fc_walk_rewind(walk); fc_walk_next(walk, &step);)
	{
		spot = locate_step(tracks, step, spot);
		fc_pen_move(pen, (FcSpot){lap + spot.x, lap + spot.y});
	}
}

/*
 * The walk only rises, so the pen's grain bounds its bytes. A close-up may look past the diagram's
 * corner, into the lap before or after.
 */
static void
draw_walk(FcWalk *walk, const FcTrack tracks[2], const FcPanel *panel)
{
	FcPen pen = fc_pen_make(panel, 1);
	bool goes_round = !tracks->curve->is_open;
	int first_lap = goes_round && panel->centre.x < panel->span / 2 ? -1 : 0;
	int end_lap = goes_round && panel->centre.x > 1 - panel->span / 2 ? 2 : 1;

	fc_svg_begin_path(panel->out, FC_INK_WALK);
	fc_pen_start(&pen, (FcSpot){first_lap, first_lap});
	for (int lap = first_lap; lap < end_lap; lap++)
		trace_lap(&pen, walk, tracks, lap);
	fc_pen_end(&pen, (FcSpot){end_lap, end_lap});
	fc_svg_end_path(panel->out);
}

static void
draw_panel(const FcScene *scene, const FcTrack tracks[2], FcSpot longest, const FcPanel *panel)
{
	bool passable = scene->worst->distance <= scene->eps;

	draw_free_space(scene->work, tracks, scene->eps, panel);
	if (passable)
		draw_walk(scene->walk, tracks, panel);
	fc_svg_circle(panel->out, passable ? FC_INK_TIGHTEST : FC_INK_BLOCKED,
				  fc_panel_locate(panel, longest), MARK_RADIUS);
}

/* Moves a close-up into the diagram of two lines, which has nothing beyond their ends. */
static void
keep_inside(FcPanel *close_up)
{
	double half = close_up->span / 2;

	close_up->centre.x = fmax(half, fmin(close_up->centre.x, 1 - half));
	close_up->centre.y = fmax(half, fmin(close_up->centre.y, 1 - half));
}

void
fc_diagram_draw(const FcScene *scene, const FcPanel *whole, FcPanel *close_up)
{
	const FcCurvePair *pair = scene->worst;
	FcTrack tracks[] = {fc_track_make(scene->work, pair->curve_a, false, scene->first.a),
						fc_track_make(scene->work, pair->curve_b, pair->reversed, scene->first.b)};
	double stretch = CLOSE_UP_LEASHES * pair->distance;
	double length = fmax(tracks[0].length, tracks[1].length);
	FcSpot longest = locate_longest(scene, tracks);

	close_up->centre = longest;
	close_up->span = WIDEST_CLOSE_UP;
	if (stretch > 0 && stretch < WIDEST_CLOSE_UP * length)
		close_up->span = fmax(stretch / length, NARROWEST_CLOSE_UP);
	if (fc_scene_has_lines(scene))
		keep_inside(close_up);
	draw_panel(scene, tracks, longest, whole);
	draw_panel(scene, tracks, longest, close_up);
}
