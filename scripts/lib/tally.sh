# shellcheck shell=bash disable=SC2154 # common.sh sets work
# Counts test results, and closes a run with their sum.

passed=0 failed=0 skipped=0

# Prints how many tests of a log passed, failed and were skipped. It reads TAP, and the output of
# pg_regress before version 16.
count_results() {
	awk 'toupper($0) ~ /^(OK|1\.\.0) .*# *SKIP/ || / \.\. skipped: / { skipped++; next }
		/^ok [0-9-]/ || /^test .* \.\.\. ok /                    { passed++ }
		/^not ok/ || /^test .* \.\.\. FAILED/                    { failed++ }
		END { print passed + 0, failed + 0, skipped + 0 }' "$1"
}

# record NAME PASSED FAILED SKIPPED [NOTE]
record() {
	local verdict=ok
	(($2 > 0)) || verdict=skipped
	(($3 == 0)) || verdict=FAILED
	printf '%-7s %-28s %5d passed %3d failed %3d skipped  %s\n' "$verdict" "$1" "$2" "$3" "$4" "${5-}"
	passed=$((passed + $2)) failed=$((failed + $3)) skipped=$((skipped + $4))
}

# run_suite NAME COMMAND...: counts the results that the command prints. To exit with an error, or
# to print no result, is a failure too.
run_suite() {
	local name=$1 log=$work/suite.log status=0 start=$SECONDS good bad left_out
	shift
	# Left of a ||, the shell would let a function go on after one of its commands had failed.
	set +e
	(
		set -e
		"$@"
	) >"$log" 2>&1 </dev/null
	status=$?
	set -e
	read -r good bad left_out < <(count_results "$log")
	if ((bad == 0 && (status != 0 || good + left_out == 0))); then
		bad=1
	fi
	if ((bad > 0)); then
		grep -av '^ok ' "$log" | tail -n 100 || true
	fi
	record "$name" "$good" "$bad" "$left_out" "$((SECONDS - start)) s"
	grep -aiE '^(ok|1\.\.0) .*# *skip| \.\. skipped: ' "$log" |
		sed -E 's/^(ok [0-9]* ?-? ?)?/        /' | uniq || true
}

# as_tap COMMAND...: makes one test of a command, which passes unless the command ends the shell.
as_tap() {
	"$@"
	echo 'ok 1'
}

# check NAME COMMAND...
check() {
	run_suite "$1" as_tap "${@:2}"
}

finish() {
	((skipped == 0)) || echo "$skipped skipped"
	echo "$passed passed, $failed failed"
	((failed == 0))
}
