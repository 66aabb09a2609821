/* Handing a literal to the parser of its notation: PostgreSQL's, PostGIS's, or one of ours. */
#include "input/literal.h"

#include "access/detoast.h"
#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "input/json.h"
#include "input/notation.h"
#include "postgis/wkb.h"
#include "postgis/writer.h"
#include "server/scope.h"

/* Room for the most vertices, with all their digits. */
#define MAX_MEGABYTES 512

/*
 * PostGIS's parser compares each ring of a CURVEPOLYGON with all before it, and cannot be stopped.
 */
#define MAX_CURVE_HOLES 10000

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* Makes the error of a type's input function one that names the argument. */
static void
rethrow_for_argument(const FcArgument *argument, const char *text, Oid type)
{
	ErrorData *error = CopyErrorData();

	FlushErrorState();
	/* PostGIS calls bad text an internal error. */
	if (error->sqlerrcode == ERRCODE_INTERNAL_ERROR)
		error->sqlerrcode = ERRCODE_INVALID_TEXT_REPRESENTATION;
	/* It also quotes the text up to the bad byte, which may be in the middle of a character. */
	if (error->hint != NULL && !pg_verifymbstr(error->hint, (int) strlen(error->hint), true))
		error->hint = NULL;
	if (ERRCODE_TO_CATEGORY(error->sqlerrcode) == ERRCODE_DATA_EXCEPTION)
	{
		error->detail = error->detail == NULL ? error->message
											  : psprintf("%s: %s", error->message, error->detail);
		error->message =
			psprintf("argument \"%s\" cannot be read as %s: \"%s\"", argument->name,
					 type == FLOAT8ARRAYOID || type == POINTARRAYOID ? "an array" : "a shape",
					 fc_literal_excerpt(text));
	}
	ReThrowError(error);
}

/* Parses text with the input function of a type. */
static FcArgument
parse_as(const FcArgument *argument, char *text, Oid type)
{
	MemoryContext context = CurrentMemoryContext;
	volatile Datum result = (Datum) 0;
	Oid function;
	Oid parameter;

	getTypeInputInfo(type, &function, &parameter);
	PG_TRY();
	{
		result = OidInputFunctionCall(function, text, parameter, -1);
	}
	PG_CATCH();
	{
		MemoryContextSwitchTo(context);
		rethrow_for_argument(argument, text, type);
	}
	PG_END_TRY();

	FcArgument value = {.datum = result, .type = fc_type_resolve(type), .name = argument->name};

	value.type.oid = argument->type.oid;
	value.type.source = FC_SOURCE_CAST;
	return value;
}

/* Parses WKB. An SRID other than 0 replaces its own. */
static FcArgument
parse_wkb(FcWork *work, const FcArgument *argument, FcBytes wkb, int32 srid)
{
	FcBuilder builder = {.work = work};
	const char *fault = fc_wkb_build(&builder, wkb.start, wkb.size);
	FcArgument value = *argument;

	if (fault == fc_wkb_too_deep)
		fc_nesting_check(argument, FC_MAX_NESTING + 1);
	if (fault != NULL)
		fc_refuse_literal(argument, fault, NULL);
	fc_vertex_count_check(argument, builder.vertices);
	if (srid != 0)
		builder.srid = srid;
	value.datum = fc_write_begin(&builder);
	value.type.kind = FC_KIND_GEOMETRY;
	value.type.source = FC_SOURCE_CAST;
	fc_wkb_build(&builder, wkb.start, wkb.size);
	return value;
}

/* Parses WKB in hexadecimal digits, with or without \x or an SRID before them. */
static FcArgument
parse_hex(FcWork *work, const FcArgument *argument, const char *text)
{
	const char *digits = text[0] == '\\' ? text + strlen("\\x") : fc_text_after_srid(text);
	long srid = fc_text_starts_with(text, "SRID=") ? strtol(text + strlen("SRID="), NULL, 10) : 0;
	size_t length = strlen(digits);
	char *wkb = palloc(length / 2);

	if (!fc_hex_decode(work, digits, wkb))
		fc_refuse_literal(argument, "It starts like WKB, but is not pairs of hexadecimal digits.",
						  NULL);

	FcArgument value = parse_wkb(work, argument, (FcBytes){.start = wkb, .size = length / 2},
								 fc_srid_as_stored((int32) srid));

	if (text[0] == '\\')
		value.type.source = FC_SOURCE_BYTEA_TEXT;
	return value;
}

/* Refuses WKT that would overflow the stack of PostGIS's parser, or keep it busy for long. */
static void
check_wkt(FcWork *work, const FcArgument *argument, const char *wkt)
{
	FcTextSize size = fc_text_measure(work, wkt);

	/* Some releases search for the semicolon past the end of the text. */
	if (fc_text_after_srid(wkt) == NULL)
		fc_refuse_literal(argument, "No semicolon follows its SRID.", NULL);
	fc_nesting_check(argument, size.depth);
	fc_vertex_count_check(argument, size.commas + 1);
	if (size.curve_holes > MAX_CURVE_HOLES)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("argument \"%s\" has a CURVEPOLYGON with too many holes", argument->name),
				errdetail("It has %lld, and the limit in WKT is %d.", (long long) size.curve_holes,
						  MAX_CURVE_HOLES));
}

