/* PostgreSQL's own polygon and path. */
#include "input/reader.h"

#include "utils/builtins.h"
#include "utils/geo_decls.h"

/* The fields are copied out, because a value with a short header is not aligned. */
#define FIELD(bytes, type, field) ((bytes).start + offsetof(type, field) - VARHDRSZ)

static int32
read_int32(const char *field)
{
	int32 result;

	memcpy(&result, field, sizeof(result));
	return result;
}

static int32
checked_count(const FcValue *value, FcBytes bytes)
{
	StaticAssertStmt(offsetof(POLYGON, npts) == offsetof(PATH, npts), "one place for the count");

	int32 count = read_int32(FIELD(bytes, PATH, npts));

	fc_vertex_count_check(value, count);
	return count;
}

static void
check_header(const FcValue *value)
{
	FcBytes header = fc_bytes_fetch_start(value->datum, sizeof(int32));

	checked_count(value, header);
	fc_bytes_release(header);
}

static const char *
closed_path_points(const FcValue *value, FcBytes bytes)
{
	if (!read_int32(FIELD(bytes, PATH, closed)))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("argument \"%s\" is an open path", value->name),
				errhint("Close it with pclose(%s), or write it in round brackets, not square ones.",
						value->name));
	return FIELD(bytes, PATH, p);
}

void
fc_native_read(FcWork *work, const FcValue *value, bool use_z, FcInput *input)
{
	if (use_z)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("use_z is true, but argument \"%s\" is a %s, which has no Z", value->name,
					   format_type_be(value->type.oid)),
				errhint("Leave out use_z, or pass an array of three columns."));
	if (fc_datum_may_exceed_limit(value->datum))
		check_header(value);

	FcBytes bytes = fc_bytes_fetch(value->datum);
	FcVertices vertices = {.count = checked_count(value, bytes), .dimensions = 2, .stride = 2};

	input->is_area = value->type.kind == FC_KIND_POLYGON;
	vertices.start = input->is_area ? FIELD(bytes, POLYGON, p) : closed_path_points(value, bytes);
	if (vertices.count > 0)
		input->shape = fc_vertices_read_shape(work, value, &vertices);
	fc_bytes_release(bytes);
}
