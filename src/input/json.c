/* Turning parsed JSON into an array or a geometry, and explaining JSON that is neither. */
#include "input/json.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "common/jsonapi.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/jsonb.h"

#include "input/notation.h"
#include "postgis/writer.h"

/* ---- Parsing ---- */

/* Enough for the most vertices, each a list of four numbers. */
#define MAX_VALUES (6 * FC_MAX_VERTICES)

/* The parser's message quotes a bad token, however long that is. */
#define MESSAGE_BYTES 200

/* The parser's callbacks have had a result since PostgreSQL 16. */
#if PG_VERSION_NUM >= 160000
#define CALLBACK_RESULT JsonParseErrorType
#define GO_ON() return JSON_SUCCESS
#else
#define CALLBACK_RESULT void
#define GO_ON() ((void) 0)
#endif

/* The values so far. */
typedef struct Collector
{
	const FcArgument *argument;
	FcJson *values;
	uint32 count;
	uint32 capacity;
	int depth;
	uint32 open[FC_MAX_NESTING]; /* the lists and objects that have not ended yet */
} Collector;

static void
begin_collecting(Collector *collector, const FcArgument *argument)
{
	*collector = (Collector){.argument = argument, .capacity = 256};
	collector->values = palloc(collector->capacity * sizeof(FcJson));
}

/* Adds a value to the innermost open list or object. */
static void
add(Collector *collector, FcJson value)
{
	CHECK_FOR_INTERRUPTS();
	if (collector->count == MAX_VALUES)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("argument \"%s\" has too many JSON values", collector->argument->name),
				errdetail("The limit is %d.", MAX_VALUES));
	if (collector->count == collector->capacity)
	{
		collector->capacity = Min(2 * collector->capacity, MAX_VALUES);
		collector->values = repalloc(collector->values, collector->capacity * sizeof(FcJson));
	}
	if (collector->depth > 0)
		collector->values[collector->open[collector->depth - 1]].count++;
	value.size = 1;
	collector->values[collector->count++] = value;
}

/* Adds a list or an object, to which the next values belong. */
static void
begin_container(Collector *collector, FcJsonKind kind)
{
	fc_nesting_check(collector->argument, collector->depth + 1);
	add(collector, (FcJson){.kind = kind, .count = 0});
	collector->open[collector->depth++] = collector->count - 1;
}

/* Ends the innermost of them, whose size is now known. */
static void
end_container(Collector *collector)
{
	uint32 start = collector->open[--collector->depth];

	collector->values[start].size = collector->count - start;
}

/* The parser calls the next five as it goes. */
static CALLBACK_RESULT
on_list(void *collector)
{
	begin_container(collector, FC_JSON_LIST);
	GO_ON();
}

static CALLBACK_RESULT
on_object(void *collector)
{
	begin_container(collector, FC_JSON_OBJECT);
	GO_ON();
}

static CALLBACK_RESULT
on_end(void *collector)
{
	end_container(collector);
	GO_ON();
}

static CALLBACK_RESULT
on_key(void *collector, char *key, bool is_null) /* NOLINT(readability-non-const-parameter) */
{
	(void) is_null;
	add(collector, (FcJson){.kind = FC_JSON_STRING, .string = key});
	GO_ON();
}

/* The token is ours to keep or to free. */
static CALLBACK_RESULT
on_scalar(void *collector, char *token, JsonTokenType type)
{
	if (type == JSON_TOKEN_STRING)
		add(collector, (FcJson){.kind = FC_JSON_STRING, .string = token});
	else if (type == JSON_TOKEN_NUMBER)
	{
		double number = strcmp(token, FC_JSON_NAN) == 0 ? NAN : strtod(token, NULL);

		add(collector, (FcJson){.kind = FC_JSON_NUMBER, .number = number});
		pfree(token);
	}
	else
		add(collector, (FcJson){.kind = type == JSON_TOKEN_NULL ? FC_JSON_NULL : FC_JSON_BOOLEAN});
	GO_ON();
}

/* Raises the error for text that is not JSON. */
static void
refuse_syntax(const FcArgument *argument, JsonParseErrorType error, JsonLexContext *lexer)
{
	const char *message = json_errdetail(error, lexer);
	int shown = pg_mbcliplen(message, (int) strlen(message), MESSAGE_BYTES);

	fc_refuse_literal(
		argument, psprintf("It is not JSON, in line %d. %.*s", lexer->line_number, shown, message),
		NULL);
}

