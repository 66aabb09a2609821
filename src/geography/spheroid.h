/*
 * Points and arcs of the WGS 84 spheroid, in geocentric metres. This is plain C, and all that goes
 * into a distance uses only + - * / and the square root, which give the same bits on every CPU.
 *
 * PostGIS joins two vertices by a great circle on the sphere of longitude and latitude: along the
 * edge, the spheroid's normals stay in one plane. A point is a linear image of its normal, scaled,
 * so the edge lies in a plane through the centre too. Stretching z until the spheroid is a sphere
 * therefore makes it a great circle again. Arcs are measured and halved on that stretched sphere;
 * undoing the stretch lengthens nothing.
 */
#ifndef FC_GEOGRAPHY_SPHEROID_H
#define FC_GEOGRAPHY_SPHEROID_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* ---- The spheroid ---- */

#define FC_EQUATORIAL_RADIUS 6378137.0
#define FC_DIAMETER_SQUARED (4 * FC_EQUATORIAL_RADIUS * FC_EQUATORIAL_RADIUS)
#define FC_POLAR_RADIUS (FC_EQUATORIAL_RADIUS * (1 - 1 / 298.257223563))
#define FC_STRETCH (FC_EQUATORIAL_RADIUS / FC_POLAR_RADIUS)

/* The finest split has chords of at most this length, which rise 4.9 mm above their chords. */
#define FC_LONGEST_CHORD 500.0

/* So many halvings bring the longest arc down to that. */
#define FC_MAX_HALVINGS 16

/* The effort, for fc_work_spend, of placing one point on the spheroid. */
#define FC_POINT_EFFORT 32

/* Degrees are a longitude, then a latitude. */
extern void fc_spheroid_from_degrees(const double *degrees, double *point);
extern void fc_spheroid_to_degrees(const double *point, double *degrees);
extern bool fc_spheroid_same_point(const double *degrees_a, const double *degrees_b);

/* The point that halves an arc, which is the same from either end. */
extern void fc_arc_middle(const double *from, const double *to, double *middle);

/*
 * Fills in the points between points[0] and points[chords], which are three doubles each. An arc
 * gets the same points from either end.
 */
extern void fc_arc_split(double (*points)[3], int32_t chord_count);

static inline double
fc_stretched_length_squared(double x, double y, double z)
{
	return x * x + y * y + z * z * (FC_STRETCH * FC_STRETCH);
}

/* The squared chord of an arc, on the stretched sphere. */
static inline double
fc_arc_chord_squared(const double *from, const double *to)
{
	return fc_stretched_length_squared(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
}

/*
 * At least the length of the arc over a chord. That is asin(x) / x times the chord, for
 * x = chord / diameter, and so at most 1 + (pi/2 - 1) x^2 times it.
 */
static inline double
fc_arc_length_bound(double chord_squared)
{
	return sqrt(chord_squared) * (1 + chord_squared * (0.571 / FC_DIAMETER_SQUARED));
}

/* How often an arc is halved for the finest split. */
static inline int32_t
fc_arc_halvings(double chord_squared)
{
	double length = fc_arc_length_bound(chord_squared);
	uint32_t chord_count = (uint32_t) (length / FC_LONGEST_CHORD);

	/* This rounds it up without error, since the product is exact. */
	chord_count += chord_count * FC_LONGEST_CHORD < length;
	return chord_count <= 1 ? 0 : 32 - __builtin_clz(chord_count - 1);
}

/*
 * A bound on the Fréchet distance between an arc's chord and its chords, rounding included.
 *
 * Dropping an arc straight onto its chord keeps its points in order, and moves none by more than
 * the height r (1 - sqrt(1 - x^2)) <= r x^2 (1 + x^2) / 2. Up to a quarter turn, each of at most 16
 * halvings adds under 1e-8 m of rounding, which the last term covers. Longer arcs are split before
 * their sag is used.
 */
static inline double
fc_arc_sag(double chord_squared)
{
	double x_squared = chord_squared / FC_DIAMETER_SQUARED;

	return FC_EQUATORIAL_RADIUS * x_squared * (1 + x_squared) / 2 + 1e-5;
}

/* Whether the ends are within a metre of antipodes, where rounding would choose the way round. */
static inline bool
fc_arc_is_antipodal(const double *from, const double *to)
{
	return fc_stretched_length_squared(to[0] + from[0], to[1] + from[1], to[2] + from[2]) < 1;
}

/* ---- Its coordinate systems ---- */

/* The coordinate systems whose longitudes and latitudes are on the spheroid of spheroid.h. */

/* True for those that PostGIS ships on WGS 84 or on GRS 80, whose polar radius is 0.1 mm less. */
extern bool fc_srid_is_on_spheroid(int32_t srid);

#endif
