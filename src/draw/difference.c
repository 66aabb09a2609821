/* Draws a map of the rows, and beside it a close-up of each of the largest changes. */
#include "draw/difference.h"

#include <math.h>

#include "draw/map.h"

#define MARGIN 20.0
#define TOP 76.0
#define MAP_PIXELS 480.0
#define CLOSE_UP_PIXELS 212.0
#define CAPTION_PIXELS 28.0
#define CLOSE_UP_STEP (CLOSE_UP_PIXELS + CAPTION_PIXELS + 14)
#define CLOSE_UPS 4
#define LABEL_PIXELS 16
#define HEIGHT (TOP + MAP_PIXELS + 46)
#define NARROW_WIDTH (MAP_PIXELS + 2 * MARGIN + 160)

/* A close-up is so many times as wide as its change, and at least so many times eps. */
#define CLOSE_UP_SIZES 1.8
#define CLOSE_UP_EPS 12

typedef struct Change
{
	const FcDiffRow *row;
	double distance;
	FcSpot label; /* where its number stands on the map */
} Change;

typedef struct Picture
{
	FcWork *work;
	const FcDiffQuestion *question;
	const char *unit;
	FcView view;
	FcDiffRows rows;
	Change largest[CLOSE_UPS];
	int labelled;
} Picture;

/* One ink, and the stretches that are drawn in it. */
typedef struct Layer
{
	FcInk ink;
	FcStatus status;
	bool of_b;
	const char *label;
} Layer;

/* From the back. A wide line is of a and a thin one of b; a dashed one has no partner. */
static const Layer layers[] = {
	{FC_INK_SAME_A, FC_SAME, false, "same, a"},  {FC_INK_SAME_B, FC_SAME, true, "same, b"},
	{FC_INK_A, FC_CHANGED, false, "changed, a"}, {FC_INK_CHANGED_B, FC_CHANGED, true, "changed, b"},
	{FC_INK_ONLY_A, FC_ONLY_A, false, "only a"}, {FC_INK_ONLY_B, FC_ONLY_B, true, "only b"}};

/* A stretch by its edges. */
typedef struct Course
{
	const FcCurve *curve;
	FcPlace from;
	FcPlace to;
} Course;

/* A stretch forwards, and for one lap at most: more would draw nothing new. */
static Course
course_of(FcStretch stretch)
{
	double from = fmin(stretch.from, stretch.to);
	double to = fmin(fmax(stretch.from, stretch.to), from + fc_line_length(stretch.line));

	return (Course){stretch.line->curve, fc_line_place(stretch.line, from),
					fc_line_place(stretch.line, to)};
}

/* The course's start, each vertex after it, and its end, for an edge up to one past its last. */
static FcSpot
locate(const Picture *picture, Course course, int32 edge)
{
	FcPlace place = edge > course.to.edge     ? course.to
					: edge > course.from.edge ? (FcPlace){edge, 0}
											  : course.from;

	fc_work_spend(picture->work, 4 * (int64) course.curve->dimensions);
	place.edge -= fc_lap_of(course.curve, place.edge) * course.curve->edge_count;
	return fc_view_locate(&picture->view, course.curve, place);
}

typedef struct Tracing
{
	const Picture *picture;
	const Layer *layer;
} Tracing;

static void
trace_layer(const void *subject, FcPen *pen, int limit)
{
	const Picture *picture = ((const Tracing *) subject)->picture;
	const Layer *layer = ((const Tracing *) subject)->layer;

	for (int32 i = 0; i < picture->rows.count && pen->panel.out->len <= limit; i++)
	{
		const FcDiffRow *row = &picture->rows.items[i];

		if (row->status != layer->status)
			continue;

		Course course = course_of(layer->of_b ? row->b : row->a);

		fc_pen_start(pen, locate(picture, course, course.from.edge));
		for (int32 edge = course.from.edge + 1;
			 edge <= course.to.edge && pen->panel.out->len <= limit; edge++)
			fc_pen_move(pen, locate(picture, course, edge));
		fc_pen_end(pen, locate(picture, course, course.to.edge + 1));
	}
}

