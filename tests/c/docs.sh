#!/usr/bin/env bash
# Compiles and runs every C and C++ program in the README and the docs.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
awk -v folder="$work" '
  /^```(c|cpp)$/ { file = folder "/" ++count "." substr($0, 4); next }
  /^```/ { file = "" }
  file { print > file }' README.md docs/*.md

passed=0
for source in "$work"/*.c "$work"/*.cpp; do
  if [[ $source == *.c ]]; then compile=(cc -std=c99); else compile=(c++ -std=c++17); fi
  "${compile[@]}" -Wall -Wextra -Werror -Iinclude "$source" -Lbuild/lib -lahzeta -lmpfr -lgmp -o "$work/program"
  LD_LIBRARY_PATH=build/lib "$work/program"
  passed=$((passed + 1))
done
echo "$passed passed, 0 failed"
