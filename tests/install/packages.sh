#!/usr/bin/env bash
# Installs with cargo, pip and Julia's Pkg, each of which builds the library afresh.
source "$(dirname "$0")/common.sh"

by_cargo() {
  sed "s|^ahzeta = .*|ahzeta = { $1 }|" consumer/Cargo.toml.in >consumer/Cargo.toml
  cp "$checkout/Cargo.lock" consumer/
  (cd consumer && cargo build --quiet --target-dir "$target/consumer")
  prints_zeta "$target/consumer/debug/consumer"
}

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
