/*
 * Rules out a match by the boxes that PostGIS stores with two geometries.
 *
 * A stored box can be stale: ST_QuantizeCoordinates moves the vertices and keeps the old box. So
 * the boxes only say in which direction to look, and the answer comes from the vertices that are
 * cheap to see: all those of a small value, and the first of a large one. For a large value of one
 * part, that vertex shows how far its box can be off. One thing is taken on trust, as ST_DWithin
 * takes it: that large values whose boxes are more than eps apart are that far apart.
 *
 * A box has four faces: those of least x, greatest x, least y and greatest y. A shape's extent
 * towards a face is how far its shells go that way, which for the least x is the greatest -x.
 *
 * Two lines must also start together. That needs no box, so it serves for geography too.
 */
#include "compare/stored_box.h"

#include <float.h>
#include <math.h>

#include "access/detoast.h"

#include "geography/spheroid.h"
#include "postgis/stored.h"

#define FACES 4

/* A value up to this size cannot be over the vertex limit. */
#define SAFE_BYTES (2 * sizeof(double) * FC_MAX_VERTICES)

/* Up to this size, which covers what fits in a table's page, looking at all vertices is cheap. */
#define SMALL_BYTES 8192

/* How much is looked at of any other value. */
#define START_BYTES 256

/* A value with those of its bytes that are cheap to see, which begin with any stored box. */
typedef struct Boxed
{
	FcStoredHeader header;
	FcBytes bytes;
	bool is_large;
} Boxed;

/*
 * Whether every value of the type can be compared. A line may not be closed, or a collection mixed.
 */
static bool
is_always_accepted(uint32 type, bool open)
{
	if (open)
		return type == FC_STORED_LINESTRING || type == FC_STORED_MULTILINESTRING ||
			   type == FC_STORED_MULTIPOINT;
	return type == FC_STORED_POLYGON || type == FC_STORED_MULTIPOLYGON;
}

/* Returns false if the value must be read in full, if only to raise an error. */
static pg_attribute_always_inline bool
read_start(const FcArgument *argument, FcReading reading, Boxed *boxed)
{
	FcStoredHeader *header = &boxed->header;
	FcBytes *bytes = &boxed->bytes;

	*bytes = fc_bytes_fetch_start(argument->datum, START_BYTES);

	size_t size = bytes->copy != NULL ? toast_raw_datum_size(argument->datum) : bytes->size;

	boxed->is_large = bytes->copy != NULL || size > SMALL_BYTES;
	if (boxed->is_large)
		bytes->size = Min(bytes->size, START_BYTES);
	return size <= SAFE_BYTES && fc_stored_read_header(bytes->start, bytes->size, header) &&
		   (header->has_z || !reading.use_z) && is_always_accepted(header->type, reading.open);
}

static bool
has_one_part(const Boxed *boxed)
{
	uint32 members;

	memcpy(&members, boxed->bytes.start + boxed->header.body + sizeof(uint32), sizeof(members));
	return boxed->header.type == FC_STORED_POLYGON || boxed->header.type == FC_STORED_LINESTRING ||
		   members == 1;
}

/* Takes a new cursor to the first ring, and returns whether its first vertex can be seen. */
static bool
step_to_first_vertex(FcStoredCursor *cursor)
{
	FcStoredStep step;

	while ((step = fc_stored_step(cursor)) == FC_STORED_NOTHING)
		continue;
	return (step == FC_STORED_RING || step == FC_STORED_CUT_SHORT) &&
		   (size_t) (cursor->end - cursor->ring.vertices) >= cursor->vertex_bytes;
}

/* ---- Boxes ---- */

/* What a coordinate is multiplied by to give an extent towards the face. */
static double
sign_of(int face)
{
	return face % 2 == 0 ? -1 : 1;
}

static double
stored_extent(const Boxed *boxed, int face)
{
	return sign_of(face) * boxed->header.box[face];
}

/* Whether there is anything to look for. For shapes that match there is not, so this is quick. */
static inline bool
faces_differ(const Boxed *a, const Boxed *b, double eps)
{
	bool differ = false;

	for (int face = 0; face < FACES; face++)
		differ |= fabs((double) a->header.box[face] - b->header.box[face]) > eps;
	return differ;
}

/*
 * Finds the extent of the vertices that can be seen, but stops at the first that goes beyond what
 * is enough. Returns whether it saw them all.
 */