const FcJson *
fc_json_parse_text(FcWork *work, const FcArgument *argument, char *json)
{
	Collector collector;
	JsonSemAction callbacks = {.semstate = &collector,
							   .array_start = on_list,
							   .array_end = on_end,
							   .object_start = on_object,
							   .object_end = on_end,
							   .object_field_start = on_key,
							   .scalar = on_scalar};
	int length = (int) strlen(json);
#if PG_VERSION_NUM >= 170000
	JsonLexContext *lexer =
		makeJsonLexContextCstringLen(NULL, json, length, GetDatabaseEncoding(), true);
#else
	JsonLexContext *lexer = makeJsonLexContextCstringLen(json, length, GetDatabaseEncoding(), true);
#endif

	fc_json_tidy(work, json);
	begin_collecting(&collector, argument);

	JsonParseErrorType error = pg_parse_json(lexer, &callbacks);

	if (error != JSON_SUCCESS)
		refuse_syntax(argument, error, lexer);
	return collector.values;
}

/* A key, or a value that holds no others. */
static FcJson
scalar_of(const JsonbValue *value)
{
	switch (value->type)
	{
		case jbvString:
			return (FcJson){.kind = FC_JSON_STRING,
							.string = pnstrdup(value->val.string.val, value->val.string.len)};
		case jbvNumeric:
			return (FcJson){.kind = FC_JSON_NUMBER,
							.number = DatumGetFloat8(DirectFunctionCall1(
								numeric_float8_no_overflow, NumericGetDatum(value->val.numeric)))};
		default:
			return (FcJson){.kind = value->type == jbvNull ? FC_JSON_NULL : FC_JSON_BOOLEAN};
	}
}

const FcJson *
fc_json_parse_jsonb(const FcArgument *argument)
{
	Jsonb *jsonb = DatumGetJsonbP(argument->datum);
	JsonbIterator *iterator = JsonbIteratorInit(&jsonb->root);
	JsonbIteratorToken token;
	JsonbValue value;
	Collector collector;

	begin_collecting(&collector, argument);
	while ((token = JsonbIteratorNext(&iterator, &value, false)) != WJB_DONE)
		if (token == WJB_BEGIN_ARRAY || token == WJB_BEGIN_OBJECT)
			begin_container(&collector, token == WJB_BEGIN_ARRAY ? FC_JSON_LIST : FC_JSON_OBJECT);
		else if (token == WJB_END_ARRAY || token == WJB_END_OBJECT)
			end_container(&collector);
		else
			add(&collector, scalar_of(&value));

	/* A jsonb keeps a lone scalar in a list of its own. */
	return collector.values + (JB_ROOT_IS_SCALAR(jsonb) ? 1 : 0);
}

/* ---- From JSON to a shape ---- */

/* The keys of objects that stand for a place, which are known only so that the error can say so. */
static const char *const x_keys[] = {"lon", "lng", "long", "longitude", "x", NULL};
static const char *const y_keys[] = {"lat", "latitude", "y", NULL};

/* Where a value is, as the operator #> takes it: {coordinates,0,2}. */
static char *
path_to(const FcJson *root, const FcJson *value)
{
	StringInfoData path;

	initStringInfo(&path);
	while (root != value)
	{
		const FcJson *item = root + 1;
		int index = 0;

		for (; item + item->size <= value; item += item->size)
			index++;
		appendStringInfo(&path, "%s%s", path.len > 0 ? "," : "",
						 root->kind == FC_JSON_OBJECT ? item[-1].string : psprintf("%d", index));
		root = item;
	}
	return psprintf("{%s}", path.data);
}

/* A value in a few words. */
static const char *
describe(const FcJson *value)
{
	switch (value->kind)
	{
		case FC_JSON_NULL:
			return "null";
		case FC_JSON_BOOLEAN:
			return "true or false";
		case FC_JSON_NUMBER:
			return "a number";
		case FC_JSON_STRING:
			return psprintf("the string \"%s\"", fc_literal_excerpt(value->string));
		case FC_JSON_LIST:
			return psprintf("a list of %u", value->count);
		default:
			return "an object";
	}
}

/* How many lists there are around the first thing that is no list. */
static int
depth_of(const FcJson *list)
{
	int depth = 0;

	while (list[depth].kind == FC_JSON_LIST)
		if (list[depth++].count == 0)
			break;
	return depth;
}

