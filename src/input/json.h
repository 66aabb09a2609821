/* Shapes that are written in JSON. */
#ifndef FC_INPUT_JSON_H
#define FC_INPUT_JSON_H

#include "input/geojson.h"
#include "input/reader.h"

/* ---- Parsing ---- */

/* From JSON text or a jsonb to an array of FcJson values, in the current memory context. */

/* Both raise the error for bad syntax, or for a value that is over a limit. Text is tidied. */
extern const FcJson *fc_json_parse_text(FcWork *work, const FcArgument *argument, char *json);
extern const FcJson *fc_json_parse_jsonb(const FcArgument *argument);

/* ---- From JSON to a shape ---- */

/* The float8[] that nested lists stand for, or the geometry that GeoJSON does. */
extern FcArgument fc_json_convert(FcWork *work, const FcArgument *argument, const FcJson *root);

#endif
