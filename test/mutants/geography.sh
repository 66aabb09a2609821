# shellcheck shell=bash
# Faults in geography, and in the grouping of geographies.

mutant 'an open line is split as a ring' geography/split.c '&split, curve->is_open,' '&split, false,' postgis_geography
mutant 'a split ring forgets its width' geography/split.c 'split.width = curve->width;' '' postgis_geography
mutant 'the rows of a pairing share the largest accuracy' compare/comparison.c \
	'pair->distance < largest' false postgis_geography
mutant 'grouping takes chords for arcs' api/cluster.c '1.01 * (chords.sag' '1.01 * (0' postgis_cluster
