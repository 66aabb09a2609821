/* The table of signatures, and the ways to a row of it. */
#include "compare/signature.h"

#include "server/catalog.h"

static const struct
{
	const char *name;
	Oid type;
} parameters[FC_PARAMETER_COUNT] = {
	[FC_PARAMETER_A] = {"a", FC_ANY_TYPE},
	[FC_PARAMETER_B] = {"b", FC_ANY_TYPE},
	[FC_PARAMETER_SHAPE] = {"shape", FC_ANY_TYPE},
	[FC_PARAMETER_EPS] = {"eps", FLOAT8OID},
	[FC_PARAMETER_MIN_LENGTH] = {"min_length", FLOAT8OID},
	[FC_PARAMETER_DIRECTION] = {"direction", TEXTOID},
	[FC_PARAMETER_HOLES] = {"holes", BOOLOID},
	[FC_PARAMETER_USE_Z] = {"use_z", BOOLOID},
	[FC_PARAMETER_SLIVERS] = {"slivers", BOOLOID},
	[FC_PARAMETER_MOTION] = {"motion", TEXTOID},
	[FC_PARAMETER_WITHIN] = {"within", FLOAT8OID},
	[FC_PARAMETER_TOLERANCE] = {"tolerance", FLOAT8OID},
	[FC_PARAMETER_DX] = {"dx", FLOAT8OID},
	[FC_PARAMETER_DY] = {"dy", FLOAT8OID},
	[FC_PARAMETER_ANGLE] = {"angle", FLOAT8OID},
	[FC_PARAMETER_MIRRORED] = {"mirrored", BOOLOID},
};

/* The words of the table. */
#define P(name) FC_PARAMETER_##name
#define TAKES(...) .parameters = {__VA_ARGS__}
#define SHAPES P(A), P(B)
#define OPTIONS P(DIRECTION), P(HOLES), P(USE_Z)
#define SLIVERS_OPTIONS P(SLIVERS), P(HOLES), P(USE_Z), P(DIRECTION)
#define LINE_OPTIONS P(DIRECTION), P(USE_Z)
#define OPEN .reading.open = true
#define LINES .reading.lines = true
#define BOTH_WAYS .reading.walks_back = true
#define STRETCHES LINES, .reading.keeps_vertices = true
#define PREDICATE .is_predicate = true

/* Rows of one symbol differ in their number of arguments. */
static const FcSignature signatures[] = {
	{"frechet_closed_leq", PREDICATE, TAKES(SHAPES, P(EPS), OPTIONS)},
	{"frechet_closed_leq", PREDICATE, TAKES(SHAPES, P(EPS), SLIVERS_OPTIONS)},
	{"frechet_closed_distance", TAKES(SHAPES)},
	{"frechet_closed_distance", TAKES(SHAPES, OPTIONS)},
	{"frechet_closed_distance", TAKES(SHAPES, SLIVERS_OPTIONS)},
	{"frechet_closed_pairing", TAKES(SHAPES, OPTIONS)},
	{"frechet_closed_matching", TAKES(SHAPES, OPTIONS)},
	{"frechet_closed_matching", TAKES(SHAPES, SLIVERS_OPTIONS)},
	{"frechet_closed_leash", TAKES(SHAPES, OPTIONS)},
	{"frechet_closed_leash", TAKES(SHAPES, SLIVERS_OPTIONS)},
	{"frechet_closed_svg", TAKES(SHAPES, P(EPS), OPTIONS)},
	{"frechet_closed_svg", TAKES(SHAPES, P(EPS), SLIVERS_OPTIONS)},
	{"frechet_closed_cluster", TAKES(P(SHAPE), P(EPS), OPTIONS)},
	{"frechet_closed_cluster", TAKES(P(SHAPE), P(EPS), SLIVERS_OPTIONS)},
	{"frechet_closed_fit", TAKES(SHAPES, P(MOTION), P(WITHIN), P(TOLERANCE), OPTIONS)},
	{"frechet_closed_move", TAKES(P(SHAPE), P(DX), P(DY), P(ANGLE), P(MIRRORED))},
	{"frechet_closed_normalize", TAKES(P(SHAPE))},

	{"frechet_open_leq", OPEN, PREDICATE, TAKES(SHAPES, P(EPS), LINE_OPTIONS)},
	{"frechet_open_distance", OPEN, TAKES(SHAPES)},
	{"frechet_open_distance", OPEN, TAKES(SHAPES, LINE_OPTIONS)},
	{"frechet_open_matching", OPEN, TAKES(SHAPES, LINE_OPTIONS)},
	{"frechet_open_leash", OPEN, TAKES(SHAPES, LINE_OPTIONS)},
	{"frechet_open_svg", OPEN, TAKES(SHAPES, P(EPS), LINE_OPTIONS)},
	{"frechet_open_cluster", OPEN, TAKES(P(SHAPE), P(EPS), LINE_OPTIONS)},
	{"frechet_open_fit", OPEN, TAKES(SHAPES, P(MOTION), P(WITHIN), P(TOLERANCE), LINE_OPTIONS)},
	{"frechet_open_move", OPEN, TAKES(P(SHAPE), P(DX), P(DY), P(ANGLE), P(MIRRORED))},
	{"frechet_open_normalize", OPEN, TAKES(P(SHAPE))},

	{"frechet_partial_leq", LINES, PREDICATE, TAKES(SHAPES, P(EPS), OPTIONS)},
	{"frechet_partial_distance", LINES, TAKES(SHAPES, OPTIONS)},
	{"frechet_partial_matches", STRETCHES, TAKES(SHAPES, P(EPS), OPTIONS)},
	{"frechet_diff", STRETCHES, BOTH_WAYS, TAKES(SHAPES, P(EPS), P(MIN_LENGTH), OPTIONS)},
	{"frechet_overlap", LINES, BOTH_WAYS, TAKES(SHAPES, P(EPS), P(MIN_LENGTH), OPTIONS)},
	{"frechet_diff_svg", LINES, BOTH_WAYS, TAKES(SHAPES, P(EPS), P(MIN_LENGTH), OPTIONS)},

	{"frechet_form_distance", .reading.as_form = true, TAKES(SHAPES)},
};

