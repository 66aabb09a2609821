/* What the functions that give stretches share: their question to the core, and their columns. */
#ifndef FC_API_STRETCH_H
#define FC_API_STRETCH_H

#include "compare/call.h"

extern FcLineOptions fc_line_options_of(const FcCall *call);

/* The argument eps, checked. */
extern double fc_eps_of(const FcCall *call);

/* Fills in part, ring, from and to, or makes those four NULL for a stretch that has no line. */
extern void fc_stretch_columns(FcStretch stretch, Datum *values, bool *nulls);

/* Writes stretches as values of the type that the shapes were passed in. */
typedef struct FcStretchWriter
{
	FcWork *work;
	FcType type;      /* of kind FC_KIND_OTHER if that cannot hold a line */
	bool keeps_stops; /* see fc_prepared_stretch */
} FcStretchWriter;

extern FcStretchWriter fc_stretch_writer(FcWork *work, Oid type, bool keeps_stops);

/* Fills in one column. It is NULL if the stretch has no line, or the type cannot hold it. */
extern void fc_stretch_write(const FcStretchWriter *writer, const FcPrepared *shape,
							 FcStretch stretch, Datum *value, bool *is_null);

#endif
