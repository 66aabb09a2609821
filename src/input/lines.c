/* Keeps each line's stored vertices beside its curve, and interpolates between them. */
#include "input/lines.h"

#include "geography/spheroid.h"

void
fc_prepared_begin_lines(FcWork *work, FcPrepared *prepared, int32 stored_stride)
{
	prepared->lines = fc_lines_of(work, &prepared->shape);
	prepared->stored_stride = stored_stride;
}

/*
 * How far along the curve each stored vertex is. The curve has them in order, but without repeats,
 * and for a geography with more between them.
 */
static const double *
measure_stored(FcWork *work, const FcPrepared *prepared, const FcLine *line, FcStoredLine stored)
{
	const FcCurve *curve = line->curve;
	double *along = FC_NEW(work, double, stored.count);
	int32 vertex = 0;

	for (int32 i = 0; i < stored.count; i++)
	{
		const double *point = stored.vertices + (size_t) i * prepared->stored_stride;
		double geocentric[3];

		if (prepared->is_geography)
		{
			fc_spheroid_from_degrees(point, geocentric);
			point = geocentric;
		}
		while (vertex < curve->edge_count &&
			   !fc_vertices_equal((FcVertex){point, 1}, fc_curve_vertex(curve, vertex),
								  curve->dimensions))
			vertex++;
		along[i] = line->along[vertex];
		fc_work_spend(work, FC_POINT_EFFORT);
	}
	return along;
}

/* Copies the vertices, and closes a ring that is stored without its closing vertex. */
static FcStoredLine
keep_stored(FcWork *work, const FcPrepared *prepared, const FcLine *line,
			const FcVertices *vertices)
{
	size_t step = sizeof(double) * vertices->stride;
	char *copy =
		fc_work_grow(work, vertices->start, step * vertices->count, step * (vertices->count + 1));
	FcStoredLine stored = {.vertices = (const double *) copy, .count = vertices->count};

	memcpy(copy + step * vertices->count, copy, step);
	stored.count += fc_line_is_ring(line);
	stored.along = measure_stored(work, prepared, line, stored);
	if (fc_line_is_ring(line) && stored.along[stored.count - 2] == fc_line_length(line))
		stored.count--;
	return stored;
}

void
fc_prepared_add_line(FcWork *work, FcPrepared *prepared, int32 index, const FcVertices *vertices,
					 bool bounds_area, FcReading reading)
{
	FcLine *line = &prepared->lines->items[index];

	line->bounds_area = bounds_area;
	if (!reading.keeps_vertices)
		return;
	if (index == 0)
	{
		fc_lines_measure(work, prepared->lines);
		prepared->stored = FC_NEW(work, FcStoredLine, prepared->lines->count);
	}
	prepared->stored[index] = keep_stored(work, prepared, line, vertices);
}

/* ---- Stretches ---- */

typedef struct Tracer
{
	FcWork *work;
	const FcPrepared *prepared;
	const FcLine *line;
	const FcStoredLine *stored;
	FcCoordinates out;
} Tracer;

/* A place among the stored vertices: at one of them, or between it and the next. */
typedef struct Mark
{
	int32 lap;
	int32 vertex;
	double along; /* within the lap */
	bool is_between;
} Mark;

/* The number of stored vertices that are before a place, or else that are not after it. */
static int32
count_before(const FcStoredLine *stored, double along, bool or_at)
{
	int32 first = 0;

	for (int32 end = stored->count; first < end;)
	{
		int32 middle = first + (end - first) / 2;

		if (stored->along[middle] < along || (or_at && stored->along[middle] == along))
			first = middle + 1;
		else
			end = middle;
	}
	return first;
}

/* Marks the lower or the upper end of a stretch. At a repeated vertex it takes the first or last.
 */
static Mark
mark_end(const Tracer *tracer, double along, bool is_upper, bool takes_last)
{
	const FcLine *line = tracer->line;
	int32 edges = line->curve->edge_count;
	FcPlace place = fc_line_place(line, along);

	/* At the first vertex of a ring, each end keeps to the lap that the stretch is in. */
	if (fc_line_is_ring(line) && place.fraction == (is_upper ? 0 : 1))
		place = (FcPlace){place.edge + (is_upper ? -1 : 1), is_upper};

	Mark mark = {.lap = fc_lap_of(line->curve, place.edge)};

	mark.along = fc_line_along(line, (FcPlace){place.edge - mark.lap * edges, place.fraction});
	mark.vertex = count_before(tracer->stored, mark.along, true) - 1;
	mark.is_between = tracer->stored->along[mark.vertex] != mark.along;
	if (!mark.is_between && !takes_last)
		mark.vertex = count_before(tracer->stored, mark.along, false);
	return mark;
}