static inline bool
measure_extent(const Boxed *boxed, int face, double enough, double *extent)
{
	FcStoredCursor cursor = fc_stored_open(boxed->bytes.start, boxed->bytes.size, &boxed->header);
	double sign = sign_of(face);
	double furthest = -INFINITY;
	FcStoredStep step;

	do
	{
		step = fc_stored_step(&cursor);
		if ((step != FC_STORED_RING && step != FC_STORED_CUT_SHORT) || cursor.ring.ring != 1)
			continue;

		FcVertices shell = {.start = cursor.ring.vertices, .stride = boxed->header.stride};

		/* Of a ring that is cut short, the first vertex says as much as the few after it would. */
		shell.count = step == FC_STORED_RING
						  ? (int32) cursor.ring.count
						  : (size_t) (cursor.end - shell.start) >= cursor.vertex_bytes;
		for (int32 i = 0; i < shell.count && !(furthest > enough); i++)
			furthest = Max(furthest, sign * fc_vertices_coordinate(&shell, i, face / 2));
	} while (step < FC_STORED_END && !(furthest > enough));
	*extent = furthest;
	return step == FC_STORED_END;
}

/*
 * How far a face of a large value's box can be from the vertices.
 *
 * ST_QuantizeCoordinates clears the digits of a coordinate from some decimal place on, which for
 * one axis is the same in all vertices, and the bits that it keeps reach at most nine further. So
 * the lowest set bit of the first vertex bounds how far any has moved, unless it has only the two
 * bits that are always kept. That says nothing of other parts, since ST_Collect joins boxes as they
 * are.
 */
static double
error_of_face(const Boxed *boxed, int face)
{
	FcStoredCursor cursor = fc_stored_open(boxed->bytes.start, boxed->bytes.size, &boxed->header);
	int exponent;

	if (!has_one_part(boxed) || !step_to_first_vertex(&cursor))
		return INFINITY;

	double first =
		fc_vertices_coordinate(&(FcVertices){.start = cursor.ring.vertices}, 0, face / 2);
	uint64 bits = isnormal(first) ? (uint64) ldexp(fabs(frexp(first, &exponent)), 53) : 0;

	if (bits % (UINT64CONST(1) << 51) == 0)
		return INFINITY;
	return ldexp((double) (bits & -bits), exponent - 53 + 9) +
		   fabs(stored_extent(boxed, face)) * 0x1p-22 + FLT_MIN;
}

/* An extent that the value is known to reach. It need not be the best, once it is enough. */
static double
least_extent(const Boxed *boxed, int face, double enough)
{
	double seen;

	(void) measure_extent(boxed, face, enough, &seen);
	if (seen > enough || !boxed->is_large)
		return seen;
	return fmax(seen, stored_extent(boxed, face) - error_of_face(boxed, face));
}

/* An extent that the value is known not to exceed. */
static double
greatest_extent(const Boxed *boxed, int face)
{
	double seen;

	if (boxed->is_large)
		return stored_extent(boxed, face) + error_of_face(boxed, face);
	return measure_extent(boxed, face, INFINITY, &seen) ? seen : INFINITY;
}

/*
 * Whether a vertex of one shape is proven to lie more than eps beyond all of the other. That rules
 * out a match if the vertex's part needs a partner. Rounding keeps order, so there is no margin.
 */
static bool
sticks_out(const Boxed *a, const Boxed *b, bool slivers, double eps)
{
	for (int face = 0; face < FACES; face++)
	{
		double difference = stored_extent(a, face) - stored_extent(b, face);
		const Boxed *outer = difference > 0 ? a : b;
		const Boxed *inner = difference > 0 ? b : a;

		if (!(fabs(difference) > eps) || !(slivers || has_one_part(outer)))
			continue;

		double enough = stored_extent(inner, face) + eps;
		double outer_extent = least_extent(outer, face, enough);

		if (outer_extent > enough && outer_extent - greatest_extent(inner, face) > eps)
			return true;
	}
	return false;
}

/*
 * The true extent of a small value. That of a large one is its box's, unless a vertex is outside.
 */
static double
trusted_extent(const Boxed *boxed, int face)
{
	double seen;

	return measure_extent(boxed, face, INFINITY, &seen) ? seen
														: Max(seen, stored_extent(boxed, face));
}

/* Whether the boxes are more than eps apart. Under every option some two shells are partners. */
static bool
lie_apart(const Boxed *a, const Boxed *b, double eps)
{
	for (int face = 0; face < FACES; face++)
	{
		int opposite = face ^ 1;

		if (-stored_extent(b, opposite) - stored_extent(a, face) > eps)
			return -trusted_extent(b, opposite) - trusted_extent(a, face) > eps;
	}
	return false;
}

