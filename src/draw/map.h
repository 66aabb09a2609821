/* The panels that show both shapes, the longest leash and the curves that are left over. */
#ifndef FC_DRAW_MAP_H
#define FC_DRAW_MAP_H

#include "draw/scene.h"
#include "draw/svg.h"

/* ---- The view ---- */

/* Lays shapes of any dimension flat, and fits them into the unit square. */

typedef enum FcProjection
{
	FC_PROJECTION_GRAPH, /* the only coordinate, against the place on the curve */
	FC_PROJECTION_AXES,  /* the two coordinates that vary most */
	FC_PROJECTION_GLOBE  /* azimuthal equal-area, around the middle of the shapes */
} FcProjection;

typedef struct FcView
{
	FcProjection projection;
	int32_t dimensions;
	int32_t axes[2]; /* of FC_PROJECTION_AXES */
	double east[3];  /* of FC_PROJECTION_GLOBE, like the next two */
	double north[3];
	double up[3];
	FcSpot low; /* the projected shapes' bounding box */
	FcSpot high;
} FcView;

/* Chooses the projection, and a scale at which all curves fit, or both shapes of a scene. */
extern FcView fc_view_of_curves(FcWork *work, const FcCurve *const *curves, int32 count,
								bool is_geography);
extern FcView fc_view_fit(const FcScene *scene);

extern FcSpot fc_view_locate(const FcView *view, const FcCurve *curve, FcPlace place);

/* The lower left and the upper right corner of the box round a curve, in the unit square. */
extern void fc_view_enclose(FcWork *work, const FcView *view, const FcCurve *curve,
							FcSpot corners[2]);

/* The height of the unit square, in the shapes' units. */
extern double fc_view_height(const FcView *view);

/* ---- The map ---- */

/* Draws the whole map, and a close-up that it aims at the reason for the distance. */
extern void fc_map_draw(const FcScene *scene, const FcView *view, const FcPanel *whole,
						FcPanel *close_up);

#endif
