/*
 * Whether two curves are within eps. The shortcuts come first: a vertex that is too far from the
 * other curve proves a "no", and a greedy walk that closes proves a "yes". The passes decide the
 * rest.
 *
 * The search for the distance asks about the same curves many times, so a decider keeps what each
 * decision has learnt. None of that changes an answer.
 */
#ifndef FC_DECIDE_DECIDER_H
#define FC_DECIDE_DECIDER_H

#include "core/decide/greedy.h"
#include "core/passes/obstacles.h"

/* The directions in which curve b may be walked. */
typedef enum FcWays
{
	FC_FORWARDS,
	FC_BACKWARDS,
	FC_EITHER_WAY
} FcWays;

/* What the shortcuts can say. */
typedef enum FcVerdict
{
	FC_NO,
	FC_YES,
	FC_UNDECIDED
} FcVerdict;

/* Some columns, from first to before end. */
typedef struct FcWindow
{
	int32_t first;
	int32_t end;
} FcWindow;

/* What both passes have shown of the places where a closed path can cross a cut. */
typedef struct FcStarts
{
	double eps;          /* it holds up to this, which is -1 if nothing is known */
	const FcCurve *ring; /* curve b in the direction that it holds for */
	int32_t cut;         /* a vertex of curve a */
	bool *ruled_out;     /* for each edge of that ring */
	uint64_t cells_of_no;
} FcStarts;

typedef struct FcDecider
{
	FcWork *work;
	FcGreedyStart curves; /* both curves, and where walks start */
	bool any_direction;
	bool reversed;          /* the likelier direction of curve b; after a "yes", one that holds */
	int32_t longest_detour; /* in vertices of curve a */
	FcCorner blocked;       /* where the last walk or pass was blocked */
	FcObstacle longest; /* the longest leash measured, from a vertex to the edge nearest to it */
	double too_far_for; /* the largest eps that a leash has been shown to exceed, or -1 */
	double walks_from;  /* from about this eps on, the greedy walk is known to close */
	int32_t *trails;    /* room for a walk's trail in each direction */
	FcCurve reversed_b; /* made when a sweep first needs it */
	FcStarts starts;
	FcWindow window; /* if it has any columns, a decision is only whether a path crosses those */
} FcDecider;

/* All of one decision, for rings or for open lines. */
extern bool fc_curves_within(FcWork *work, const FcCurve *a, const FcCurve *b, bool any_direction,
							 double eps);

/*
 * The decider keeps memory until the caller releases it. The curve with fewer vertices becomes
 * its curve a. Open lines take only FC_FORWARDS or FC_BACKWARDS, and an eps that their ends are
 * within.
 */
extern void fc_decider_init(FcDecider *decider, FcWork *work, const FcCurve *first,
							const FcCurve *second, FcWays ways);

/* Decides by the shortcuts alone. */
extern FcVerdict fc_decide_by_shortcuts(FcDecider *decider, double eps);

/*
 * Decides by the walks alone, and writes the one that came furthest. Only a closed one has a whole
 * trail.
 */
extern FcVerdict fc_decide_by_walks(FcDecider *decider, double eps, FcGreedyWalk *walk);

/* Decides by the passes alone. Obstacles, unless NULL, are told where paths were blocked. */
extern bool fc_decide_by_passes(FcDecider *decider, double eps, FcObstacles *obstacles);

/* Measures the leash from a vertex of either curve, and keeps it if it is the longest. */
extern void fc_decider_measure(FcDecider *decider, const FcCurve *curve, int32_t vertex);

/* Says where the next passes are likely to be blocked. */
extern void fc_decider_expect(FcDecider *decider, const FcObstacle *obstacle);

/*
 * Curve b in one direction, and the diagram that it gives the rows of. Both may take memory to
 * keep.
 */
extern const FcCurve *fc_decider_rows(FcDecider *decider, bool reversed);
extern FcFreeSpace fc_decider_space(FcDecider *decider, double eps, bool reversed);

#endif
