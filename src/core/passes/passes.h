/*
 * The decision of M. I. Schlesinger, E. V. Vodolazskiy and V. M. Yakovenko, "Similarity of closed
 * polygonal curves in Frechet metric": whether two rings are within eps, in O(mn) time.
 *
 * WORDS
 *
 *     diagram  The plane of all pairs of a point on ring a (m edges, left to right) and a point on
 *              ring b (n edges, bottom to top). A place on ring a is u, counted in edges from
 *              0. Both rings repeat, so u + m is the same place.
 *     free     A point of the diagram whose two ring points are within eps of each other.
 *     cell     The square of one edge of a (its column) and one edge of b (its row).
 *     side     One of a cell's four: a vertex against an edge. It is free in one interval at most.
 *     path     A curve through free points that goes only up and right, as two walkers do.
 *     cut      The horizontal line of one vertex of b. The top is the same line, n rows higher.
 *     source   A point at which paths may begin. A point that one of them gets to is reached.
 *     origin   The rightmost source that reaches a point (r in the paper).
 *     piece    A stretch of a horizontal side whose points have one origin.
 *     front    The reached vertical sides between one column and the next.
 *
 * Rings a and b are just those of the columns and the rows: a caller may give its own either way.
 *
 * THE IDEA
 *
 * The rings are within eps exactly if a path leads from some u on the cut to u + m on the top. To
 * try each u would take too long. But suppose that one path from u ends at or right of u + m, and
 * another path to u + m begins at or right of u. The two must cross, and the first half of one with
 * the second half of the other is the path that we want. Each condition can be found for all u at
 * once:
 *
 *     1. The backward pass goes down from the top, and keeps each u from which a path gets to
 *        u + m or beyond.
 *     2. The forward pass goes up from those, and finds the origin of each point of the top.
 *     3. The final test looks for a kept u such that the origin of u + m is at or right of u.
 *
 * Both passes are one sweep (sweep.h), which applies one rule (cell_rule.h) to each reached cell.
 *
 * AN EXAMPLE
 *
 * Take two rings on a number line, and eps = 2. Ring a is 0, 8, so m = 2. Ring b is 3, 8, 0, 5: it
 * goes to and fro like ring a, but steps back from 5 to 3 on its way up. Dots are free:
 *
 *     b = 3  #.....#####.....#.....#####.....#   the top
 *            ##....#####....###....#####....##
 *            ###....###....#####....###....###
 *     b = 5  ###.....#.....#####.....#.....###
 *            ##....#####....###....#####....##
 *            ....#########.......#########....
 *     b = 0  ...###########.....###########...
 *            #....#######....#....#######....#
 *            ####....#....#######....#....####
 *     b = 8  ######.....###########.....######
 *            #####.......#########.......#####
 *            ###....###....#####....###....###
 *     b = 3  #.....#####.....#.....#####.....#   the cut
 *        u = 0       1       2       3       4
 *        a = 0       8       0       8       0
 *
 * The cut is free where ring a is between 1 and 5: for u from 1/8 to 5/8, and from 1 3/8 to 1 7/8.
 *
 *     1. The backward pass keeps 1/8 to 5/8, since paths from there get to 2 5/8. It drops the
 *        second interval, from which no path gets to the top.
 *     2. The forward pass reaches the top between u = 2 and 3 in one piece, with the origin 5/8.
 *        It begins at 2 3/8 and not at 2 1/8, because walker a had to be at 3 or more when
 *        walker b was at 5.
 *     3. The final test tries the piece's first point, which is u + m for u = 3/8. That u is kept,
 *        and not right of 5/8. So the answer is "yes", and a closed path goes through u = 3/8.
 *
 * At eps = 1 the piece shrinks to the point 2 1/2. With a smaller eps the backward pass keeps
 * nothing, so the distance is 1. test/core/example.c checks these numbers.
 */
#ifndef FC_PASSES_PASSES_H
#define FC_PASSES_PASSES_H

