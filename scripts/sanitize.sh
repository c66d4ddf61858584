#!/bin/sh
# Runs the core's tests under AddressSanitizer and UndefinedBehaviorSanitizer. Needs clang.
set -eu
cd "$(dirname "$0")/.."

scripts/support/sanitized-build.sh core-tests
build-sanitize/core-tests
