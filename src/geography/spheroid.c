/* Converts between degrees and points of the spheroid, and halves arcs. */
#include "geography/spheroid.h"

#include <stdlib.h>

#include "core/base/sine.h"

/* ---- The spheroid ---- */

void
fc_spheroid_from_degrees(const double *degrees, double *point)
{
	double sin_longitude, cos_longitude, sin_latitude, cos_latitude;

	fc_sine_and_cosine_of_degrees(degrees[0], &sin_longitude, &cos_longitude);
	fc_sine_and_cosine_of_degrees(degrees[1], &sin_latitude, &cos_latitude);

	double up = sin_latitude * (1 / FC_STRETCH);
	double scale = FC_EQUATORIAL_RADIUS / sqrt(cos_latitude * cos_latitude + up * up);

	/* Adding zero turns -0 into 0. */
	point[0] = scale * cos_latitude * cos_longitude + 0.0;
	point[1] = scale * cos_latitude * sin_longitude + 0.0;
	point[2] = scale * up * (1 / FC_STRETCH) + 0.0;
}

/*
 * The angle of a vector in degrees, with the same bits on every CPU. Each round adds the tangent of
 * what is left, which cubes the error: from an eighth of a turn, five of them leave only rounding.
 */
static double
degrees_of(double y, double x)
{
	double degrees = fabs(y) > fabs(x) ? copysign(90, y) : x < 0 ? (y < 0 ? -180 : 180) : 0;

	for (int round = 0; round < 5 && (x != 0 || y != 0); round++)
	{
		double sine, cosine;

		fc_sine_and_cosine_of_degrees(degrees, &sine, &cosine);
		degrees += (y * cosine - x * sine) / (x * cosine + y * sine) / FC_RADIANS_PER_DEGREE;
	}
	return degrees;
}

/* A point of a chord stands for the point of the arc that it hides from the centre. */
void
fc_spheroid_to_degrees(const double *point, double *degrees)
{
	double from_axis = sqrt(point[0] * point[0] + point[1] * point[1]);

	degrees[0] = degrees_of(point[1], point[0]);
	degrees[1] = degrees_of(point[2] * (FC_STRETCH * FC_STRETCH), from_axis);
}

bool
fc_spheroid_same_point(const double *degrees_a, const double *degrees_b)
{
	double a[3], b[3];

	fc_spheroid_from_degrees(degrees_a, a);
	fc_spheroid_from_degrees(degrees_b, b);
	return a[0] == b[0] && a[1] == b[1] && a[2] == b[2];
}

void
fc_arc_middle(const double *from, const double *to, double *middle)
{
	double sum[3] = {from[0] + to[0], from[1] + to[1], from[2] + to[2]};
	double scale = FC_EQUATORIAL_RADIUS / sqrt(fc_stretched_length_squared(sum[0], sum[1], sum[2]));

	for (int axis = 0; axis < 3; axis++)
		middle[axis] = sum[axis] * scale;
}

void
fc_arc_split(double (*points)[3], int32_t chord_count)
{
	for (int32_t span = chord_count; span > 1; span /= 2)
		for (int32_t i = 0; i < chord_count; i += span)
			fc_arc_middle(points[i], points[i + span], points[i + span / 2]);
}

/* ---- Its coordinate systems ---- */

/*
 * A fixed list, because an immutable function must not depend on what spatial_ref_sys holds today.
 * sql/postgis_geography_srids.sql has the query that gives it, and compares the two.
 */

