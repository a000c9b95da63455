# Moves to a folder outside the checkout that holds the consumer programs.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$checkout/tests/install/consumer" "$work/"
cd "$work"
passed=0

prints_zeta() {
  "$@" | grep -x '1.2020569031595942854' >/dev/null || { echo "FAILED: $*" >&2 && exit 1; }
  passed=$((passed + 1))
}
