# shellcheck shell=bash
# Faults in the search of an index for a line within a shape.

mutant 'a line within a shape must span it' planner/window.c 'search->is_host || !keep' '!keep' postgis_index_partial
