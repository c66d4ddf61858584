#!/bin/sh
# Runs the core's tests under AddressSanitizer and UndefinedBehaviorSanitizer.
set -eu
cd "$(dirname "$0")/.."

cmake -S . -B build-sanitize --log-level=WARNING -DREPLIQUE_TESTS=ON \
  -DREPLIQUE_SANITIZE=address,undefined >/dev/null
cmake --build build-sanitize -j "$(getconf _NPROCESSORS_ONLN)" -t core-tests >/dev/null
build-sanitize/core-tests