#include "core/passes/sweep.h"

/* ---- 1. The backward pass ---- */

/*
 * The points u of the cut from which a path ends at or right of u + m, as an interval for each
 * column below m that has any, in order. Obstacles, unless NULL, are told where paths were blocked.
 * If all paths die out, blocked is moved to where they do. It leaves out the columns that are ruled
 * out, unless that is NULL.
 */
extern FcOpenings fc_backward_pass(const FcFreeSpace *space, int32_t cut, const bool *ruled_out,
								   FcObstacles *obstacles, FcCorner *blocked);

/* ---- 2. The forward pass, and 3. the final test ---- */

/* A point of the cut: the line of one vertex of ring b, where paths start and end. */
typedef struct FcCutPoint
{
	int32_t column;
	FcPosition position;
} FcCutPoint;

/*
 * Looks among the sources for a point u such that a path to u + m begins at a source at or right of
 * u. They are in order, within m columns, and each begins where its free interval does. Obstacles,
 * unless NULL, are told where paths were blocked. Where paths die out, blocked is moved there.
 */
extern bool fc_forward_pass(const FcFreeSpace *space, int32_t cut, FcOpenings sources,
							FcObstacles *obstacles, FcCutPoint *found, FcCorner *blocked);

/* ---- The decision ---- */

/* What the passes found. Only the first field is an answer. */
typedef struct FcOutcome
{
	bool within;
	FcCutPoint start; /* if so, for rings: a point of a closed path */
	FcCorner blocked; /* if not: about where the paths that came furthest were blocked */
} FcOutcome;

/*
 * Decides whether the rings of a diagram are within its eps. For open lines, whose ends must be
 * within eps, one sweep does it and the cut is ignored. Obstacles, unless NULL, are told where
 * paths were blocked.
 */
extern FcOutcome fc_passes_decide(const FcFreeSpace *space, int32_t cut, FcObstacles *obstacles);

/*
 * The same for rings, given the columns in which no closed path crosses the cut, or NULL. A "yes"
 * adds those that the backward pass drops, which then holds for any smaller eps as well.
 */
extern FcOutcome fc_passes_decide_among(const FcFreeSpace *space, int32_t cut, bool *ruled_out,
										FcObstacles *obstacles);

/*
 * Whether any path crosses the columns from first to before end, from anywhere. Every walk does, so
 * if none does the curves are not within eps. At an end of lines it must be in their corner.
 */
extern bool fc_passes_cross(const FcFreeSpace *space, int32_t first, int32_t end,
							FcObstacles *obstacles);

/* ---- A cut of few runs ---- */

/*
 * Saves the backward pass where the cut is free in only a few places, as it is for most rings.
 *
 * A run is a stretch of the cut that is free without a break. If a path to u + m begins at r, at or
 * right of u in the same run, it can go on along the run to r + m, which closes it. So within one
 * run the final test needs no backward pass, and one forward pass from each run decides.
 */

/*
 * Returns false, having decided nothing, if the cut has too many runs. Obstacles, unless NULL, are
 * told where paths were blocked.
 */
extern bool fc_runs_decide(const FcFreeSpace *space, int32_t cut, FcObstacles *obstacles,
						   FcOutcome *outcome);

/* ---- Laps ---- */

/*
 * Saves both passes in a wide band, where they would cross all the columns of a run one by one.
 *
 * Take the runs on the vertical line of a vertex of ring a, and sweep a lap from the lowest point
 * of one. That reaches all that any point of the run does. If it comes back to its start, or to a
 * point of the run below that, a path closes. If not, no closed path goes through the run below the
 * lowest point that it comes back to, and the next lap begins there.
 */

/* As fc_runs_decide, but it gives no start, and may also give up after a few laps. */
extern bool fc_laps_decide(const FcFreeSpace *space, int32_t vertex, FcObstacles *obstacles,
						   FcOutcome *outcome);

#endif
