#include "postgres.h"

#include <math.h>

#include "draw/field.h"

/* A square that still may hold free space after this many halvings is drawn as free. */
#define SEARCH_DEPTH 24

/* Free space this many nodes from a broad patch is taken for that patch's rim. */
#define RIM_NODES 2

FcField
fc_field_sample(FcWork *work, const FcTracks *tracks, double eps, const FcPanel *panel, int size)
{
	size_t dimensions = (size_t) tracks->a.ring->dimensions;
	double *points_a = FC_NEW(work, double, dimensions *size);
	double point_b[FC_MAX_DIMENSIONS];
	FcField field = {
		.tracks = tracks,
		.eps = eps,
		.origin = {panel->centre.x - panel->span / 2, panel->centre.y - panel->span / 2},
		.spacing = panel->span / (size - 1),
		.size = size,
		.gaps = FC_NEW(work, double, (size_t) size *size)};

	for (int column = 0; column < size; column++)
		fc_track_point(&tracks->a, fc_field_spot(&field, column, 0).x,
					   points_a + column * dimensions);
	for (int row = 0; row < size; row++)
	{
		fc_work_spend(work, (int64) dimensions * size);
		fc_track_point(&tracks->b, fc_field_spot(&field, 0, row).y, point_b);
		for (int column = 0; column < size; column++)
			field.gaps[fc_field_index(&field, (FcNode){column, row})] =
				fc_track_gap(&tracks->a, points_a + column * dimensions, point_b);
	}
	return field;
}

/* Moves to the middle of the square's quarter where the gap is smallest, and returns that gap. */
static double
descend(const FcTracks *tracks, FcSpot *centre, double offset)
{
	double xs[2] = {centre->x - offset, centre->x + offset};
	double ys[2] = {centre->y - offset, centre->y + offset};
	double points_a[2][FC_MAX_DIMENSIONS];
	double points_b[2][FC_MAX_DIMENSIONS];
	double smallest = INFINITY;

	for (int i = 0; i < 2; i++)
	{
		fc_track_point(&tracks->a, xs[i], points_a[i]);
		fc_track_point(&tracks->b, ys[i], points_b[i]);
	}
	for (int quarter = 0; quarter < 4; quarter++)
	{
		double gap = fc_track_gap(&tracks->a, points_a[quarter % 2], points_b[quarter / 2]);

		if (gap < smallest)
		{
			smallest = gap;
			*centre = (FcSpot){xs[quarter % 2], ys[quarter / 2]};
		}
	}
	return smallest;
}

/* The gap changes no faster than the walkers move, which rules out most squares at once. */
static bool
finds_free_space(FcWork *work, const FcField *field, FcNode node)
{
	const FcTracks *tracks = field->tracks;
	FcSpot centre = fc_field_spot(field, node.column, node.row);
	double gap = field->gaps[fc_field_index(field, node)];
	double reach = field->spacing / 2;

	for (int depth = 0; depth < SEARCH_DEPTH && gap > field->eps; depth++)
	{
		if (gap - field->eps > reach * (tracks->a.length + tracks->b.length))
			return false;
		fc_work_spend(work, (int64) 64 * tracks->a.ring->dimensions);
		reach /= 2;
		gap = descend(tracks, &centre, reach);
	}
	return true;
}

static bool
is_broad(const FcField *field, int column, int row)
{
	return fc_field_is_free(field, (FcNode){column, row}) &&
		   fc_field_is_free(field, (FcNode){column - 1, row}) &&
		   fc_field_is_free(field, (FcNode){column + 1, row}) &&
		   fc_field_is_free(field, (FcNode){column, row - 1}) &&
		   fc_field_is_free(field, (FcNode){column, row + 1});
}

bool
fc_field_is_thin(FcWork *work, const FcField *field, FcNode node)
{
	for (int row = node.row - RIM_NODES; row <= node.row + RIM_NODES; row++)
		for (int column = node.column - RIM_NODES; column <= node.column + RIM_NODES; column++)
			if (is_broad(field, column, row))
				return false;
	return finds_free_space(work, field, node);
}