/* Whether depth_of gets to a number. A null or an empty list says nothing about the nesting. */
static bool
starts_with_number(const FcJson *list)
{
	double number;

	while (list->kind == FC_JSON_LIST && list->count > 0)
		list++;
	return fc_json_number(list, &number);
}

/* The first of these keys that an object has, as the object spells it, or NULL. */
static const char *
key_among(const FcJson *object, const char *const *keys)
{
	for (; *keys != NULL; keys++)
	{
		const FcJson *member = fc_json_member(object, *keys);

		if (member != NULL)
			return member[-1].string;
	}
	return NULL;
}

/* A hint that ends in SQL. That takes and gives jsonb, and $ stands for the value. */
static char *
hint_with(const FcArgument *argument, const char *words, const char *pattern)
{
	Oid type = argument->type.oid;
	FcArgument as_jsonb = {.name = type == JSONBOID ? argument->name
													: psprintf("%s::jsonb", argument->name)};

	return psprintf("%s with %s%s.", words, fc_hint_sql(&as_jsonb, pattern),
					type == JSONBOID  ? ""
					: type == JSONOID ? "::json"
									  : "::text");
}

/* Raises the error for objects such as {"lat":50,"lon":8}, if the value is one. */
static void
refuse_if_place(const FcArgument *argument, const FcJson *root, const FcJson *value)
{
	const char *x = key_among(value, x_keys);
	const char *y = key_among(value, y_keys);

	if (x == NULL || y == NULL)
		return;

	char *pattern = psprintf(
		"(SELECT jsonb_agg(jsonb_build_array(p -> '%s', p -> '%s')) FROM jsonb_array_elements($) AS p)",
		x, y);

	fc_refuse_literal(
		argument,
		psprintf("It has objects with \"%s\" and \"%s\", where each vertex should be a list.", y,
				 x),
		root->kind == FC_JSON_LIST && value == root + 1
			? hint_with(argument, "Make lists of them", pattern)
			: psprintf("Write each vertex as [%s, %s].", x, y));
}

/* Raises the error for JSON that is well made but holds its shape in some other way, if it is. */
static void
refuse_if_wrapped(const FcArgument *argument, const FcJson *root)
{
	const FcJson *features = fc_json_member(root, "features");
	bool is_list =
		root->kind == FC_JSON_LIST && root->count > 0 && fc_json_member(root + 1, "type");

	if (root->kind == FC_JSON_STRING)
		fc_refuse_literal(
			argument, "It is a JSON string, so perhaps it was quoted twice.",
			psprintf("Take the text out of it with %s::json #>> '{}'.", argument->name));
	if (fc_json_has_type(root, "FeatureCollection"))
		fc_refuse_literal(argument, "It is a FeatureCollection, which holds any number of shapes.",
						  hint_with(argument, "Take its features one by one",
									psprintf("jsonb_array_elements($ -> '%s')",
											 features != NULL ? features[-1].string : "features")));
	if (is_list)
		fc_refuse_literal(argument, "It is a list of GeoJSON objects, not one.",
						  hint_with(argument, "Take them one by one", "jsonb_array_elements($)"));
}

/* The hint for coordinates that are nested one level too deep or too shallow, or NULL. */
static const char *
nesting_hint(const FcArgument *argument, const FcJson *root, const FcJsonFault *fault)
{
	const FcJson *type = fc_json_member(fault->geometry, "type");
	const FcJson *coordinates = fc_json_member(fault->geometry, "coordinates");
	const char *path = path_to(root, coordinates);
	int excess = depth_of(coordinates) - fault->depth;

	if (excess == -1)
		return hint_with(argument, "Put the coordinates in one more list",
						 psprintf("jsonb_set($, '%s', jsonb_build_array($ #> '%s'))", path, path));
	if (excess == 1 && !fc_text_starts_with(type->string, "Multi"))
		return hint_with(
			argument, psprintf("If it is a Multi%s, say so", type->string),
			psprintf("jsonb_set($, '%s', '\"Multi%s\"')", path_to(root, type), type->string));
	return NULL;
}

