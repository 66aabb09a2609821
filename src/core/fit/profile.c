/*
 * Takes the readings of a form, and compares a profile with a template.
 *
 * Three things stand between the true readings of profile.h and the stored ones.
 *
 * Sampling. A template is read in the middle of each sector. Turning a direction by t moves a point
 * at radius r by at most r t, and a clearance changes by no more than its point moves. It changes
 * the projection of a vertex at radius r by at most r t too. So each range is the reading, widened
 * by half the sector's angle times the radius of the point, or of the furthest vertex.
 *
 * Error. Readings are taken of a copy that leaves out each vertex within THINNING of the last that
 * was kept. The copy is within THINNING of the form, so its readings are too. An edge that matters
 * to a clearance has no coordinate over 2^12: with a spread of 1 and 2^24 vertices none is that
 * long, and larger clearances are clamped. So a clearance is rounded by less than 2^-30, and only
 * one that is smaller can get the wrong sign. An extent is rounded by 2^-48 of the greatest radius.
 * The fit turns about the same centres, and its rounding is as small. Each range is widened by
 * ABSOLUTE_ERROR, which covers all that for both forms. Radii may be huge, so their ranges are
 * widened by a share of themselves too, and the bound is lowered by that share.
 * A template is made while an index page is locked, so its work is bounded: its copy is thinned
 * further until it has few enough edges, and its ranges are widened by that much more.
 *
 * Steps. A reading is stored as the whole number of steps below it, clamped to a byte, and so are
 * the ends of a range. Neither reverses an order. If the stored reading is k steps outside the
 * stored range, the reading is more than k - 1 steps outside the range.
 */
#include "core/fit/profile.h"

#include "core/base/sine.h"
#include "core/fit/form.h"
#include "core/fit/loops.h"

#define SECTORS (FC_PROFILE_DIRECTIONS * FC_TEMPLATE_PHASES)
#define HALF_SECTOR (2 * FC_QUARTER_TURN / SECTORS)

/* The readings before this one are clearances. */
#define EXTENT (FC_PROFILE_READINGS - 1)

#define STEP (1.0 / 128)
#define THINNING 0x1p-11
#define ABSOLUTE_ERROR (2 * THINNING + 0x1p-20)
#define RELATIVE_ERROR 0x1p-20

#define MOST_TEMPLATE_EDGES (1 << 15)

/* No invariant is larger, so each fits a float. */
#define LARGEST_INVARIANT 0x1p100

enum
{
	PART_COUNT,
	GREATEST_RADIUS,
	CENTRE_CLEARANCE,
	MEAN_EXTENT,
	FIRST_QUANTILE
};

#define QUANTILES 5

_Static_assert(FIRST_QUANTILE + QUANTILES * FC_PROFILE_READINGS == FC_INVARIANTS, "all are set");

/* How far along its ray each clearance is taken. */
static const double RADII[EXTENT] = {0.45, 0.9, 1.35};

/* The reading that is stored as 0. Few of a real form are below it, or over 256 steps above. */
static const double FLOORS[FC_PROFILE_READINGS] = {-1, -0.75, -0.5, 0.125};

/* Where the quantiles stand among the sorted readings. */
static const int RANKS[QUANTILES] = {0, 7, 16, 24, FC_PROFILE_DIRECTIONS - 1};

/* ---- Reading a form ---- */

/* The directions are evenly spaced, and the first is that of the x axis. */
typedef struct Survey
{
	int count;    /* of directions */
	double error; /* of a reading of this form and one of another, together */
	double greatest_radius;
	double centre_clearance;
	double readings[FC_PROFILE_READINGS][SECTORS];
} Survey;

/* The edges of the thinned copy, about its centre. */
typedef struct Edges
{
	FcVector *from;
	FcVector *to;
	int64_t count;
} Edges;

