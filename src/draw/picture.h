/* The whole picture: a heading, the map, the free-space diagram, their close-ups and a legend. */
#ifndef FC_DRAW_PICTURE_H
#define FC_DRAW_PICTURE_H

#include "draw/scene.h"
#include "draw/svg.h"

/* Appends an SVG document of at most 500 kB. */
extern void fc_picture_draw(StringInfo out, const FcScene *scene);

#endif
