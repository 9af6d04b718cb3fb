#!/usr/bin/env bash
# Gets the wasmcheck of the action's own version: a release's executable, or else a build of the action's checkout.
set -euo pipefail

executable_name() {
  local system ending=''
  case $RUNNER_OS in
    Linux) system=linux ;;
    macOS) system=macos ;;
    *) system=windows ending=.exe ;;
  esac
  echo "wasmcheck-$system-$(tr '[:upper:]' '[:lower:]' <<<"$RUNNER_ARCH")$ending"
}

download() {
  local url="$GITHUB_SERVER_URL/$ACTION_REPOSITORY/releases/download/$ACTION_REF/$1"
  curl --fail --silent --show-error --location --retry 3 --output "$folder/$1" "$url"
}

# Read from stdin, as a Windows path would make sha256sum escape its line.
sha256() {
  if command -v sha256sum >/dev/null; then sha256sum; else shasum --algorithm 256; fi | cut -c 1-64
}

name=$(executable_name)
folder=$(mktemp -d "$RUNNER_TEMP/wasmcheck.XXXXXX")
if [[ $ACTION_REF =~ ^v[0-9]+\.[0-9]+\.[0-9]+$ ]] && download "$name.sha256" && download "$name"; then
  executable=$folder/$name
  if [ "$(sha256 <"$executable")" != "$(cut -c 1-64 "$folder/$name.sha256")" ]; then
    echo "::error title=wasmcheck::$name does not have its release's checksum, and was not run. Run the job again."
    exit 2
  fi
  chmod +x "$executable"
elif command -v npm >/dev/null; then
  echo 'There is no executable to download for this version, so wasmcheck is built from its source.'
  (cd "$GITHUB_ACTION_PATH" && npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run --silent build)
  executable=$GITHUB_ACTION_PATH/bin/wasmcheck.cjs
else
  echo '::error title=wasmcheck::This version has no executable to download, and there is no npm to build it. Name a release, as in @v1.2.3, or set up Node first.'
  exit 2
fi
echo "executable=$executable" >>"$GITHUB_OUTPUT"