/* Breaks off, and returns false, if there are more edges than the most that there is room for. */
static bool
thin_form(FcWork *work, const FcShape *form, FcVector centre, double thinning, int64_t most,
		  Edges *edges)
{
	edges->count = 0;
	for (int32_t part = 0; part < form->part_count; part++)
	{
		const FcCurve *ring = form->parts[part].curves;
		FcVector from = fc_vector_minus(fc_curve_vector(ring, 0), centre);

		for (int32_t i = 1; i <= ring->count; i++)
		{
			FcVector to = fc_vector_minus(fc_curve_vector(ring, i), centre);
			FcVector step = fc_vector_minus(to, from);

			fc_work_spend(work, 4);
			if (i < ring->count && fc_vector_dot(step, step) < thinning * thinning)
				continue;
			if (edges->count == most)
				return false;
			edges->from[edges->count] = from;
			edges->to[edges->count++] = from = to;
		}
	}
	return true;
}

/* Makes a copy of at most so many edges and returns its thinning, or Infinity if none will do. */
static double
thin_to_fit(FcWork *work, const FcShape *form, int64_t most, Edges *edges)
{
	FcVector centre = fc_shape_centre(work, form, NULL);
	double thinning = THINNING;
	int64_t count = 0;

	for (int32_t part = 0; part < form->part_count; part++)
		count += form->parts[part].curves->count;
	most = FC_MIN(most, count);
	*edges = (Edges){FC_NEW(work, FcVector, most), FC_NEW(work, FcVector, most), 0};
	while (!thin_form(work, form, centre, thinning, most, edges))
	{
		thinning *= 2;
		if (thinning > 1)
			return INFINITY;
	}
	return thinning;
}

/* Writes the clearances of so many points, which fill whole groups. */
static void
measure_clearances(FcWork *work, const Edges *edges, const FcVector *points, int count,
				   double *clearances)
{
	const FcLoops *loops = fc_loops(work);
	FcPointGroup groups[SECTORS / FC_GROUP];

	for (int i = 0; i < count; i++)
	{
		FcPointGroup *group = &groups[i / FC_GROUP];

		group->x[i % FC_GROUP] = points[i].x;
		group->y[i % FC_GROUP] = points[i].y;
		group->squared_gap[i % FC_GROUP] = INFINITY;
		group->inside[i % FC_GROUP] = 0;
	}
	for (int64_t i = 0; i < edges->count; i++)
	{
		FcOutlineEdge edge = fc_outline_edge(edges->from[i], edges->to[i]);

		loops->approach_edge(groups, count / FC_GROUP, &edge, edges->to[i].y);
		fc_work_spend(work, 4 * (int64_t) count);
	}
	for (int i = 0; i < count; i++)
	{
		const FcPointGroup *group = &groups[i / FC_GROUP];
		double gap = sqrt(group->squared_gap[i % FC_GROUP]);

		clearances[i] = group->inside[i % FC_GROUP] ? -gap : gap;
	}
}

static void
measure_extents(FcWork *work, const Edges *edges, const FcVector *directions, Survey *survey)
{
	double *extents = survey->readings[EXTENT];
	double square = 0;

	for (int i = 0; i < survey->count; i++)
		extents[i] = -INFINITY;
	for (const FcVector *vertex = edges->from; vertex < edges->from + edges->count; vertex++)
	{
		for (int i = 0; i < survey->count; i++)
			extents[i] = FC_MAX(extents[i], fc_vector_dot(*vertex, directions[i]));
		square = FC_MAX(square, fc_vector_dot(*vertex, *vertex));
		fc_work_spend(work, survey->count);
	}
	survey->greatest_radius = sqrt(square);
}

/* A shape with no form is infinitely far from all others, so any readings will do for it. */
static void
survey_shape(FcWork *work, const FcShape *shape, int count, int64_t most_edges, Survey *survey)
{
	FcMark mark = fc_work_mark(work);
	FcVector directions[SECTORS];
	FcVector points[SECTORS] = {{0, 0}};
	double at_centre[FC_GROUP];
	FcShape form;

	*survey = (Survey){.count = count, .error = ABSOLUTE_ERROR};
	if (fc_form_make(work, shape, &form))
	{
		Edges edges;
		double thinning = thin_to_fit(work, &form, most_edges, &edges);

		survey->error += FC_MIN(thinning, LARGEST_INVARIANT) - THINNING;
		measure_clearances(work, &edges, points, FC_GROUP, at_centre);
		survey->centre_clearance = at_centre[0];
		for (int i = 0; i < count; i++)
			fc_sine_and_cosine_of_degrees(360.0 * i / count - 360 * (2 * i > count),
										  &directions[i].y, &directions[i].x);
		measure_extents(work, &edges, directions, survey);
		for (int reading = 0; reading < EXTENT; reading++)
		{
			for (int i = 0; i < count; i++)
				points[i] = fc_vector_times(directions[i], RADII[reading]);
			measure_clearances(work, &edges, points, count, survey->readings[reading]);
		}
	}
	fc_work_release(work, mark);
}

