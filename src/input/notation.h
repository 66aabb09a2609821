/* Telling which type a literal is written for. This is plain C; the type's own input parses it. */
#ifndef FC_INPUT_NOTATION_H
#define FC_INPUT_NOTATION_H

#include <stddef.h>

typedef enum FcNotation
{
	FC_NOTATION_BLANK,
	FC_NOTATION_NUMBER_ARRAY, /* {{0,0},{1,1}} or [0:3]={0,0,1,1} */
	FC_NOTATION_POINT_ARRAY,  /* {"(0,0)","(1,1)"} */
	FC_NOTATION_POLYGON,      /* ((0,0),(1,1)), which is also how a closed path is written */
	FC_NOTATION_OPEN_PATH,    /* [(0,0),(1,1)] */
	FC_NOTATION_BARE_NUMBERS, /* 0,0,1,1 or [0,0,1,1]: a flat array, a polygon or a path */
	FC_NOTATION_JSON_ARRAY,   /* [[0,0],[1,1]] */
	FC_NOTATION_POSTGIS       /* WKT, hexadecimal WKB, GeoJSON, and whatever is none of these */
} FcNotation;

/* Text that need not end in a zero byte. */
typedef struct FcSpan
{
	const char *start;
	size_t length;
} FcSpan;

/* Without ASCII white space at either end. */
extern FcSpan fc_span_trim(FcSpan span);

extern FcNotation fc_notation_of(FcSpan literal);

#endif
