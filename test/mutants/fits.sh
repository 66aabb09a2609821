# shellcheck shell=bash
# Faults in how a moved shape is written.

mutant 'a moved geometry keeps its old box' api/move.c 'if (header.has_planar_box)' 'if (false)' postgis_form
mutant 'the pieces of a mirrored ring keep their order' api/move.c 'first + (last - end) : start' 'start : start' postgis_form
mutant 'the centre is the mean of the vertices' core/fit/motion.c 'by_length ? sqrt(squared_length) : 1' 1 form
mutant 'a page of forms is bounded by its low ends alone' index/form_key.c 'key->numbers, rest);' 'key->numbers, key->numbers);' form_search
