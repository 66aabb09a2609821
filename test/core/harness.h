/* What every test of the core needs: a host, random numbers, and a way to report. */
#ifndef FC_TEST_HARNESS_H
#define FC_TEST_HARNESS_H

#include <setjmp.h>

#include "core/work.h"

/* Stands in for a memory context and for the server's interrupts. */
typedef struct Host
{
	FcWork work;
	void **blocks; /* a list, linked through each block's first word */
	size_t bytes;
	long allocations;
	long checks;
	long failing_allocation; /* counted from 1; 0 for none */
	long failing_check;
	jmp_buf escape;
} Host;

extern void host_open(Host *host, FcTuning tuning);
extern void host_close(Host *host);

extern void random_seed(uint64_t seed);
extern int random_below(int limit);
extern double random_fraction(void);

/* A property holds if its trial returns true for so many seeds. */
typedef struct Property
{
	const char *name;
	bool (*trial)(Host *host);
	int trials;
} Property;

/* Each list ends with an entry without a name. */
extern const Property ring_properties[];
extern const Property filter_properties[];
extern const Property shape_properties[];
extern const Property walk_properties[];
extern const Property resource_properties[];

/* Says why a trial fails. Returns false. */
extern bool fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define COUNT_OF(array) ((int) (sizeof(array) / sizeof((array)[0])))

#endif
