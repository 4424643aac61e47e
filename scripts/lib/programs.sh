# shellcheck shell=bash
# Compiles this package's wasm programs. Source this from the project's root, with the script's arguments in "$@".

# shellcheck source=scripts/lib/tools.sh
source scripts/lib/tools.sh

case "$*" in
  "") release=true profile=web products=$wasm_products/$wasm_target/web ;;
  --dev) release=false profile=dev products=$wasm_products/$wasm_target/debug ;;
  *) fail "usage: $0 [--dev]" ;;
esac

# The page and its workers compare this id, so that a cached old worker never serves a new page.
BLOCKFLOW_BUILD=$(find src Cargo.lock -type f | LC_ALL=C sort | xargs cat | cksum | cut -d' ' -f1)
export BLOCKFLOW_BUILD

compile() {
  wasm cargo build --locked --target $wasm_target --profile $profile --no-default-features --features web "$@"
}

# Only this package is compiled a second time: its dependencies are shared with the programs that are built for size.
compile_for_speed() {
  if $release; then set -- --features solver-only --config profile.web.package.blockflow.opt-level=3 "$@"; fi
  compile "$@"
}

# Arguments: the program, then options for wasm-bindgen.
bind() {
  local program=$1
  shift
  if $release; then set -- --remove-name-section "$@"; fi
  wasm-bindgen --target web "$@" "$products/$program.wasm"
}
