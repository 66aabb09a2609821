# shellcheck shell=bash
# Faults in the search for near features. Mutants of the steps in SQL are in the regression file.

mutant 'an islet must have a partner' api/layers.c 'part->curves->width > 2 * join->reach' true postgis_layers_properties
