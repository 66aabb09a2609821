/*
 * The cheapest "yes": one walk along both curves that always takes the next vertex, of either,
 * that is nearer to the other curve's current edge. A walk that closes within eps is a proof. One
 * that gets stuck proves nothing, but shows where to look.
 */
#ifndef FC_DECIDE_GREEDY_H
#define FC_DECIDE_GREEDY_H

#include "core/passes/free_space.h"

/* ---- The walk ---- */

/*
 * The walk starts at vertex 0 of curve a, and at the nearest point to it on an edge of curve b. On
 * open lines it starts at their first vertices, and takes for granted that both ends are within
 * eps.
 */
typedef struct FcGreedyStart
{
	const FcCurve *a;
	const FcCurve *b;
	int32_t edge_b;
	double error; /* fc_estimate_error of the curves */
} FcGreedyStart;

#define FC_OFF_TRAIL (-1)

/* A walk within eps, as far as it has come. */
typedef struct FcGreedyWalk
{
	const FcGreedyStart *start;
	bool reversed;
	double eps;
	bool begun;
	bool closed;
	int32_t passed_a; /* vertices passed since the start */
	int32_t passed_b;
	double fraction_a; /* neither walker is further along its edge than this */
	double fraction_b;
	int32_t *trail; /* passed_b at each vertex of curve a so far, or FC_OFF_TRAIL */
	double stop;    /* it closes if it comes back to edge_b no further on than this */
	FcCorner ahead; /* the vertices that the walkers would pass next */
} FcGreedyWalk;

/* The edge of curve b that the walk starts on, counted in the direction of the walk. */
static inline int32_t
fc_greedy_first_row(const FcGreedyWalk *walk)
{
	const FcGreedyStart *start = walk->start;

	if (start->b->is_open)
		return 0;
	return walk->reversed ? start->b->count - 1 - start->edge_b : start->edge_b;
}

/* How many vertices of curve b lie between the walk's start and its last edge. */
static inline int32_t
fc_greedy_vertices_of_b(const FcCurve *b)
{
	return b->is_open ? b->edge_count - 1 : b->count;
}

/* Whether curve b seems to run against curve a where the walk starts. */
extern bool fc_greedy_seems_reversed(const FcGreedyStart *start);

/* Takes the first step, if it can. The trail has room for each vertex of curve a. */
extern void fc_greedy_begin(FcWork *work, FcGreedyWalk *walk, const FcGreedyStart *start,
							bool reversed, double eps, int32_t *trail);

/* Goes on until it is stuck. It closes only if every gap is at most its eps, exactly. */
extern void fc_greedy_go_on(FcWork *work, FcGreedyWalk *walk);

/*
 * The walk's widest gap, up to the error and taken as no less than least, and where that is. It
 * gives up at a gap above most, and returns infinity.
 */
extern double fc_greedy_measure(FcWork *work, const FcGreedyStart *start, bool reversed,
								double least, double most, FcCorner *widest);

/* ---- Strides ---- */

/*
 * A far cheaper walk for a leash that has room: it goes from vertices to vertices, and chooses its
 * way only once for many steps. True proves that the curves are within eps, and false nothing.
 */
extern bool fc_strides_close(FcWork *work, const FcGreedyStart *start, bool reversed, double eps);

/* ---- Detours ---- */

/*
 * Helps a stuck greedy walk on. It goes back along its trail, and a sweep from there tries every
 * way past the place. So a few hard places cost a few short sweeps, not two passes in full.
 * What the sweep reaches is reached from the walk's start, so a walk that closes is still a proof.
 */

typedef enum FcDetour
{
	FC_WALKED_ON, /* to close, or to get stuck again */
	FC_NO_DETOUR, /* the corner ahead of the walk is where the sweep ended */
	FC_TOO_WIDE   /* a leash spans so many edges that one detour had better go all the way */
} FcDetour;

/*
 * The columns are curve a, and the rows curve b in the walk's direction. The sweep is of no more
 * than the longest number of columns.
 */
extern FcDetour fc_detour(const FcFreeSpace *space, FcGreedyWalk *walk, int32_t longest);

/*
 * One detour from the start of a walk that has begun to its end. Returns whether it closes, which
 * for lines is the decision. If not, the corner ahead of the walk is about where paths end.
 */
extern bool fc_detour_all_the_way(const FcFreeSpace *space, FcGreedyWalk *walk);

#endif
