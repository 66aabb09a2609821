/* Pairs the curves of two shapes, and finds what the picture is to point out. */
#include "draw/scene.h"

#include <math.h>

#include "core/base/extents.h"
#include "draw/track.h"

/* The holes of a part that is left over have no width of their own. */
static const FcCurvePair *
widest_left_over(const FcScene *scene)
{
	const FcCurvePair *widest = NULL;

	for (const FcCurvePair *pair = scene->pairs; pair < scene->pairs + scene->pair_count; pair++)
		if (fc_is_left_over(pair) && !isnan(pair->distance) &&
			(widest == NULL || pair->distance > widest->distance))
			widest = pair;
	return widest;
}

bool
fc_scene_pair(FcScene *scene)
{
	const FcComparison *shapes = scene->shapes;

	scene->pair_count = fc_shapes_pair(scene->work, &shapes->a.shape, &shapes->b.shape,
									   shapes->options, &scene->pairs);
	if (scene->pair_count == 0)
		return false;
	scene->worst = fc_walk_worst_pair(scene->pairs, scene->pair_count);
	scene->widest = widest_left_over(scene);
	scene->distance = fmax(scene->worst->distance, scene->widest ? scene->widest->distance : 0);
	if (!scene->is_infinite)
	{
		scene->walk = fc_walk_begin(scene->work, scene->worst);
		fc_walk_next(scene->walk, &scene->first);
		scene->longest = fc_walk_longest(scene->walk);
	}
	return true;
}

/* Pairs a line with the one, of those still left over, whose box is most like its own. */
static void
pair_with_nearest(FcScene *scene, const FcPart *line, bool of_b)
{
	FcCurvePair *nearest = NULL;
	double least = INFINITY;

	for (FcCurvePair *pair = scene->pairs; pair < scene->pairs + scene->pair_count; pair++)
	{
		double gap = fc_is_left_over(pair)
						 ? fc_extents_bound(line->curves, fc_left_over_curve(pair))
						 : INFINITY;

		nearest = gap < least ? pair : nearest;
		least = fmin(gap, least);
		fc_work_spend(scene->work, line->curves->dimensions);
	}
	if (nearest == NULL)
		return;
	*(of_b ? &nearest->part_b : &nearest->part_a) = line;
	*(of_b ? &nearest->curve_b : &nearest->curve_a) = line->curves;
	scene->worst = nearest;
}

void
fc_scene_pair_nearest_lines(FcScene *scene)
{
	bool b_has_fewer = scene->shapes->b.shape.part_count < scene->shapes->a.shape.part_count;
	const FcShape *fewer = b_has_fewer ? &scene->shapes->b.shape : &scene->shapes->a.shape;
	const FcShape *more = b_has_fewer ? &scene->shapes->a.shape : &scene->shapes->b.shape;

	scene->pair_count = more->part_count;
	scene->pairs = FC_NEW(scene->work, FcCurvePair, more->part_count);
	for (int32 i = 0; i < more->part_count; i++)
	{
		const FcPart *line = &more->parts[i];

		scene->pairs[i] = b_has_fewer ? (FcCurvePair){.part_a = line, .curve_a = line->curves}
									  : (FcCurvePair){.part_b = line, .curve_b = line->curves};
		scene->pairs[i].distance =
			fc_track_make(scene->work, line->curves, false, (FcPlace){0, 0}).length;
	}
	for (int32 i = 0; i < fewer->part_count; i++)
		pair_with_nearest(scene, &fewer->parts[i], b_has_fewer);
	scene->widest = widest_left_over(scene);
}
