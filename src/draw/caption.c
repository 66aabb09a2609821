#include "postgres.h"

#include <float.h>

#include "draw/caption.h"

#define FIGURE_DIGITS 6
#define SEPARATOR " &#160;&#183;&#160; "

static const char *
unit(const FcScene *scene)
{
	return scene->geocentric ? " m" : "";
}

/* The fewest digits at which two different numbers do not look equal. */
static int
digits_to_tell_apart(double x, double y)
{
	int digits = FIGURE_DIGITS;

	while (x != y && digits < DBL_DECIMAL_DIG &&
		   strcmp(psprintf("%.*g", digits, x), psprintf("%.*g", digits, y)) == 0)
		digits++;
	return digits;
}

char *
fc_caption_verdict(const FcScene *scene, double eps)
{
	bool within = scene->distance <= eps;
	int digits = digits_to_tell_apart(scene->distance, eps);

	return psprintf("%s: distance %.*g%s %s eps %.*g%s", within ? "Match" : "No match", digits,
					scene->distance, unit(scene), within ? "&#8804;" : "&gt;", digits, eps,
					unit(scene));
}

static void
append_count(StringInfo text, int count, const char *one, const char *many)
{
	appendStringInfo(text, "%d %s", count, count == 1 ? one : many);
}

/* Returns the number of rings. */
static int
describe_shape(StringInfo text, const FcScene *scene, const FcShape *shape)
{
	int rings = 0;
	int vertices = 0;

	for (int32_t p = 0; p < shape->part_count; p++)
		for (int32_t r = 0; r < fc_scene_ring_count(scene, &shape->parts[p]); r++)
		{
			rings++;
			vertices += shape->parts[p].rings[r].count;
		}
	append_count(text, shape->part_count, "part", "parts");
	if (rings > shape->part_count)
	{
		appendStringInfoString(text, ", ");
		append_count(text, rings - shape->part_count, "hole", "holes");
	}
	/* Geography's long edges have been split, so its count would not be the user's. */
	if (!scene->geocentric)
	{
		appendStringInfoString(text, ", ");
		append_count(text, vertices, "vertex", "vertices");
	}
	return rings;
}

char *
fc_caption_contents(const FcScene *scene)
{
	const FcRingPair *worst = scene->worst;
	StringInfoData text;
	int rings;

	initStringInfo(&text);
	appendStringInfoString(&text, "a: ");
	rings = describe_shape(&text, scene, scene->a);
	appendStringInfoString(&text, SEPARATOR "b: ");
	describe_shape(&text, scene, scene->b);
	if (worst != NULL && rings > 1)
		appendStringInfo(&text, SEPARATOR "worst pair: part %d ring %d of a, part %d ring %d of b",
						 worst->part_a->number, worst->ring_a->number, worst->part_b->number,
						 worst->ring_b->number);
	if (worst != NULL && worst->reversed)
		appendStringInfoString(&text, SEPARATOR "b is walked backwards");
	return text.data;
}

char *
fc_caption_view(const FcScene *scene, const FcView *view)
{
	double height = fc_view_height(view);

	if (view->projection == FC_PROJECTION_GRAPH)
		return psprintf("Values in stored order, %.3g from bottom to top", height);
	if (view->projection == FC_PROJECTION_AXES && view->dimensions > 2)
		return psprintf("Coordinates %d and %d of %d, %.3g across", view->axes[0] + 1,
						view->axes[1] + 1, view->dimensions, height);
	if (scene->geocentric && height >= 1000)
		return psprintf("Shapes, %.*f km across", height < 1e5 ? 1 : 0, height / 1000);
	return psprintf("Shapes, %.4g%s across", height, unit(scene));
}
