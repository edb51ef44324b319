# shellcheck shell=bash
# Sourced by every script. It sets strict mode and `root`, the top of the checkout.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
export CTEST_PARALLEL_LEVEL=${CTEST_PARALLEL_LEVEL:-$CMAKE_BUILD_PARALLEL_LEVEL}

die() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# skip MESSAGE: says what is left out. CI leaves nothing out, so there it is a failure.
skip() {
  [[ ${CI:-} != true ]] || die "$*"
  echo "SKIPPED: $*" >&2
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    echo "$output" >&2
    return 1
  }
}

# stage TITLE COMMAND...: runs the command and prints how long it took.
stage() {
  local TIMEFORMAT="== $1: %0R s, and %0U + %0S s of processor time"
  echo "== $1"
  time "${@:2}"
}

# need_packages PACKAGE...: installs those of these Debian packages that are missing.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system, so these or their like must be installed already: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "ask an administrator to install: ${missing[*]}"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  quietly "${as_root[@]}" apt-get update || echo "Trying the package lists at hand." >&2
  quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -o DPkg::Lock::Timeout=120 install -y --no-install-recommends "${missing[@]}" ||
    die "could not install: ${missing[*]}"
}

# need GROUP...: installs the packages that scripts/lib/packages.txt lists for these groups.
need() {
  local group line packages=()
  for group; do
    line=$(sed -n "s/^$group: *//p" "$root/scripts/lib/packages.txt")
    [[ -n $line ]] || die "scripts/lib/packages.txt has no group called $group"
    read -ra packages <<<"${packages[*]} $line"
  done
  need_packages "${packages[@]}"
}

# have_dotnet: succeeds if the .NET SDK is installed, and otherwise says how to get it.
have_dotnet() {
  [[ -z $(dotnet --list-sdks 2>/dev/null) ]] || return 0
  skip "C# needs the .NET SDK, which Debian does not package." \
    "Get it from https://dotnet.microsoft.com/download and put dotnet on the PATH."
  return 1
}
