/* Hands out memory from slabs that the host allocates, and sets the floating-point mode. */
#include "core/base/work.h"

#include <string.h>

/* ---- Memory and interrupts ---- */

#define SMALLEST_SLAB ((size_t) 32 * 1024)
#define LARGEST_ROOMY_SLAB ((size_t) 16 * 1024 * 1024)

/* Well under a millisecond of work, yet too much for the check to show in a profile. */
#define EFFORT_BETWEEN_CHECKS 16384

struct FcSlab
{
	FcSlab *below;
	size_t capacity;
	double memory[];
};

void
fc_work_init(FcWork *work, FcHost host, FcTuning tuning, void *buffer, size_t bytes)
{
	*work = (FcWork){.host = host, .tuning = tuning, .effort_until_check = EFFORT_BETWEEN_CHECKS};
	if (buffer != NULL)
		work->top = (FcMark){.next = buffer, .end = (char *) buffer + bytes};
}

static FcSlab *
take_smallest_spare(FcWork *work, size_t capacity)
{
	FcSlab **best = NULL;

	for (FcSlab **link = &work->spare_slabs; *link != NULL; link = &(*link)->below)
		if ((*link)->capacity >= capacity &&
			(best == NULL || (*link)->capacity < (*best)->capacity))
			best = link;
	if (best == NULL)
		return NULL;

	FcSlab *slab = *best;

	*best = slab->below;
	return slab;
}

/*
 * Slabs come in few sizes, and each is a share of what is held already. That keeps their number
 * logarithmic, and keeps requests that creep upwards from stranding a spare slab each.
 *
 * Up to a limit a slab is roomy, to hold most of a call. glibc keeps twice its largest freed slab
 * for reuse, so the next call then takes no page faults, which would cost more than its work.
 */
static size_t
slab_capacity(const FcWork *work, size_t bytes)
{
	size_t capacity = SMALLEST_SLAB;
	size_t held = 0;

	for (const FcSlab *slab = work->top.slab; slab != NULL; slab = slab->below)
		held += slab->capacity;
	if (bytes > SIZE_MAX / 4)
		return SIZE_MAX / 2;

	size_t roomy = FC_MIN(FC_MAX(4 * bytes, 2 * held), LARGEST_ROOMY_SLAB);

	while (capacity < bytes || capacity < held / 4 || capacity < roomy)
		capacity += capacity / 32 * sizeof(double);
	return capacity;
}

void *
fc_work_allocate_slab(FcWork *work, size_t bytes)
{
	size_t capacity = slab_capacity(work, bytes);
	FcSlab *slab = take_smallest_spare(work, capacity);

	if (slab == NULL)
	{
		slab = work->host.allocate(work->host.context, sizeof(FcSlab) + capacity);
		slab->capacity = capacity;
	}
	slab->below = work->top.slab;

	char *memory = (char *) slab->memory;

	work->top = (FcMark){.slab = slab, .next = memory + bytes, .end = memory + slab->capacity};
	return memory;
}

void *
fc_work_grow(FcWork *work, const void *old, size_t used_bytes, size_t bytes)
{
	char *memory = fc_work_allocate(work, bytes);

	for (size_t done = 0; done < used_bytes; done += SMALLEST_SLAB)
	{
		size_t chunk = FC_MIN(used_bytes - done, SMALLEST_SLAB);

		memcpy(memory + done, (const char *) old + done, chunk);
		fc_work_spend(work, (int64_t) (chunk / sizeof(double)));
	}
	return memory;
}

void
fc_work_release_slabs(FcWork *work, const FcSlab *kept)
{
	while (work->top.slab != kept)
	{
		FcSlab *slab = work->top.slab;

		work->top.slab = slab->below;
		slab->below = work->spare_slabs;
		work->spare_slabs = slab;
	}
}

void
fc_work_check_interrupts(FcWork *work)
{
	work->effort_until_check = EFFORT_BETWEEN_CHECKS;
	work->host.check_interrupts(work->host.context);
}

/* ---- Rounding ---- */

/* Replacing the mode takes longer than a small call, so look first where that is cheap. */
static bool
is_surely_default(void)
{
#if defined(__x86_64__)
	const uint32_t flush_and_rounding_bits = 0xE040;

	return (__builtin_ia32_stmxcsr() & flush_and_rounding_bits) == 0;
#elif defined(__aarch64__)
	const uint64_t flush_and_rounding_bits = 0x1C00000;
	uint64_t control;

	__asm__ volatile("mrs %0, fpcr" : "=r"(control));
	return (control & flush_and_rounding_bits) == 0;
#else
	return false;
#endif
}

void
fc_rounding_begin(FcRounding *rounding)
{
	rounding->replaced = !is_surely_default() && fegetenv(&rounding->before) == 0;
	if (rounding->replaced)
		(void) fesetenv(FE_DFL_ENV);
}

void
fc_rounding_end(const FcRounding *rounding)
{
	if (rounding->replaced)
		(void) fesetenv(&rounding->before);
}
