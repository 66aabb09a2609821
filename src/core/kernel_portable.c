/* The kernel in two lanes, which SSE2 and NEON have and any other CPU can imitate. */
#define KERNEL_NAME fc_kernel_portable
#define KERNEL_TARGET
#define LANES 2
#define LANES_SQRT(v) ((Reals){__builtin_sqrt((v)[0]), __builtin_sqrt((v)[1])})

#include "core/kernel_lanes.h"
