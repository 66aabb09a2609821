# shellcheck shell=bash
# The cache of prepared shapes, the key of an index's query, and the stored box.

mutant 'nothing is cached' compare/cache.c 'return argument->type.kind != FC_KIND_OTHER &&' 'return false &&' repeats
mutant 'a cached value is known by its fingerprint' compare/cache.c 'chunk) != 0)' '0) != 0)' repeats
mutant 'partitions do not share' compare/cache.c 'identity->size >= LARGE_BYTES' false repeats
mutant 'the cache has no budget' compare/cache.c 'if (entry->pins == 0)' 'if (false)' repeats
mutant 'a shape in use is evicted' compare/cache.c 'if (entry->pins == 0)' 'if (true)' repeats
mutant 'a shape over the budget is not kept' compare/cache.c 'total_memory - largest - second' 'total_memory' repeats
mutant 'a query leaves its shapes behind' compare/cache.c 'drop_reference(((FcCache *) cache)->entry);' '' repeats
mutant 'a rescan keeps the last query' index/search.c 'function->fn_stats == SCAN_MARK && ' '' repeats
mutant 'a wrapper hides a rescan' index/search.c ' && is_called_directly(function)' '' repeats
mutant 'a stored box is believed' compare/stored_box.c 'outer_extent - greatest_extent(inner, face) > eps)' 'true)' postgis_stale_box
mutant 'the first vertex speaks for other parts' compare/stored_box.c '!has_one_part(boxed) || ' '' postgis_stale_box
mutant 'boxes that lie apart are believed' compare/stored_box.c 'Max(seen, stored_extent(boxed, face))' 'stored_extent(boxed, face)' postgis_stale_box
mutant 'a sliver needs a partner by its box' compare/stored_box.c 'slivers || has_one_part(outer)' 'true' postgis_stale_box
