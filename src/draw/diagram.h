/*
 * The panels that show the free space of the worst pair of curves, and the walk through it. Curve a
 * gives the columns, so it runs to the right, and curve b upwards.
 */
#ifndef FC_DRAW_DIAGRAM_H
#define FC_DRAW_DIAGRAM_H

#include "draw/scene.h"
#include "draw/svg.h"

/* Draws the whole diagram, and a close-up that it aims at the step with the longest leash. */
extern void fc_diagram_draw(const FcScene *scene, const FcPanel *whole, FcPanel *close_up);

#endif
