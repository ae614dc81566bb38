# shellcheck shell=bash
# Functions that the scripts named check-* share.

fail() {
  echo "$*" >&2
  exit 1
}

# enter_own_network ARGUMENT... starts the script again where loopback is the
# only network and all its ports are free. What it starts there ends with it.
enter_own_network() {
  local as_root=()
  if in_own_network; then
    PATH=$PATH:/sbin ip link set lo up
    return
  fi
  [ "$(id -u)" -eq 0 ] || as_root=(--map-root-user)
  GRAPHKIN_OWN_NETWORK=1 exec unshare --net --pid --mount-proc --kill-child \
    "${as_root[@]}" "$0" "$@"
}

in_own_network() { [ -n "${GRAPHKIN_OWN_NETWORK:-}" ]; }

# Makes $scratch, which is removed at the exit.
enter_scratch_folder() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  cd "$scratch" || exit
}

in_background() {
  "$@" &>>"$scratch/background.log" &
}

# await COMMAND... repeats it until it succeeds, for about two minutes.
await() {
  local deadline=$((SECONDS + 120))
  until "$@" &>"$scratch/await.log"; do
    if [ "$SECONDS" -gt "$deadline" ]; then
      tail -n 20 "$scratch"/*.log >&2
      fail "Gave up waiting for: $*"
    fi
    sleep 1
  done
}
