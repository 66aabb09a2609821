# shellcheck shell=bash
# Faults in the grouping of rows.

mutant 'only the first row of a group searches' groups/groups.c \
	'filling->waiting[filling->waiting_count++] = row;' '' 'every pair gives'
mutant 'a search starts from a part that may be left over' groups/groups.c \
	'fc_curve_needs_partner(rows, &proxy.shape, part, 0)' 'part == end - 1' 'every pair gives'
mutant 'boxes that differ by just eps disagree' groups/tree.c '<= limit' '< limit' 'every pair gives'
mutant 'a child has the range of its last entry' groups/tree.c \
	'fc_ranges_join(ranges[child], range)' range 'every pair gives'
mutant 'a search sees only two children of four' groups/tree.c \
	'node->children + node->child_count' 'node->children + 2' 'every pair gives'
mutant 'a search from a leaf stops below the root' groups/tree.c \
	'index != 0;' 'tree->nodes[index].parent > 0;' 'every pair gives'
mutant 'a row of several entries joins twice' groups/groups.c \
	'if (!filling->has_one_entry_each)' 'if (false)' 'joins once'
mutant 'a thin hole needs a partner' groups/trait.c '(curve == 0 ||' '(curve >= 0 ||' traits
mutant 'the ends of lines keep their order in any direction' groups/trait.c \
	'if (rows->any_direction)' 'if (false)' traits
mutant 'lines have no traits of their own' groups/tree.c 'parts->curves->is_open)' 'parts == NULL)' 'stacks of trips'
