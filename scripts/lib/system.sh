# shellcheck shell=bash
# Where tools live, and how Debian packages are installed with or without root.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/blockflow
unpacked=$cache/debian

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }
can_be_root() { ((EUID == 0)) || sudo -n true 2>/dev/null; }

use_unpacked_packages() {
  [[ -d $unpacked/usr && :$PATH: != *:$unpacked/usr/bin:* ]] || return 0
  local libraries
  libraries=$(uname -m)-linux-gnu
  export PATH=$PATH:$unpacked/usr/bin
  export LD_LIBRARY_PATH=$unpacked/usr/lib/$libraries:$unpacked/lib/$libraries:$unpacked/usr/lib/$libraries/pulseaudio:$unpacked/usr/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
}

# Downloads the packages, and those of their dependencies that the system lacks, and unpacks them into the cache.
unpack_packages() {
  local state=$cache/apt archive link
  mkdir -p "$state/lists/partial" "$state/archives/partial" "$unpacked"
  local apt=(apt-get -qq -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o Debug::NoLocking=1)
  "${apt[@]}" update || say "Some package lists could not be fetched; trying with the rest"
  "${apt[@]}" install --download-only --no-install-recommends -y "$@"
  for archive in "$state"/archives/*.deb; do
    [[ -f $archive ]] || continue
    dpkg -x "$archive" "$unpacked"
    rm "$archive"
  done
  while IFS= read -r -d '' link; do
    if [[ -e $unpacked$(readlink "$link") ]]; then ln -sfn "$unpacked$(readlink "$link")" "$link"; fi
  done < <(find "$unpacked" -type l -lname '/*' ! -lname "$unpacked/*" -print0)
  use_unpacked_packages
}

install_packages() {
  has apt-get || fail "this system has no apt-get. Install its equivalents of these packages, then run this again: $*"
  if ! can_be_root; then
    say "Unpacking $* into $unpacked (no root needed)"
    unpack_packages "$@"
    return
  fi
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  say "Installing $* with apt-get"
  "${as_root[@]}" apt-get -qq update || say "Some package lists could not be fetched; trying with the rest"
  "${as_root[@]}" apt-get -qq install --no-install-recommends -y "$@" >&2
}

mkdir -p "$cache/bin"
export PATH=$cache/bin:$cache/node/node_modules/.bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
use_unpacked_packages
