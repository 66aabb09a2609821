/*
 * The window function that groups duplicates. Its first call in a partition reads every row and
 * finds the groups. Only their numbers are kept, and each call returns that of its row.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "optimizer/optimizer.h"
#include "utils/builtins.h"
#include "utils/float.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "windowapi.h"

#include "compare/comparison.h"
#include "compare/options.h"
#include "core/groups/groups.h"
#include "geography/split.h"
#include "input/geometry.h"
#include "input/prepare.h"
#include "server/scope.h"

/* ---- Grouping SQL values ---- */

/*
 * Groups many SQL values, as a comparison compares two: reads them, and offers them to the core.
 */

/* The caller sets the first four fields, and zeroes the rest. */
typedef struct Grouping
{
	int32 count;
	double eps;
	const char *function; /* its name, for errors */
	FcCallOptions options;
	int32 at_fault[2]; /* the row or the two rows that an error would be about, from 1, or 0 */
	FcPrepared *shapes;
	const FcPrepared *model; /* a row that has the SRID and the dimensions of all so far */
	int64 parts;
} Grouping;

/* Raises an error if so many rows or parts cannot be grouped. */
static void
grouping_check_size(int64 count, const char *what)
{
	if (count > FC_MAX_GROUPED)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("a partition has too many %s to be grouped", what),
				errdetail("It has at least %lld, and the limit is %d.", (long long) count,
						  FC_MAX_GROUPED),
				errhint("Group each region on its own, with PARTITION BY."));
}

/* Raises the predicate's error unless a row can be compared with those before it. */
static void
check_against_model(Grouping *grouping, const FcPrepared *shape)
{
	const FcPrepared *model = grouping->model;

	if (model != NULL && (model->srid != shape->srid || model->dimensions != shape->dimensions))
	{
		grouping->at_fault[1] = (int32) (model - grouping->shapes) + 1;
		fc_comparison_begin(&(FcComparison){.a = *model, .b = *shape}, &grouping->options);
		grouping->at_fault[1] = 0;
	}
	if (model == NULL || fc_prepared_is_empty(model))
		grouping->model = shape;
}

/* Takes each row in turn, or NULL for a row that has no shape. Raises the predicate's errors. */
static void
grouping_read(FcWork *work, Grouping *grouping, int32 row, const FcArgument *argument)
{
	if (row == 0)
		grouping->shapes = FC_NEW(work, FcPrepared, grouping->count);

	FcPrepared *shape = &grouping->shapes[row];

	*shape = (FcPrepared){0};
	if (argument == NULL)
		return;
	fc_prepare(work, argument, grouping->options.reading, shape);
	check_against_model(grouping, shape);
	if (grouping->options.slivers)
		return;
	grouping->parts += shape->shape.part_count;
	grouping_check_size(grouping->parts, "parts");

	/* The core measures the widths that it needs, but not those on the spheroid. */
	if (shape->is_geography && !fc_has_one_curve(&shape->shape, grouping->options.holes))
		fc_prepared_set_widths(work, shape);
}

/*
 * A geography's proxy is its chords, and a fine one is split until they hardly sag. The predicate
 * sees some other split, which is within the chords' sag of them, or within a small share of eps.
 */
static FcProxy
proxy_of(const FcRowSet *rows, int32 row, bool fine)
{
	const Grouping *grouping = rows->context;
	const FcPrepared *shape = &grouping->shapes[row];
	FcProxy proxy = {shape->shape, 0};

	if (shape->is_geography && shape->halvings > 0)
	{
		FcChords chords = {shape->shape, shape->halvings, shape->sag};

		if (fine)
			chords = fc_chords_split_to_sag(rows->work, &chords, FC_SAG_SHARE * rows->eps);
		proxy.shape = chords.shape;
		proxy.slack = 1.01 * (chords.sag + FC_SAG_SHARE * rows->eps);
	}
	return proxy;
}

static bool
rows_match(const FcRowSet *rows, int32 a, int32 b)
{
	Grouping *grouping = rows->context;
	FcComparison comparison = {.a = grouping->shapes[a], .b = grouping->shapes[b]};
	FcMark mark = fc_work_mark(rows->work);

	grouping->at_fault[0] = a + 1;
	grouping->at_fault[1] = b + 1;

	bool match = fc_comparison_begin(&comparison, &grouping->options) &&
				 fc_comparison_within(rows->work, &comparison, rows->eps);

	fc_work_release(rows->work, mark);
	fc_work_spend(rows->work, 16);
	return match;
}

