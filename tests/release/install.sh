#!/usr/bin/env bash
# Outside the checkout, installs the command from the package and from a git URL, and has each analyse a file.
set -euo pipefail
root=$PWD
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT

cargo package --quiet --locked --allow-dirty --no-verify
tar -xzf target/package/ensemblenet-*.crate -C "$outside"
cd "$outside"
for file in LICENSE-MIT LICENSE-APACHE www/samples/CREDITS.md; do
  test -s ensemblenet-*/$file
done

installs_and_analyses() {
  "${cargo:-cargo}" install --quiet --debug --locked --target-dir "$root/target" --root "$1" "${@:2}"
  printf 'A,B,1\nB,C,2\nA,C,3\n' | "$1/bin/ensemblenet" analyze - | grep '3 nodes · 3 edges' >/dev/null
  echo "The command installed from the $1 analyses a file."
}
installs_and_analyses package --path ensemblenet-*/
if [ -e "$root/.git" ]; then
  # A copy of the last commit, since cargo cannot fetch from a shallow clone.
  git init --quiet committed
  git -C "$root" archive HEAD | tar -x -C committed
  git -C committed add --all
  git -C committed -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --message "The last commit"
  url="file://$outside/committed"
  # Debian's cargo cannot use its own git library. Rustup's stands in for it, or else git itself.
  if [ "${RUSTUP_TOOLCHAIN:-}" != /usr ] || cargo=$(env -u RUSTUP_TOOLCHAIN rustup which cargo 2>/dev/null); then
    installs_and_analyses repository --git "$url" ensemblenet
  else
    git clone --quiet "$url" cloned
    installs_and_analyses clone --path cloned
  fi
fi
