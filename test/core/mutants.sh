#!/usr/bin/env bash
# Usage: mutants.sh BUILD_FOLDER COMPILER ARGUMENT...
#
# Shows that the property tests can fail. Each mutant below breaks one rule, and must be caught.

set -euo pipefail

out=$1 compile=("${@:2}")
core=$(dirname "$0")/../../src/core
count=0 survivors=0

# mutant NAME FILE TEXT REPLACEMENT [WORDS]: the words choose the properties that are tried.
mutant() {
	local source unit=$2 others=() object verdict='not ok'
	source=$(<"$core/$2")
	[[ $unit == *.c ]] || unit=kernel_portable.c
	for object in "$out"/core/*.o; do
		[[ $object == */"${unit%.c}.o" ]] || others+=("$object")
	done
	if [[ $source == *"$3"* ]]; then
		rm -rf "$out/broken" && mkdir -p "$out/broken" && cp -R "$core" "$out/broken"
		printf '%s\n' "${source/"$3"/"$4"}" >"$out/broken/core/$2"
		"${compile[0]}" -I"$out/broken" "$out/broken/core/$unit" "${others[@]}" "${compile[@]:1}" \
			-O0 -w -o "$out/mutant"
		"$out/mutant" "${5-small grids}" >"$out/mutant.log" 2>&1 || true
		grep -q '^not ok' "$out/mutant.log" && verdict=ok
	else
		echo "# $2 no longer holds: $3"
	fi
	[[ $verdict == ok ]] || survivors=$((survivors + 1))
	echo "$verdict $((++count)) - caught: $1"
}

mutant 'a path may go down across a cell' cell_rule.c \
	'!fc_space_passable(column->space, FC_VERTICAL, row, left.low, free.high)' false
mutant 'a right side forgets how high the path is' cell_rule.c \
	'!fc_space_ordered(column->space, FC_VERTICAL, row, free.low, left.low)' true wandering
mutant 'a right side takes the leftmost origin' cell_rule.c \
	'column->rightmost->origin};' 'column->past_leftmost[-1].origin};' 'large rings'
mutant 'a path may go left across a cell' cell_rule.c 'cut_pieces_right_of(column, free.high);' ''
mutant 'pieces keep a start that is not free' cell_rule.c 'cut->low = start;' ''
mutant 'backward pass: a start whose paths end short is kept' backward_pass.c \
	'bottom.origin.edge > bottom.row - m' 'bottom.row < m'
mutant 'backward pass: the last row is left out' backward_pass.c 'row >= cut;' 'row > cut;'
mutant 'forward pass: only the first starts are sources' forward_pass.c \
	'entered < starts.count &&' 'entered == 0 &&'
mutant 'final test: a path may begin in an earlier column' forward_pass.c \
	'piece.origin.edge < starts.edge' false 'every cut'
mutant 'final test: a path may begin left of its end' forward_pass.c \
	'piece.origin.edge > starts.edge' true 'every cut'
mutant 'kernel: a top side forgets how far right the path is' lanes_climb.h \
	'FC_MAX(from, sides->top_low[cell])' 'sides->top_low[cell]' 'all kernels'
mutant 'kernel: the filter has no margin' lanes_intervals.h 'drift * (eps + drift)' 'drift * 0' intervals
mutant 'a tie between two roots is a no' exact.c '&d2) <= 0' '&d2) < 0'
mutant 'a detour leaves out its last column' detour.c 'vertex < to &&' 'vertex + 1 < to &&' detours

echo "1..$count"
((survivors == 0))
