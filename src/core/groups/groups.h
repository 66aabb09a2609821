/* Sorts rows into groups: two are in one group exactly when a chain of matching rows joins them. */
#ifndef FC_GROUPS_GROUPS_H
#define FC_GROUPS_GROUPS_H

#include "core/groups/trait.h"

#define FC_NO_GROUP (-1)

/* The most rows, or where slivers are forgiven the most parts of all rows, that can be grouped. */
#define FC_MAX_GROUPED 250000000

/* Writes each row's group. They are numbered from 0 in the order of their first rows. */
extern void fc_groups_find(const FcRowSet *rows, int32_t *groups);

#endif
