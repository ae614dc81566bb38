#!/usr/bin/env bash
# Drives the built programs as a user would: cli_test.sh BIN_FOLDER PROJECT.
set -euo pipefail

PATH=$1:$PATH
unset GRAPHKIN_SERVER
scratch=$(mktemp -d)
project=$2
cp "$project"/examples/outages/* "$scratch"
cd "$scratch"

graphkin-server --listen 127.0.0.1:0 --http 127.0.0.1:0 2>server.log &
server_pid=$!
trap 'kill "$server_pid" 2>/dev/null || true; rm -rf "$scratch"' EXIT
until server=$(grep -oP 'gRPC on \K\S+' server.log); do
  kill -0 "$server_pid"
  sleep 0.05
done

failures=0
fail() {
  printf 'FAILED: %s\n%s\n\n' "$1" "$2"
  failures=$((failures + 1))
}

# expect STATUS TEXT ARGUMENT... looks for TEXT in all that graphkin prints.
expect() {
  local status=0 output
  output=$(graphkin "${@:3}" 2>&1) || status=$?
  if [ "$status" -ne "$1" ] || [[ $output != *"$2"* ]]; then
    fail "graphkin ${*:3}: wanted status $1 and $2; got $status and" "$output"
  fi
}

# both TEXT ARGUMENT... runs on files and on the server, where they are
# registered under their own names, and wants the same answer with TEXT in it.
both() {
  local embedded remote
  embedded=$(graphkin "${@:2}" --ontology terms.tsv 2>&1) || true
  remote=$(GRAPHKIN_SERVER=$server graphkin "${@:2}" --ontology terms.tsv 2>&1) || true
  [ "$embedded" = "$remote" ] || fail "graphkin ${*:2} differs" "$embedded"$'\n'"$remote"
  [[ $embedded == *"$1"* ]] || fail "graphkin ${*:2}: wanted $1; got" "$embedded"
}

test_registering() {
  expect 0 "There are no datasets" --server "$server" dataset list
  expect 0 "revision 1" --server "$server" ontology put terms.tsv terms.tsv
  expect 0 '"graphs":10' dataset --json put outages.jsonl --server "$server" outages.jsonl --ontology terms.tsv
  expect 0 "outages.jsonl      10" --server "$server" dataset list
  expect 1 "in use" --server "$server" ontology delete terms.tsv
}

test_queries() {
  both "Most like locked-orders" search outages.jsonl --id locked-orders --weights gain-squared
  both '"hits":[{"id":"locked-orders"' search outages.jsonl today.json --weights rarity --explain --json
  both "(api)-[writes-to]->(database)" -k 1 --explain-limit 50 search outages.jsonl today.json
  both '"hits":[]' search outages.jsonl today.json --where team=shop --where-class neglect --json
  both '"matches":["locked-orders","login-stampede","missing-column"]' match outages.jsonl changed-store.json --json
  both "... and 2 more" match outages.jsonl changed-store.json --limit 1
  both '"mapping":{"event":"backfill","store":"ledger","user":"billing"}' subsumes changed-store.json today.json --json
  both '"subsumes":null' subsumes changed-store.json today.json --budget 1 --json
  both "today  full-broker" compare today.json outages.jsonl
  both '"score":1.0' compare --dataset outages.jsonl --id full-wal --id full-wal --json
  both '"graphs":10,"vertices":48' inspect outages.jsonl --json
}

test_paper() {
  local measure
  for measure in properties anti-unification alignment; do
    both "Why locked-orders" search outages.jsonl today.json -k 2 --measure "$measure" --explain
    both '"explanation":{' compare today.json changed-store.json --measure "$measure" --explain --json
    both $'full-wal\tfull-wal\t1\t1\ttrue' matrix outages.jsonl --measure "$measure"
  done
  both "not exact; at most" compare today.json outages.jsonl --measure properties --budget 100
  both '{"pairs":10,"mean_score":1.0,"exact":true,"precision":1.0' compare outages.jsonl outages.jsonl --measure alignment --average --json
  both '{"rule":"R4PO","count":3,"by_class":{"bad-change":2,"capacity":1}' refine changed-store.json --down --within outages.jsonl --json
  both "For the next page" refine changed-store.json --down --page-size 2
  both "UR0PO" refine today.json --up --trees
  both "event -> backfill" path changed-store.json today.json
  both "does not subsume" path today.json changed-store.json
  both '"size":11,' antiunify today.json changed-store.json --json
  both "Common to slow-checkout, login-stampede" antiunify outages.jsonl
  both "unified" unify changed-store.json changed-store.json --all
  both "says beyond" remainder changed-store.json today.json
  both '"remainder":{"directed":true' disintegrate changed-store.json --json
  both '"tree":true' inspect today.json --each --json
  both "capacity 3" properties outages.jsonl --weights gain
  printf '{"class":"%s","nodes":[{"id":1,"label":"x"}]}\n' a b c d e e >classes.jsonl
  expect 0 "e 2, a 1, b 1, c 1, and 1 more" properties classes.jsonl
  both "or more of" properties outages.jsonl --measure fragments --page-size 1000
  both "today is classed as bad-change" classify outages.jsonl today.json --tune
  both "held out in 4 folds" evaluate outages.jsonl --group-by team
  both '"confusion":{"bad-change":{' evaluate outages.jsonl --folds 2 --tune --json
  expect 0 "picked and kept" --server "$server" tune outages.jsonl --keep
  expect 0 "--weights gain -k 5" --server "$server" dataset configure outages.jsonl -k 5
  expect 0 "--weights none -k 5" --server "$server" dataset configure outages.jsonl --weights none
  expect 1 "not one that this query gave" properties outages.jsonl --weights gain \
    --page-token "$(graphkin properties outages.jsonl --page-size 2 2>&1 | grep -oP 'page-token \K\S+')"
  printf '%s\n' '{"nodes":[{"id":1,"label":"*"}]}' >star.json
  expect 1 "is a plain label here" path star.json today.json
}

# Every command of the manual's tour.
test_tour() {
  local command
  while read -r -a command; do
    expect 0 "" "${command[@]:1}"
  done < <(grep '^graphkin ' "$project/docs/cli.md")
}

test_writing() {
  local remote=(--server "$server")
  graphkin "${remote[@]}" dataset export outages.jsonl >exported.jsonl
  expect 0 "10 graphs" "${remote[@]}" dataset put copy - <exported.jsonl
  expect 0 "$(cat exported.jsonl)" "${remote[@]}" dataset export copy
  expect 0 "Added 1 and replaced 0" "${remote[@]}" dataset add copy today.json
  expect 1 "is at revision" "${remote[@]}" dataset remove copy today --if-revision 1
  expect 0 "Removed 1" "${remote[@]}" dataset remove copy --allow-missing -- today -odd
  expect 0 "Deleted" "${remote[@]}" dataset delete copy
  graphkin "${remote[@]}" ontology export terms.tsv >exported.tsv
  expect 0 "$(graphkin inspect --ontology terms.tsv)" inspect --ontology exported.tsv
  expect 0 "$(cat exported.tsv)" ontology export terms.tsv
}

test_no_graph_is_lost_by_mistake() {
  local remote=(--server "$server") nameless='{"nodes":[]}'
  expect 0 "10 graphs" "${remote[@]}" dataset put kept outages.jsonl --ontology terms.tsv
  expect 0 "Added 1" "${remote[@]}" dataset add kept - <<<"$nameless"
  expect 1 'already has a graph with the id "stdin#1"; give' "${remote[@]}" dataset add kept - <<<"$nameless"
  expect 1 ":2: this graph has no id" "${remote[@]}" dataset add kept - <<<'{"id":"a","nodes":[]}'$'\n'"$nameless"
  expect 0 "Added 0 and replaced 1" "${remote[@]}" dataset add kept - --replace <<<"$nameless"
  expect 1 "is left as it is" "${remote[@]}" dataset put kept - </dev/null
  expect 0 "Added 0 and replaced 10. Dataset kept has 11" "${remote[@]}" dataset add kept outages.jsonl
  expect 0 'had the ontology "terms.tsv"' "${remote[@]}" dataset put kept - --replace </dev/null
  expect 0 "-k 3" "${remote[@]}" dataset configure kept -k 3
  expect 0 "which are now reset" "${remote[@]}" dataset put kept - </dev/null
  expect 0 "Deleted" "${remote[@]}" dataset delete kept
}

test_replacing_an_ontology() {
  printf 'child\tparent\napi\tservice\n' >few.tsv
  expect 0 'dataset "outages.jsonl": the ontology lacks' --server "$server" ontology put terms.tsv few.tsv
  expect 0 "matches 0 graphs" --server "$server" match outages.jsonl changed-store.json
}

test_bad_input() {
  cat outages.jsonl outages.jsonl >twice.jsonl
  expect 1 'twice.jsonl:11: graph id "slow-checkout" is repeated' --server "$server" dataset put twice twice.jsonl
  expect 1 'no dataset named "twice"' --server "$server" search twice today.json
  head -c 1000 outages.jsonl >cut.jsonl
  expect 1 "cut.jsonl:2: broken JSON" search outages.jsonl cut.jsonl
  printf 'child\tparent\na\tb\nb\ta\n' >ring.tsv
  expect 1 'ring.tsv: the ontology has a cycle' inspect --ontology ring.tsv
  printf '%s\n' '{"id":"\u001b[2J","directed":false,"nodes":[]}' >plain.json
  expect 1 "--undirected" search outages.jsonl plain.json
  expect 0 'Most like \u001b[2J' search outages.jsonl plain.json --undirected
  expect 1 "cannot pair the 10 graphs" compare outages.jsonl twice.jsonl
  tac outages.jsonl >reversed.jsonl
  expect 0 "same ids in another order" compare outages.jsonl reversed.jsonl --average
  expect 0 'do not change dataset "outages.jsonl"' --server "$server" evaluate outages.jsonl --class team
  expect 1 "absent.json: cannot open" inspect absent.json
  expect 1 "--timeout" search outages.jsonl today.json --timeout 1ns
}

test_usage() {
  local command
  expect 2 "name a command"
  expect 2 'no command "find"' find
  expect 2 "has no flag --count" search a b --count
  expect 2 "-k needs a whole number" search a b -k -1
  expect 2 "needs one of" search a b --weights heavy
  expect 2 "either a file of graphs or --id" search a
  expect 2 "needs a server" dataset list
  expect 2 "only once" compare - -
  while read -r -a command; do
    expect 0 $'Example:\n  graphkin' "${command[@]}" --help
  done < <(graphkin --help | grep -oP '^  \K[a-z]+( [a-z]+)?(?=  )')
}

test_registering
test_queries
test_paper
test_tour
test_writing
test_no_graph_is_lost_by_mistake
test_replacing_an_ontology
test_bad_input
test_usage

kill "$server_pid"
wait "$server_pid" || fail "the server did not stop cleanly" "$(cat server.log)"
expect 1 "cannot reach a graphkin server at $server" --server "$server" dataset list
[ "$failures" -eq 0 ]
