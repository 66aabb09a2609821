/*
 * What a picture shows: two shapes, how their curves are paired, and a walk along the worst pair.
 */
#ifndef FC_DRAW_SCENE_H
#define FC_DRAW_SCENE_H

#include "compare/comparison.h"
#include "core/walk/walk.h"

typedef struct FcScene
{
	FcWork *work;
	const FcComparison *shapes;
	double eps;

	/*
	 * The distance that was asked for is infinite. All below is then as with slivers => false,
	 * which shows the reason, but there is no walk.
	 */
	bool is_infinite;
	double distance;
	FcCurvePair *pairs; /* every curve that is compared stands in one */
	int32 pair_count;
	const FcCurvePair *worst;  /* of the curves that are partners */
	const FcCurvePair *widest; /* of those that are left over, or NULL */
	FcWalk *walk;              /* along the worst pair */
	FcStep first;
	FcStep longest;
} FcScene;

/* Sets all that follows is_infinite. Returns false if the curves cannot be paired. */
extern bool fc_scene_pair(FcScene *scene);

/*
 * The same for unequal numbers of lines, which have no slivers to forgive. This pairing is only for
 * the eye, and a line that is left over has its length in place of a width.
 */
extern void fc_scene_pair_nearest_lines(FcScene *scene);

static inline bool
fc_scene_has_lines(const FcScene *scene)
{
	return scene->worst->curve_a->is_open;
}

static inline const FcCurve *
fc_left_over_curve(const FcCurvePair *pair)
{
	return pair->curve_a != NULL ? pair->curve_a : pair->curve_b;
}

/* Whether a curve that is left over, and not the leash, is the reason for the distance. */
static inline bool
fc_scene_hinges_on_left_over(const FcScene *scene)
{
	return scene->is_infinite || scene->distance > scene->worst->distance;
}

#endif
