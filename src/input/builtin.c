/* Checks arrays, polygons and paths, and hands their vertices on. */
#include "input/builtin.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/geo_decls.h"

#include "input/lines.h"

/* Reads the one curve that each of these types holds. */
static inline void
read_curve(FcWork *work, const FcArgument *argument, const FcVertices *vertices, bool is_closed,
		   FcReading reading, FcPrepared *prepared)
{
	prepared->shape = fc_vertices_read_shape(
		work, argument, vertices, !is_closed && fc_reads_as_open(argument, vertices, reading));
	if (!reading.lines)
		return;
	fc_prepared_begin_lines(work, prepared, vertices->stride);
	fc_prepared_add_line(work, prepared, 0, vertices, prepared->is_area, reading);
}

/* ---- Arrays ---- */

/* OpenCV gives a contour of N vertices as N x 1 x 2. */
#define MOST_DIMENSIONS 3

/* The start of an array, copied out because one with a short header is not aligned. */
typedef struct ArrayHeader
{
	ArrayType fixed;
	int lengths[MOST_DIMENSIONS];
} ArrayHeader;

/* Copies as much of the header as there is, into one that is zero. */
static inline void
read_header(FcBytes bytes, ArrayHeader *header)
{
	char *content = (char *) header + VARHDRSZ;
	size_t size = sizeof(ArrayHeader) - VARHDRSZ;

	/* A copy of a known size needs no call. */
	if (bytes.size >= size)
		memcpy(content, bytes.start, size);
	else
		memcpy(content, bytes.start, bytes.size);
}

/*
 * Patterns for hints: all elements in one dimension, the rows of 1 x N x d, and rows for columns.
 */
#define ONLY_RING                                                                                  \
	"ARRAY(SELECT ARRAY(SELECT unnest($[:][i:i])) FROM generate_subscripts($, 2) AS i)"
#define FLATTENED "ARRAY(SELECT unnest($))"
#define TRANSPOSED                                                                                 \
	"ARRAY(SELECT ARRAY(SELECT $[i][j] FROM generate_subscripts($, 1) AS i) FROM generate_subscripts($, 2) AS j)"

/* An array of points has an element for each vertex. */
static void
check_points(const FcArgument *argument, const ArrayHeader *header)
{
	if (header->fixed.ndim > 1)
		ereport(ERROR, errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
				errmsg("argument \"%s\" is an array of points with %d dimensions", argument->name,
					   header->fixed.ndim),
				errhint("If they are all one ring, list them with %s.",
						fc_hint_sql(argument, FLATTENED)));
}

/* A flat array has two elements for each vertex. */
static void
check_flat(const FcArgument *argument, int length)
{
	if (length % 2 != 0)
		ereport(
			ERROR, errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
			errmsg("argument \"%s\" is a flat array of odd length %d", argument->name, length),
			errdetail("A one-dimensional array is read as x1, y1, x2, y2 and so on."),
			errhint(
				"For other than two coordinates, write a row for each vertex: '{{1},{2},{3}}'."));
}

/* Any other array has a row for each vertex. */
static void
check_rows(const FcArgument *argument, int rows, int columns)
{
	if (rows == 2 && columns >= 3)
		ereport(
			ERROR, errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
			errmsg("argument \"%s\" has 2 rows of %d columns, and is probably transposed",
				   argument->name, columns),
			errdetail("An array is read as a row for each vertex."),
			errhint(
				"If it has just two vertices, repeat its last row. Otherwise transpose it with %s.",
				fc_hint_sql(argument, TRANSPOSED)));
	if (columns > FC_MAX_DIMENSIONS)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("argument \"%s\" has %d coordinates for each vertex, and the limit is %d",
					   argument->name, columns, FC_MAX_DIMENSIONS),
				errdetail("An array is read as a row for each vertex."),
				rows == 1 ? errhint("If its row is x1, y1, x2, y2 and so on, make it flat with %s.",
									fc_hint_sql(argument, FLATTENED))
						  : errhint("If it has a row for each axis, transpose it with %s.",
									fc_hint_sql(argument, TRANSPOSED)));
}

