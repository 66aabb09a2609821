/* Any bytes, as a literal: trimming stays within them, and case and white space change nothing. */
#include "fuzz.h"

#include <ctype.h>

#include "input/notation.h"

static void
check_trim(FcSpan literal)
{
	FcSpan trimmed = fc_span_trim(literal);

	REQUIRE(trimmed.start >= literal.start);
	REQUIRE(trimmed.start + trimmed.length <= literal.start + literal.length);
	for (const char *c = literal.start; c < literal.start + literal.length; c++)
		if (c < trimmed.start || c >= trimmed.start + trimmed.length)
			REQUIRE(isspace((unsigned char) *c));
		else if (c == trimmed.start || c == trimmed.start + trimmed.length - 1)
			REQUIRE(!isspace((unsigned char) *c));
}

static FcNotation
notation_when_retyped(FcSpan literal)
{
	char *copy = malloc(literal.length + 2);

	REQUIRE(copy != NULL);
	copy[0] = '\t';
	for (size_t i = 0; i < literal.length; i++)
		copy[i + 1] = (char) toupper((unsigned char) literal.start[i]);
	copy[literal.length + 1] = '\n';

	FcNotation notation = fc_notation_of((FcSpan){copy, literal.length + 2});

	free(copy);
	return notation;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	FcSpan literal = {(const char *) data, size};

	check_trim(literal);
	REQUIRE(fc_notation_of(literal) == notation_when_retyped(literal));
	return 0;
}
