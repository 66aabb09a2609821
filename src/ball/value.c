/* Converts between a stored ball and the shape at its centre. */
#include "ball/value.h"

#include "access/detoast.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/geo_decls.h"

#include "compare/options.h"
#include "input/geometry.h"
#include "input/literal.h"
#include "postgis/stored.h"
#include "postgis/writer.h"

/* ---- Reading ---- */

#define CENTRE_OFFSET offsetof(FcStoredBall, centre)

/* Enough for the stored box of a centre and for its first vertices. */
#define START_BYTES 256

static void
refuse_corrupt(void)
{
	ereport(ERROR, errcode(ERRCODE_DATA_CORRUPTED),
			errmsg("value is not a valid frechet_closed_ball"));
}

/* Checks a ball, or its start, against the size that the whole value has. */
static void
check_header(const FcStoredBall *stored, size_t size)
{
	if (VARSIZE(stored) < CENTRE_OFFSET + VARHDRSZ)
		refuse_corrupt();
	if (stored->version != FC_BALL_VERSION)
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				errmsg("stored ball has version %d, but this build of frechet_closed reads %d",
					   stored->version, FC_BALL_VERSION));
	if (stored->space > FC_BALL_GEOGRAPHY || stored->is_area > 1 ||
		!VARATT_IS_4B_U(stored->centre) || VARSIZE(stored->centre) != size - CENTRE_OFFSET)
		refuse_corrupt();
}

/*
 * Whether a polygon or an array has the vertices that it claims, which its reader takes on trust.
 */
static bool
is_sound_plain_centre(const FcStoredBall *stored)
{
	const POLYGON *polygon = (const POLYGON *) stored->centre;
	const ArrayType *array = (const ArrayType *) stored->centre;
	size_t size = VARSIZE(stored->centre);

	if (stored->is_area)
		return size > offsetof(POLYGON, p) &&
			   size == offsetof(POLYGON, p) + sizeof(Point) * (size_t) polygon->npts;
	if (size == sizeof(ArrayType))
		return ARR_NDIM(array) == 0;
	if (size < ARR_OVERHEAD_NONULLS(2) || ARR_NDIM(array) != 2 || ARR_HASNULL(array))
		return false;

	const int *lengths = ARR_DIMS(array);

	return lengths[0] > 0 && lengths[1] > 0 && lengths[1] <= FC_MAX_DIMENSIONS &&
		   size == ARR_OVERHEAD_NONULLS(2) + sizeof(double) * lengths[0] * lengths[1];
}

const FcStoredBall *
fc_ball_from_datum(Datum datum)
{
	const FcStoredBall *stored = (const FcStoredBall *) PG_DETOAST_DATUM(datum);

	check_header(stored, VARSIZE(stored));
	if (stored->space == FC_BALL_PLAIN && !is_sound_plain_centre(stored))
		refuse_corrupt();
	return stored;
}

const FcStoredBall *
fc_ball_start(Datum datum)
{
	if (!fc_datum_is_toasted(datum))
		return fc_ball_from_datum(datum);

	FcStoredBall *start = (FcStoredBall *) PG_DETOAST_DATUM_SLICE(datum, 0, START_BYTES);

	check_header(start, toast_raw_datum_size(datum));
	SET_VARSIZE(start->centre, VARSIZE(start) - CENTRE_OFFSET);
	return start;
}

FcArgument
fc_ball_unwrap(const FcArgument *ball)
{
	FcArgument centre = *ball;

	centre.datum = PointerGetDatum(fc_ball_from_datum(ball->datum)->centre);
	return centre;
}

FcArgument
fc_ball_centre(const FcStoredBall *stored)
{
	FcKind kind = stored->space == FC_BALL_GEOGRAPHY ? FC_KIND_GEOGRAPHY : FC_KIND_GEOMETRY;
	FcType type = stored->space == FC_BALL_PLAIN
					  ? fc_type_resolve(stored->is_area ? POLYGONOID : FLOAT8ARRAYOID)
					  : (FcType){.kind = kind, .oid = fc_type_of_postgis(kind)};

	return (FcArgument){.datum = PointerGetDatum(stored->centre), .type = type, .name = "b"};
}

/* Fills in the SRID and the rings of a ball around a geometry or a geography. */
static void
load_geometry(FcWork *work, const FcStoredBall *stored, FcBall *ball)
{
	FcBytes bytes = fc_bytes_fetch(PointerGetDatum(stored->centre));
	FcStoredHeader header;

	if (!fc_stored_read_header(bytes.start, bytes.size, &header))
		refuse_corrupt();
	ball->srid = header.srid;
	ball->rings = fc_geometry_list_rings(work, bytes, &ball->ring_count);
}

