# shellcheck shell=bash disable=SC2154 # common.sh sets work
# Installs Debian and Ubuntu packages without creating, upgrading or restarting any cluster.

readonly no_cluster_file=/etc/postgresql-common/createcluster.d/frechet_closed.conf
# Left to itself, apt would upgrade an installed server to the version of its new headers.
readonly apt_options=(--no-install-recommends -o APT::Get::Upgrade-By-Source-Package=false)

as_root() {
	if ((EUID == 0)); then
		"$@"
	else
		sudo -- "$@"
	fi
}

have_apt() {
	command -v apt-get >/dev/null
}

is_installed() {
	[[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

is_available() {
	apt-get install --simulate "$1" >/dev/null 2>&1
}

update_package_lists() {
	[[ -z ${lists_updated-} ]] || return 0
	((EUID == 0)) || command -v sudo >/dev/null || die "installing packages takes root or sudo"
	# A source that has nothing to do with us may fail. If ours did, the installation says so.
	as_root apt-get update -qq >"$work/apt-update.log" 2>&1 || cat "$work/apt-update.log" >&2
	lists_updated=yes
}

# An upgrade of the server's packages would restart the user's clusters.
refuse_server_upgrade() {
	local upgraded
	upgraded=$(apt-get install --simulate "${apt_options[@]}" "$@" |
		sed -En 's/^Inst (postgresql-([0-9]+|common)) \[.*/\1/p' | xargs)
	[[ -z $upgraded ]] ||
		die "that would upgrade $upgraded and restart your servers. When it suits you, run:" \
			"apt-get install $*"
}

# The server's package would otherwise create a cluster and leave it running.
forbid_new_cluster() {
	cluster_forbidden=yes
	as_root mkdir -p "${no_cluster_file%/*}"
	echo 'create_main_cluster = false' | as_root tee "$no_cluster_file" >/dev/null
}

allow_new_cluster() {
	[[ -z ${cluster_forbidden-} ]] || as_root rm -f "$no_cluster_file"
	cluster_forbidden=
}

# need_packages NAME...: a name that ends in ? is left out where the distribution lacks it.
need_packages() {
	local name missing=() wanted=()
	have_apt || return 0
	for name; do
		is_installed "${name%\?}" || missing+=("$name")
	done
	((${#missing[@]})) || return 0

	update_package_lists
	for name in "${missing[@]}"; do
		if [[ $name != *\? ]] || is_available "${name%\?}"; then
			wanted+=("${name%\?}")
		fi
	done
	((${#wanted[@]})) || return 0

	say "Installing ${wanted[*]}"
	refuse_server_upgrade "${wanted[@]}"
	[[ " ${wanted[*]} " != *" postgresql-"* ]] || forbid_new_cluster
	quietly as_root env DEBIAN_FRONTEND=noninteractive NEEDRESTART_SUSPEND=1 \
		apt-get install --yes --no-remove -o DPkg::Lock::Timeout=300 "${apt_options[@]}" "${wanted[@]}"
	allow_new_cluster
}

# Sets pg_config to $PG_CONFIG, else one on the PATH that is not Debian's wrapper, else that of the
# newest packaged server, else that of the server which the distribution would install.
choose_postgres() {
	local version
	pg_config=$(command -v "${PG_CONFIG:-pg_config}") || pg_config=${PG_CONFIG-}
	if ! have_apt || [[ -n $pg_config && $(realpath -m "$pg_config") != /usr/bin/pg_config ]]; then
		return
	fi
	version=$(compgen -G '/usr/lib/postgresql/*/bin/postgres' | cut -d/ -f5 | sort -n | tail -n 1) ||
		true
	if [[ -z $version ]]; then
		update_package_lists
		version=$(apt-cache depends postgresql | sed -En 's/.*: postgresql-([0-9]+)$/\1/p')
	fi
	pg_config=/usr/lib/postgresql/${version%%$'\n'*}/bin/pg_config
}

# need_postgres [PACKAGE...]: a server, PostGIS, what it takes to build against them, and these.
need_postgres() {
	local packages=(gcc make libc6-dev libgmp-dev)
	choose_postgres
	if [[ $pg_config =~ ^/usr/lib/postgresql/([0-9]+)/bin/ ]]; then
		local version=${BASH_REMATCH[1]}
		packages+=("postgresql-$version" "postgresql-server-dev-$version")
		[[ -n ${without_postgis-} ]] ||
			packages+=("postgresql-$version-postgis-3" "postgresql-$version-postgis-3-scripts")
	fi
	need_packages "${packages[@]}" "$@"
	[[ -x $pg_config ]] || die "found no pg_config: install PostgreSQL, or set PG_CONFIG"
}
