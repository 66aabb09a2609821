# shellcheck shell=bash
# Faults in the shortcuts and in the search for the distance, for rings and for open lines.

mutant 'the greedy walk may step back along an edge' decide/greedy.c \
	'walker->edge, vertex, walker->fraction,' 'walker->edge, vertex, 0,' wandering
mutant 'the greedy walk may end beyond its start' decide/greedy.c \
	'walker->remaining == 0 ? walker->stop : 1' 1 'ends where'
mutant 'the greedy walk takes a near tie for a yes' decide/greedy.c \
	'eps - 2 * start->error' 'eps + 2 * start->error'
mutant 'a stride does not check its first step' decide/greedy.c 'step > 0; step--' 'step > 1; step--' strides
mutant 'strides go no further than the end of a ring in memory' decide/greedy.c \
	'strider->at.first -= strider->step * curve->count;' 'return strider->remaining = 0;' strides
mutant 'a detour leaves out its last column' decide/greedy.c 'fc_sweep_across(&sweep, from, to)' 'fc_sweep_across(&sweep, from, to - 1)' detours
mutant 'the search never tries the other direction' decide/distance.c 'bracket_turn(bracket);' '' 'either way'
mutant 'the search takes a presumed no for proven' decide/distance.c 'verdict == FC_NO' true 'unlike rings'
mutant 'the bottleneck trusts its floats' decide/bottleneck.c 'low * low, high * high' 'found, found' 'lower bound'
mutant 'the bottleneck is tried only after the passes' decide/distance.c '#define SMALL_CURVE 128' '#define SMALL_CURVE 0' 'contours cost'
mutant 'an obstacle is not followed to its saddle' passes/obstacles.c '#define LONGEST_RISE 256' '#define LONGEST_RISE 1' notch
mutant 'lines: the last leash is not looked at' decide/leash.c 'FC_MAX(start, finish)' start 'they agree'
mutant 'lines: a sweep that ends in any row is a yes' passes/passes.c \
	'0, m, sweep.end_row - 1)' '0, m, 0)' 'they agree'
mutant 'lines: the edge that would close them counts' passes/passes.c \
	'space->rows->edge_count' 'space->rows->count' 'they agree'
mutant 'lines: a detour to the end may come out in any row' decide/greedy.c \
	'!is_end(&sweep->space, vertex)' true 'lines: long'
