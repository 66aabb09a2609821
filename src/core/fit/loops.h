/*
 * The inner loops of a fit and of a profile, which take several edges or points at once. There is
 * a set for each kernel (core/kernel/kernel.h). No lane depends on another, and lanes are joined
 * only by taking the least, so every set gives the same bits.
 */
#ifndef FC_FIT_LOOPS_H
#define FC_FIT_LOOPS_H

#include "core/fit/motion.h"

/* A group has as many members as the widest vector has lanes. */
#define FC_GROUP 8

typedef struct FcOutlineEdge
{
	FcVector from;
	FcVector step;         /* to its other end */
	double inverse_square; /* of its length, or 0 for a length that is lost in rounding */
} FcOutlineEdge;

typedef struct FcEdgeGroup
{
	double from_x[FC_GROUP];
	double from_y[FC_GROUP];
	double step_x[FC_GROUP];
	double step_y[FC_GROUP];
	double inverse_square[FC_GROUP];
} FcEdgeGroup;

/* The points middle + s along + t across, for s and t from -1 to 1. */
typedef struct FcPatch
{
	FcVector middle;
	FcVector along;
	FcVector across;
} FcPatch;

typedef struct FcNearestEdge
{
	double squared_gap;
	int32_t edge;
} FcNearestEdge;

/* Points, and what the edges so far say about each. */
typedef struct FcPointGroup
{
	double x[FC_GROUP];
	double y[FC_GROUP];
	double squared_gap[FC_GROUP];
	int64_t inside[FC_GROUP]; /* not 0 if an odd number cross the ray from it towards rising x */
} FcPointGroup;

/* The sieve (sieve.h) works in floats, and has a bit for each row of the diagram. */
#define FC_ROW_GROUP 16
#define FC_WORD_ROWS 64

/* The edges of some rows, each from its end back to its start. */
typedef struct FcRowGroup
{
	float end_x[FC_ROW_GROUP];
	float end_y[FC_ROW_GROUP];
	float back_x[FC_ROW_GROUP];
	float back_y[FC_ROW_GROUP];
	float inverse_square[FC_ROW_GROUP];
} FcRowGroup;

typedef struct FcColumnEdge
{
	float from_x;
	float from_y;
	float step_x;
	float step_y;
	float inverse_square;
} FcColumnEdge;

/* What opens a side, in the two tests: for a range of angles, and for its middle. */
typedef struct FcMesh
{
	float leeway;
	float doubt;
	float squared_eps;
	float squared_middle_eps;
} FcMesh;

enum
{
	FC_IN_RANGE,
	FC_IN_MIDDLE,
	FC_MESH_TESTS
};

/* The open sides of a word's worth of cells in one column, by each test. */
typedef struct FcOpenSides
{
	uint64_t left[FC_MESH_TESTS];
	uint64_t top[FC_MESH_TESTS];
} FcOpenSides;

typedef struct FcLoops
{
	/*
	 * The first of the nearest edges in some groups, by the bound that outline.c explains. The
	 * doubt is 0 for a single point.
	 */
	FcNearestEdge (*find_nearest)(const FcEdgeGroup *groups, int32_t count, const FcPatch *patch,
								  double doubt);

	/* Adds what one more edge says. The y of its other end is given exactly. */
	void (*approach_edge)(FcPointGroup *groups, int32_t count, const FcOutlineEdge *edge,
						  double end_y);

	/* Tests the sides of a column as sieve.c explains. Bits past the last row may be anything. */
	void (*open_sides)(const FcRowGroup *groups, int32_t rows, const FcColumnEdge *edge,
					   const FcMesh *mesh, FcOpenSides *sides);
} FcLoops;

extern const FcLoops fc_loops_portable;
extern const FcLoops fc_loops_avx2;
extern const FcLoops fc_loops_avx512;

/* The set that goes with the work's kernel. */
extern const FcLoops *fc_loops(const FcWork *work);

FC_INLINE FcOutlineEdge
fc_outline_edge(FcVector from, FcVector to)
{
	FcVector step = fc_vector_minus(to, from);
	double square = fc_vector_dot(step, step);

	return (FcOutlineEdge){from, step, square > 0x1p-200 ? 1 / square : 0};
}

#endif
