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

# build PRESET [TARGET...]: configures build/PRESET and builds those targets, or all.
build() {
  local targets=("${@:2}")
  quietly cmake -S "$root" --preset "$1" &&
    quietly cmake --build "$root/build/$1" --target "${targets[@]:-all}"
}

# make_scratch: sets `scratch` to a new folder outside the checkout, which goes when the script ends.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

# need_tools PROGRAM...: ends a CTest script as skipped if one of these is missing.
need_tools() {
  local tool
  for tool; do
    command -v "$tool" >/dev/null || { skip "$tool is missing; scripts/test installs it." && exit 77; }
  done
}

# check TITLE COMMAND...: a stage whose failure is put off until report_checks, so that one run
# shows every fault. Strict mode does not reach into COMMAND if it is a function.
failed_checks=
check() {
  stage "$@" || failed_checks+="${failed_checks:+, }$1"
}

report_checks() {
  [[ -z $failed_checks ]] || die "failed: $failed_checks"
}

# run_ctest PRESET [OPTION...]: runs the tests, and names those that a passing program skipped.
run_ctest() {
  (cd "$root" && ctest --preset "$@") || return
  grep -E '^\[  SKIPPED \] .*\)$' "$root/build/$1/Testing/Temporary/LastTest.log" || true
}

# start_wine: sets up a prefix in the build folder, and keeps its server up until stop_wine. Each
# program would otherwise wait for it to start again.
start_wine() {
  export WINEPREFIX=$root/build/win-x64/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
  mkdir -p "$WINEPREFIX"
  wineserver --persistent &>/dev/null || true
  wine wineboot &>/dev/null || die "wine does not start"
}

stop_wine() {
  [[ ${WINEPREFIX:-} != "$root/build/win-x64/wine" ]] || wineserver --kill || true
}
