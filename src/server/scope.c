/* Gives the core its memory, its settings and its checks for a cancel, from the server's. */
#include "server/scope.h"

#include <sys/mman.h>

#include "miscadmin.h"
#include "utils/memutils.h"

/* ---- Huge pages ---- */

#define HUGE_PAGE_BYTES ((size_t) 2 << 20)

FcHugePages
fc_huge_pages_allocate(MemoryContext context, size_t bytes)
{
#ifdef MADV_HUGEPAGE
	if (bytes >= FC_LARGE_BYTES)
	{
		size_t whole_pages = TYPEALIGN(HUGE_PAGE_BYTES, bytes);
		void *chunk = MemoryContextAllocHuge(context, whole_pages + HUGE_PAGE_BYTES);
		char *start = (char *) TYPEALIGN(HUGE_PAGE_BYTES, chunk);

		/* It is only advice, so a refusal is no error. */
		(void) madvise(start, whole_pages, MADV_HUGEPAGE);
		return (FcHugePages){start, chunk};
	}
#endif
	void *plain = MemoryContextAllocHuge(context, bytes);

	return (FcHugePages){plain, plain};
}

/* ---- Scopes ---- */

struct FcDeferred
{
	MemoryContextCallback callback;
	FcDeferred *earlier;
};

bool fc_use_shortcuts = true;
bool fc_force_exact = false;
bool fc_use_vector_kernel = true;

FcCounters fc_backend_counters;

/* The developer settings, as the core takes them. */
static FcTuning
current_tuning(void)
{
	return (FcTuning){.no_shortcuts = !fc_use_shortcuts,
					  .force_exact = fc_force_exact,
					  .portable_kernel = !fc_use_vector_kernel};
}

static void
check_interrupts(void *context)
{
	(void) context;
	CHECK_FOR_INTERRUPTS();
}

static void *
allocate_in_context(void *context, size_t bytes)
{
	return fc_huge_pages_allocate(context, bytes).start;
}

/* A call on small shapes never needs a context, so it is made on demand. */
static MemoryContext
context_of(FcScope *scope)
{
	if (scope->context == NULL)
		scope->context =
			AllocSetContextCreate(scope->parent, "frechet_closed call", ALLOCSET_DEFAULT_SIZES);
	return scope->context;
}

static void *
allocate_in_scope(void *scope, size_t bytes)
{
	return allocate_in_context(context_of(scope), bytes);
}

/* Stands in for an action that has run, as the server cannot take a callback back. */
static void
do_nothing(void *argument)
{
	(void) argument;
}

FcWork *
fc_scope_begin(FcScope *scope)
{
	FcHost host = {allocate_in_scope, check_interrupts, scope};

	fc_rounding_begin(&scope->rounding);
	scope->parent = CurrentMemoryContext;
	scope->context = NULL;
	scope->deferred = NULL;
	fc_work_init(&scope->work, host, (FcTuning){0}, scope->stack, sizeof(scope->stack));

	/* Passing these would pack them into a register, which stalls the processor in every call. */
	scope->work.tuning = current_tuning();
	return &scope->work;
}

void
fc_scope_end(FcScope *scope)
{
	const FcCounters *counters = &scope->work.counters;

	fc_backend_counters.decisions += counters->decisions;
	fc_backend_counters.passes += counters->passes;
	fc_backend_counters.cells += counters->cells;
	fc_backend_counters.exact_tests += counters->exact_tests;
	for (FcDeferred *deferred = scope->deferred; deferred != NULL; deferred = deferred->earlier)
	{
		deferred->callback.func(deferred->callback.arg);
		deferred->callback.func = do_nothing;
	}
	if (scope->context != NULL)
		MemoryContextDelete(scope->context);
	fc_rounding_end(&scope->rounding);
}

void
fc_scope_defer(FcWork *work, MemoryContextCallbackFunction action, void *argument)
{
	FcScope *scope = work->host.context;
	FcDeferred *deferred = MemoryContextAlloc(scope->parent, sizeof(FcDeferred));

	*deferred = (FcDeferred){{.func = action, .arg = argument}, scope->deferred};
	MemoryContextRegisterResetCallback(scope->parent, &deferred->callback);
	scope->deferred = deferred;
}

MemoryContext
fc_scope_branch(FcWork *work, FcWork *branch)
{
	MemoryContext context = AllocSetContextCreate(context_of(work->host.context),
												  "frechet_closed cache", ALLOCSET_SMALL_SIZES);
	FcHost host = {allocate_in_context, work->host.check_interrupts, context};

	fc_work_init(branch, host, work->tuning, NULL, 0);
	return context;
}
