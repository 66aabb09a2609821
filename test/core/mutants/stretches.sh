# shellcheck shell=bash
# Faults in the search for a line within another, and in the difference.

mutant 'follow: a ring is swept for one lap only' stretches/follow.c '2 + end - front->vertex' 2 'many laps'
mutant 'matches: two may start in one run' stretches/partial.c 'FC_MAX(bound.end.row, bound.head_row + 1)' \
	bound.end.row 'matches agree'
mutant 'matches: a ring is tried from its first vertex only' stretches/partial.c 'chain.count > best.count' false \
	'from any vertex'
mutant 'matches: a reversed one has no rival' stretches/partial.c 'if (has_rival)' 'if (false)' 'matches agree'
mutant 'difference: nothing is looked for within an edge' stretches/candidates.c 'covered < line->along[edge + 1]' \
	'covered < 0' 'nothing long'
mutant 'difference: an end stays where the leash is taut' stretches/candidates.c 'LENGTH_FOR_GAP 2' 'LENGTH_FOR_GAP 0' \
	'planted detours'
mutant 'difference: a row is taken on trust' stretches/diff.c 'return within;' 'return true | within;' 'rows of tangles'
mutant 'difference: the loser is not cut back' stretches/diff.c 'FC_MAX(left[other].low, edge)' 'left[other].low' \
	'rows of tangles'