/* The one ring of a polygon or of an array that is not empty. */
static FcVertices
plain_ring(const FcStoredBall *stored)
{
	const POLYGON *polygon = (const POLYGON *) stored->centre;
	const int *lengths = ARR_DIMS((const ArrayType *) stored->centre);

	if (stored->is_area)
		return fc_ball_ring(polygon->p, polygon->npts, 2, false);
	return fc_ball_ring(stored->centre + ARR_OVERHEAD_NONULLS(2), lengths[0], lengths[1], false);
}

FcBall
fc_ball_load(FcWork *work, const FcStoredBall *stored)
{
	FcBall ball = {
		.eps = stored->eps, .space = stored->space, .is_area = stored->is_area, .dimensions = 2};

	if (ball.space != FC_BALL_PLAIN)
		load_geometry(work, stored, &ball);
	else if (ball.is_area || ARR_NDIM((const ArrayType *) stored->centre) > 0)
	{
		ball.ring_count = 1;
		ball.rings = FC_NEW(work, FcVertices, 1);
		ball.rings[0] = plain_ring(stored);
		ball.dimensions = ball.rings[0].dimensions;
	}
	return ball;
}

/* ---- Writing ---- */

#define VERTICES_AT_ONCE 4096

static void
write_vertices(StringInfo out, const FcVertices *ring)
{
	/* Vertices with nothing between them, such as a Z, are copied many at once. */
	int32 at_once = ring->stride == ring->dimensions ? VERTICES_AT_ONCE : 1;

	for (int32 done = 0; done < ring->count; done += at_once)
	{
		int32 coordinates = Min(ring->count - done, at_once) * ring->dimensions;

		CHECK_FOR_INTERRUPTS();
		appendBinaryStringInfoNT(out, ring->start + sizeof(double) * ring->stride * done,
								 (int) sizeof(double) * coordinates);
	}
}

/* As a float8[] with a row for each vertex, but with zero for the OID of float8. */
static void
write_array(StringInfo out, const FcBall *ball)
{
	ArrayType header = {.ndim = ball->ring_count > 0 ? 2 : 0};

	appendBinaryStringInfoNT(out, (const char *) &header, sizeof(header));
	if (ball->ring_count == 0)
		return;
	fc_write_words(out, ball->rings[0].count, ball->dimensions);
	fc_write_words(out, 1, 1);
	write_vertices(out, &ball->rings[0]);
}

/* As a polygon, with room for its box. */
static void
write_polygon(StringInfo out, const FcBall *ball)
{
	BOX corners = {{0, 0}, {0, 0}};

	fc_write_words(out, 0, ball->rings[0].count);
	appendBinaryStringInfoNT(out, (const char *) &corners, sizeof(corners));
	write_vertices(out, &ball->rings[0]);
}

/* Writes a shell and its holes as a member. Returns the first ring of the next part. */
static int32
write_part(StringInfo out, const FcBall *ball, int32 shell)
{
	const FcVertices *rings = ball->rings;
	int32 end = shell + 1;

	while (end < ball->ring_count && fc_ball_is_hole(&rings[end]))
		end++;
	if (ball->is_area)
	{
		fc_write_words(out, FC_STORED_POLYGON, end - shell);
		for (int32 i = shell; i < end; i += 2)
			fc_write_words(out, rings[i].count, i + 1 < end ? rings[i + 1].count : 0);
	}
	else
		fc_write_words(out, FC_STORED_LINESTRING, rings[shell].count);
	for (int32 i = shell; i < end; i++)
		write_vertices(out, &rings[i]);
	return end;
}

/* As a MULTIPOLYGON or a MULTILINESTRING. A geometry that is not empty has room for its box. */
static void
write_geometry(StringInfo out, const FcBall *ball)
{
	bool is_geography = ball->space == FC_BALL_GEOGRAPHY;
	FcBox box = {.axes = is_geography || ball->ring_count == 0 ? 0 : 2};
	uint32 parts = 0;

	for (int32 i = 0; i < ball->ring_count; i++)
		parts += !fc_ball_is_hole(&ball->rings[i]);
	fc_write_header(out, ball->srid, is_geography, &box);
	fc_write_words(out, ball->is_area ? FC_STORED_MULTIPOLYGON : FC_STORED_MULTILINESTRING, parts);
	for (int32 shell = 0; shell < ball->ring_count;)
		shell = write_part(out, ball, shell);
}

