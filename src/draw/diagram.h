/* The panels that show the free space of the worst pair of rings, and the walk through it. */
#ifndef FC_DRAW_DIAGRAM_H
#define FC_DRAW_DIAGRAM_H

#include "draw/pen.h"
#include "draw/scene.h"
#include "draw/track.h"

extern void fc_diagram_draw(FcWork *work, StringInfo out, const FcScene *scene,
							const FcTracks *tracks, double eps, const FcPanel *panel);

/* Aims a panel at the step with the longest leash. */
extern void fc_diagram_close_in(const FcScene *scene, const FcTracks *tracks, FcPanel *panel);

#endif
