#!/bin/sh
# Usage: extension/assemble.sh NAME--VERSION | NAME--FROM--VERSION
#
# Prints an install or update script of the current version: the released script that leads to the
# last release, and then the files of base/ or postgis/ in the order of their names.

set -eu
export LC_ALL=C
cd "$(dirname "$0")"

readonly last_release=0.2.0
name=${1%%--*}
released=released/${1%--*}--$last_release.sql

# A table in the target schema may be named geometry, so the companion names the objects of the other
# two extensions by their schemas, which a file writes as @postgis@ and @frechet_closed@. Those must
# never stand inside quotes of any kind: a schema's name could end them.
print_with_schemas() {
	cat <<-'SQL'
		DO $install$ BEGIN EXECUTE pg_catalog.format($template$
	SQL
	sed -e 's/%/%%/g' -e "s/@postgis@/%1\$s/g" -e "s/@frechet_closed@/%2\$s/g" "$1"
	cat <<-'SQL'
		$template$, VARIADIC ARRAY(
		SELECT extnamespace::pg_catalog.regnamespace::pg_catalog.text FROM pg_catalog.pg_extension
		WHERE extname OPERATOR(pg_catalog.=) ANY ('{postgis, frechet_closed}') ORDER BY extname DESC));
		END $install$;
	SQL
}

printf '\\echo Use CREATE EXTENSION or ALTER EXTENSION on %s to load this file. \\quit\n' "$name"
[ "$name" = frechet_closed ] || cat postgis/prerequisite.sql
[ "$1" = "$name--$last_release--${1##*--}" ] || sed 1d "$released"
for file in base/[0-9]*.sql postgis/[0-9]*.sql; do
	[ -f "$file" ] || continue
	case $name:$file in
		frechet_closed:base/*) echo && cat "$file" ;;
		frechet_closed_postgis:postgis/*) echo && print_with_schemas "$file" ;;
	esac
done
