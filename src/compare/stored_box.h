/* Answering "false" from the boxes that PostGIS stores and a few vertices, before the shapes are
 * read. */
#ifndef FC_COMPARE_STORED_BOX_H
#define FC_COMPARE_STORED_BOX_H

#include "compare/options.h"

/*
 * True only if the distance is over eps, as far as stored_box.c trusts a box. False means "read the
 * shapes", so that they get their errors; only a bad coordinate or edge can go unnoticed. A value
 * may be cut short, and is then treated as a large one.
 */
extern bool fc_stored_boxes_exceed(const FcArgument *first, const FcArgument *second,
								   const FcCallOptions *options, double eps);

#endif