static void
draw_panel(const Picture *picture, const FcPanel *panel)
{
	fc_svg_box(panel->out, FC_INK_PANEL, panel->corner, panel->pixels, panel->pixels);
	for (size_t i = 0; i < lengthof(layers); i++)
		fc_svg_layer(panel, layers[i].ink, trace_layer, &(Tracing){picture, &layers[i]});
}

/* Keeps the changes of the largest distances, in order. */
static void
find_largest(Picture *picture)
{
	for (const FcDiffRow *row = picture->rows.items;
		 row < picture->rows.items + picture->rows.count; row++)
	{
		if (row->status != FC_CHANGED)
			continue;

		Change change = {.row = row,
						 .distance = fc_diff_distance(picture->work, row, picture->question->eps)};
		int place = picture->labelled;

		for (; place > 0 && picture->largest[place - 1].distance < change.distance; place--)
			if (place < CLOSE_UPS)
				picture->largest[place] = picture->largest[place - 1];
		if (place < CLOSE_UPS)
			picture->largest[place] = change;
		picture->labelled = Min(picture->labelled + 1, CLOSE_UPS);
	}
}

/* Aims a panel at the box round both stretches of a row. */
static void
aim_at(const Picture *picture, const FcDiffRow *row, FcPanel *panel)
{
	FcSpot low = {INFINITY, INFINITY};
	FcSpot high = {-INFINITY, -INFINITY};

	for (int side = 0; side < 2; side++)
	{
		Course course = course_of(side ? row->b : row->a);

		for (int32 edge = course.from.edge; edge <= Max(course.from.edge, course.to.edge + 1);
			 edge++)
		{
			FcSpot spot = locate(picture, course, edge);

			low = (FcSpot){fmin(low.x, spot.x), fmin(low.y, spot.y)};
			high = (FcSpot){fmax(high.x, spot.x), fmax(high.y, spot.y)};
		}
	}
	panel->centre = (FcSpot){(low.x + high.x) / 2, (low.y + high.y) / 2};
	panel->span = fmax(CLOSE_UP_SIZES * fmax(high.x - low.x, high.y - low.y),
					   CLOSE_UP_EPS * picture->question->eps / fc_view_height(&picture->view));
	panel->span = fmin(fmax(panel->span, 1e-9), 1);
}

/* The first corner of a window, or place further off, where no earlier number stands. */
static FcSpot
place_label(const Picture *picture, int index, FcSpot low, FcSpot high)
{
	FcSpot spot = low;
	bool is_free = false;

	for (int turn = 0; turn < 16 && !is_free; turn++)
	{
		int further = turn / 4 * LABEL_PIXELS;

		spot.x = turn % 4 < 2 ? low.x - 13 - further : high.x + 2 + further;
		spot.y = turn % 2 == 0 ? low.y : high.y + 13;
		spot.x = fmin(fmax(spot.x, MARGIN + 2), MARGIN + MAP_PIXELS - 14);
		spot.y = fmin(fmax(spot.y, TOP + 17), TOP + MAP_PIXELS - 4);
		is_free = true;
		for (const Change *other = picture->largest; other < picture->largest + index; other++)
			is_free &=
				fmax(fabs(other->label.x - spot.x), fabs(other->label.y - spot.y)) >= LABEL_PIXELS;
	}
	return spot;
}

/* A close-up with its caption, and its number on the map, at a corner of the window that it shows.
 */
static void
draw_change(Picture *picture, const FcPanel *map, int index)
{
	Change *change = &picture->largest[index];
	int columns = (picture->labelled + 1) / 2;
	int column = index % columns;
	int row = index / columns;
	FcSpot corner = {2 * MARGIN + MAP_PIXELS + column * (CLOSE_UP_PIXELS + MARGIN),
					 TOP + row * CLOSE_UP_STEP};
	FcPanel panel = fc_panel_whole(map->out, corner, CLOSE_UP_PIXELS);

	aim_at(picture, change->row, &panel);
	draw_panel(picture, &panel);
	fc_svg_text(map->out, FC_INK_TEXT, (FcSpot){corner.x, corner.y + CLOSE_UP_PIXELS + 16},
				psprintf("%d: distance %.*g%s", index + 1,
						 change->distance >= 1000 && change->distance < 1e8 ? 8 : 3,
						 change->distance >= 1000 ? round(change->distance) : change->distance,
						 picture->unit));

	FcSpot middle = fc_panel_locate(map, panel.centre);
	double half = fmax(panel.span * MAP_PIXELS / 2, 6);
	FcSpot low = {fmax(middle.x - half, MARGIN), fmax(middle.y - half, TOP)};
	FcSpot high = {fmin(middle.x + half, MARGIN + MAP_PIXELS),
				   fmin(middle.y + half, TOP + MAP_PIXELS)};

	fc_svg_box(map->out, FC_INK_WINDOW, low, high.x - low.x, high.y - low.y);
	change->label = place_label(picture, index, low, high);
	fc_svg_text(map->out, FC_INK_HEADING, change->label, psprintf("%d", index + 1));
}