/* Parses WKT with PostGIS. */
static FcArgument
parse_wkt(FcWork *work, const FcArgument *argument, char *wkt, bool as_geography)
{
	Oid type = fc_type_of_postgis(as_geography ? FC_KIND_GEOGRAPHY : FC_KIND_GEOMETRY);

	if (!OidIsValid(type))
		fc_refuse_literal(
			argument, "It is no array, polygon, path, JSON or WKB, and PostGIS is not installed.",
			"Write '{{x1,y1},{x2,y2},...}', or run CREATE EXTENSION postgis for WKT.");
	check_wkt(work, argument, wkt);

	bool had_linearring = fc_wkt_tidy(work, wkt);
	FcArgument value = parse_as(argument, wkt, type);

	if (had_linearring)
		value.type.source = FC_SOURCE_LINEARRING;
	return value;
}

/* A copy of the text without white space around it, or the mark that Windows puts before it. */
static char *
trimmed_copy(FcBytes bytes)
{
	FcSpan text = {bytes.start, bytes.size};
	size_t mark = strlen(BYTE_ORDER_MARK);

	if (GetDatabaseEncoding() == PG_UTF8 && text.length >= mark &&
		memcmp(text.start, BYTE_ORDER_MARK, mark) == 0)
		text = (FcSpan){text.start + mark, text.length - mark};
	text = fc_span_trim(text);
	return pnstrdup(text.start, text.length);
}

/* Parses text in any notation. */
static FcArgument
parse_text(FcWork *work, const FcArgument *argument, FcBytes bytes, bool as_geography)
{
	char *text = trimmed_copy(bytes);

	/* A vertex takes three bytes or more, so only a long text can have too many. */
	if (bytes.size > 3 * (size_t) FC_MAX_VERTICES)
		fc_vertex_count_check(argument, fc_text_measure(work, text).innermost);
	switch (argument->type.kind == FC_KIND_JSON ? FC_NOTATION_JSON : fc_notation_of(text))
	{
		case FC_NOTATION_NUMBER_ARRAY:
			return parse_as(argument, text, FLOAT8ARRAYOID);
		case FC_NOTATION_POINT_ARRAY:
			return parse_as(argument, text, POINTARRAYOID);
		case FC_NOTATION_POLYGON:
			return parse_as(argument, text, POLYGONOID);
		case FC_NOTATION_OPEN_PATH:
			return parse_as(argument, text, PATHOID);
		case FC_NOTATION_JSON:
			return fc_json_convert(work, argument, fc_json_parse_text(work, argument, text));
		case FC_NOTATION_HEX:
			return parse_hex(work, argument, text);
		case FC_NOTATION_BLANK:
			fc_refuse_literal(argument, "It is blank.",
							  "Write '{}' for an empty shape, or pass NULL.");
		case FC_NOTATION_BARE_NUMBERS:
			fc_refuse_literal(
				argument,
				"A list of numbers is ambiguous: it could be a flat array, a polygon or a path.",
				psprintf(
					"If it is x1, y1, x2, y2 and so on, make an array of it with '{' || %s || '}'.",
					argument->name));
		default:
			return parse_wkt(work, argument, text, as_geography);
	}
}

/* Parses a literal of any type. */
static FcArgument
parse_literal(FcWork *work, FcArgument argument, bool as_geography)
{
	if (argument.type.kind == FC_KIND_JSONB)
		return fc_json_convert(work, &argument, fc_json_parse_jsonb(&argument));

	FcBytes bytes = fc_bytes_fetch(argument.datum);

	if (argument.type.kind == FC_KIND_WKB || argument.type.kind == FC_KIND_GEOGRAPHY_WKB)
	{
		if (bytes.size > 0 && (bytes.start[0] == 0 || bytes.start[0] == 1))
			return parse_wkb(work, &argument, bytes, 0);

		/* An untyped literal becomes a bytea when it stands beside one. */
		if (!pg_verifymbstr(bytes.start, (int) bytes.size, true))
			fc_refuse_literal(
				&argument,
				"It does not start with the byte 0 or 1, and is no text in the database's encoding either.",
				NULL);
		argument.type.kind = FC_KIND_TEXT;
	}
	return parse_text(work, &argument, bytes, as_geography);
}

/* Refuses a huge literal without detoasting it. */
static void
check_size(const FcArgument *argument)
{
	size_t size = toast_raw_datum_size(argument->datum) - VARHDRSZ;

	if (size > (size_t) MAX_MEGABYTES * 1024 * 1024)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("argument \"%s\" is too long to be read as a shape", argument->name),
				errdetail("It has %zu bytes, and the limit is %d MB.", size, MAX_MEGABYTES),
				errhint("Simplify the shape, or compare its parts one by one."));
}

FcArgument
fc_literal_parse(const FcArgument *argument, bool as_geography)
{
	if (!fc_is_literal(argument))
		return *argument;
	check_size(argument);
	as_geography |= argument->type.kind == FC_KIND_GEOGRAPHY_WKB;

	/* Parsers leave much behind, and the caller's context may last for many rows. */
	MemoryContext scratch = AllocSetContextCreate(CurrentMemoryContext, "frechet_closed literal",
												  ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(scratch);
	FcScope scope;
	FcArgument value = parse_literal(fc_scope_begin(&scope), *argument, as_geography);

	fc_scope_end(&scope);
	MemoryContextSwitchTo(caller);
	value.datum = datumCopy(value.datum, false, -1);
	value.namesake = argument->namesake;
	MemoryContextDelete(scratch);
	if (as_geography && value.type.kind == FC_KIND_GEOMETRY)
		value.type.kind = FC_KIND_GEOGRAPHY;
	return value;
}
