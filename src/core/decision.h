/* Whether two rings are within eps: the shortcuts first, and the two passes for the rest. */
#ifndef FC_CORE_DECISION_H
#define FC_CORE_DECISION_H

#include "core/greedy.h"
#include "core/obstacles.h"

/* A vertex of one ring, and the edge of the other that seems nearest to it. */
typedef struct FcLeash
{
	const FcRing *own;
	const FcRing *other;
	int32_t vertex;
	int32_t edge;
	double squared_gap;
} FcLeash;

/* Two rings, and what earlier decisions about them have learnt. None of it changes an answer. */
typedef struct FcDecider
{
	FcWork *work;
	FcGreedyStart rings; /* a is the one with fewer vertices, and gives the diagram its rows */
	bool any_direction;
	bool reversed;      /* the likelier direction; after a "yes", one that holds */
	int32_t cut;        /* a vertex of ring a */
	FcLeash longest;    /* the longest leash that has been measured */
	double too_far_for; /* the largest eps that a leash has been shown to exceed, or -1 */
	FcGreedyWalk
		stuck; /* the walk of the last "no", which is good as far as it came for any larger eps */
	int32_t *trails;   /* room for that of a greedy walk in each direction */
	FcRing reversed_a; /* made when a pass first needs them */
	FcRing reversed_b;
} FcDecider;

/* The decider keeps memory until the caller releases it. */
extern void fc_decider_init(FcDecider *decider, FcWork *work, const FcRing *a, const FcRing *b,
							bool any_direction);

/* Measures the leashes from the vertices at which a greedy walk had trouble. */
extern void fc_decider_inspect(FcDecider *decider, FcTrouble trouble);

extern bool fc_decide(FcDecider *decider, double eps);

/* By the two passes alone, noting what blocks them unless obstacles is NULL. */
extern bool fc_decide_by_passes(FcDecider *decider, double eps, FcObstacles *obstacles);

extern bool fc_rings_within(FcWork *work, const FcRing *a, const FcRing *b, bool any_direction,
							double eps);

#endif
