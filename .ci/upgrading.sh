# shellcheck shell=bash disable=SC2154 # common.sh sets root and work
# What the checks of upgrades share: the releases, and a database that must keep its answers.

# shellcheck disable=SC2034 # for the scripts that read this
declare -rA commit_of=([0.1.0]=34570aec90663e4bd261b2d736219b88ecb64e00 [0.2.0]=ca46d7dc458c21c66465ae1d2661fa3c831378f3)
readonly last_release=0.2.0

# clone COMMIT FOLDER
clone() {
	local commit
	commit=$(git -C "$root" rev-parse --verify "$1^{commit}") || die "this clone lacks the commit $1"
	git clone --quiet --no-checkout "file://$root" "$2"
	git -C "$2" checkout --quiet --detach "$commit"
}

# The rows of each question. Those that an index finds are checked against a scan.
answers() {
	sql --no-align --tuples-only -f .ci/upgrade_questions.sql
}

fill_database() {
	sql -f .ci/upgrade_database.sql
	[[ $(installed_versions) == 0.1.0,* ]] || sql -f .ci/upgrade_database_0.2.0.sql
	answers >"$work/answers"
}

same_answers() {
	answers >"$work/answers_now"
	diff "$work/answers" "$work/answers_now"
}

# The old indexes must also take new rows, and find them. This changes the answers.
takes_new_rows() {
	sql -c 'INSERT INTO shapes SELECT -id, geom, poly, ring, ball FROM shapes' \
		-c 'INSERT INTO moves SELECT -id, b, a FROM moves WHERE id < 20000'
	answers >/dev/null
}

# update_extensions RELEASE: takes both extensions from there to the version of this checkout.
update_extensions() {
	local version
	version=$(sed -n "s/^default_version = '\(.*\)'/\1/p" "$root/frechet_closed.control")
	[[ $(installed_versions) == "$1,$1" ]] || die "the database is not at $1"
	sql -c 'ALTER EXTENSION frechet_closed UPDATE' -c 'ALTER EXTENSION frechet_closed_postgis UPDATE'
	[[ $(installed_versions) == "$version,$version" ]] || die "the database is not at $version"
}

installed_versions() {
	sql --no-align --tuples-only \
		-c "SELECT string_agg(extversion, ',') FROM pg_extension WHERE extname LIKE 'frechet%'"
}
