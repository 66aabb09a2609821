/*
 * What the core needs from its caller: memory and a chance to be interrupted.
 *
 * Either callback may longjmp. The core holds nothing but memory from the allocator, so the caller
 * cleans up by dropping that memory and the FcWork with it.
 */
#ifndef FC_BASE_WORK_H
#define FC_BASE_WORK_H

#include <fenv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* ---- Memory and interrupts ---- */

#define FC_MIN(a, b) ((a) < (b) ? (a) : (b))
#define FC_MAX(a, b) ((a) > (b) ? (a) : (b))
#define FC_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define FC_INLINE static inline __attribute__((always_inline))

typedef struct FcHost
{
	/* Returns memory aligned for a double, and never NULL. The size may exceed 1 GB. */
	void *(*allocate)(void *context, size_t bytes);
	void (*check_interrupts)(void *context);
	void *context;
} FcHost;

/* Switches for tests and benchmarks. None changes an answer, and all zero is the fastest. */
typedef struct FcTuning
{
	bool no_shortcuts;    /* leave every curve pair to the two passes */
	bool force_exact;     /* skip the floating-point filter */
	bool portable_kernel; /* use no instructions beyond the platform's baseline */
} FcTuning;

typedef struct FcCounters
{
	uint64_t decisions;   /* curve pairs decided at one eps */
	uint64_t passes;      /* forward and backward passes begun */
	uint64_t cells;       /* cells that those passes visited */
	uint64_t exact_tests; /* questions that went to integer arithmetic */
} FcCounters;

typedef struct FcSlab FcSlab;

/* A place in the work's memory, which is a stack. */
typedef struct FcMark
{
	FcSlab *slab;
	char *next;
	char *end;
} FcMark;

typedef struct FcWork
{
	FcHost host;
	FcTuning tuning;
	FcCounters counters;
	FcMark top;
	FcSlab *spare_slabs;
	int64_t effort_until_check;
} FcWork;

/* The buffer, aligned for a double, is used before the allocator is. It may be NULL. */
extern void fc_work_init(FcWork *work, FcHost host, FcTuning tuning, void *buffer, size_t bytes);

extern void *fc_work_allocate_slab(FcWork *work, size_t bytes);
extern void *fc_work_grow(FcWork *work, const void *old, size_t used_bytes, size_t bytes);
extern void fc_work_release_slabs(FcWork *work, const FcSlab *kept);
extern void fc_work_check_interrupts(FcWork *work);

static inline void *
fc_work_allocate(FcWork *work, size_t bytes)
{
	bytes = (bytes + sizeof(double) - 1) & ~(sizeof(double) - 1);
	if (FC_UNLIKELY(bytes >= (uintptr_t) work->top.end - (uintptr_t) work->top.next))
		return fc_work_allocate_slab(work, bytes);
	work->top.next += bytes;
	return work->top.next - bytes;
}

#define FC_NEW(work, type, count) ((type *) fc_work_allocate(work, sizeof(type) * (size_t) (count)))

/* A list that grows. All zero is empty. */
#define FC_LIST_OF(type)                                                                           \
	struct                                                                                         \
	{                                                                                              \
		type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
		int32_t count;                                                                             \
		int32_t capacity;                                                                          \
	}

/* Makes room for extra items at the end of a list, which may move. */
#define FC_RESERVE(work, list, extra)                                                              \
	((list)->items = fc_work_reserve(work, (list)->items, sizeof(*(list)->items), (list)->count,   \
									 extra, &(list)->capacity))

static inline void *
fc_work_reserve(FcWork *work, void *items, size_t item_size, int32_t used, int32_t extra,
				int32_t *capacity)
{
	if (FC_UNLIKELY(items == NULL || used + extra > *capacity))
	{
		*capacity = 2 * used + extra;
		return fc_work_grow(work, items, item_size * (size_t) used, item_size * (size_t) *capacity);
	}
	return items;
}

static inline FcMark
fc_work_mark(const FcWork *work)
{
	return work->top;
}

/* Makes everything allocated since the mark available again. */
static inline void
fc_work_release(FcWork *work, FcMark mark)
{
	if (FC_UNLIKELY(work->top.slab != mark.slab))
		fc_work_release_slabs(work, mark.slab);
	work->top = mark;
}

/* Every long loop reports its effort, in units of about one operation on one coordinate. */
static inline void
fc_work_spend(FcWork *work, int64_t effort)
{
	work->effort_until_check -= effort;
	if (FC_UNLIKELY(work->effort_until_check < 0))
		fc_work_check_interrupts(work);
}

/* ---- Rounding ---- */

/*
 * The error bounds need rounding to nearest and gradual underflow. Any library in the process may
 * have changed that: loading one that was linked with -ffast-math flushes tiny numbers to zero.
 */

typedef struct FcRounding
{
	bool replaced;
	fenv_t before;
} FcRounding;

/* Sets the default mode. A longjmp past fc_rounding_end leaves that in force, which is harmless. */
extern void fc_rounding_begin(FcRounding *rounding);
extern void fc_rounding_end(const FcRounding *rounding);

#endif
