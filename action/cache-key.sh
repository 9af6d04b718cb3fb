#!/usr/bin/env bash
# Names the cache after wasmcheck's build, and after the packages and options. The name only decides when a cache is
# saved anew: wasmcheck tests each entry against the files, so one that is out of date costs only time.
set -euo pipefail

if [ "$CACHE" != true ]; then
  echo '::error title=wasmcheck::The input cache must be true or false.'
  exit 2
fi

digest() {
  cksum | tr -s ' \t' '-'
}

# An executable is its own build. The npm package's launcher is the same in every build, and has an id beside it.
build_of() {
  local launcher id
  launcher=$(command -v -- "$1") || return 0
  id=$(dirname "$(readlink -f "$launcher")")/../dist/build-id
  if [ -f "$id" ]; then cat "$id"; else cat "$launcher"; fi
}

# Only these lines, as older versions of pub also write the time.
packages() {
  find . -name package_config.json -path '*/.dart_tool/*' -exec grep -h -e '"rootUri"' -e 'Version"' {} + 2>/dev/null | sort -u || true
}

build_key=wasmcheck-$RUNNER_OS-$RUNNER_ARCH-$(build_of "$WASMCHECK" | digest)-
folder=$RUNNER_TEMP/wasmcheck-cache
mkdir -p "$folder"
{
  echo "folder=$folder"
  echo "build-key=$build_key"
  echo "key=$build_key$({ packages && printf '%s\n' "$FOLDER" "$TARGETS" "$ARGUMENTS"; } | digest)"
} >>"$GITHUB_OUTPUT"
