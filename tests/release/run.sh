#!/usr/bin/env bash
# What programs written against release 0.1.0 rely on. The other files here are never edited.
set -euo pipefail
cd "$(dirname "$0")/../.."
here=tests/release/0.1.0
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

kept $here/symbols.txt <(symbols --defined-only --dynamic build/lib/libahzeta.so)
kept $here/symbols.txt <(symbols --defined-only --extern-only build/lib/libahzeta.a)
kept <(declarations $here/ahzeta.h) <(declarations include/ahzeta.h)

# A program that makes every released call gets the same bits through either header.
for headers in $here include; do
  cc -std=c99 "${flags[@]}" -I"$headers" tests/sweep/*.c -Lbuild/lib -lahzeta -lm -lpthread -o "$work/sweep"
  kept $here/symbols.txt <(symbols --undefined-only "$work/sweep")
  "$work/sweep" 8 >"$work/${headers##*/}"
done
diff "$work/0.1.0" "$work/include"

c++ -std=c++17 "${flags[@]}" -Iinclude -fsyntax-only $here/names.cpp
kept $here/wolfram-names.txt <(grep -oP '^\w+(?=::usage)' bindings/mathematica/AHZeta/Kernel/AHZeta.wl)
echo "The $(wc -l <$here/symbols.txt) released functions and the C++ and Wolfram names are kept."
