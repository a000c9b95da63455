#!/usr/bin/env bash
# Every host and every instruction set gets the bits of a plain host: hosts.sh SWEEP
set -euo pipefail
plain=$(mktemp)
trap 'rm -f "$plain"' EXIT
"$1" 8 >"$plain"
same() { "$@" | diff "$plain" -; }
for pair in "upward downward" "traps flush"; do
  same "$1" 8 "${pair% *}" &
  same "$1" 8 "${pair#* }"
  wait $!
done
same env AHZETA_SIMD=portable "$1" 8 &
same "$1" 8 stack
if grep -q avx512f /proc/cpuinfo; then same env AHZETA_SIMD=avx2 "$1" 8; fi
wait $!
echo "$(wc -l <"$plain") calls give the same bits in every host."
