# shellcheck shell=bash
# Faults in the rules by which the sweep passes whole boxes, and in the decisions that rest on them.

rule='boxes give'

mutant 'a ball leaves out the vertices between its ends' kernel/lanes_boxes.h \
	'sqrt(furthest)' 'sqrt(fc_estimate_squared_distance(to, centre, dimensions))' "$rule"
mutant 'a box is free whatever the ball of its columns' passes/boxes.c 'margin - radius' margin "$rule"
mutant 'a box is blocked whatever the ball of its columns' passes/boxes.c 'margin + radius' margin "$rule"
mutant 'boxes have no margin' passes/boxes.c 'double margin = 4 *' 'double margin = 0 *' "$rule"
mutant 'a free box is whole wherever it is entered' passes/boxes.c \
	'spread_up(beside | raised << 1 | corner_below, free)' 'spread_up(entered, free)' "$rule"
mutant 'a front reaches the corner below its first side' passes/boxes.c 'if (from_start)' 'if (true)' "$rule"
mutant 'no path rises from one word to the next' passes/boxes.c 'open >> TOP_BOX' 0 "$rule"
mutant 'a box below a wanted one is not wanted' passes/boxes.c 'seeds |= allowed & seeds >> step;' '' "$rule"
mutant 'the whole boxes at the goal are dropped' passes/sweep.c \
	' || stack == survey->stacks.count - 1' '' "$rule"
mutant 'the near boxes are taken for all that are wanted' passes/sweep.c \
	'are_alike(&leaps->upper, &sweep->spare)' true "$rule"
mutant 'boxes above whole ones are reached only from below' passes/sweep.c \
	'are_alike(&part->front, &leaps->most)' true "$rule"
mutant 'one column stands for boxes that are not free' passes/sweep.c \
	'free.first == boxes.first && free.end >= boxes.end' 'free.end >= boxes.end' "$rule"
mutant 'a wanted box is whole if any of its lowest strip is reached' passes/sweep.c \
	'rest->strip->low[0] == FC_EDGE_START' true "$rule"
mutant 'a leap merges origins' passes/sweep.c ' && has_one_origin(&sweep->front)' '' "$rule"
mutant 'a sweep does not say that it has missed' passes/sweep.c \
	'sweep->has_missed |= sweep->may_miss;' '' "$rule"
mutant 'a lap that comes back anywhere closes' passes/passes.c 'point.row == start.row &&' 'true ||' 'laps agree'
mutant 'the starts of a yes are ruled out' passes/passes.c \
	'ruled_out[starts.items[i].edge] = false;' 'ruled_out[starts.items[i].edge] = i > 0;' 'tangles'
mutant 'a path crosses a window only from its lowest opening' passes/passes.c 'is_open && first == 0' true 'laps agree'