/* Raises the error for a fault, with the most telling cause that can be found. */
static void
refuse(const FcArgument *argument, const FcJson *root, FcJsonFault fault)
{
	const char *place =
		fault.at == root ? "It" : psprintf("The value at %s", path_to(root, fault.at));
	char *cause =
		psprintf("%s is %s, where there should be %s.", place, describe(fault.at), fault.expected);
	const char *hint = NULL;

	if (fault.at->kind == FC_JSON_NULL && fault.expected == fc_json_a_number)
		fc_refuse_null(argument, cause);
	refuse_if_wrapped(argument, root);
	refuse_if_place(argument, root, fault.at);

	const FcJson *coordinates = fc_json_member(fault.geometry, "coordinates");

	if (coordinates != NULL && starts_with_number(coordinates))
	{
		int depth = depth_of(coordinates);

		if (depth != fault.depth)
			cause = psprintf("The coordinates of a %s are lists nested %d deep, not %d.",
							 fc_json_member(fault.geometry, "type")->string, fault.depth, depth);
		hint = nesting_hint(argument, root, &fault);
	}
	fc_refuse_literal(argument, cause, hint);
}

/* Builds the geometry that GeoJSON stands for. */
static Datum
geometry_of(FcWork *work, const FcArgument *argument, const FcJson *root)
{
	FcBuilder builder = {.work = work};
	FcJsonFault fault = fc_geojson_build(&builder, root);

	if (fault.at != NULL)
		refuse(argument, root, fault);
	fc_vertex_count_check(argument, builder.vertices);

	Datum geometry = fc_write_begin(&builder);

	fc_geojson_build(&builder, root);
	return geometry;
}

/* Raises the error for lists that are nested too deep to be one ring. */
static void
refuse_deep_lists(const FcArgument *argument, int depth)
{
	const char *type = depth == 3 ? "Polygon" : "MultiPolygon";

	fc_refuse_literal(
		argument,
		psprintf("It has lists nested %d deep, where a ring is one list of vertices.", depth),
		depth > 4
			? NULL
			: hint_with(argument, psprintf("If they are the coordinates of a %s, say so", type),
						psprintf("jsonb_build_object('type', '%s', 'coordinates', $)", type)));
}

/*
 * Copies the numbers of nested lists, which must all be as long as the first one at their depth.
 * Those are the first values, so a value's depth tells what it should look like.
 */
static void
copy_numbers(FcWork *work, const FcArgument *argument, const FcJson *root, int depth, double *next)
{
	const FcJson *ends[MAXDIM] = {root + root->size};
	int level = 0;

	for (const FcJson *value = root; value < ends[0]; value++)
	{
		while (value == ends[level])
			level--;
		if (level == depth && !fc_json_number(value, next++))
			refuse(argument, root, (FcJsonFault){.at = value, .expected = fc_json_a_number});
		if (level < depth && (value->kind != FC_JSON_LIST || value->count != root[level].count))
			refuse(argument, root, (FcJsonFault){.at = value, .expected = describe(&root[level])});
		if (level < depth && value->count > 0)
			ends[++level] = value + value->size;
		fc_work_spend(work, 4);
	}
}

/* Builds the array that nested lists stand for. Its reader decides whether that is a shape. */
static Datum
array_of(FcWork *work, const FcArgument *argument, const FcJson *root)
{
	int depth = depth_of(root);

	if (depth > 3 || (depth == 3 && root[1].count != 1))
		refuse_deep_lists(argument, depth);

	/* There are fewer numbers than values, however ragged the lists are. */
	ArrayType *array = palloc(ARR_OVERHEAD_NONULLS(depth) + root->size * sizeof(double));
	size_t count = 1;

	memset(array, 0, ARR_OVERHEAD_NONULLS(depth));
	array->ndim = depth;
	array->elemtype = FLOAT8OID;
	copy_numbers(work, argument, root, depth, (double *) ARR_DATA_PTR(array));
	for (int level = 0; level < depth; level++)
	{
		ARR_DIMS(array)[level] = (int) root[level].count;
		ARR_LBOUND(array)[level] = 1;
		count *= root[level].count;
	}
	SET_VARSIZE(array, ARR_OVERHEAD_NONULLS(depth) + count * sizeof(double));
	return PointerGetDatum(count > 0 ? array : construct_empty_array(FLOAT8OID));
}

FcArgument
fc_json_convert(FcWork *work, const FcArgument *argument, const FcJson *root)
{
	FcArgument value = *argument;

	value.type.source = fc_json_has_type(root, "Feature") ? FC_SOURCE_FEATURE : FC_SOURCE_JSON;
	if (root->kind == FC_JSON_LIST)
	{
		value.datum = array_of(work, argument, root);
		value.type.kind = FC_KIND_ARRAY;
		value.type.element = FLOAT8OID;
	}
	else
	{
		value.datum = geometry_of(work, argument, root);
		value.type.kind = FC_KIND_GEOMETRY;
	}
	return value;
}
