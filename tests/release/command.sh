#!/usr/bin/env bash
# The command's surface, in a form that can be compared between releases.
#
#   command.sh flags PROGRAM     each subcommand with each of its flags
#   command.sh replay PROGRAM    runs the lines of a transcript that start with "$ ", and prints it anew
set -euo pipefail
program=$(realpath "$2")
ahzeta() { "$program" "$@"; }

# A bound may change, and with it the last digits of a double. Asked-for digits may not.
without_rounding() {
  if [[ $1 =~ ( -d |--digits) ]]; then cat; else
    sed -E 's/(\.[0-9]{9})[0-9]+/\1…/g; s/(± |\t)[0-9]\.[0-9]e-?[0-9]+$/\1BOUND/; s/^(inf\t.*\t)0$/\1BOUND/'
  fi
}

if [ "$1" = flags ]; then
  for name in $(ahzeta --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p' | grep -vx help); do
    ahzeta "$name" --help | grep -oP '(?<=^  |^      |, )--?[a-z-]+' | sed "s/^/$name /"
  done
else
  grep '^\$ ' | while IFS= read -r line; do
    echo "$line"
    { eval "${line#\$ }" </dev/null 2>/dev/null || echo "exit status $?"; } | without_rounding "$line"
  done
fi
