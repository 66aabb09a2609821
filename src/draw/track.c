/* Converts between places on a curve and laps, from the arcs of a few of its vertices. */
#include "draw/track.h"

#include "core/base/curve.h"

/* An arc for every vertex would take half as much memory as a curve in the plane does. */
#define VERTICES_PER_ARC 4

static double
edge_length(const FcCurve *curve, int32_t edge)
{
	double way[FC_MAX_DIMENSIONS];

	for (int32_t axis = 0; axis < curve->dimensions; axis++)
		way[axis] = fc_curve_axis(curve, axis)[edge + 1] - fc_curve_axis(curve, axis)[edge];
	return fc_length(way, curve->dimensions);
}

/* Adds the edges in the order in which the kept arcs did, so it never falls along the curve. */
static double
arc_at(const FcTrack *track, FcPlace place)
{
	double arc = track->arcs[place.edge / VERTICES_PER_ARC];

	for (int32_t edge = place.edge - place.edge % VERTICES_PER_ARC; edge < place.edge; edge++)
		arc += edge_length(track->curve, edge);
	return arc + place.fraction * edge_length(track->curve, place.edge);
}

/* The last vertex with a kept arc that is not above this one. */
static int32_t
vertex_before(const FcTrack *track, double arc)
{
	int32_t low = 0;
	int32_t high = (track->curve->edge_count - 1) / VERTICES_PER_ARC + 1;

	while (high - low > 1)
	{
		int32_t middle = low + (high - low) / 2;

		if (track->arcs[middle] <= arc)
			low = middle;
		else
			high = middle;
	}
	return low * VERTICES_PER_ARC;
}

static FcPlace
place_at(const FcTrack *track, double arc)
{
	int32_t edge = vertex_before(track, arc);

	for (arc -= track->arcs[edge / VERTICES_PER_ARC]; edge < track->curve->edge_count; edge++)
	{
		double length = edge_length(track->curve, edge);

		if (arc < length)
			return (FcPlace){edge, arc / length};
		arc -= length;
	}
	return (FcPlace){track->curve->edge_count - 1, 1};
}

FcTrack
fc_track_make(FcWork *work, const FcCurve *curve, bool reversed, FcPlace start)
{
	FcTrack track = {.curve = curve,
					 .reversed = reversed,
					 .arcs = FC_NEW(work, double, curve->count / VERTICES_PER_ARC + 1)};

	for (int32_t edge = 0; edge < curve->edge_count; edge++)
	{
		if (edge % VERTICES_PER_ARC == 0)
			track.arcs[edge / VERTICES_PER_ARC] = track.length;
		track.length += edge_length(curve, edge);
		fc_work_spend(work, curve->dimensions);
	}
	track.start = arc_at(&track, start);
	return track;
}

/* A walker never goes back, so one that seems to has passed vertex 0. */
double
fc_track_laps(const FcTrack *track, FcPlace place, double laps_before)
{
	double laps = (arc_at(track, place) - track->start) / track->length;

	if (track->reversed)
		laps = -laps;
	return laps < laps_before ? fmin(laps + 1, 1) : laps;
}

void
fc_track_point(const FcTrack *track, double laps, double *point)
{
	FcPlace place = {0, 0};

	if (track->length > 0)
	{
		double share = track->start / track->length + (track->reversed ? -laps : laps);

		share = track->curve->is_open ? fmax(share, 0) : share - floor(share);
		place = place_at(track, share * track->length);
	}
	fc_curve_point(track->curve, place, point);
}
