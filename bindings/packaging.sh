# shellcheck shell=bash
# How the jar, the NuGet packages and the archives are made.
# Sourced by scripts/package and by testing.sh.
# shellcheck source=scripts/lib/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib/common.sh"

version=$(<"$root/VERSION")
host=$(uname -sm | sed 's/Linux /linux-/; s/Darwin /osx-/; s/x86_64/x64/; s/aarch64/arm64/')
[[ $(ldd --version 2>&1) != musl* ]] || host=${host/-/-musl-}
stage_dir=$root/build/stage
# No build server outlives the script.
export DOTNET_CLI_USE_MSBUILD_SERVER=0 MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false

# build_dir PLATFORM: the preset's folder, so that the core compiles once. Where the host has none
# yet, packaging takes a folder of its own, which needs neither the command nor the tests.
build_dir() {
  if [[ $1 != "$host" ]]; then
    echo "$root/build/$1"
  elif [[ -f $root/build/release/build.ninja ]]; then
    echo "$root/build/release"
  else
    echo "$root/build/package"
  fi
}

# build_native LANGUAGE PLATFORM FOLDER: builds a binding's native library and copies it there.
build_native() {
  local dir preset=release options=(-DKSINK_JAVA=ON)
  dir=$(build_dir "$2")
  [[ $1 == java ]] || options=(-DKSINK_CSHARP=ON)
  [[ $dir != */build/package ]] || options+=(-DBUILD_TESTING=OFF -DKSINK_CLI=OFF)
  [[ $2 == "$host" ]] || preset=$2
  quietly cmake -S "$root" --preset "$preset" -B "$dir" "${options[@]}"
  quietly cmake --build "$dir" --target "ksink_$1"
  mkdir -p "$3"
  case $2 in
    win-*) cp -p "$dir/bin/ksink_$1.dll" "$3" ;;
    *) cp -p "$dir/lib/libksink_$1".* "$3" ;;
  esac
}

# package_java FOLDER PLATFORM...
package_java() {
  local out=$1 platform work=$stage_dir/java
  rm -rf "$work"
  for platform in "${@:2}"; do
    build_native java "$platform" "$work/classes/org/ksink/native/$platform"
  done
  cp -R "$root/bindings/java/src" "$work/src"
  cp "$(build_dir "$host")"/bindings/java/*.java "$work/src/org/ksink"
  javac --release 17 -g -encoding UTF-8 -Xlint:all -Xdoclint:all/protected -Werror \
    --module-version "$version" -d "$work/classes" "$work"/src/{.,org/ksink}/*.java

  # Maven finds the coordinates in this pom, so install:install-file needs only the jar.
  local maven=$work/classes/META-INF/maven/org.ksink/ksink name=$out/ksink-$version
  mkdir -p "$maven"
  sed "s/@VERSION@/$version/" "$root/bindings/java/pom.xml.in" | tee "$name.pom" >"$maven/pom.xml"
  printf 'Implementation-Title: ksink\nImplementation-Version: %s\n' "$version" >"$work/manifest"
  jar --create --file "$name.jar" --manifest "$work/manifest" -C "$work/classes" .
  jar --create --file "$name-sources.jar" -C "$work/src" .
  quietly javadoc -quiet -encoding UTF-8 -notimestamp -Werror -d "$work/javadoc" \
    --source-path "$work/src" --module org.ksink
  jar --create --file "$name-javadoc.jar" -C "$work/javadoc" .
  echo "$name.jar"
}

# package_csharp FOLDER PLATFORM...
package_csharp() {
  local out=$1 platform work=$stage_dir/csharp
  rm -rf "$work" "$out/KSink.$version.nupkg"
  for platform in "${@:2}"; do
    build_native csharp "$platform" "$work/runtimes/$platform/native"
  done
  cp -Rp "$(build_dir "$host")/bindings/csharp" "$work/generated"
  # NuGet would take its cached copy of this version over the new package.
  rm -rf "$root/build/nuget/ksink"
  quietly dotnet pack "$root/bindings/csharp/src" --configuration Release --output "$out"
  echo "$out/KSink.$version.nupkg"
}

# package_strong_name FOLDER: after package_csharp, the same as KSink.StrongName.
package_strong_name() {
  rm -rf "$1/KSink.StrongName.$version.nupkg" "$root/build/nuget/ksink.strongname"
  quietly dotnet pack "$root/bindings/csharp/src" --configuration Release --output "$1" \
    -p:StrongName=true
  echo "$1/KSink.StrongName.$version.nupkg"
}

# package_command FOLDER PLATFORM...: an archive of the command, the library and the header.
package_command() {
  local platform preset generator dir options
  for platform in "${@:2}"; do
    dir=$(build_dir "$platform") preset=$platform generator=TGZ options=(-DKSINK_CLI=ON)
    [[ $platform != "$host" ]] || preset=release
    [[ $platform != win-* ]] || generator=ZIP
    [[ $dir != */build/package ]] || options+=(-DBUILD_TESTING=OFF -DKSINK_GIS=OFF)
    quietly cmake -S "$root" --preset "$preset" -B "$dir" "${options[@]}"
    quietly cmake --build "$dir"
    rm -rf "$dir/packed"
    quietly cpack --config "$dir/CPackConfig.cmake" -G $generator -B "$dir/packed"
    cp "$dir"/packed/ksink-* "$1"
    echo "$1/$(basename "$dir"/packed/ksink-*)"
  done
}