/* Writes each row's group, as fc_groups_find does. */
static void
grouping_finish(FcWork *work, Grouping *grouping, int32 *groups)
{
	FcRowSet rows = {.work = work,
					 .count = grouping->count,
					 .eps = grouping->eps,
					 .holes = grouping->options.holes,
					 .forgive_slivers = !grouping->options.slivers,
					 .any_direction = fc_may_reverse(grouping->options.direction, false),
					 .context = grouping,
					 .proxy = proxy_of,
					 .match = rows_match};

	grouping->at_fault[0] = 0;
	fc_groups_find(&rows, groups);
}

/* ---- The window function ---- */

/* The first argument is the shape, and the others are settings: eps and the options. */
#define SHAPE 0
#define FIRST_SETTING 1

/* One call in a query. It is kept in fn_extra, and serves each partition in turn. */
typedef struct Window
{
	WindowObject object;
	FcType type;
	FcSignature signature;
	bool may_vary[FC_MOST_ARGUMENTS];           /* from row to row */
	NullableDatum arguments[FC_MOST_ARGUMENTS]; /* the settings of the partition's first row */
	MemoryContext row_context;                  /* for what reading one row leaves behind */
} Window;

/* What is kept of a partition. */
typedef struct Numbers
{
	bool are_found;
	int32 groups[FLEXIBLE_ARRAY_MEMBER];
} Numbers;

static Window *
create_window(FunctionCallInfo fcinfo)
{
	FmgrInfo *function = fcinfo->flinfo;
	const List *expressions = castNode(WindowFunc, function->fn_expr)->args;
	Window *window = MemoryContextAllocZero(function->fn_mcxt, sizeof(Window));

	window->signature = fc_signature_of(fcinfo);
	window->object = PG_WINDOW_OBJECT();
	window->type = fc_type_resolve(get_fn_expr_argtype(function, SHAPE));
	for (int i = FIRST_SETTING; i < PG_NARGS(); i++)
		window->may_vary[i] = contain_var_clause(list_nth(expressions, i)) ||
							  contain_volatile_functions(list_nth(expressions, i));
	window->row_context =
		AllocSetContextCreate(function->fn_mcxt, "frechet_closed row", ALLOCSET_DEFAULT_SIZES);
	return window;
}

/* A value that is not passed by value lasts only until the next one is fetched. */
static NullableDatum
fetch(const Window *window, int32 row, int argument)
{
	NullableDatum result;
	bool is_outside;

	result.value = WinGetFuncArgInPartition(window->object, argument, row, WINDOW_SEEK_HEAD, false,
											&result.isnull, &is_outside);
	return result;
}

static const char *
name_of(const Window *window, int argument)
{
	return fc_parameter_name(window->signature.parameters[argument]);
}

static bool
is_parameter(const Window *window, int argument, FcParameter parameter)
{
	return window->signature.parameters[argument] == parameter;
}

static bool
settings_agree(const Window *window, int argument, NullableDatum a, NullableDatum b)
{
	if (a.isnull || b.isnull)
		return a.isnull && b.isnull;
	if (is_parameter(window, argument, FC_PARAMETER_EPS))
		return float8_eq(DatumGetFloat8(a.value), DatumGetFloat8(b.value));
	if (is_parameter(window, argument, FC_PARAMETER_DIRECTION))
		return fc_direction_read(a.value) == fc_direction_read(b.value);
	return DatumGetBool(a.value) == DatumGetBool(b.value);
}

static const char *
setting_text(const Window *window, int argument, NullableDatum setting)
{
	if (setting.isnull)
		return "NULL";
	if (is_parameter(window, argument, FC_PARAMETER_EPS))
		return float8out_internal(DatumGetFloat8(setting.value));
	if (is_parameter(window, argument, FC_PARAMETER_DIRECTION))
		return quote_literal_cstr(TextDatumGetCString(setting.value));
	return DatumGetBool(setting.value) ? "true" : "false";
}

