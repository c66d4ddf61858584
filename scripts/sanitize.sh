#!/bin/sh
# Runs the core's tests under AddressSanitizer and UndefinedBehaviorSanitizer. Needs clang.
set -eu
cd "$(dirname "$0")/.."

scripts/support/sanitized-build.sh core-tests
# A few tests to a process, on every core.
build-sanitize/core-tests --list | xargs -n 4 -P "$(getconf _NPROCESSORS_ONLN)" build-sanitize/core-tests
