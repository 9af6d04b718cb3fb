#!/usr/bin/env bash
# Runs the check once for each format. All but the first read the cache. It keeps to bash 3.2, which macOS has.
set -eo pipefail

for switch in "$SUMMARY" "$UPLOAD_SARIF"; do
  [[ $switch =~ ^(true|false)$ ]] && continue
  echo '::error title=wasmcheck::The inputs summary and upload-sarif must be true or false.'
  exit 2
done

if [ -n "$CACHE_FOLDER" ]; then export XDG_CACHE_HOME=$CACHE_FOLDER; fi

words=()
add_lines() {
  local line
  while read -r line; do
    line=${line%$'\r'}
    if [ -n "$line" ]; then words+=("$line"); fi
  done <<<"$1"
}
add_lines "$ARGUMENTS"
words+=(--)
add_lines "$TARGETS"

check() {
  "$WASMCHECK" check "$@" "${words[@]}"
}

gate=()
if [ -n "$FAIL_ON" ]; then gate=("--fail-on=$FAIL_ON"); fi
status=0
check --format=github "${gate[@]}" || status=$?
echo "exit-code=$status" >>"$GITHUB_OUTPUT"

# The first run has already said what is wrong, and its exit code is the step's.
if [ "$SUMMARY" = true ]; then
  check --format=markdown "${gate[@]}" >>"$GITHUB_STEP_SUMMARY" 2>/dev/null || true
fi

if [ "$UPLOAD_SARIF" = true ]; then
  sarif=$(mktemp -d "$RUNNER_TEMP/wasmcheck.XXXXXX")/wasmcheck.sarif
  if check --format=sarif --fail-on=never >"$sarif" 2>/dev/null; then
    echo "sarif-file=$sarif" >>"$GITHUB_OUTPUT"
  else
    echo '::warning title=wasmcheck::No SARIF is uploaded: an incomplete check would close the alerts of code that it did not read.'
  fi
fi
exit "$status"
