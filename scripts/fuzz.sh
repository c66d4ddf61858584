#!/bin/sh
# Fuzzes the readers with libFuzzer under ASan and UBSan. Needs clang.
#   scripts/fuzz.sh                      a short run of every reader, from fixed seeds
#   scripts/fuzz.sh SECONDS [READER...]  that long for each, adding to build-sanitize/corpus
# An input that fails is saved in build-sanitize.
set -eu
cd "$(dirname "$0")/.."

scripts/support/sanitized-build.sh fuzz-readers

if [ $# -eq 0 ]; then
  corpus=build-sanitize/seeds
  budget="-seed=1 -runs=20000 -max_total_time=2"
  rm -rf "$corpus"
else
  corpus=build-sanitize/corpus
  budget="-max_total_time=$1"
  shift
fi
npx tsx test/fuzz/seeds.ts "$corpus"

fuzz() {
  log="build-sanitize/$1.log"
  # $budget is a list of options.
  if ! REPLIQUE_FUZZ_FORMAT=$1 build-sanitize/fuzz-readers $budget -max_len=1024 -timeout=20 \
    -artifact_prefix="build-sanitize/$1-" "$corpus/$1" >"$log" 2>&1; then
    tail -n 60 "$log"
    return 1
  fi
  echo "fuzz $1: $(tail -n 1 "$log")"
}

# Two at a time.
set -- ${*:-$(ls "$corpus")}
while [ $# -gt 1 ]; do
  fuzz "$1" &
  fuzz "$2"
  wait $!
  shift 2
done
[ $# -eq 0 ] || fuzz "$1"