static double *
add_room(Tracer *tracer)
{
	int32 stride = tracer->prepared->stored_stride;

	FC_RESERVE(tracer->work, &tracer->out, stride);
	fc_work_spend(tracer->work, stride);
	tracer->out.count += stride;
	return tracer->out.items + tracer->out.count - stride;
}

static const double *
stored_vertex(const Tracer *tracer, int32 vertex)
{
	return tracer->stored->vertices + (size_t) vertex * tracer->prepared->stored_stride;
}

static void
add_vertex(Tracer *tracer, int32 vertex)
{
	memcpy(add_room(tracer), stored_vertex(tracer, vertex),
		   sizeof(double) * tracer->prepared->stored_stride);
}

/* The coordinates that are compared come from the curve, and the others are interpolated. */
static void
add_mark(Tracer *tracer, Mark mark)
{
	add_vertex(tracer, mark.vertex);
	if (!mark.is_between)
		return;

	const double *ends = tracer->stored->along + mark.vertex;
	const double *next = stored_vertex(tracer, mark.vertex + 1);
	double *point = tracer->out.items + tracer->out.count - tracer->prepared->stored_stride;
	double geocentric[3];

	for (int32 axis = 0; axis < tracer->prepared->stored_stride; axis++)
		point[axis] += (mark.along - ends[0]) / (ends[1] - ends[0]) * (next[axis] - point[axis]);
	fc_line_point(tracer->line, mark.along, tracer->prepared->is_geography ? geocentric : point);
	if (tracer->prepared->is_geography)
		fc_spheroid_to_degrees(geocentric, point);
}

/* Adds the stored vertices between two marks. A ring's first vertex is left out if it is its last.
 */
static void
add_between(Tracer *tracer, Mark lower, Mark upper)
{
	int32 last = tracer->stored->count - 1;
	bool closes = memcmp(stored_vertex(tracer, 0), stored_vertex(tracer, last),
						 sizeof(double) * tracer->prepared->stored_stride) == 0;

	for (int32 lap = lower.lap; lap <= upper.lap; lap++)
	{
		int32 end = lap < upper.lap ? last + 1 : upper.vertex + upper.is_between;

		for (int32 vertex = lap > lower.lap ? closes : lower.vertex + 1; vertex < end; vertex++)
			add_vertex(tracer, vertex);
	}
}

static void
turn_round(FcWork *work, FcCoordinates *vertices, int32 stride)
{
	for (double *low = vertices->items, *high = low + vertices->count - stride; low < high;
		 low += stride, high -= stride)
	{
		for (int32 axis = 0; axis < stride; axis++)
		{
			double kept = low[axis];

			low[axis] = high[axis];
			high[axis] = kept;
		}
		fc_work_spend(work, stride);
	}
}

FcCoordinates
fc_prepared_stretch(FcWork *work, const FcPrepared *prepared, FcStretch stretch, bool keeps_stops)
{
	const FcLine *line = stretch.line;
	Tracer tracer = {work, prepared, line, &prepared->stored[line - prepared->lines->items], {0}};
	double low = Min(stretch.from, stretch.to);
	double high = Max(stretch.from, stretch.to);
	Mark lower = mark_end(&tracer, low, false, !(keeps_stops && low == 0));
	Mark upper = mark_end(&tracer, high, true, keeps_stops);

	if (upper.lap < lower.lap || (upper.lap == lower.lap && upper.vertex < lower.vertex))
		upper = lower;
	fc_stretch_size_check(prepared, (int64) (upper.lap - lower.lap) * (tracer.stored->count - 1) +
										upper.vertex - lower.vertex);
	add_mark(&tracer, lower);
	add_between(&tracer, lower, upper);
	add_mark(&tracer, upper);
	if (stretch.to < stretch.from)
		turn_round(work, &tracer.out, prepared->stored_stride);
	return tracer.out;
}

void
fc_stretch_size_check(const FcPrepared *prepared, int64 vertices)
{
	if (vertices > FC_MAX_VERTICES)
		ereport(
			ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
			errmsg("a stretch of argument \"%s\" has too many vertices", prepared->name),
			errdetail("It goes round a ring so often that it has more than %d.", FC_MAX_VERTICES),
			errhint("Simplify the ring, or compare fewer laps at a time."));
}
