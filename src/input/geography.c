#include "input/geography.h"

#include <math.h>

#include "utils/float.h"

#define WGS84_SRID 4326
#define MEAN_RADIUS ((2 * FC_EQUATORIAL_RADIUS + FC_POLAR_RADIUS) / 3)
#define LEAST_CURVATURE_RADIUS (FC_POLAR_RADIUS * FC_POLAR_RADIUS / FC_EQUATORIAL_RADIUS)

/* The effort of placing one point on the spheroid. */
#define POINT_EFFORT 32

/*
 * Common systems on WGS 84 or on GRS 80, whose polar radius is 0.1 mm less. The list is fixed
 * because an immutable function must not depend on what spatial_ref_sys holds today.
 */
static const int32 supported_srids[] = {WGS84_SRID, 4148, 4152, 4167, 4171, 4258, 4269, 4283, 4490,
										4612,       4617, 4619, 4674, 4759, 4979, 6318, 6668, 7844};

typedef struct Edges
{
	int64 pieces;
	double longest_squared;
} Edges;

static void
check_srid(const FcValue *value, int32 srid)
{
	for (size_t i = 0; i < lengthof(supported_srids); i++)
		if (supported_srids[i] == srid)
			return;
	ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("argument \"%s\" has SRID %d, which is not known to be on the WGS 84 spheroid",
				   value->name, srid),
			errhint("Convert it with ST_Transform(%s::geometry, 4326)::geography.", value->name));
}

static void
refuse_antipodes(const FcValue *value, const FcVertices *degrees, int32 from, int32 to)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("argument \"%s\" has an edge between antipodes", value->name),
			errdetail("No one shortest way leads from (%s %s) to (%s %s).",
					  float8out_internal(fc_vertices_coordinate(degrees, from, 0)),
					  float8out_internal(fc_vertices_coordinate(degrees, from, 1)),
					  float8out_internal(fc_vertices_coordinate(degrees, to, 0)),
					  float8out_internal(fc_vertices_coordinate(degrees, to, 1))),
			errhint("Add a vertex between them, on the side that the edge should pass."));
}

void
fc_geography_read_ring(FcWork *work, const FcValue *value, const FcVertices *degrees, FcRing *ring)
{
	int32 count = degrees->count;
	double(*points)[3] = fc_work_allocate(work, sizeof(*points) * count);
	FcVertices geocentric = {(const char *) points, count, 3, 3, degrees->part, degrees->ring};

	fc_vertices_check(value, degrees);
	for (int32 i = 0; i < count; i++)
	{
		double vertex[2] = {fc_vertices_coordinate(degrees, i, 0),
							fc_vertices_coordinate(degrees, i, 1)};

		fc_spheroid_from_degrees(vertex, points[i]);
		if (i > 0 && fc_arc_is_antipodal(points[i - 1], points[i]))
			refuse_antipodes(value, degrees, i - 1, i);
		fc_work_spend(work, POINT_EFFORT);
	}
	if (fc_arc_is_antipodal(points[count - 1], points[0]))
		refuse_antipodes(value, degrees, count - 1, 0);
	fc_vertices_read(work, value, &geocentric, ring);
}

static void
copy_vertex(const FcRing *ring, int32 vertex, double *point)
{
	for (int32 axis = 0; axis < 3; axis++)
		point[axis] = fc_ring_axis(ring, axis)[vertex];
}

static double
edge_chord_squared(const FcRing *ring, int32 edge)
{
	double from[3], to[3];

	copy_vertex(ring, edge, from);
	copy_vertex(ring, edge + 1, to);
	return fc_arc_chord_squared(from, to);
}

static void
measure_edges(FcWork *work, const FcRing *ring, Edges *edges)
{
	for (int32 edge = 0; edge < ring->count; edge++)
	{
		double chord_squared = edge_chord_squared(ring, edge);

		edges->pieces += fc_arc_pieces(chord_squared);
		edges->longest_squared = Max(edges->longest_squared, chord_squared);
		fc_work_spend(work, POINT_EFFORT);
	}
}

void
fc_geography_finish(FcWork *work, const FcValue *value, FcInput *input)
{
	Edges edges = {0, 0};

	input->is_geography = true;
	input->dimensions = 3;
	if (input->srid == 0)
		input->srid = WGS84_SRID;
	check_srid(value, input->srid);
	for (int32 part = 0; part < input->shape.part_count; part++)
		for (int32 ring = 0; ring < input->shape.parts[part].ring_count; ring++)
			measure_edges(work, &input->shape.parts[part].rings[ring], &edges);
	if (edges.pieces > FC_MAX_VERTICES)
		ereport(
			ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
			errmsg("argument \"%s\" has too many vertices once its edges are split", value->name),
			errdetail("Following the Earth's curve takes %lld, and the limit is %d.",
					  (long long) edges.pieces, FC_MAX_VERTICES),
			errhint("Compare its parts one by one, or project it with ST_Transform."));
	if (fc_arc_pieces(edges.longest_squared) > 1)
		input->sag = fc_arc_sag(edges.longest_squared);
}

static FcRing
split_ring(FcWork *work, const FcRing *ring)
{
	Edges edges = {0, 0};
	FcRing split;

	measure_edges(work, ring, &edges);

	double(*points)[3] = fc_work_allocate(work, sizeof(*points) * (edges.pieces + 1));
	int32 count = 0;

	copy_vertex(ring, 0, points[0]);
	for (int32 edge = 0; edge < ring->count; edge++)
	{
		int32 pieces = fc_arc_pieces(edge_chord_squared(ring, edge));

		copy_vertex(ring, edge + 1, points[count + pieces]);
		fc_arc_split(points + count, pieces);
		count += pieces;
		fc_work_spend(work, (int64) pieces * POINT_EFFORT);
	}
	if (!fc_ring_init(work, &split, points, count, 3, 3))
		elog(ERROR, "splitting an edge left the spheroid");
	split.number = ring->number;
	return split;
}

void
fc_geography_split(FcWork *work, FcInput *input)
{
	if (input->sag == 0)
		return;

	FcPart *parts = FC_NEW(work, FcPart, input->shape.part_count);

	for (int32 i = 0; i < input->shape.part_count; i++)
	{
		const FcPart *part = &input->shape.parts[i];

		parts[i] = (FcPart){FC_NEW(work, FcRing, part->ring_count), part->ring_count, part->number};
		for (int32 ring = 0; ring < part->ring_count; ring++)
			parts[i].rings[ring] = split_ring(work, &part->rings[ring]);
	}
	input->shape.parts = parts;
	input->sag = 0;
}

/*
 * A vertex is within eps of a split ring, so within eps + 5 mm of the arcs. PostGIS's sphere holds
 * the spheroid's normals, and two unit normals differ by no more than the distance between their
 * points over the least radius of curvature. The rest of the margins is for rounding.
 */
double
fc_geography_reach(double eps)
{
	return (eps + 0.05) * (MEAN_RADIUS / LEAST_CURVATURE_RADIUS * 1.0001);
}