static inline bool
boxes_exceed(const Boxed *a, const Boxed *b, bool slivers, double eps)
{
	return a->header.has_planar_box && b->header.has_planar_box && faces_differ(a, b, eps) &&
		   (sticks_out(a, b, slivers, eps) || lie_apart(a, b, eps));
}

/* ---- The ends of lines ---- */

/* The first and the last vertex of a line, where the distance sees them. */
typedef struct Ends
{
	double points[2][3];
	bool has_last;
} Ends;

/* Returns false for a vertex that the reader refuses. */
static bool
place_vertex(const FcVertices *line, int32 vertex, bool is_geography, double *point)
{
	double stored[2] = {fc_vertices_coordinate(line, vertex, 0),
						fc_vertices_coordinate(line, vertex, 1)};

	if (!(fabs(stored[0]) <= FC_MAX_MAGNITUDE && fabs(stored[1]) <= FC_MAX_MAGNITUDE))
		return false;
	point[0] = stored[0];
	point[1] = stored[1];
	point[2] = 0;
	if (is_geography)
		fc_spheroid_from_degrees(stored, point);
	return true;
}

/* Returns false unless the value is one line, whose first vertex can be seen. */
static bool
find_ends(const Boxed *boxed, bool is_geography, Ends *ends)
{
	FcStoredCursor cursor = fc_stored_open(boxed->bytes.start, boxed->bytes.size, &boxed->header);

	if (!has_one_part(boxed) || !step_to_first_vertex(&cursor))
		return false;

	FcVertices line = {.start = cursor.ring.vertices, .stride = boxed->header.stride};

	ends->has_last = cursor.ring.count * cursor.vertex_bytes <= (size_t) (cursor.end - line.start);
	return place_vertex(&line, 0, is_geography, ends->points[0]) &&
		   (!ends->has_last ||
			place_vertex(&line, (int32) cursor.ring.count - 1, is_geography, ends->points[1]));
}

/* Whether an end of each line is seen, and they are further apart than eps and any rounding. */
static bool
are_apart(const Ends *a, int end_a, const Ends *b, int end_b, double eps)
{
	double leash[3];

	if ((end_a == 1 && !a->has_last) || (end_b == 1 && !b->has_last))
		return false;
	for (int axis = 0; axis < 3; axis++)
		leash[axis] = a->points[end_a][axis] - b->points[end_b][axis];
	return fc_length(leash, 3) > eps * (1 + 0x1p-48) + DBL_MIN;
}

/* Two short lines are about as quick to read, and then get all of their errors. */
static bool
ends_exceed(const Boxed *a, const Boxed *b, bool is_geography, FcDirection direction, double eps)
{
	Ends of_a, of_b;

	if ((a->bytes.size < START_BYTES && b->bytes.size < START_BYTES) ||
		(is_geography && !fc_srid_is_on_spheroid(a->header.srid)) ||
		!find_ends(a, is_geography, &of_a) || !find_ends(b, is_geography, &of_b))
		return false;
	if (!are_apart(&of_a, 0, &of_b, 0, eps) && !are_apart(&of_a, 1, &of_b, 1, eps))
		return false;
	return !fc_may_reverse(direction, false) || are_apart(&of_a, 0, &of_b, 1, eps) ||
		   are_apart(&of_a, 1, &of_b, 0, eps);
}

/* ---- Both tests ---- */

bool
fc_stored_boxes_exceed(const FcArgument *first, const FcArgument *second,
					   const FcCallOptions *options, double eps)
{
	FcReading reading = options->reading;
	bool is_geography = first->type.kind == FC_KIND_GEOGRAPHY && reading.open && !reading.use_z;
	Boxed a, b;

	if (second->type.kind != first->type.kind ||
		(first->type.kind != FC_KIND_GEOMETRY && !is_geography))
		return false;
	b.bytes.copy = NULL;

	bool exceed = read_start(first, reading, &a) && read_start(second, reading, &b) &&
				  a.header.srid == b.header.srid &&
				  ((reading.open && ends_exceed(&a, &b, is_geography, options->direction, eps)) ||
				   (!is_geography && boxes_exceed(&a, &b, options->slivers, eps)));

	fc_bytes_release(a.bytes);
	fc_bytes_release(b.bytes);
	return exceed;
}
