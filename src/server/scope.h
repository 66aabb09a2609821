/* The working memory of one call: the stack for small shapes, and then a memory context. */
#ifndef FC_SERVER_SCOPE_H
#define FC_SERVER_SCOPE_H

#include "postgres.h"

#include "core/base/work.h"

/* ---- Huge pages ---- */

/*
 * Memory for very large shapes. The C library gives that much back to the system after each call,
 * and taking it again in small pages can cost several times as much as the comparison.
 */

#define FC_LARGE_BYTES ((size_t) 4 << 20)

typedef struct FcHugePages
{
	char *start;
	void *chunk; /* for pfree */
} FcHugePages;

/* Asks for huge pages from FC_LARGE_BYTES on, where the system offers them. */
extern FcHugePages fc_huge_pages_allocate(MemoryContext context, size_t bytes);

/* ---- Scopes ---- */

#define FC_SCOPE_STACK_DOUBLES 4096

/* Something to be done when a scope ends. */
typedef struct FcDeferred FcDeferred;

/* A local variable. After an error, its memory goes with the context that was current. */
typedef struct FcScope
{
	FcWork work;
	FcRounding rounding;
	MemoryContext parent;
	MemoryContext context; /* made when the stack runs out */
	FcDeferred *deferred;  /* the last that was asked for, or NULL */
	double stack[FC_SCOPE_STACK_DOUBLES];
} FcScope;

/* The developer settings. */
extern bool fc_use_shortcuts;
extern bool fc_force_exact;
extern bool fc_use_vector_kernel;

/* Summed over the scopes that this backend has ended. */
extern FcCounters fc_backend_counters;

/* Between these two, the processor rounds as the core needs it to. */
extern FcWork *fc_scope_begin(FcScope *scope);
extern void fc_scope_end(FcScope *scope);

/*
 * Has the action run once: when the scope of this work ends, or if an error or a LIMIT keeps it
 * from ending, when its memory goes. The action must not fail.
 */
extern void fc_scope_defer(FcWork *work, MemoryContextCallbackFunction action, void *argument);

/*
 * For what may outlive the scope of this work: begins another work, all of whose memory is in the
 * context that is returned. That goes with the scope, unless it is given another parent.
 */
extern MemoryContext fc_scope_branch(FcWork *work, FcWork *branch);

#endif
