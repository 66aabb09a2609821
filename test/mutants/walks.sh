# shellcheck shell=bash
# Faults in the rows of the matching, in the leash and in the picture.

mutant 'the matching stops at a ring that is left over' api/matching.c 'continue;' 'return false;' postgis_left_over
mutant 'the leash takes any type for its result' api/leash.c 'if (type != fc_type' 'if (false && type != fc_type' postgis_leash
mutant 'the picture names the narrowest ring that is left over' draw/scene.c \
	'pair->distance > widest->distance' 'pair->distance < widest->distance' postgis_left_over
mutant 'a ring that is left over blocks the walk' draw/diagram.c \
	'scene->worst->distance <= scene->eps' 'scene->distance <= scene->eps' postgis_left_over
mutant 'the diagram measures a reversed ring forwards' draw/track.c 'laps = -laps;' ';' svg
mutant 'a tie between the directions falls either way' core/shapes/shape.c 'pair->reversed == natural' true matching