/* ---- Profiles and templates ---- */

/* Stores the readings in the directions of one phase, each moved by so many times its margin. */
static void
store_readings(const Survey *survey, int phase, int margins, uint8_t *stored)
{
	int stride = survey->count / FC_PROFILE_DIRECTIONS;

	for (int reading = 0; reading < FC_PROFILE_READINGS; reading++)
	{
		double radius = reading == EXTENT ? survey->greatest_radius : RADII[reading];
		double shift = margins * (radius * (HALF_SECTOR + RELATIVE_ERROR) + survey->error);

		for (int i = 0; i < FC_PROFILE_DIRECTIONS; i++)
		{
			double value = survey->readings[reading][i * stride + phase] + shift;
			double steps = (value - FLOORS[reading]) / STEP;

			stored[i * FC_PROFILE_READINGS + reading] = (uint8_t) FC_MAX(0, FC_MIN(steps, 255));
		}
	}
}

static float
stored_length(const Survey *survey, double length, int margins)
{
	length += margins * (fabs(length) * RELATIVE_ERROR + survey->error);
	return (float) FC_MIN(length, LARGEST_INVARIANT);
}

/*
 * If no number of one list is more than d above its mate in another, the same is true of the two
 * means, and of the two lists sorted. So those need not know which direction is whose mate.
 */
static void
store_invariants(const FcShape *shape, const Survey *survey, const uint8_t *stored, int margins,
				 float *invariants)
{
	int sum = 0;

	for (int reading = 0; reading < FC_PROFILE_READINGS; reading++)
	{
		uint8_t sorted[FC_PROFILE_DIRECTIONS];

		for (int i = 0; i < FC_PROFILE_DIRECTIONS; i++)
		{
			uint8_t value = stored[i * FC_PROFILE_READINGS + reading];
			int place = i;

			for (; place > 0 && sorted[place - 1] > value; place--)
				sorted[place] = sorted[place - 1];
			sorted[place] = value;
			sum += reading == EXTENT ? value : 0;
		}
		for (int i = 0; i < QUANTILES; i++)
			invariants[FIRST_QUANTILE + reading * QUANTILES + i] =
				(float) (sorted[RANKS[i]] * STEP);
	}
	invariants[PART_COUNT] = (float) shape->part_count;
	invariants[GREATEST_RADIUS] = stored_length(survey, survey->greatest_radius, margins);
	invariants[CENTRE_CLEARANCE] = stored_length(survey, survey->centre_clearance, margins);
	invariants[MEAN_EXTENT] = (float) (sum * STEP / FC_PROFILE_DIRECTIONS);
}

void
fc_profile_make(FcWork *work, const FcShape *shape, FcProfile *profile)
{
	Survey survey;

	survey_shape(work, shape, FC_PROFILE_DIRECTIONS, INT64_MAX, &survey);
	store_readings(&survey, 0, 0, profile->readings);
	store_invariants(shape, &survey, profile->readings, 0, profile->invariants);
}