/* Writes all but the box of the centre. */
static FcStoredBall *
write_ball(const FcBall *ball)
{
	FcStoredBall header = {.version = FC_BALL_VERSION,
						   .space = ball->space,
						   .is_area = ball->is_area,
						   .eps = ball->eps};
	StringInfoData out;

	initStringInfo(&out);
	appendBinaryStringInfoNT(&out, (const char *) &header, offsetof(FcStoredBall, centre));
	if (ball->space != FC_BALL_PLAIN)
		write_geometry(&out, ball);
	else if (ball->is_area)
		write_polygon(&out, ball);
	else
		write_array(&out, ball);

	FcStoredBall *stored = (FcStoredBall *) out.data;

	SET_VARSIZE(stored, out.len);
	SET_VARSIZE(stored->centre, out.len - offsetof(FcStoredBall, centre));
	return stored;
}

/* Fills in the box of a polygon or a geometry, from the shape that the centre is read as. */
static void
write_box(FcStoredBall *stored, const FcPrepared *centre)
{
	if (fc_prepared_is_empty(centre) || stored->space == FC_BALL_GEOGRAPHY ||
		(stored->space == FC_BALL_PLAIN && !stored->is_area))
		return;

	FcBox box = fc_box_of_shells(&centre->shape);
	char *bytes = VARDATA(stored->centre);
	FcStoredHeader header;

	if (stored->space == FC_BALL_PLAIN)
		((POLYGON *) stored->centre)->boundbox =
			(BOX){.high = {box.high[0], box.high[1]}, .low = {box.low[0], box.low[1]}};
	else if (fc_stored_read_header(bytes, VARSIZE(stored->centre) - VARHDRSZ, &header))
		fc_write_planar_box(bytes, &header, &box);
}

FcStoredBall *
fc_ball_store(FcWork *work, const FcBall *ball)
{
	FcStoredBall *stored = write_ball(ball);
	FcArgument centre = fc_ball_centre(stored);
	FcPrepared prepared;

	fc_eps_check(ball->eps);
	fc_prepare(work, &centre, (FcReading){0}, &prepared);
	write_box(stored, &prepared);
	return stored;
}

/*
 * Gives a ball the one ring that an array, a polygon or a path was read as. Two rows of three or
 * more columns would be refused as transposed, so they get the closing one.
 */
static void
take_ring(FcWork *work, const FcCurve *ring, FcBall *ball)
{
	int32 count = ring->count == 2 && ring->dimensions > 2 ? 3 : ring->count;
	double *coordinates = FC_NEW(work, double, (size_t) count * ring->dimensions);

	ball->dimensions = ring->dimensions;
	ball->ring_count = 1;
	ball->rings = FC_NEW(work, FcVertices, 1);
	ball->rings[0] = fc_ball_ring(coordinates, count, ring->dimensions, false);
	for (int32 vertex = 0; vertex < count; vertex++)
	{
		for (int32 axis = 0; axis < ring->dimensions; axis++)
			*coordinates++ = fc_curve_axis(ring, axis)[vertex];
		fc_work_spend(work, ring->dimensions);
	}
}

FcStoredBall *
fc_ball_around(FcWork *work, const FcArgument *centre, double eps)
{
	FcArgument value = fc_literal_parse(centre, false);
	FcPrepared prepared;

	fc_eps_check(eps);
	fc_prepare(work, &value, (FcReading){0}, &prepared);

	FcBall ball = {.eps = eps,
				   .is_area = prepared.is_area && !fc_prepared_is_empty(&prepared),
				   .srid = prepared.srid,
				   .dimensions = 2};

	/* A geography is stored in degrees, and Z and M are left behind. */
	if (value.type.kind == FC_KIND_GEOMETRY || value.type.kind == FC_KIND_GEOGRAPHY)
	{
		ball.space = prepared.is_geography ? FC_BALL_GEOGRAPHY : FC_BALL_GEOMETRY;
		ball.rings = fc_geometry_list_rings(work, fc_bytes_fetch(value.datum), &ball.ring_count);
	}
	else if (!fc_prepared_is_empty(&prepared))
		take_ring(work, prepared.shape.parts[0].curves, &ball);

	FcStoredBall *stored = write_ball(&ball);

	write_box(stored, &prepared);
	return stored;
}