/* Three dimensions are taken only where the second adds nothing. */
static void
check_contour(const FcArgument *argument, const ArrayHeader *header)
{
	if (header->fixed.ndim > MOST_DIMENSIONS || header->lengths[1] != 1 ||
		header->lengths[2] > FC_MAX_DIMENSIONS)
		ereport(ERROR, errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
				errmsg("argument \"%s\" is an array of %d dimensions", argument->name,
					   header->fixed.ndim),
				errdetail("An array is read as one ring, with a row for each vertex."),
				header->fixed.ndim == MOST_DIMENSIONS && header->lengths[0] == 1 &&
						header->lengths[2] > 2
					? errhint("If it is a list of one ring, take that out with %s.",
							  fc_hint_sql(argument, ONLY_RING))
					: errhint("If its numbers are x1, y1, x2, y2 and so on, make it flat with %s.",
							  fc_hint_sql(argument, FLATTENED)));
}

/*
 * Finds how many vertices of how many coordinates an array holds, if it is a shape within the
 * limits.
 */
static inline void
find_layout(const FcArgument *argument, const ArrayHeader *header, FcVertices *layout)
{
	int ndim = header->fixed.ndim;
	int count = header->lengths[0];

	if (argument->type.element == POINTOID)
		check_points(argument, header);
	else if (ndim > 2)
		check_contour(argument, header);
	else if (ndim == 2)
		check_rows(argument, count, header->lengths[1]);
	else
	{
		check_flat(argument, count);
		count /= 2;
	}
	fc_vertex_count_check(argument, count);

	int columns = ndim < 2 ? 2 : header->lengths[ndim - 1];

	*layout = (FcVertices){.count = count, .dimensions = columns, .stride = columns};
}

/* Fetches only the header. Slicing an expanded array, such as a variable, would copy all of it. */
static ArrayHeader
peek_at_header(Datum datum)
{
	ArrayHeader header = {0};

	if (VARATT_IS_EXTERNAL_EXPANDED(DatumGetPointer(datum)))
	{
		const ExpandedArrayHeader *array = (const ExpandedArrayHeader *) DatumGetEOHP(datum);

		header.fixed.ndim = array->ndims;
		for (int i = 0; i < Min(array->ndims, MOST_DIMENSIONS); i++)
			header.lengths[i] = array->dims[i];
		return header;
	}

	FcBytes bytes = fc_bytes_fetch_start(datum, sizeof(ArrayHeader));

	read_header(bytes, &header);
	fc_bytes_release(bytes);
	return header;
}

/* Refuses a huge value without detoasting it. */
static void
check_header(const FcArgument *argument)
{
	ArrayHeader header = peek_at_header(argument->datum);
	FcVertices layout;

	find_layout(argument, &header, &layout);
}

/* Refuses a NULL. An array may have a bitmap although nothing in it is NULL. */
static void
check_bitmap(const FcArgument *argument, const uint8 *present, const FcVertices *layout)
{
	int64 per_vertex = argument->type.element == POINTOID ? 1 : layout->dimensions;

	for (int64 i = 0; i < layout->count * per_vertex; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (!(present[i / 8] & (1 << (i % 8))))
			fc_refuse_null(argument, psprintf("It is in vertex %d.", (int) (i / per_vertex) + 1));
	}
}

/* Where the elements start, if none is NULL. */
static const char *
checked_elements(const FcArgument *argument, FcBytes bytes, const ArrayType *array,
				 const FcVertices *layout)
{
	size_t bitmap = sizeof(ArrayType) + 2 * sizeof(int) * array->ndim;

	if (!ARR_HASNULL(array))
		return bytes.start + (ARR_OVERHEAD_NONULLS(array->ndim) - VARHDRSZ);
	check_bitmap(argument, (const uint8 *) bytes.start + (bitmap - VARHDRSZ), layout);
	return bytes.start + (array->dataoffset - VARHDRSZ);
}

/* Reads a numeric. Each is padded to a multiple of 4 bytes from the first, wherever that lies. */
static double
take_numeric(FcWork *work, const char **next)
{
	varattrib_4b header = {0};

	memcpy(&header, *next, VARHDRSZ);

	size_t size = VARATT_IS_SHORT(&header) ? VARSIZE_SHORT(&header) : VARSIZE(&header);
	FcMark mark = fc_work_mark(work);
	void *aligned = memcpy(fc_work_allocate(work, size), *next, size);
	Datum result = DirectFunctionCall1(numeric_float8_no_overflow, PointerGetDatum(aligned));

	fc_work_release(work, mark);
	*next += INTALIGN(size);
	return DatumGetFloat8(result);
}

/* Gives the nearest double, and moves on to the next element. */
static double
take_number(FcWork *work, Oid type, const char **next)
{
	union
	{
		int16 int2;
		int32 int4;
		int64 int8;
		float float4;
	} number;

#define TAKE(member)                                                                               \
	(memcpy(&number, *next, sizeof(number.member)), *next += sizeof(number.member),                \
	 (double) number.member)

	switch (type)
	{
		case INT2OID:
			return TAKE(int2);
		case INT4OID:
			return TAKE(int4);
		case INT8OID:
			return TAKE(int8);
		case FLOAT4OID:
			return TAKE(float4);
		default:
			return take_numeric(work, next);
	}
}

