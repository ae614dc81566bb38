#!/usr/bin/env bash
# Compiles the protos to the descriptors that the Python package carries, or to
# the file that is named. Run it after any change to a message or a service.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
out=$(realpath "${1:-$here/src/graphkin/api.binpb}")
cd "$here/../../proto"
LC_ALL=C
protoc --include_imports --descriptor_set_out="$out" graphkin/v1/*.proto
