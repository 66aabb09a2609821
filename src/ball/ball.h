/*
 * A ball as its text and binary forms give it: a centre and a radius. This and both
 * forms are plain C, so that they can be fuzzed. docs/formats.md lays the forms out.
 */
#ifndef FC_BALL_BALL_H
#define FC_BALL_BALL_H

#include "core/base/curve.h"

/* ---- A ball ---- */

/* Of the binary form and of the stored one. */
#define FC_BALL_VERSION 1

/* The numbers are part of both forms. */
typedef enum FcBallSpace
{
	FC_BALL_PLAIN = 0, /* an array, a polygon or a path */
	FC_BALL_GEOMETRY = 1,
	FC_BALL_GEOGRAPHY = 2
} FcBallSpace;

typedef struct FcBall
{
	double eps;
	FcBallSpace space;
	bool is_area;
	int32_t srid;
	int32_t dimensions;
	int32_t ring_count;
	FcVertices *rings; /* each shell, and then its holes */
} FcBall;

/* Where a ball is written to. */
typedef struct FcBallWriter
{
	FcWork *work;
	void *out;
	void (*put_bytes)(void *out, const char *bytes, size_t size);
	void (*put_number)(void *out, double number); /* as text that reads back the same */
} FcBallWriter;

/* Returns NULL if some SQL value has such rings, or else a sentence that says what is wrong. */
extern const char *fc_ball_check(const FcBall *ball);

/* A ring whose vertices lie one after another. Its number only tells a hole from a shell. */
static inline FcVertices
fc_ball_ring(const void *coordinates, int32_t count, int32_t dimensions, bool is_hole)
{
	return (FcVertices){.start = coordinates,
						.count = count,
						.dimensions = dimensions,
						.stride = dimensions,
						.ring = is_hole ? 2 : 1};
}

static inline bool
fc_ball_is_hole(const FcVertices *ring)
{
	return ring->ring > 1;
}

/* ---- The binary form ---- */

/* The binary form of a ball, which COPY and the binary protocol use. */

/*
 * Returns NULL, or a sentence that says what is wrong. What it accepts has passed fc_ball_check;
 * the values of eps and of the coordinates are the caller's to check.
 */
extern const char *fc_ball_parse_binary(FcWork *work, const char *bytes, size_t size, FcBall *ball);

extern void fc_ball_write_binary(const FcBallWriter *writer, const FcBall *ball);

/* ---- The text form ---- */

/* The text form of a ball, such as <area (((0 0,1 0,1 1))), 0.1>. */

/*
 * Returns NULL, or a sentence that says what is wrong. What it accepts has passed fc_ball_check;
 * the values of eps and of the coordinates are the caller's to check.
 */
extern const char *fc_ball_parse_text(FcWork *work, const char *text, FcBall *ball);

extern void fc_ball_write_text(const FcBallWriter *writer, const FcBall *ball);

#endif
