#!/usr/bin/env bash
# Runs the commands of docs/examples.md, and wants the output that it shows:
# examples_test.sh BIN_FOLDER PROJECT.
set -euo pipefail

PATH=$1:$PATH
unset GRAPHKIN_SERVER
cd "$2"

# The lines of all console blocks. A command starts with "$ ".
shown=$(awk '/^```/ { inside = $0 == "```console"; next } inside' docs/examples.md)
grep -q '^\$ graphkin ' <<<"$shown"

replay() {
  local line
  while IFS= read -r line; do
    [[ $line == '$ '* ]] || continue
    printf '%s\n' "$line"
    eval "${line#\$ }" 2>&1 </dev/null || echo "failed with status $?"
  done <<<"$shown"
}

diff --unified <(printf '%s\n' "$shown") <(replay)
