#!/usr/bin/env bash
# Gives Debian 12 a Rust toolchain for wasm32 where rustup cannot. Debian ships a current compiler
# and the library's source, but no wasm32 library to match, so this compiles one. Needs root.
# Usage: debian-rust.sh DIR, then put DIR first on PATH.
set -euo pipefail

links=${1:?usage: debian-rust.sh DIR}
target=wasm32-unknown-unknown
library_source=/usr/lib/rustlib/src/rust/library
installed_library=/usr/lib/rustlib/$target/lib

if ! [[ -x /usr/bin/lld-22 && -x /usr/bin/cargo-clippy && -d $library_source ]]; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-remove --no-install-recommends \
    cargo-web lld-22 rust-web-clippy rust-web-src rustc-web rustfmt-web >/dev/null
fi

mkdir -p "$links"
ln -sf /usr/bin/{cargo,cargo-clippy,cargo-fmt,clippy-driver,rustc,rustdoc,rustfmt} "$links"
ln -sf /usr/bin/lld-22 "$links/rust-lld"

# The library is only valid for the compiler that built it.
compiler=$(/usr/bin/rustc --version)
[[ $(cat "$installed_library/built-by" 2>/dev/null) == "$compiler" ]] && exit

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -rL "$library_source" "$scratch/library"
cd "$scratch/library"
PATH=$links:$PATH RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
  cargo build --quiet --release --locked --target $target --target-dir "$scratch/target" \
  --package sysroot --features compiler-builtins-mem
rm -rf "$installed_library"
mkdir -p "$installed_library"
cp "$scratch/target/$target/release/deps/"*.{rlib,rmeta} "$installed_library"
echo "$compiler" >"$installed_library/built-by"
