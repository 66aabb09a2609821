/* frechet_closed_svg and frechet_open_svg: a picture of two shapes, as text. */
#include "postgres.h"

#include "compare/call.h"
#include "draw/picture.h"
#include "server/scope.h"

/*
 * Where the rings cannot be paired one to one, the picture shows which are left over when slivers
 * are forgiven. Geography is split for its options, so the shapes are read again for that.
 */
static bool
set_scene(FcScene *scene, FcCall call, FcComparison *shapes)
{
	FcMark mark = fc_work_mark(scene->work);

	scene->shapes = shapes;
	if (!fc_call_read(scene->work, &call, shapes))
		return false;
	if (fc_scene_pair(scene))
		return true;
	scene->is_infinite = true;
	if (call.options.reading.open)
	{
		fc_scene_pair_nearest_lines(scene);
		return true;
	}
	fc_work_release(scene->work, mark);
	call.options.slivers = false;
	return fc_call_read(scene->work, &call, shapes) && fc_scene_pair(scene);
}

static text *
draw(const FcScene *scene)
{
	StringInfoData svg;

	initStringInfo(&svg);
	appendStringInfoSpaces(&svg, VARHDRSZ);
	fc_picture_draw(&svg, scene);
	SET_VARSIZE(svg.data, svg.len);
	return (text *) svg.data;
}

PG_FUNCTION_INFO_V1(frechet_closed_svg);
Datum
frechet_closed_svg(PG_FUNCTION_ARGS)
{
	const FcCall *call = fc_call_of(fcinfo);
	FcScope scope;
	FcScene scene = {.work = fc_scope_begin(&scope),
					 .eps = DatumGetFloat8(fc_call_get(call, FC_PARAMETER_EPS))};
	FcComparison shapes;
	text *picture = NULL;

	fc_eps_check(scene.eps);
	if (set_scene(&scene, *call, &shapes))
		picture = draw(&scene);
	fc_scope_end(&scope);
	if (picture == NULL)
		PG_RETURN_NULL();
	PG_RETURN_TEXT_P(picture);
}

FC_SAME_BODY(frechet_open_svg, frechet_closed_svg);
