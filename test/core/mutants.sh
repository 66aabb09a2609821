#!/usr/bin/env bash
# Usage: mutants.sh BUILD_FOLDER TOPIC COMPILER ARGUMENT...
#
# Shows that the property tests can fail. Each mutant in mutants/TOPIC.sh breaks one rule of the
# core, and must be caught.

set -euo pipefail

out=$1 topic=$2 compile=("${@:3}")
core=$(dirname "$0")/../../src/core
count=0 survivors=0

# mutant NAME FILE TEXT REPLACEMENT [WORDS]: the words choose the properties that are tried.
# A header is broken for the one file that its code is compiled into.
mutant() {
	local source unit=$2 others=() object verdict='not ok'
	source=$(<"$core/$2")
	[[ $unit != kernel/*.h ]] || unit=kernel/kernel_portable.c
	[[ $unit != passes/*.h ]] || unit=passes/column.c
	for object in "$out"/core/*/*.o; do
		[[ $object == */"${unit%.c}.o" ]] || others+=("$object")
	done
	if [[ $source == *"$3"* ]]; then
		rm -rf "$out/broken" && mkdir -p "$out/broken" && cp -R "$core" "$out/broken"
		printf '%s\n' "${source/"$3"/"$4"}" >"$out/broken/core/$2"
		"${compile[0]}" -I"$out/broken" "$out/broken/core/$unit" "${others[@]}" "${compile[@]:1}" \
			-O0 -w -o "$out/mutant"
		timeout 120 "$out/mutant" "${5-small grids}" >"$out/mutant.log" 2>&1 || true
		grep -q '^not ok' "$out/mutant.log" && verdict=ok
	else
		echo "# $2 no longer holds: $3"
	fi
	[[ $verdict == ok ]] || survivors=$((survivors + 1))
	echo "$verdict $((++count)) - caught: $1"
}

# shellcheck source=/dev/null
. "$(dirname "$0")/mutants/$topic.sh"
echo "1..$count"
((survivors == 0))
