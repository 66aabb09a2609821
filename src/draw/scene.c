/* Pairs the curves of two shapes, and finds what the picture is to point out. */
#include "draw/scene.h"

#include <math.h>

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
