#!/bin/sh
# Usage, from the project's root: scripts/support/tidy.sh FILE...
# Runs $CLANG_TIDY on the files as one. If that fails, as when two define the same private name, it
# runs on each by itself, and that is the verdict.
set -eu

# The compiler has an omp.h, which clang-tidy of another version may lack.
compiler_headers=$(clang++ -print-resource-dir)/include

tidy() {
  "$CLANG_TIDY" --quiet -p build-lint --extra-arg="-idirafter$compiler_headers" "$@" 2>&1
}

if [ $# -gt 1 ]; then
  others=
  for file in "$@"; do
    [ "$file" = "$1" ] || others="$others --extra-arg=-include$PWD/$file"
  done
  # shellcheck disable=SC2086 # A list of options.
  tidy --checks=-bugprone-suspicious-include $others "$1" >/dev/null && exit 0
fi

status=0
for file in "$@"; do
  report=$(tidy "$file") || { printf '%s\n' "$report"; status=1; }
done
exit $status
