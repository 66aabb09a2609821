#include "input/notation.h"

#include <stdbool.h>
#include <string.h>

static bool
is_space(char c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

FcSpan
fc_span_trim(FcSpan span)
{
	while (span.length > 0 && is_space(span.start[0]))
		span = (FcSpan){span.start + 1, span.length - 1};
	while (span.length > 0 && is_space(span.start[span.length - 1]))
		span.length--;
	return span;
}

static bool
contains(FcSpan span, char c)
{
	return memchr(span.start, c, span.length) != NULL;
}

static FcNotation
array_notation(FcSpan literal)
{
	return contains(literal, '(') ? FC_NOTATION_POINT_ARRAY : FC_NOTATION_NUMBER_ARRAY;
}

static FcNotation
square_bracket_notation(FcSpan literal)
{
	FcSpan rest = {literal.start + 1, literal.length - 1};

	if (contains(rest, '='))
		return array_notation(rest);
	if (contains(rest, '('))
		return FC_NOTATION_OPEN_PATH;
	return contains(rest, '[') ? FC_NOTATION_JSON_ARRAY : FC_NOTATION_BARE_NUMBERS;
}

FcNotation
fc_notation_of(FcSpan literal)
{
	literal = fc_span_trim(literal);
	if (literal.length == 0)
		return FC_NOTATION_BLANK;

	char first = literal.start[0];

	if (first == '{')
		return contains(literal, ':') ? FC_NOTATION_POSTGIS : array_notation(literal);
	if (first == '[')
		return square_bracket_notation(literal);
	if (first == '(')
		return FC_NOTATION_POLYGON;

	/* Hexadecimal WKB starts with a digit too, but has no comma. */
	bool numeric = (first >= '0' && first <= '9') || first == '-' || first == '+' || first == '.';

	return numeric && contains(literal, ',') ? FC_NOTATION_BARE_NUMBERS : FC_NOTATION_POSTGIS;
}
