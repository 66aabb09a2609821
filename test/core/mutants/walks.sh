# shellcheck shell=bash
# Faults in the route, and in the steps that are made from it.

mutant 'route: a path may go down across a cell' walk/route.c \
	'fc_space_ordered(space, FC_VERTICAL, row, low, exit.low)' true 'rings that step back'
mutant 'route: a path may go left across a cell' walk/route.c \
	'!fc_space_ordered(space, FC_HORIZONTAL, column, free.low, across)' false 'walk is optimal'
mutant 'route: a side forgets how low the path must be' walk/route.c \
	'if (row == exit.row)' 'if (false)' 'walk is optimal'
mutant 'route: a swapped path is not reversed' walk/route.c 'backwards ? route->turn_count - 1 - turn : turn' turn \
	'along long edges'
mutant 'route: a vertex stays above every corner' walk/route.c 'row--;
		path.rows[k]' ';
		path.rows[k]' 'tight where'
mutant 'route: a walker may wait for ever' walk/route.c 'WAITING 0.25' 'WAITING 1' 'tight through noise'
mutant 'fronts: a run takes in a side that is reached in part' walk/route.c \
	'sides.low == FC_EDGE_START &&' '' 'walk is optimal'
mutant 'fronts: a checkpoint comes back with whole sides' walk/route.c \
	'row == run.first_row ? run.low : FC_EDGE_START' FC_EDGE_START 'walk is optimal'
mutant 'steps: a walker may go back along its edge' walk/walk.c 'foot < last' false 'along long edges'
mutant 'steps: a point may lie before a free interval' walk/walk.c \
	'FC_MAX(facing->largest_low, bounds.low)' 0 'rings that step back'
mutant 'steps: a batch does not see the next one' walk/walk.c 'first + BATCH < facing->count' false \
	'along long edges'
mutant 'steps: two vertices that meet give two steps' walk/walk.c \
	'!fc_steps_coincide(*step, walk->last_given)' true 'walk is optimal on small'
mutant 'guide: lines take no advice' walk/route.c 'path.is_advice = true;' 'return;' 'where the lines agree'
