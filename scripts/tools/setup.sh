# shellcheck shell=bash
# Sourced by the scripts beside this folder. Each need_* function uses what is installed, else installs it and says so.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root" || exit 1
cache=${ENSEMBLENET_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ensemblenet}
mkdir -p "$cache"
export PATH="$cache/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

wasm_target=wasm32-unknown-unknown
trunk_version=0.21.14
rustup_advice="Install rustup (https://rustup.rs), open a new terminal, and run this script again."

# By convention any value turns colour off, but Trunk exits on all except true and false.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

apt_update() {
  [ -z "${apt_is_updated:-}" ] || return 0
  as_root apt-get update -qq >&2
  apt_is_updated=1
}

apt_offers() { have apt-get && apt_update && apt-cache show "$1" 2>/dev/null | grep '^Package:' >/dev/null; }

apt_install() {
  have apt-get || fail "please install these, then run this script again: $*"
  say "Installing with apt-get: $*"
  apt_update
  # --no-remove: Debian's *-web packages conflict with its rustc and rustup, which may be the user's.
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove "$@" >/dev/null
}

has_wasm_target() {
  local libdir
  libdir=$("$1" --print target-libdir --target $wasm_target 2>/dev/null) && compgen -G "$libdir/libstd-*.rlib" >/dev/null
}

use_debian_rust() {
  mkdir -p "$cache/debian-rust"
  for tool in cargo cargo-clippy cargo-fmt clippy-driver rustc rustdoc rustfmt; do
    ln -sf "/usr/bin/$tool" "$cache/debian-rust/$tool"
  done
  # The variable covers cargo's subcommands, which it looks for among rustup's proxies first.
  export RUSTUP_TOOLCHAIN=/usr PATH="$cache/debian-rust:$PATH"
}

build_wasm_std() {
  say "Building Rust's standard library for $wasm_target (once, about a minute)"
  local crate libdir
  crate=$(mktemp -d)
  libdir=$(rustc --print target-libdir --target $wasm_target)
  cargo init --quiet --lib --vcs none --name placeholder "$crate"
  (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --quiet --release --target $wasm_target --target-dir target -Zbuild-std=std,panic_abort,test)
  as_root mkdir -p "$libdir"
  as_root find "$crate/target/$wasm_target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libplaceholder-*' -exec cp {} "$libdir" \;
  rm -rf "$crate"
}

need_wasm_target() {
  have cc || apt_install build-essential
  has_wasm_target rustc && return
  if has_wasm_target /usr/bin/rustc; then
    use_debian_rust
    return
  fi
  if have rustup; then
    say "Adding the $wasm_target target with rustup"
    rustup target add $wasm_target && has_wasm_target rustc && return
    say "rustup could not add it; using Debian's Rust instead"
  fi
  apt_offers rustc-web || fail "there is no Rust for $wasm_target here, and no package of it. $rustup_advice"
  apt_install rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web lld-22 ca-certificates
  use_debian_rust
  build_wasm_std
}

need_rust() {
  need_wasm_target
  local least found
  least=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  found=$(rustc --version | cut -d' ' -f2)
  if [ "$(printf '%s\n' "$least" "$found" | sort -V | sed -n 1p)" != "$least" ]; then
    have rustup && fail "Rust $least or later is needed, and this is $found. Run: rustup update stable"
    fail "Rust $least or later is needed, and this is $found. $rustup_advice"
  fi
}

need_rust_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "Adding clippy and rustfmt with rustup"
  rustup component add clippy rustfmt
}

# Takes a tool's name, then cargo's arguments.
cargo_install() {
  say "Compiling $1 into $cache (once)"
  # Unoptimised: these tools take far longer to compile than they ever run.
  CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 cargo install --quiet --locked --debug --force --root "$cache" "${@:2}"
}

