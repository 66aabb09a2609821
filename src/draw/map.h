/* The panels that show both shapes and the longest leash. */
#ifndef FC_DRAW_MAP_H
#define FC_DRAW_MAP_H

#include "draw/view.h"

extern void fc_map_draw(FcWork *work, StringInfo out, const FcScene *scene, const FcView *view,
						const FcPanel *panel);

/* Aims a panel at the longest leash. */
extern void fc_map_close_in(const FcScene *scene, const FcView *view, FcPanel *panel);

/* Marks where the walk starts on each ring, and which way it goes. */
extern void fc_map_draw_starts(FcWork *work, StringInfo out, const FcScene *scene,
							   const FcView *view, const FcPanel *panel);

#endif