void
fc_template_make(FcWork *work, const FcShape *shape, FcTemplate *template)
{
	FcReadingRanges *any = &template->any_phase;
	Survey survey;

	survey_shape(work, shape, SECTORS, MOST_TEMPLATE_EDGES, &survey);
	for (int phase = 0; phase < FC_TEMPLATE_PHASES; phase++)
	{
		FcReadingRanges *ranges = &template->phases[phase];
		float low[FC_INVARIANTS];
		float high[FC_INVARIANTS];

		store_readings(&survey, phase, -1, ranges->low);
		store_readings(&survey, phase, 1, ranges->high);
		store_invariants(shape, &survey, ranges->low, -1, low);
		store_invariants(shape, &survey, ranges->high, 1, high);
		for (int i = 0; i < FC_INVARIANTS; i++)
		{
			template->low[i] = phase == 0 ? low[i] : FC_MIN(template->low[i], low[i]);
			template->high[i] = phase == 0 ? high[i] : FC_MAX(template->high[i], high[i]);
		}
		for (int i = 0; i < FC_PROFILE_BYTES; i++)
		{
			any->low[i] = phase == 0 ? ranges->low[i] : FC_MIN(any->low[i], ranges->low[i]);
			any->high[i] = phase == 0 ? ranges->high[i] : FC_MAX(any->high[i], ranges->high[i]);
		}
	}
}

/* ---- Bounds ---- */

/* A profile can be laid on a template in so many ways: from each direction, either way round. */
#define PLACINGS (2 * FC_PROFILE_DIRECTIONS)

double
fc_template_bound_ranges(const FcTemplate *template, const float *low, const float *high)
{
	float gap = 0;

	/* Shapes with different numbers of parts cannot be paired. */
	if (low[PART_COUNT] > template->high[PART_COUNT] ||
		high[PART_COUNT] < template->low[PART_COUNT])
		return INFINITY;
	for (int i = PART_COUNT + 1; i < FC_INVARIANTS; i++)
	{
		float outside = FC_MAX(low[i] - template->high[i], template->low[i] - high[i]);

		gap = FC_MAX(gap, outside);
	}
	return FC_MAX(gap * (1 - RELATIVE_ERROR) - STEP, 0);
}

/* The most steps by which a reading lies outside its range. Compilers vectorise this. */
FC_INLINE uint8_t
steps_outside(const uint8_t *readings, const FcReadingRanges *ranges)
{
	uint8_t most = 0;

	for (int i = 0; i < FC_PROFILE_BYTES; i++)
	{
		uint8_t raised = FC_MAX(readings[i], ranges->low[i]);
		uint8_t lowered = FC_MIN(readings[i], ranges->high[i]);
		uint8_t outside = raised - lowered;

		most = FC_MAX(most, outside);
	}
	return most;
}

/* The least of steps_outside over the phases, or the given number if that is less. */
static uint8_t
best_phase(const FcTemplate *template, const uint8_t *readings, uint8_t least)
{
	for (int phase = 0; phase < FC_TEMPLATE_PHASES; phase++)
	{
		uint8_t steps = steps_outside(readings, &template->phases[phase]);

		least = FC_MIN(least, steps);
	}
	return least;
}

/* No phase of a placing does better than any_phase says, so few placings need theirs tried. */
double
fc_template_bound(const FcTemplate *template, const float *invariants, const uint8_t *readings)
{
	double bound = fc_template_bound_ranges(template, invariants, invariants);
	uint32_t laps[2][2 * FC_PROFILE_DIRECTIONS]; /* each word is the readings of one direction */
	const uint8_t *placings[PLACINGS];
	uint8_t at_least[PLACINGS];
	int likeliest = 0;

	if (isinf(bound))
		return bound;
	memcpy(laps[0], readings, (size_t) FC_PROFILE_BYTES);
	memcpy(laps[0] + FC_PROFILE_DIRECTIONS, readings, (size_t) FC_PROFILE_BYTES);
	for (int i = 0; i < 2 * FC_PROFILE_DIRECTIONS; i++)
		laps[1][i] = laps[0][2 * FC_PROFILE_DIRECTIONS - 1 - i];
	for (int i = 0; i < PLACINGS; i++)
	{
		placings[i] = (const uint8_t *) &laps[i / FC_PROFILE_DIRECTIONS][i % FC_PROFILE_DIRECTIONS];
		at_least[i] = steps_outside(placings[i], &template->any_phase);
		likeliest = at_least[i] < at_least[likeliest] ? i : likeliest;
	}

	uint8_t least = best_phase(template, placings[likeliest], UINT8_MAX);

	for (int i = 0; i < PLACINGS; i++)
		if (at_least[i] < least && i != likeliest)
			least = best_phase(template, placings[i], least);
	return FC_MAX(bound, (least - 1) * STEP);
}
