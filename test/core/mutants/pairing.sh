# shellcheck shell=bash
# Faults in the pairing of parts and holes, in slivers, and in widths.

mutant 'tree: a node has too small a range' shapes/box_tree.c \
	'FC_MAX(most.keys[key], keys[key])' 'keys[key]' 'pairing: a few parts'
mutant 'tree: a listing skips an item' shapes/box_tree.c \
	'tree->places[after] + 1' 'tree->places[after] + 2' 'pairing: a few parts'
mutant 'tree: a removal empties the leaf' shapes/box_tree.c \
	'place < leaf.end' false 'pairing: a few parts'
mutant 'cache: it answers for another item' shapes/items.c \
	'learnt->b != fc_items_twin(items, FC_B, b)' 'learnt->b == FC_NO_ITEM' 'pairing: many parts'
mutant 'twins: the first vertices are not compared' shapes/items.c \
	'int32_t i = 0; i < a->count' 'int32_t i = 1; i < a->count' 'pairing: many parts'
mutant 'a phase says no, though it has met enough' shapes/partners.c \
	'end_count == phase->in_need' 'end_count > phase->in_need' 'pairing: many parts'
mutant 'a phase takes only the shortest paths' shapes/partners.c \
	'*tried < 2' '*tried < 1' 'pairing: a spread copy'
mutant 'a phase finds only one path' shapes/partners.c \
	'phase->in_need++' 'phase->in_need = 1' 'pairing: a spread copy'
mutant 'guessed pairs are never checked' shapes/partners.c \
	'replace_bad_pairs(items, partners, eps, true)' true 'pairing: a few parts'
mutant 'the first guess is taken for the best' shapes/pairing.c \
	'least < cost && least <= most' false 'pairing: a few parts'
mutant 'the shift of a copy is not found' shapes/pairing.c \
	'memcpy(shift, of_means, sizeof(of_means));' ';' 'pairing: a shifted copy'
mutant 'slivers: a ring as wide as eps needs a partner' shapes/partners.c \
	'list, item) > eps' 'list, item) >= eps' 'pairing: a few with'
mutant 'slivers: the rings of b are left over for nothing' shapes/pairing.c \
	'list <= FC_B' 'list <= FC_A' 'pairing: a few with'
mutant 'slivers: every part may be left over' shapes/pairing.c \
	'kind == FC_HOLES || isinf(cost)' true 'pairing: a few with'
mutant 'slivers: rings on each other stay left over' shapes/pairing.c \
	'join_within_widths(items, partners, FC_B, limit);' '' 'pairing: slivers that lie'
mutant 'slivers: parts are paired whatever their holes' shapes/pairing.c \
	'fc_items_within(items, a, b, limit)' true 'pairing: a few with'
mutant 'width: products are rounded' shapes/width.c \
	'fma(bases, height, -trapezoid)' 0 'for a hair'
mutant 'width: only one plane counts' shapes/width.c \
	'y < ring->dimensions' 'y < 2' 'width is accurate at'
