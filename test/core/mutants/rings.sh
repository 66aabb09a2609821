# shellcheck shell=bash
# Faults in the two passes, and in the arithmetic below them.

mutant 'a path may go down across a cell' passes/cell_rule.h \
	'!fc_space_ordered(bottom->space, FC_VERTICAL, row, left.low, free.high)' false
mutant 'a right side forgets how high the path is' passes/cell_rule.h \
	'!fc_space_ordered(bottom->space, FC_VERTICAL, row, free.low, left.low)' true wandering
mutant 'a right side takes the leftmost origin' passes/cell_rule.h \
	'bottom->rightmost->origin};' 'bottom->past_leftmost[-1].origin};' 'every cut'
mutant 'a path may go left across a cell' passes/cell_rule.h 'fc_rule_trim_right_of(pieces, free.high);' ''
mutant 'pieces keep a start that is not free' passes/cell_rule.h 'kept->low = s;' ''
mutant 'backward pass: a start whose paths end short is kept' passes/passes.c \
	'bottom.origin.edge > bottom.row - m' 'bottom.row < m'
mutant 'backward pass: the last row is left out' passes/passes.c 'n - cut, 2 * n - cut, 0)' 'n - cut, 2 * n - cut - 1, 0)'
mutant 'forward pass: only the first starts are sources' passes/passes.c \
	'to_enter != end && to_enter->edge == column;' \
	'to_enter != end && to_enter->edge == column; if (has_sources) end = to_enter + 1;'
mutant 'final test: a path may begin in an earlier column' passes/passes.c \
	'piece.origin.edge < sources.edge' false 'every cut'
mutant 'final test: a path may begin left of its end' passes/passes.c \
	'piece.origin.edge > sources.edge' true 'every cut'
mutant 'the whole cut is taken for one run' passes/passes.c 'source.interval.high != FC_EDGE_END' false 'every cut'
mutant 'kernel: a top side forgets how far right the path is' kernel/lanes_climb.h \
	'FC_MAX(from, sides->top_low[cell])' 'sides->top_low[cell]' 'all kernels'
mutant 'kernel: an earlier origin is taken for the latest' kernel/lanes_climb.h \
	'in_doubt |= changes_origin(climb, left_strip, left, bottom, top);' '' 'every cut'
mutant 'kernel: the filter has no margin' kernel/lanes_intervals.h 'drift * (eps + drift)' 'drift * 0' intervals
mutant 'a block is as near as its chord' kernel/blocks.c '- blocks[i] - 2 * error' '- 2 * error' 'free blocks'
mutant 'a tie between two roots is a no' exact/exact.c '&d2) <= 0' '&d2) < 0'
mutant 'a tie at the far end of an edge is missed in 128 bits' exact/exact.c \
	'start + back - along;' 'start + back + along;' 'narrow integers'
