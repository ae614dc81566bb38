#!/usr/bin/env bash
# Writes random secrets into deploy/secrets, and keeps those that are there.
set -euo pipefail

folder=$(dirname "$0")/secrets
# The folder keeps other users out. The files must be readable by all, since
# Compose mounts them as they are into containers that have users of their own.
install -d -m 700 "$folder"
for name in write-token read-token grafana-password; do
  [ -s "$folder/$name" ] && continue
  od -An -N24 -tx1 /dev/urandom | tr -d ' \n' >"$folder/$name"
  chmod 644 "$folder/$name"
  echo "Wrote $folder/$name"
done
