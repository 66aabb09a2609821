# shellcheck shell=bash
# Faults in the windows, guards and checks of an index search.

mutant 'a window has no margin for rounding' index/ring_key.c \
	'(magnitude + eps) * 0x1p-47' '0 * magnitude' index_extremes
mutant 'a key window allows no further parts' planner/window.c \
	'else if (search->forgive_slivers)' 'else if (false)' postgis_index_slivers
mutant 'a key window of thin parts wants them all' planner/window.c \
	'fc_ring_window_allow_other_parts' 'fc_ring_window_allow_more_parts' postgis_index_slivers
mutant 'a box window of thin parts wants them all' planner/window.c \
	'return wide.part_count > 0' 'return true' postgis_index_slivers
mutant 'a part exactly as wide as eps needs a partner' planner/window.c \
	'width > search->eps' 'width >= search->eps' postgis_index_slivers
mutant 'a search that depends on its row keeps slivers' planner/support.c \
	'makeBoolConst(false, false)' 'makeBoolConst(true, false)' postgis_index_slivers
mutant 'the window of a line is read as a ring' planner/condition.c \
	'makeBoolConst(clause->open, false)' 'makeBoolConst(false, false)' postgis_index_lines
mutant 'the window of a line is a point, however large eps is' planner/window.c \
	'window_in(box, radius, any_part)' 'window_in(box, 0 * radius, any_part)' postgis_index_lines
mutant 'a window for any direction holds the ends in their order' index/line_key.c \
	'is_free ? INFINITY : radius' 'is_free ? radius + 0 : radius' index_lines
mutant 'a search whose direction depends on its row goes forwards' planner/support.c \
	'CStringGetTextDatum("any")' 'CStringGetTextDatum("same")' index_lines
mutant 'the key of a geography misses the bulge of its arcs' index/line_key.c \
	'prepared->halvings > 0' 'false' postgis_index_lines
mutant 'a search tests no guard' planner/support.c \
	'guards = lappend(guards, condition->clause)' 'guards = NIL' index_guards
mutant 'a search takes the guards of another join' planner/support.c \
	'!bms_equal(condition->required_relids, own->required_relids)' 'own == NULL' index_guards
mutant 'a guard that cannot be tested is ignored' planner/support.c \
	'*guarded = true' '*guarded = false' index_guards
mutant 'a hashed subquery is copied' planner/support.c \
	'&& has_outer_values(root)' '&& false' index_subqueries
mutant 'an ordered scan computes a distance that does not exist' index/search.c \
	'*recheck = fc_key_is_comparable(key, own)' '*recheck = true' index_guards
mutant 'EXISTS is estimated as a join' planner/selectivity.c \
	'is_looked_into(left, join) != is_looked_into(right, join)' 'is_looked_into(NULL, join)' index
mutant 'the first vertices must meet in any direction' compare/stored_box.c \
	'!fc_may_reverse(direction, false)' '!fc_may_reverse(direction, false) || eps >= 0' postgis_stale_box
