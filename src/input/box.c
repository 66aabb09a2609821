#include "input/box.h"

#include <float.h>
#include <math.h>

#include "access/detoast.h"

#include "input/reader.h"
#include "input/serialized.h"

/* A value up to this size cannot be over the vertex limit. */
#define SAFE_BYTES (2 * sizeof(double) * FC_MAX_VERTICES)

/* Lines may be open and collections mixed, which only reading them shows. */
static bool
read_box(const FcValue *value, bool use_z, FcStoredHeader *header)
{
	if (value->type.kind != FC_KIND_GEOMETRY)
		return false;

	FcBytes bytes = fc_bytes_fetch_start(value->datum, FC_STORED_HEADER_BYTES);
	size_t size = bytes.copy != NULL ? toast_raw_datum_size(value->datum) : bytes.size;
	bool readable = fc_stored_read_header(bytes.start, bytes.size, header);

	fc_bytes_release(bytes);
	return readable && size <= SAFE_BYTES && header->has_planar_box && (header->has_z || !use_z) &&
		   (header->type == FC_STORED_POLYGON || header->type == FC_STORED_MULTIPOLYGON);
}

/*
 * Shapes within eps have shells whose extents differ by at most eps. A side of a box is the true
 * extent rounded to a float, so off by at most FLT_EPSILON of itself, or FLT_MIN near zero. Twice
 * that covers the rounding here. Extents beyond float's range are stored as FLT_MAX or infinity.
 */
static bool
sides_differ(double a, double b, double eps)
{
	double magnitude = fabs(a) + fabs(b);

	return magnitude < FLT_MAX && fabs(a - b) - 2 * (magnitude * FLT_EPSILON + FLT_MIN) > eps;
}

bool
fc_boxes_exceed(const FcQuery *query, double eps)
{
	FcStoredHeader a, b;

	if (!read_box(&query->a, query->use_z, &a) || !read_box(&query->b, query->use_z, &b) ||
		a.srid != b.srid)
		return false;
	for (int side = 0; side < 4; side++)
		if (sides_differ(a.box[side], b.box[side], eps))
			return true;
	return false;
}