/* The elements as doubles, copied only if they are something else. */
static const char *
as_doubles(FcWork *work, Oid type, const char *elements, size_t count)
{
	if (type == FLOAT8OID || type == POINTOID)
		return elements;

	double *doubles = FC_NEW(work, double, count);

	for (size_t i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		doubles[i] = take_number(work, type, &elements);
	}
	return (const char *) doubles;
}

/* The lower bound of an array's last dimension, which ends the list of lengths and bounds. */
static int
last_lower_bound(FcBytes bytes, int ndim)
{
	int bound;

	memcpy(&bound, bytes.start + (sizeof(ArrayType) - VARHDRSZ) + (2 * ndim - 1) * sizeof(int),
		   sizeof(bound));
	return bound;
}

void
fc_array_read(FcWork *work, const FcArgument *argument, FcReading reading, FcPrepared *prepared)
{
	if (fc_datum_may_exceed_limit(argument->datum))
		check_header(argument);

	FcBytes bytes = fc_bytes_fetch(argument->datum);
	ArrayHeader header = {0};
	FcVertices vertices;

	read_header(bytes, &header);
	find_layout(argument, &header, &vertices);
	if (vertices.count > 0)
	{
		const char *elements = checked_elements(argument, bytes, &header.fixed, &vertices);

		vertices.start = as_doubles(work, argument->type.element, elements,
									(size_t) vertices.count * vertices.dimensions);
		read_curve(work, argument, &vertices, false, reading, prepared);
		prepared->dimensions = vertices.dimensions;
		prepared->column_axis = (uint8) (header.fixed.ndim > 1 ? header.fixed.ndim : 0);
		prepared->is_rebased = last_lower_bound(bytes, header.fixed.ndim) != 1;
	}
	fc_bytes_release(bytes);
}

/* ---- Polygons and paths ---- */

/* The fields are copied out, because a value with a short header is not aligned. */
#define FIELD(bytes, type, field) ((bytes).start + offsetof(type, field) - VARHDRSZ)

/* Copies such a field out. */
static int32
read_int32(const char *field)
{
	int32 result;

	memcpy(&result, field, sizeof(result));
	return result;
}

/* The number of vertices, if it is within the limit. */
static int32
checked_count(const FcArgument *argument, FcBytes bytes)
{
	StaticAssertStmt(offsetof(POLYGON, npts) == offsetof(PATH, npts), "one place for the count");

	int32 count = read_int32(FIELD(bytes, PATH, npts));

	fc_vertex_count_check(argument, count);
	return count;
}

/* Refuses a huge value without detoasting it. */
static void
check_points_header(const FcArgument *argument)
{
	FcBytes header = fc_bytes_fetch_start(argument->datum, sizeof(int32));

	checked_count(argument, header);
	fc_bytes_release(header);
}

void
fc_native_read(FcWork *work, const FcArgument *argument, FcReading reading, FcPrepared *prepared)
{
	bool is_polygon = argument->type.kind == FC_KIND_POLYGON;

	if (reading.use_z)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("use_z is true, but argument \"%s\" is a %s, which has no Z", argument->name,
					   is_polygon ? "polygon" : "path"),
				errhint("Leave out use_z, or pass an array of three columns."));
	if (fc_datum_may_exceed_limit(argument->datum))
		check_points_header(argument);

	FcBytes bytes = fc_bytes_fetch(argument->datum);
	bool is_closed = is_polygon || read_int32(FIELD(bytes, PATH, closed));
	FcVertices vertices = {.start = is_polygon ? FIELD(bytes, POLYGON, p) : FIELD(bytes, PATH, p),
						   .count = checked_count(argument, bytes),
						   .dimensions = 2,
						   .stride = 2};

	if (reading.open && is_closed)
		fc_refuse_closed_shape(argument, is_polygon ? "polygon" : "closed path");
	prepared->is_area = is_polygon;
	if (vertices.count > 0)
	{
		read_curve(work, argument, &vertices, is_closed, reading, prepared);
		if (!reading.open && !reading.lines && !is_closed &&
			!fc_line_is_closed(argument, &vertices))
			fc_refuse_open_line(argument, &vertices, "pclose($)");
	}
	fc_bytes_release(bytes);
}