/* Raises an error unless a row has the first row's settings. */
static void
check_settings(const Window *window, int32 row)
{
	for (int i = FIRST_SETTING; i < window->signature.count; i++)
	{
		if (!window->may_vary[i])
			continue;

		NullableDatum setting = fetch(window, row, i);

		if (!settings_agree(window, i, window->arguments[i], setting))
			ereport(
				ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("argument \"%s\" must be the same in all rows of a partition",
					   name_of(window, i)),
				errdetail("It is %s in the first row, and %s in row %d.",
						  setting_text(window, i, window->arguments[i]),
						  setting_text(window, i, setting), row + 1),
				errhint(
					"Use one value, or group the rows of each value apart with OVER (PARTITION BY %s).",
					name_of(window, i)));
	}
}

/* Takes the settings from the first row. Returns false if one is NULL. */
static bool
read_settings(Window *window, Grouping *grouping)
{
	NullableDatum *arguments = window->arguments;
	bool has_null = false;

	for (int i = FIRST_SETTING; i < window->signature.count; i++)
	{
		arguments[i] = fetch(window, 0, i);
		has_null |= arguments[i].isnull;
		if (!arguments[i].isnull && is_parameter(window, i, FC_PARAMETER_DIRECTION))
			arguments[i].value = PointerGetDatum(DatumGetTextPCopy(arguments[i].value));
	}
	if (has_null)
		return false;
	grouping->options = fc_options_read(&window->signature, arguments);
	grouping->eps =
		DatumGetFloat8(fc_signature_get(&window->signature, arguments, FC_PARAMETER_EPS));
	fc_eps_check(grouping->eps);
	return true;
}

/* Goes through the rows once, in order, since going back in a partition on disk is slow. */
static void
read_rows(FcWork *work, const Window *window, Grouping *grouping, bool has_settings)
{
	MemoryContext caller = MemoryContextSwitchTo(window->row_context);

	for (int32 row = 0; row < grouping->count; row++)
	{
		CHECK_FOR_INTERRUPTS();
		grouping->at_fault[0] = row + 1;
		check_settings(window, row);

		NullableDatum shape = fetch(window, row, SHAPE);

		grouping_read(
			work, grouping, row,
			has_settings && !shape.isnull
				? &(FcArgument){shape.value, window->type, "shape", window->signature.namesake}
				: NULL);
		MemoryContextReset(window->row_context);
	}
	MemoryContextSwitchTo(caller);
}

/* Adds the rows' places in the partition to any error. */
static void
name_rows(void *context)
{
	const Grouping *grouping = context;
	const int32 *rows = grouping->at_fault;

	if (rows[1] > 0)
		errcontext("rows %d and %d of the partition of %s", Min(rows[0], rows[1]),
				   Max(rows[0], rows[1]), grouping->function);
	else if (rows[0] > 0)
		errcontext("row %d of the partition of %s", rows[0], grouping->function);
}

/* All the memory that this takes is given back before it returns. */
static void
find_groups(Window *window, int32 count, int32 *groups)
{
	Grouping grouping = {.count = count, .function = window->signature.symbol};
	ErrorContextCallback callback = {error_context_stack, name_rows, &grouping};
	bool has_settings = read_settings(window, &grouping);
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);

	error_context_stack = &callback;
	read_rows(work, window, &grouping, has_settings);
	grouping_finish(work, &grouping, groups);
	error_context_stack = callback.previous;
	fc_scope_end(&scope);
}

PG_FUNCTION_INFO_V1(frechet_closed_cluster);
Datum
frechet_closed_cluster(PG_FUNCTION_ARGS)
{
	if (!WindowObjectIsValid(PG_WINDOW_OBJECT()))
		elog(ERROR, "%s must be a window function", get_func_name(fcinfo->flinfo->fn_oid));
	if (fcinfo->flinfo->fn_extra == NULL)
		fcinfo->flinfo->fn_extra = create_window(fcinfo);

	Window *window = fcinfo->flinfo->fn_extra;
	int64 count = WinGetPartitionRowCount(window->object);

	grouping_check_size(count, "rows");

	Numbers *numbers =
		WinGetPartitionLocalMemory(window->object, sizeof(Numbers) + sizeof(int32) * count);

	if (!numbers->are_found)
		find_groups(window, (int32) count, numbers->groups);
	numbers->are_found = true;

	int32 group = numbers->groups[WinGetCurrentPosition(window->object)];

	if (group == FC_NO_GROUP)
		PG_RETURN_NULL();
	PG_RETURN_INT32(group);
}

FC_SAME_BODY(frechet_open_cluster, frechet_closed_cluster);
