/*
 * The cheap lower bound of the search for a fit.
 *
 * Each vertex of a shape is matched to some point of the other shape, so the Frechet distance is at
 * least the gap between the vertex and the other shape's outline. The widest such gap is, for our
 * purpose, the Hausdorff distance. A witness is a vertex that had the widest gap under some motion.
 * It is likely to have a wide one under motions nearby, and takes far less time to ask than the
 * predicate does.
 */
#ifndef FC_FIT_WITNESS_H
#define FC_FIT_WITNESS_H

#include "core/fit/motion.h"
#include "core/fit/outline.h"

#define FC_MOST_WITNESSES 32

typedef struct FcWitness
{
	FcVector vertex;
	bool of_b;
	int32_t edge; /* of the other outline: the nearest, when last asked */
} FcWitness;

typedef struct FcWitnesses
{
	FcWork *work;
	FcOutline *outlines;               /* of a and of b, which motions move */
	FcWitness list[FC_MOST_WITNESSES]; /* the one that was last of use comes first */
	int count;
} FcWitnesses;

/* Makes a vertex the first witness. The last may have to go. */
extern void fc_witnesses_add(FcWitnesses *witnesses, FcWitness witness);

/* Whether a witness has a gap above the limit, under every motion within the leeway of this one. */
extern bool fc_witnesses_exceed(FcWitnesses *witnesses, const FcMotion *motion, FcLeeway leeway,
								double limit);

/*
 * The Hausdorff distance under the motion, or if that is above the limit, some gap that is. The
 * vertex that has it becomes a witness.
 */
extern double fc_witnesses_measure(FcWitnesses *witnesses, const FcMotion *motion, double limit);

/*
 * A bound for all shifts: half of how much the shapes differ in extent, across the edge that is
 * nearest to the first witness. A valley of equally good shifts tends to run along that edge.
 */
extern double fc_witnesses_misfit(const FcWitnesses *witnesses);

#endif
