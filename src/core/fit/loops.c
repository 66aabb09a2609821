/* Chooses the set of loops. */
#include "core/fit/loops.h"

#include "core/kernel/kernel.h"

const FcLoops *
fc_loops(const FcWork *work)
{
#if defined(__x86_64__)
	if (fc_kernel(work) != &fc_kernel_portable)
		return fc_kernel(work) == &fc_kernel_avx512 ? &fc_loops_avx512 : &fc_loops_avx2;
#endif
	(void) work;
	return &fc_loops_portable;
}
