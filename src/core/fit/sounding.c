/* Takes soundings, keeps them, and carries them over to other motions. */
#include "core/fit/sounding.h"

#include "core/base/sine.h"
#include "core/decide/bottleneck.h"
#include "core/decide/leash.h"

/* A sounding visits every cell of the diagram. With more, decisions cost less. */
#define MOST_CELLS (1 << 16)

#define SOUNDING_EFFORT 1024

bool
fc_soundings_suit(const FcShape *a, const FcShape *b, bool holes)
{
	int64_t count_a = a->parts->curves->count;
	int64_t count_b = b->parts->curves->count;

	return fc_has_one_curve(a, holes) && fc_has_one_curve(b, holes) &&
		   count_a * count_b <= MOST_CELLS && FC_MAX(count_a, count_b) <= FC_BOTTLENECK_VERTICES;
}

FcSoundings
fc_soundings_begin(FcWork *work, const FcLayout *layout, const FcShape *a, bool any_direction)
{
	FcSoundings soundings = {.work = work, .layout = layout, .directions = any_direction ? 2 : 1};

	soundings.curves_a[0] = *a->parts->curves;
	if (any_direction)
		soundings.curves_a[1] = fc_curve_reversed(work, a->parts->curves);
	soundings.lists = FC_NEW(work, FcSoundingList, 2 * soundings.directions);
	for (int i = 0; i < 2 * soundings.directions; i++)
		soundings.lists[i].count = 0;
	return soundings;
}

static FcSoundingList *
list_of(const FcSoundings *soundings, const FcMotion *motion, int direction)
{
	return &soundings->lists[2 * direction + motion->mirrored];
}

/* The best bound that a list gives for a motion. A search has shifts or turns, never both. */
static double
known_bound(const FcSoundings *soundings, const FcSoundingList *list, const FcMotion *motion)
{
	int64_t count = FC_MIN(list->count, FC_MOST_SOUNDINGS);
	double bound = 0;

	for (const FcSounding *sounding = list->items; sounding < list->items + count; sounding++)
	{
		double turn = fabs(sounding->angle - motion->angle);
		double moved = fc_vector_length(fc_vector_minus(sounding->shift, motion->shift)) +
					   FC_MIN(turn, fabs(4 * FC_QUARTER_TURN - turn)) * soundings->layout->lever;

		bound = FC_MAX(bound, sounding->bound - moved);
	}
	fc_work_spend(soundings->work, 8 * count);
	return bound;
}

bool
fc_soundings_exceed(const FcSoundings *soundings, const FcMotion *motion, double limit)
{
	for (int direction = 0; direction < soundings->directions; direction++)
		if (known_bound(soundings, list_of(soundings, motion, direction), motion) <= limit)
			return false;
	return soundings->directions > 0;
}

/* The bottleneck of two lines leaves out the leashes at their ends. */
static double
sound(FcWork *work, const FcCurve *a, const FcCurve *b)
{
	double bound = fc_bottleneck_bound(work, a, b);

	return a->is_open ? fmax(bound, fc_ends_estimate(a, b, false)) : bound;
}

double
fc_soundings_take(FcSoundings *soundings, const FcMotion *motion, const FcCurve *moved_b,
				  FcDirections directions, double limit)
{
	double least = INFINITY;

	for (int direction = 0; direction < soundings->directions; direction++)
	{
		if (!(directions >> direction & 1))
			continue;

		const FcCurve *curve_a = &soundings->curves_a[direction];
		FcSoundingList *list = list_of(soundings, motion, direction);
		double bound = known_bound(soundings, list, motion);

		if (bound <= limit)
		{
			double found = sound(soundings->work, curve_a, moved_b) * soundings->layout->scale;

			bound = FC_MAX(bound, found);
			list->items[list->count++ % FC_MOST_SOUNDINGS] =
				(FcSounding){motion->shift, motion->angle, bound};
			soundings->effort += SOUNDING_EFFORT + 2 * (int64_t) curve_a->count * moved_b->count;
		}
		least = FC_MIN(least, bound);
	}
	return least;
}