static const int32_t sorted_srids[] = {
	3823,   3824,   3888,   3889,   4017,   4019,   4023,   4030,   4031,   4040,   4046,   4074,
	4075,   4080,   4081,   4121,   4126,   4130,   4133,   4140,   4141,   4148,   4151,   4152,
	4163,   4166,   4167,   4170,   4171,   4172,   4173,   4176,   4180,   4189,   4190,   4258,
	4269,   4283,   4318,   4319,   4326,   4327,   4329,   4339,   4341,   4343,   4345,   4347,
	4349,   4351,   4353,   4355,   4357,   4359,   4361,   4363,   4365,   4367,   4369,   4371,
	4373,   4375,   4377,   4379,   4383,   4386,   4388,   4463,   4466,   4469,   4470,   4480,
	4482,   4483,   4490,   4557,   4558,   4612,   4617,   4619,   4624,   4627,   4640,   4659,
	4661,   4667,   4669,   4670,   4674,   4686,   4687,   4693,   4694,   4702,   4737,   4742,
	4747,   4749,   4750,   4755,   4756,   4757,   4758,   4759,   4761,   4762,   4763,   4764,
	4765,   4883,   4885,   4887,   4889,   4893,   4895,   4898,   4907,   4909,   4921,   4925,
	4927,   4929,   4931,   4933,   4935,   4937,   4939,   4941,   4943,   4945,   4947,   4949,
	4951,   4953,   4955,   4957,   4959,   4961,   4963,   4965,   4967,   4969,   4971,   4973,
	4975,   4977,   4979,   4981,   4983,   4989,   4997,   4999,   5012,   5013,   5245,   5246,
	5251,   5252,   5263,   5264,   5323,   5324,   5340,   5342,   5353,   5354,   5359,   5360,
	5364,   5365,   5370,   5371,   5372,   5373,   5380,   5381,   5392,   5393,   5488,   5489,
	5498,   5499,   5500,   5545,   5546,   5592,   5593,   5628,   5885,   5886,   5942,   6134,
	6135,   6144,   6310,   6311,   6318,   6319,   6321,   6322,   6324,   6325,   6349,   6364,
	6365,   6649,   6667,   6668,   6696,   6697,   6705,   6706,   6782,   6783,   6917,   6979,
	6980,   6982,   6983,   6986,   6987,   6989,   6990,   7034,   7035,   7036,   7037,   7038,
	7039,   7040,   7041,   7042,   7072,   7073,   7084,   7085,   7086,   7087,   7088,   7133,
	7135,   7136,   7138,   7139,   7372,   7373,   7409,   7423,   7657,   7659,   7661,   7663,
	7665,   7685,   7686,   7797,   7798,   7816,   7843,   7844,   7880,   7881,   7885,   7886,
	7900,   7901,   7902,   7903,   7904,   7905,   7906,   7907,   7908,   7909,   7910,   7911,
	7912,   7915,   7917,   7919,   7921,   7923,   7925,   7927,   7929,   7931,   8085,   8086,
	8231,   8232,   8235,   8237,   8239,   8240,   8244,   8246,   8248,   8249,   8251,   8252,
	8254,   8255,   8349,   8350,   8360,   8399,   8403,   8426,   8427,   8430,   8431,   8449,
	8542,   8544,   8545,   8684,   8685,   8817,   8818,   8860,   8899,   8900,   8901,   8902,
	8906,   8907,   8988,   8989,   8990,   8991,   8992,   8993,   8994,   8995,   8996,   8997,
	8998,   8999,   9000,   9002,   9003,   9005,   9006,   9008,   9009,   9011,   9012,   9013,
	9014,   9016,   9017,   9018,   9019,   104009, 104010, 104011, 104012, 104013, 104014, 104015,
	104016, 104019, 104020, 104021, 104022, 104024, 104050, 104100, 104107, 104108, 104110, 104111,
	104114, 104115, 104116, 104117, 104118, 104119, 104120, 104121, 104122, 104123, 104124, 104129,
	104133, 104134, 104137, 104141, 104142, 104143, 104144, 104145, 104179, 104180, 104181, 104182,
	104183, 104184, 104185, 104186, 104223, 104257, 104258, 104259, 104260, 104286, 104287, 104804,
	104896, 104991};

static int
compare_srids(const void *a, const void *b)
{
	return *(const int32_t *) a - *(const int32_t *) b;
}

bool
fc_srid_is_on_spheroid(int32_t srid)
{
	return bsearch(&srid, sorted_srids, sizeof(sorted_srids) / sizeof(srid), sizeof(srid),
				   compare_srids) != NULL;
}
