#!/bin/sh
# Usage, from the project's root: scripts/support/sanitized-build.sh TARGET
# Builds a target into build-sanitize with clang, under ASan and UBSan.
set -eu

cmake -S . -B build-sanitize -DCMAKE_CXX_COMPILER="${SANITIZE_CXX:-clang++}" -DREPLIQUE_TESTS=ON \
  -DREPLIQUE_FUZZ=ON -DREPLIQUE_SANITIZE=address,undefined >/dev/null
cmake --build build-sanitize -j "$(getconf _NPROCESSORS_ONLN)" -t "$1" >/dev/null
