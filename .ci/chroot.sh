# shellcheck shell=bash disable=SC2154 # common.sh sets root and work
# A new Debian system in a folder, for what must not touch the machine's own. It has an ordinary
# user with sudo, and in /src/frechet_closed that user's clone of the last commit.

chroot=$work/chroot

# The machine's own source of Debian's packages.
debian_mirror() {
	update_package_lists
	# shellcheck disable=SC2016 # apt expands this
	apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# make_chroot SUITE MIRROR
make_chroot() {
	unshare --mount debootstrap --variant=minbase --include=sudo,ccache "$1" "$chroot" "$2"

	apt-config dump Acquire::{http::Proxy,https::Proxy,Check-Date,Check-Valid-Until} \
		>"$chroot/etc/apt/apt.conf.d/machine"
	echo 'Acquire::Retries "3";' >>"$chroot/etc/apt/apt.conf.d/machine"
	cp /etc/hosts "$chroot/etc"
	echo force-unsafe-io >"$chroot/etc/dpkg/dpkg.cfg.d/unsafe-io"
	# No package may start a service: the chroot shares the machine's network.
	printf '#!/bin/sh\nexit 101\n' >"$chroot/usr/sbin/policy-rc.d"
	chmod +x "$chroot/usr/sbin/policy-rc.d"

	git clone --quiet --no-local "$root" "$chroot/src/frechet_closed"
	chroot "$chroot" useradd --create-home tester
	chroot "$chroot" chown -R tester: /src
	echo 'tester ALL = (ALL) NOPASSWD: ALL' >"$chroot/etc/sudoers.d/tester"
}

# Runs a command as that user. The mounts and every process end with it.
in_chroot() {
	# shellcheck disable=SC2016 # the inner shell expands these
	unshare --mount --pid --fork --kill-child sh -ec '
		mount --bind "$0" "$0"
		mount -t proc proc "$0/proc"
		mount -t tmpfs -o mode=1777 tmpfs "$0/dev/shm"
		chroot --userspec=tester:tester "$0" env -i --chdir=/src/frechet_closed HOME=/home/tester \
			LANG=C.UTF-8 PATH=/usr/lib/ccache:/usr/bin:/bin CCACHE_DIR=/home/tester/ccache CCACHE_NOHASHDIR=1 \
			"$@" || exit' "$chroot" "$@"
}
