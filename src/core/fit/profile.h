/*
 * Lower bounds on the distance of two forms (form.h) that need neither shape, for the index.
 *
 * Look from a form's centre in some direction, and take four readings: the extent, which is how far
 * the form reaches that way, and the clearances of three points on that ray. A clearance is the
 * distance from the point to the nearest shell, and is negative inside the shape, by the even-odd
 * rule. If two shapes are within d as they lie, no reading differs by more than d:
 *
 *   - Each point of one shape is within d of the other. That settles the extent, and the clearance
 *     of a point that is inside both or outside both.
 *   - Let each shell glide along the leashes onto its partner. A point that is inside only one
 *     shape is crossed on the way, so it lies on a leash. That is then at least as long as the two
 *     distances from the point to the shapes together.
 *
 * A turn about the centre only moves the readings on to other directions, and a mirror image
 * reverses their order. So the distance of two forms is at least the largest difference between
 * their readings, under the turn that makes this least.
 *
 * A profile holds the readings of one form in a few directions. A template holds, for the other
 * form, the range of each reading over each of many narrow sectors, which cover every direction.
 * However the forms are turned, each direction of the profile falls in one of those sectors.
 */
#ifndef FC_FIT_PROFILE_H
#define FC_FIT_PROFILE_H

#include "core/fit/motion.h"

#define FC_PROFILE_DIRECTIONS 32
#define FC_PROFILE_READINGS 4
#define FC_PROFILE_BYTES (FC_PROFILE_DIRECTIONS * FC_PROFILE_READINGS)

/* A template has so many sectors from one direction of a profile to the next. */
#define FC_TEMPLATE_PHASES 8

#define FC_INVARIANTS 24

/* This is stored in indexes. */
typedef struct FcProfile
{
	/*
	 * Numbers that no turn changes by much: the count of parts, the greatest radius, the clearance
	 * of the centre, the mean extent, and five quantiles of each reading over the directions.
	 */
	float invariants[FC_INVARIANTS];
	uint8_t readings[FC_PROFILE_BYTES]; /* direction after direction, in steps of 1/128 */
} FcProfile;

/* A range for each reading of a profile. */
typedef struct FcReadingRanges
{
	uint8_t low[FC_PROFILE_BYTES];
	uint8_t high[FC_PROFILE_BYTES];
} FcReadingRanges;

typedef struct FcTemplate
{
	float low[FC_INVARIANTS]; /* the range of each invariant over all turns */
	float high[FC_INVARIANTS];
	FcReadingRanges phases[FC_TEMPLATE_PHASES]; /* each a sector further round than the last */
	FcReadingRanges any_phase;                  /* holds all of those */
} FcTemplate;

/* These take a shape of rings in the plane, as fc_form_distance does. */
extern void fc_profile_make(FcWork *work, const FcShape *shape, FcProfile *profile);
extern void fc_template_make(FcWork *work, const FcShape *shape, FcTemplate *template);

/* Never above fc_form_distance to any shape whose invariants are in these ranges. */
extern double fc_template_bound_ranges(const FcTemplate *template, const float *low,
									   const float *high);

/* Never above fc_form_distance to the shape whose profile has these two fields. */
extern double fc_template_bound(const FcTemplate *template, const float *invariants,
								const uint8_t *readings);

#endif