static void
draw_legend(StringInfo out)
{
	double y = HEIGHT - 22;

	for (size_t i = 0; i < lengthof(layers); i++)
	{
		double x = MARGIN + 112.0 * (double) i;

		fc_svg_line(out, layers[i].ink, (FcSpot){x + 2, y}, (FcSpot){x + 24, y});
		fc_svg_text(out, FC_INK_TEXT, (FcSpot){x + 31, y + 4}, layers[i].label);
	}
}

/* A share that is not all or nothing is never rounded to that. */
static void
draw_captions(StringInfo out, const Picture *picture, int width)
{
	int counts[FC_ONLY_B + 1] = {0};
	double same = 0;
	double all = 0;

	for (const FcDiffRow *row = picture->rows.items;
		 row < picture->rows.items + picture->rows.count; row++)
	{
		counts[row->status]++;
		all += fc_stretch_length(row->a);
		same += row->status == FC_SAME ? fc_stretch_length(row->a) : 0;
	}

	double percent = all > 0 ? 100 * (same / all) : counts[FC_ONLY_A] == 0 ? 100 : 0;
	bool is_between = percent > 0 && percent < 100;
	const char *verdict = psprintf("%.*f%% of a is the same as b, within %g%s", is_between,
								   is_between ? fmin(fmax(percent, 0.1), 99.9) : percent,
								   picture->question->eps, picture->unit);

	fc_svg_begin(out, width, (int) HEIGHT, verdict);
	fc_svg_text(out, FC_INK_HEADING, (FcSpot){MARGIN, 36}, verdict);
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){MARGIN, 58},
				psprintf("Stretches: %d same, %d changed, %d only in a, %d only in b.%s",
						 counts[FC_SAME], counts[FC_CHANGED], counts[FC_ONLY_A], counts[FC_ONLY_B],
						 picture->labelled > 1 ? " The largest changes are numbered." : ""));
}

static FcView
fit_view(FcWork *work, const FcDiffQuestion *question, bool is_geography)
{
	const FcLines *shapes[] = {question->a, question->b};
	const FcCurve **curves = FC_NEW(work, const FcCurve *, question->a->count + question->b->count);
	int32 count = 0;

	for (size_t side = 0; side < lengthof(shapes); side++)
		for (int32 i = 0; i < shapes[side]->count; i++)
			if (fc_line_is_compared(&shapes[side]->items[i], question->options))
				curves[count++] = shapes[side]->items[i].curve;
	return fc_view_of_curves(work, curves, count, is_geography);
}

void
fc_difference_draw(StringInfo out, FcWork *work, const FcDiffQuestion *question, bool is_geography)
{
	Picture picture = {.work = work,
					   .question = question,
					   .unit = is_geography ? " m" : "",
					   .view = fit_view(work, question, is_geography),
					   .rows = fc_diff(work, question)};
	FcPanel map = fc_panel_whole(out, (FcSpot){MARGIN, TOP}, MAP_PIXELS);

	find_largest(&picture);

	int columns = (picture.labelled + 1) / 2;

	draw_captions(
		out, &picture,
		(int) fmax(NARROW_WIDTH, MAP_PIXELS + 2 * MARGIN + columns * (CLOSE_UP_PIXELS + MARGIN)));
	draw_panel(&picture, &map);
	for (int i = 0; i < picture.labelled; i++)
		draw_change(&picture, &map, i);
	draw_legend(out);
	fc_svg_end(out);
}