# Compiling Trunk takes minutes, so conda-forge's build comes first, where there is a program to fetch it.
install_trunk() {
  local manager
  for manager in micromamba mamba conda; do
    have $manager || continue
    say "Installing Trunk from conda-forge into $cache/trunk (once)"
    if $manager create --yes --quiet --prefix "$cache/trunk" --override-channels --channel conda-forge "trunk=$trunk_version" >&2; then
      mkdir -p "$cache/bin"
      ln -sf "$cache/trunk/bin/trunk" "$cache/bin/trunk"
      return
    fi
  done
  # Its default features serve only to download tools and to look for updates.
  cargo_install Trunk trunk --version $trunk_version --no-default-features
}

need_trunk() {
  local bindgen_version
  bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $bindgen_version" ]; then
    cargo_install wasm-bindgen --path scripts/tools/bindgen --target-dir target/bindgen
  fi
  case $(trunk --version 2>/dev/null) in
    "trunk 0.2"[1-9]*) ;;
    *) install_trunk ;;
  esac
}

# Takes Trunk's flags. --offline keeps Trunk to the tools above, but it reaches cargo too, so the crates come first.
build_page() {
  if ! { cargo fetch --quiet --locked && trunk build --offline "$@"; }; then
    fail "the page could not be built. The cause is above."
  fi
}

# A folder in the cache named for a file's content, so that a change of versions installs afresh.
cache_for() { echo "$cache/$1-$(cksum <"$2" | cut -d' ' -f1)"; }

need_node_packages() {
  have npm || apt_install nodejs npm
  local folder
  folder=$(cache_for node scripts/tools/package-lock.json)
  if [ ! -e "$folder/complete" ]; then
    say "Installing the npm packages of scripts/tools/package.json into $folder"
    mkdir -p "$folder"
    cp scripts/tools/package.json scripts/tools/package-lock.json "$folder"
    (cd "$folder" && npm ci --silent --no-audit --no-fund && touch complete)
  fi
  ln -sfn "$folder/node_modules" node_modules
  export PATH="$folder/node_modules/.bin:$PATH"
}

# Takes the name of a requirements file in this folder.
need_python_packages() {
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
  local folder
  folder=$(cache_for python "scripts/tools/$1")
  if [ ! -e "$folder/complete" ]; then
    say "Installing the Python packages of scripts/tools/$1 into $folder"
    python3 -m venv --clear "$folder"
    "$folder/bin/pip" install --quiet --requirement "scripts/tools/$1"
    touch "$folder/complete"
  fi
  export PATH="$folder/bin:$PATH"
}

# A second renderer for saved figures.
need_librsvg() { have rsvg-convert || apt_install --no-install-recommends librsvg2-bin; }

need_r() { have Rscript || apt_install --no-install-recommends r-base-core; }

first_program() {
  for name in "$@"; do
    command -v "$name" && return
  done
  return 1
}

# Sets a variable to the first of some programs that is found, installing a Debian package if none is.
need_browser() {
  local variable=$1 package=$2
  shift 2
  [ -z "${!variable:-}" ] || return 0
  first_program "$@" >/dev/null || apt_install "$package"
  export "$variable=$(first_program "$@")"
}

need_chromium() {
  need_browser CHROMIUM chromium chromium chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
}

# Chromium without its own user interface, which opens a page for a test in less than half the time. Where it is not
# packaged, the whole browser will do.
need_headless_chromium() {
  if have chromium-headless-shell || { [ -z "${CHROMIUM:-}" ] && apt_offers chromium-headless-shell; }; then
    need_browser CHROMIUM chromium-headless-shell chromium-headless-shell
  else
    need_chromium
  fi
}

need_firefox() {
  need_browser FIREFOX firefox-esr firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox
}

# Safari's engine. It is packaged for Linux alone, so elsewhere its test is skipped.
need_webkit() {
  have apt-get || return 0
  have xvfb-run || apt_install xvfb xauth
  need_browser WEBKIT_DRIVER webkit2gtk-driver WebKitWebDriver
}
