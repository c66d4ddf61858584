#!/bin/sh
# Usage: scripts/lint-native.sh [FILE...]
# Runs clang-format and clang-tidy over the C++ files given, or over all of them.
set -eu
cd "$(dirname "$0")/.."

# From version 22, clang-tidy no longer searches the standard headers, which halves its time.
export CLANG_TIDY="${CLANG_TIDY:-clang-tidy-22}"

for tool in cmake clang++ clang-format "$CLANG_TIDY"; do
  command -v "$tool" >/dev/null || { echo "lint-native: $tool is not installed" >&2; exit 1; }
done

if [ $# -eq 0 ]; then
  # shellcheck disable=SC2046 # No source has a space in its name.
  set -- $(find native test bench -name '*.cpp' -o -name '*.h' | sort)
fi
clang-format --dry-run --Werror "$@"

# This folder is only configured, for the compile command of every target.
node_modules/.bin/cmake-js configure --log-level=error --out=build-lint --cc=clang --cxx=clang++ \
  -- --log-level=WARNING -DREPLIQUE_TESTS=ON -DREPLIQUE_BENCH=ON -DREPLIQUE_FUZZ=ON \
  -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON >/dev/null

# Headers are checked through the sources that include them. A kernel for another processor has no
# compile command here.
alone=
binding=
tests=
core=
for file in "$@"; do
  case $file in *.h) continue ;; esac
  if ! grep -qF "/$file\"" build-lint/compile_commands.json; then
    echo "lint-native: no clang-tidy for $file, which is not built on this machine" >&2
    continue
  fi
  case $file in
    native/binding/*) binding="$binding $file" ;;
    test/native/*) tests="$tests $file" ;;
    native/kernels/* | native/base/team.cpp | bench/* | test/*) alone="$alone $file" ;;
    *) core="$core $file" ;;
  esac
done

# Most of a file's time goes to the standard headers, so the sources that have the same flags are
# checked five to a run. pr deals them from distant folders, where their private names seldom meet.
# shellcheck disable=SC2086
{
  for kind in "$binding" "$tests" "$core"; do
    [ -z "$kind" ] || printf '%s\n' $kind | pr -5 -t -s' ' -l 10000
  done
  [ -z "$alone" ] || printf '%s\n' $alone
} | xargs -r -L 1 -P "$(getconf _NPROCESSORS_ONLN)" scripts/support/tidy.sh
