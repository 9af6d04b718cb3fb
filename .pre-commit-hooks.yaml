# No file names are passed: each would become an entry point, though Wasm may never import it.
# For an app, give either hook `args: [--fail-on=broken]`, to fail only on what will not build or is certain to fail.
- id: wasmcheck
  name: wasmcheck
  description: Check that the app will compile to WebAssembly. pre-commit installs wasmcheck, and Node if there is none.
  entry: wasmcheck
  language: node
  files: &files '\.dart$|(^|/)(pubspec(_overrides)?\.(yaml|lock)|wasmcheck[^/]*\.(yaml|json)|web/.*\.(html|m?js)|(firebase|vercel)\.json|netlify\.toml|web\.config|_headers|\.htaccess|[^/]*\.conf|Dockerfile[^/]*)$'
  pass_filenames: false
- id: wasmcheck-system
  name: wasmcheck
  description: The same check, with the wasmcheck that is on the PATH.
  entry: wasmcheck
  language: system
  files: *files
  pass_filenames: false
