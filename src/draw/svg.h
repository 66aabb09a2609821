/* The SVG elements that the picture is made of, and its colours. Positions are in pixels. */
#ifndef FC_DRAW_SVG_H
#define FC_DRAW_SVG_H

#include "postgres.h"

#include "lib/stringinfo.h"

/* ---- The pen ---- */

/* Writes lines as SVG path data: cut to a panel, and with no more detail than can be seen. */

typedef struct FcSpot
{
	double x;
	double y;
} FcSpot;

/* A square of the page, showing a square of a plane whose subject fills [0,1] x [0,1]. */
typedef struct FcPanel
{
	StringInfo out; /* the document */
	FcSpot corner;  /* top left, in pixels */
	double pixels;  /* across */
	FcSpot centre;  /* in the plane, where y points up */
	double span;    /* across, in the plane */
} FcPanel;

typedef struct FcPen
{
	FcPanel panel;
	double grain;  /* moves of fewer pixels than this wait until they add up */
	int64 stride;  /* one stroke in this many is drawn */
	int64 strokes; /* so far, drawn or not */
	FcSpot at;     /* the end of the last stroke, in pixels */
	bool down;     /* the path data ends at written, and the next stroke may go on from there */
	long written[2];
} FcPen;

/* A panel that shows all of the unit square. */
extern FcPanel fc_panel_whole(StringInfo out, FcSpot corner, double pixels);

/* From the plane to pixels. */
extern FcSpot fc_panel_locate(const FcPanel *panel, FcSpot spot);

/* The most path data that one layer of the panel may take. This bounds the picture's size. */
extern int fc_panel_byte_limit(const FcPanel *panel);

/* Coarseness 0 draws all that can be seen, and each further level about half as much. */
extern FcPen fc_pen_make(const FcPanel *panel, int coarseness);

/* A line is a start, any number of moves, and an end. One of no length shows as a dot. */
extern void fc_pen_start(FcPen *pen, FcSpot spot);
extern void fc_pen_move(FcPen *pen, FcSpot spot);
extern void fc_pen_end(FcPen *pen, FcSpot spot);

/* ---- Elements ---- */

typedef enum FcInk
{
	FC_INK_PAGE,
	FC_INK_PANEL,
	FC_INK_HEADING,
	FC_INK_TEXT,
	FC_INK_WINDOW,
	FC_INK_A,
	FC_INK_B,
	FC_INK_REST_OF_A,
	FC_INK_REST_OF_B,
	FC_INK_LEFT_OVER,
	FC_INK_LEASH,
	FC_INK_FREE,
	FC_INK_THIN_FREE,
	FC_INK_WALK,
	FC_INK_TIGHTEST,
	FC_INK_BLOCKED,

	/* These are only in the picture of a difference. */
	FC_INK_SAME_A,
	FC_INK_SAME_B,
	FC_INK_CHANGED_B,
	FC_INK_ONLY_A,
	FC_INK_ONLY_B
} FcInk;

/* Text is written as it is, so it must be markup of our own and never a user's. */
extern void fc_svg_begin(StringInfo out, int width, int height, const char *title);
extern void fc_svg_end(StringInfo out);
extern void fc_svg_text(StringInfo out, FcInk ink, FcSpot start, const char *text);

extern void fc_svg_box(StringInfo out, FcInk ink, FcSpot corner, double width, double height);
extern void fc_svg_circle(StringInfo out, FcInk ink, FcSpot centre, double radius);
extern void fc_svg_line(StringInfo out, FcInk ink, FcSpot from, FcSpot to);

/* An arrowhead at a spot, pointing to another one. */
extern void fc_svg_arrowhead(StringInfo out, FcInk ink, FcSpot at, FcSpot towards);

/* A pen writes between these two. */
extern void fc_svg_begin_path(StringInfo out, FcInk ink);
extern void fc_svg_end_path(StringInfo out);

/* Draws a subject with a pen. It may stop as soon as the document is longer than the limit. */
typedef void (*FcTrace)(const void *subject, FcPen *pen, int limit);

/* One path, drawn more and more coarsely until it fits the panel's bytes. An empty one is left out.
 */
extern void fc_svg_layer(const FcPanel *panel, FcInk ink, FcTrace trace, const void *subject);

/* Takes back everything after the first length bytes. */
extern void fc_svg_erase(StringInfo out, int length);

#endif
