# shellcheck shell=bash
# Functions that the scripts share. Everything here prints to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Prints the lines of scripts/packages that belong to the given groups.
packages_of() {
  local group
  for group in "$@"; do
    grep "^$group " "$root/scripts/packages"
  done
}

as_root() {
  if [ "$(id -u)" -eq 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "Run this as root, and then try again: $*"
    return 1
  fi
}

list_packages() {
  echo "There is no apt-get here. Install these yourself (Debian's names first):"
  packages_of "$@" | sed 's/^[a-z]* */  /'
}

# Debian starts the servers that it installs, at once and at every boot. The
# tests start their own.
install_without_services() {
  local package services=() status=0
  for package in "$@"; do
    if [[ $package =~ ^(haproxy|prometheus)$ && -d /run/systemd/system ]]; then
      as_root systemctl mask --quiet --runtime "$package.service"
      services+=("$package.service")
    fi
  done
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq \
    --no-install-recommends --no-remove "$@" >/dev/null || status=$?
  if [ "${#services[@]}" -gt 0 ]; then
    as_root systemctl unmask --quiet --runtime "${services[@]}"
    as_root systemctl disable --quiet "${services[@]}"
  fi
  return "$status"
}

# install_packages GROUP... installs those that are missing.
install_packages() {
  local package missing=()
  if ! command -v apt-get >/dev/null; then
    command -v cmake >/dev/null && return
    list_packages "$@"
    return 1
  fi
  for package in $(packages_of "$@" | awk '{ print $2 }'); do
    # shellcheck disable=SC2016 # The braces are dpkg's.
    if [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" != installed ]; then
      missing+=("$package")
    fi
  done
  [ "${#missing[@]}" -gt 0 ] || return 0
  echo "Installing ${missing[*]}"
  as_root apt-get update -qq
  install_without_services "${missing[@]}"
} >&2 </dev/null

# install_conda_tools NAME[=VERSION]... puts programs that Debian lacks on the
# PATH. Those that are not there yet come from conda-forge, into build/tools.
# NAME is PROGRAM:PACKAGE where the two differ.
install_conda_tools() {
  local tool name folder
  for tool in "$@"; do
    name=${tool%%[:=]*}
    tool=${tool#*:}
    folder=$root/build/tools/${tool/=/-}
    command -v "$name" >/dev/null && continue
    if [ ! -x "$folder/bin/$name" ]; then
      if ! command -v micromamba >/dev/null; then
        echo "Put $name on the PATH, or install micromamba, which then gets $tool from conda-forge."
        return 1
      fi
      echo "Installing $tool"
      micromamba create --yes --quiet --prefix "$folder" \
        --override-channels --channel conda-forge "$tool" || return
    fi
    PATH=$PATH:$folder/bin
  done
} >&2 </dev/null

# configure FOLDER [CMAKE_FLAG...]
configure() {
  local folder=$1 generator=()
  shift
  if [ ! -f "$folder/CMakeCache.txt" ] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  cmake -S "$root" -B "$folder" "${generator[@]}" "$@" >/dev/null && return
  command -v apt-get >/dev/null || list_packages build test
  return 1
} >&2

# build FOLDER [TARGET...] says nothing if all is up to date.
build() {
  local folder=$1
  shift
  if [ -f "$folder/build.ninja" ] && ninja -C "$folder" -n "$@" | grep -q 'no work to do'; then
    return
  fi
  cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "${@:-all}"
} >&2 </dev/null

# Leaves graphkin and graphkin-server in build/bin.
build_programs() {
  install_packages build
  [ -f "$root/build/cmake_install.cmake" ] || configure "$root/build"
  build "$root/build" graphkin graphkin-server
}
