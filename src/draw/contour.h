/* Outlines the free nodes of a field, by marching squares. */
#ifndef FC_DRAW_CONTOUR_H
#define FC_DRAW_CONTOUR_H

#include "draw/field.h"

/* Draws closed lines whose inside, by the even-odd rule, is the free space. */
extern void fc_contour_trace(FcWork *work, FcPen *pen, const FcField *field);

#endif
