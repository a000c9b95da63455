#!/usr/bin/env bash
# What programs written against each release rely on. A release's folder is never edited.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
flags=(-O1 -Wall -Wextra -Werror -pedantic)
export LD_LIBRARY_PATH=build/lib

# Prints the lines of the first file that the second lacks, and fails if there are any.
kept() { comm -23 <(sort -u "$1") <(sort -u "$2") | diff /dev/null -; }
symbols() { nm "$@" | awk '$NF ~ /^ahz_/ { print $NF }'; }
declarations() {
  cc -E -P -include "$1" -x c /dev/null | tr -d ' \n' | tr ';' '\n' | grep ahz_
  cc -E -dM -include "$1" -x c /dev/null | grep AHZ_ | grep -v AHZ_VERSION_
}

# sweep HEADERS MINOR: the bits of every call that the release 0.MINOR has.
sweep() {
  local program=$work/sweep-${1##*/}
  cc -std=c99 "${flags[@]}" -I"$1" -DSWEEP_RELEASE="$2" tests/sweep/*.c -Lbuild/lib -lahzeta \
    -lm -lpthread -o "$program"
  kept "$release/symbols.txt" <(symbols --undefined-only "$program")
  "$program" 4
}

for release in tests/release/*.*.*; do
  kept "$release/symbols.txt" <(symbols --defined-only --dynamic build/lib/libahzeta.so)
  kept "$release/symbols.txt" <(symbols --defined-only --extern-only build/lib/libahzeta.a)
  kept <(declarations "$release/ahzeta.h") <(declarations include/ahzeta.h)

  # A program that makes every released call gets the same bits through either header.
  minor=$(cut -d. -f2 <<<"$release")
  sweep "$release" "$minor" >"$work/released" &
  background=$!
  sweep include "$minor" >"$work/current"
  wait $background
  diff "$work/released" "$work/current"

  c++ -std=c++17 "${flags[@]}" -Iinclude -fsyntax-only "$release/names.cpp"
  kept "$release/julia-names.txt" <(sed -n 's/^export//p; s/^ *Row(:\([a-z_]*\),.*/\1/p' bindings/julia/src/*.jl | grep -oP '\w+')
  kept "$release/wolfram-names.txt" <(grep -oP '^\w+(?=::usage)' -h bindings/mathematica/AHZeta/Kernel/*.wl)
  if [ -e "$release/command.txt" ]; then
    kept "$release/flags.txt" <(tests/release/command.sh flags build/bin/ahzeta)
    diff "$release/command.txt" <(tests/release/command.sh replay build/bin/ahzeta <"$release/command.txt")
  fi
  echo "Release ${release##*/} is kept: $(wc -l <"$release/symbols.txt") functions, and the names of its bindings."
done
