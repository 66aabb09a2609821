/* What the libFuzzer targets share. */
#ifndef FC_FUZZ_H
#define FC_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require(condition, #condition, __LINE__)

static inline void
require(int holds, const char *condition, int line)
{
	if (holds)
		return;
	(void) fprintf(stderr, "line %d: %s does not hold\n", line, condition);
	abort();
}

extern int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
