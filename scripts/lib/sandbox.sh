# shellcheck shell=bash disable=SC2154 # common.sh sets root and work, and packages.sh pg_config
# A private copy of the source, a private PostgreSQL installation and a cluster, all under $work.
#
#   $work/source   the checkout, less what git ignores
#   $work/stage    the server's installation, with the extension added
#   $work/cluster  the data directory; it listens only on a socket in $work

# A server refuses to run as root, so root hands the work to another user.
runner() {
	if ((EUID != 0)); then
		id -un
	else
		id -un postgres 2>/dev/null || echo nobody
	fi
}

hand_over() {
	((EUID != 0)) || chown -hR "$(runner):" "$work"
}

# Runs a command in the copy of the source, as the cluster's owner.
sandboxed() {
	local switch=() user
	user=$(runner)
	((EUID != 0)) || switch=(setpriv --reuid "$user" --regid "$(id -g "$user")" --clear-groups)
	env --chdir="$work/source" HOME="$work" TMPDIR="$work" USER="$user" LOGNAME="$user" \
		"${switch[@]}" "$@"
}

copy_source() {
	mkdir "$work/source"
	sed -e '/^#/d' -e 's|^/|./|' -e 's|/$||' "$root/.gitignore" >"$work/ignored"
	tar -C "$root" --exclude=./.git --exclude-from="$work/ignored" -c . | tar -C "$work/source" -x
	hand_over
}

# PostgreSQL finds its files relative to its programs, so copies of those with links to the rest
# make an installation to which we can add. Leaves it first on the PATH.
copy_installation() {
	local stage=$1 folder bindir program
	bindir=$("$pg_config" --bindir)
	for folder in "$("$pg_config" --pkglibdir)" "$("$pg_config" --sharedir)"; do
		mkdir -p "$stage$folder"
		cp -Rsn "$folder/." "$stage$folder"
	done
	find "$stage" -name 'frechet_closed*' -prune -exec rm -r {} +
	[[ -z ${without_postgis-} ]] || find "$stage" -name 'postgis*' -prune -exec rm -r {} +
	mkdir -p "$stage$bindir"
	for program in "$bindir"/{postgres,initdb,psql,pgbench,createdb,dropdb,vacuumdb,pg_*}; do
		[[ ! -e $program ]] || cp -L --remove-destination "$program" "$stage$bindir"
	done
	# A build whose paths were rewritten after compiling, as conda's are, keeps to its first folders.
	# Its server would load whatever version is installed there, and never ours.
	[[ $("$stage$bindir/pg_config" --sharedir) != "$("$pg_config" --sharedir)" ]] ||
		die "the PostgreSQL in $bindir cannot run from a copy: set PG_CONFIG to that of another build"
	PATH=$stage$bindir:$PATH
	hand_over
}

# install_extension FOLDER: builds the source in that folder, and adds it to the private installation.
install_extension() {
	sandboxed make -s -C "$1" -j "$(nproc)" PG_CONFIG="$pg_config" all
	quietly sandboxed make -C "$1" PG_CONFIG="$pg_config" DESTDIR="$work/stage" install
}

build_extension() {
	say "Building for $("$pg_config" --version)"
	copy_installation "$work/stage"
	install_extension "$work/source"
}

# The same, but it keeps what it built in build/demo, for as long as the source, the server and the
# compiler are the same. Where that folder cannot be written, it builds each time.
build_extension_once() {
	local folder=$root/build/demo kept
	kept=$folder/$({
		"$pg_config" && cc --version && uname -m
		cd "$work/source" && find Makefile ./*.control extension src -type f -exec sha256sum {} + | LC_ALL=C sort
	} 2>&1 | sha256sum | cut -c1-32).tar
	if tar -tf "$kept" >/dev/null 2>&1; then
		copy_installation "$work/stage"
		sandboxed tar -C "$work/stage" -x <"$kept"
		return
	fi
	build_extension
	{
		mkdir -p "$folder" && rm -f "$folder"/*.tar &&
			find "$work/stage" -type f -name 'frechet_closed*' -printf '%P\0' |
			tar -C "$work/stage" --null --files-from=- -cf "$kept.$$" && mv "$kept.$$" "$kept"
	} 2>/dev/null || say "The build cannot be kept in $folder, so the next run builds again"
}

# Nothing in the user's environment may lead a client to another server.
isolate_environment() {
	unset "${!PG@}" "${!LC_@}" LANGUAGE PSQLRC MAKEFLAGS
	export LANG=C.UTF-8 PGHOST=$work PGPORT=5432 PGDATABASE=postgres
}

# create_cluster [SETTING...]
create_cluster() {
	quietly sandboxed initdb --auth=trust --no-sync --encoding=UTF8 --no-locale "$work/cluster"
	printf '%s\n' "listen_addresses = ''" "unix_socket_directories = '$work'" "port = $PGPORT" \
		'fsync = off' "$@" >>"$work/cluster/postgresql.conf"
}

# start_server [OPTION OF PG_CTL...]
start_server() {
	quietly sandboxed pg_ctl -D "$work/cluster" -l "$work/server.log" "$@" start ||
		die "the server did not start: $(cat "$work/server.log")"
}

# start_cluster [SETTING...]
start_cluster() {
	create_cluster "$@"
	start_server
}

# This also finds the servers of an interrupted TAP test. Those in a chroot have ended with it, and
# their process ids mean nothing outside.
stop_servers() {
	local file
	while IFS= read -r file; do
		sandboxed pg_ctl -D "${file%/*}" -m immediate stop >/dev/null 2>&1 || true
	done < <(find "$work" -xdev -path "$work/chroot" -prune -o -name postmaster.pid -print)
}

# set_up_sandbox [PACKAGE...]: everything short of building.
set_up_sandbox() {
	need_postgres "$@"
	isolate_environment
	copy_source
}

sql() {
	sandboxed psql --no-psqlrc --quiet --set ON_ERROR_STOP=1 "$@"
}

# keep FILE...: copies those that exist out of the work folder.
keep() {
	local file
	for file; do
		if [[ -e $file ]] && mkdir -p "$root/build/test"; then
			cp -R --no-preserve=mode "$file" "$root/build/test"
		fi
	done
	echo "Results and logs are in build/test/."
}

# run_tap FILE: each has a folder of its own for its servers and logs, so several can run at once.
run_tap() {
	local folder=$work/tap/${1##*/}
	sandboxed mkdir -p "$folder"
	sandboxed make -s prove_installcheck CURDIR="$folder" PROVE_FLAGS=--verbose PROVE_TESTS="$1" &&
		return
	keep "$folder"/{tmp_check/log,log}
	return 1
}