/* The function that does the same for the other kind of curve, or NULL. */
static const char *
namesake_of(const FcSignature *row)
{
	const char *job = strrchr(row->symbol, '_');
	const char *prefix = row->reading.open ? "frechet_closed_" : "frechet_open_";
	const char *own_prefix = row->reading.open ? "frechet_open_" : "frechet_closed_";

	if (strncmp(row->symbol, own_prefix, strlen(own_prefix)) != 0)
		return NULL;
	for (size_t i = 0; i < lengthof(signatures); i++)
		if (strncmp(signatures[i].symbol, prefix, strlen(prefix)) == 0 &&
			strcmp(strrchr(signatures[i].symbol, '_'), job) == 0)
			return signatures[i].symbol;
	return NULL;
}

/* A row with its count and its positions filled in. */
static FcSignature
completed(FcSignature row)
{
	memset(row.position, FC_ABSENT, sizeof(row.position));
	for (; row.count < FC_MOST_ARGUMENTS && row.parameters[row.count] != FC_NO_PARAMETER;
		 row.count++)
		row.position[row.parameters[row.count]] = (int8) row.count;
	return row;
}

bool
fc_signature_find(const char *symbol, int count, FcSignature *signature)
{
	for (size_t i = 0; i < lengthof(signatures); i++)
	{
		if (strcmp(signatures[i].symbol, symbol) != 0)
			continue;
		*signature = completed(signatures[i]);
		if (signature->count == count)
			return true;
	}
	return false;
}

FcSignature
fc_signature_of(FunctionCallInfo fcinfo)
{
	Oid function = fcinfo->flinfo->fn_oid;
	Oid types[FC_MOST_ARGUMENTS];
	FcSignature signature;

	if (!fc_signature_find(fc_catalog_symbol(function, function), PG_NARGS(), &signature))
		fc_catalog_refuse(function);
	for (int i = 0; i < signature.count; i++)
		types[i] = fc_parameter_type(signature.parameters[i]);
	fc_catalog_check_arguments(fcinfo, 0, types, signature.count);
	signature.namesake = namesake_of(&signature);
	return signature;
}

const char *
fc_parameter_name(FcParameter parameter)
{
	return parameters[parameter].name;
}

Oid
fc_parameter_type(FcParameter parameter)
{
	return parameters[parameter].type;
}
