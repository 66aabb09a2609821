/* The kernel in two lanes, which SSE2 and NEON have and any other CPU can imitate. */
#define KERNEL_TARGET
#define LANES 2
#define LANES_SQRT(v) ((Reals){__builtin_sqrt((v)[0]), __builtin_sqrt((v)[1])})
#define LANES_BITS(v) (((v)[0] & 1) | ((v)[1] & 2))
#define LANES_BELOW(a, b) LANES_BITS(WHERE((a) < (b)))
#define LANES_GREATEST(v) FC_MAX((v)[0], (v)[1])
#define FLOATS_MIN(a, b) choose_floats((a) < (b), a, b)
#define FLOATS_MAX(a, b) choose_floats((a) > (b), a, b)

#include "core/kernel/lanes_bottleneck.h"
#include "core/kernel/lanes_boxes.h"
#include "core/kernel/lanes_climb.h"
#include "core/kernel/lanes_nearest.h"

const FcKernel fc_kernel_portable = {find_sides,   climb_column, measure_balls, sort_boxes,
									 find_nearest, weigh_sides,  relax_sides};
