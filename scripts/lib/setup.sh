# shellcheck shell=bash
# Installs what the scripts need, once, at pinned versions. Source it from the project's root.

TRUNK_VERSION=0.21.14
RUST_MINOR_NEEDED=90
NODE_MAJOR_NEEDED=20
WASM_TARGET=wasm32-unknown-unknown
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/dimscope

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
have() { command -v "$1" >/dev/null; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Runs a build for wasm32. Either variable would replace the flags in .cargo/config.toml, SIMD too.
for_wasm() {
  if [[ -n ${RUSTFLAGS:-}${CARGO_ENCODED_RUSTFLAGS:-} ]]; then
    say "Ignoring RUSTFLAGS for wasm32, whose flags are in .cargo/config.toml"
  fi
  env -u RUSTFLAGS -u CARGO_ENCODED_RUSTFLAGS "$@"
}

as_root() {
  if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi
}

apt_install() {
  have apt-get || fail "please install $* with your package manager, then run this again"
  say "Installing $* with apt (about a minute)"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-remove --no-install-recommends "$@" >/dev/null
}

rust_builds_wasm() {
  have rustc || return 1
  local minor libraries
  minor=$(rustc --version | cut -d. -f2)
  libraries=$(rustc --print target-libdir --target $WASM_TARGET)
  ((minor >= RUST_MINOR_NEEDED)) && compgen -G "$libraries/libstd[-.]*rlib" >/dev/null || return 1
  [[ ! -f $libraries/built-by || $(<"$libraries/built-by") == "$(rustc --version)" ]]
}

need_rust() {
  if [[ -d $CACHE/debian-rust ]]; then PATH=$CACHE/debian-rust:$PATH; fi
  rust_builds_wasm && return
  if have rustup; then
    say "Adding Rust's $WASM_TARGET target with rustup (under a minute)"
    if rustup target add $WASM_TARGET && rust_builds_wasm; then return; fi
    say "rustup did not give a Rust 1.$RUST_MINOR_NEEDED or later for wasm32"
  fi
  grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release ||
    fail "Rust 1.$RUST_MINOR_NEEDED or later is needed: install it from https://rustup.rs or run 'rustup update'"
  say "Installing Debian's Rust (rustc-web, lld-22) and compiling its wasm32 library (2 minutes)"
  as_root scripts/lib/debian-rust.sh "$CACHE/debian-rust"
  PATH=$CACHE/debian-rust:$PATH
}

need_rust_linters() {
  cargo clippy --version &>/dev/null && cargo fmt --version &>/dev/null && return
  say "Adding clippy and rustfmt with rustup (under a minute)"
  rustup component add clippy rustfmt
}

# Usage: need_cargo_tool COMMAND CRATE VERSION MINUTES [cargo install flags]
need_cargo_tool() {
  local command=$1 crate=$2 version=$3 minutes=$4 root=$CACHE/$1-$3
  shift 4
  PATH=$root/bin:$PATH
  [[ $("$command" --version 2>/dev/null) == "$command $version" ]] && return
  say "Compiling $crate $version into $root (about $minutes minutes, once)"
  # Optimising these tools takes many minutes, and would save a second or two on each build.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false \
    CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 CARGO_PROFILE_RELEASE_DEBUG=false \
    cargo install --root "$root" "$@" "$crate@$version"
}

need_node() {
  have node || fail "Node.js $NODE_MAJOR_NEEDED or later is needed: https://nodejs.org"
  (($(node --print 'parseInt(process.versions.node)') >= NODE_MAJOR_NEEDED)) ||
    fail "Node.js $NODE_MAJOR_NEEDED or later is needed; this is $(node --version)"
  PATH=$PWD/node_modules/.bin:$PATH
}

need_node_packages() {
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing npm packages, wasm-opt among them (under a minute)"
  npm ci --no-audit --no-fund --loglevel=error
  cp package-lock.json node_modules/.installed-lock
}

need_build_tools() {
  need_node
  need_rust
  # Mostly a download, so it goes on while the tools compile.
  need_node_packages &
  local npm_job=$!
  # The command must match the library that Cargo.lock pins.
  local bindgen_version
  bindgen_version=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | tail -1 | cut -d'"' -f2)
  # The default features add TLS, which is slow to compile and of no use on loopback.
  need_cargo_tool wasm-bindgen wasm-bindgen-cli "$bindgen_version" 2 --no-default-features
  need_cargo_tool trunk trunk $TRUNK_VERSION 3 --locked --no-default-features
  wait $npm_job
  export PATH
}

# A snap may not read the tests' temporary files. Ubuntu's commands for one are short scripts.
is_snap() {
  [[ $1 == /snap/* ]] || { [[ $(head -c 2 "$1") == '#!' ]] && grep -q /snap/bin/ "$1"; }
}

# Prints the path of the first of these commands that exists, and is no snap.
first_of() {
  local name path
  for name in "$@"; do
    if path=$(command -v "$name") && ! is_snap "$path"; then
      echo "$path"
      return
    fi
  done
  return 1
}

is_ubuntu() { grep -qsE '^ID(_LIKE)?=.*ubuntu' "${OS_RELEASE:-/etc/os-release}"; }

# Usage: refuse_snaps VARIABLE
refuse_snaps() {
  fail "no $1 was found, and Ubuntu's browsers are snaps, which the tests cannot drive.
Install Google Chrome's .deb from google.com/chrome. Then run these in this folder:

  npm ci
  get() { npx @puppeteer/browsers install \"\$1\" --path \"$CACHE\" --format '{{path}}'; }
  export CHROMEDRIVER=\$(get \"chromedriver@\$(google-chrome --product-version | cut -d. -f1)\")
  export FIREFOX=\$(get firefox@stable)"
}

# Usage: need_program VARIABLE APT_PACKAGE NAME... Exports the program's path as VARIABLE.
need_program() {
  local variable=$1 package=$2
  shift 2
  if [[ -z ${!variable:-} ]]; then
    if ! first_of "$@" >/dev/null; then
      if [[ $package =~ chromium|firefox ]] && is_ubuntu; then refuse_snaps "$variable"; fi
      apt_install "$package"
    fi
    printf -v "$variable" %s "$(first_of "$@")"
  fi
  export "${variable?}"
}

need_chromium() {
  need_program CHROMIUM chromium chromium chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
}

need_browsers() {
  need_chromium
  need_program CHROMEDRIVER chromium-driver chromedriver
  need_program FIREFOX firefox-esr firefox-esr firefox \
    /Applications/Firefox.app/Contents/MacOS/firefox
}

# A test checks that pandas gets the page's digits from an exported file.
need_pandas() {
  local candidate
  for candidate in ${PYTHON:+"$PYTHON"} python3 /usr/bin/python3; do
    if "$candidate" -c 'import pandas' 2>/dev/null; then
      export PYTHON=$candidate
      return
    fi
  done
  apt_install python3-pandas
  export PYTHON=/usr/bin/python3
}

need_linters() {
  need_rust_linters
  need_program SHELLCHECK shellcheck shellcheck
  need_program FLAKE8 flake8 flake8
}
