#!/usr/bin/env bash
# Uses the library from outside the checkout, in each way that the docs name: run.sh TARBALL
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
tarball=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$checkout/tests/install/consumer" "$work/"
cd "$work"
warnings=(-Wall -Wextra -Werror)
passed=0

prints_zeta() {
  "$@" | grep -x '1.2020569031595942854' >/dev/null || { echo "FAILED: $*" >&2 && exit 1; }
  passed=$((passed + 1))
}

needs_shared() { readelf --dynamic "$1" | grep -F '[libahzeta.so.0]' >/dev/null; }
is_static() { ! needs_shared "$1"; }

by_pkg_config() {
  local -x PKG_CONFIG_PATH=$1/lib/pkgconfig
  # shellcheck disable=SC2046
  cc "${warnings[@]}" consumer/main.c $(pkg-config --cflags --libs ahzeta) -o shared
  needs_shared shared
  prints_zeta env LD_LIBRARY_PATH="$1/lib" ./shared
  # shellcheck disable=SC2046
  cc "${warnings[@]}" -Wl,--fatal-warnings -static consumer/main.c \
    $(pkg-config --static --cflags --libs ahzeta) -o static
  prints_zeta ./static
}

# The static library inside a user's shared library, and beside another one from Rust.
embedded() {
  local link=(-I"$1/include" "$1/lib/libahzeta.a" -lpthread -ldl -lm -Xlinker --fatal-warnings)
  cc "${warnings[@]}" -shared -fPIC -Wl,--no-undefined consumer/main.c "${link[@]}" -o libuser.so
  cc -L. -luser -o through
  prints_zeta env LD_LIBRARY_PATH=. ./through
  rustc --edition 2024 --crate-type staticlib -O consumer/other.rs -o libother.a
  cc "${warnings[@]}" -Wl,--undefined=other_runs consumer/main.c libother.a "${link[@]}" -o beside
  prints_zeta ./beside
}

by_cmake() {
  rm -rf cmake
  cmake -S consumer -B cmake -DCMAKE_PREFIX_PATH="$1" >/dev/null
  cmake --build cmake >/dev/null
  needs_shared cmake/shared
  is_static cmake/static
  prints_zeta cmake/shared
  prints_zeta cmake/static
}

# The checkout's build folder is reused, so that GMP is not built again.
by_cargo() {
  sed "s|^ahzeta = .*|ahzeta = { $1 }|" consumer/Cargo.toml.in >consumer/Cargo.toml
  cp "$checkout/Cargo.lock" consumer/
  (cd consumer && cargo build --quiet --target-dir "$target/consumer")
  prints_zeta "$target/consumer/debug/consumer"
}

make -s -C "$checkout" install DESTDIR="$work/stage" PREFIX=/opt/ahzeta
by_pkg_config "$work/stage/opt/ahzeta"
by_cmake "$work/stage/opt/ahzeta"
make -s -C "$checkout" uninstall DESTDIR="$work/stage" PREFIX=/opt/ahzeta
find stage ! -type d | diff /dev/null -

mkdir moved
tar -xzf "$tarball" -C moved --strip-components=1
by_pkg_config "$work/moved"
by_cmake "$work/moved"
embedded "$work/moved"
prints_zeta moved/bin/ahzeta zeta 3 --digits 20

target=$(realpath "${CARGO_TARGET_DIR:-$checkout/target}")
(cd "$checkout" && cargo package --quiet --locked --no-verify --allow-dirty -p ahzeta --target-dir "$work/packed")
mkdir crate
tar -xzf packed/package/ahzeta-*.crate -C crate --strip-components=1
by_cargo "path = \"$work/crate\""

# A repository of the working tree, so that changes not yet committed are tested too.
mkdir repository
tar -C "$checkout" --exclude=./.git --exclude=./target --exclude=./build --exclude=Manifest.toml -cf - . | tar -C repository -xf -
git -C repository init --quiet
git -C repository add --all
git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --message=test
by_cargo "git = \"file://$work/repository\""

# These build the library afresh each time, so they leave out the optimiser.
export CARGO_TARGET_DIR=$target/consumer CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16
python3 -m venv python
python/bin/pip install --quiet --disable-pip-version-check "git+file://$work/repository#subdirectory=bindings/python"
prints_zeta python/bin/python -c 'import ahzeta; print(ahzeta.zeta(3, digits=20))'

# A registry without packages keeps Pkg from fetching the general one.
mkdir -p depot/registries/Empty
printf 'name = "Empty"\nuuid = "00000000-0000-4000-8000-000000000000"\nrepo = ""\n[packages]\n' \
  >depot/registries/Empty/Registry.toml
JULIA_DEPOT_PATH=$work/depot "$checkout/scripts/julia" -e "
  using Pkg
  Pkg.add(PackageSpec(url=\"file://$work/repository\", subdir=\"bindings/julia\"))
  using AHZeta
  @assert startswith(AHZeta.Libdl.dlpath(AHZeta.LIB), DEPOT_PATH[1]) && riemann_zeta(0) == -0.5
" >julia.log 2>&1 || { cat julia.log >&2 && exit 1; }
passed=$((passed + 1))

echo "$passed passed, 0 failed"
