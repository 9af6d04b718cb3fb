name: tools
description: Installs Node 26 for .ci/run, and tells it where the judge's two Dart SDKs are.
runs:
  using: composite
  steps:
    - uses: dart-lang/setup-dart@v1
      with: { sdk: 3.11.6 }
    - run: cp -r "$DART_HOME" "$RUNNER_TEMP/dart-3.11" && echo "DART_SDK_3_11=$RUNNER_TEMP/dart-3.11" >> "$GITHUB_ENV"
      shell: bash
    - uses: dart-lang/setup-dart@v1
      with: { sdk: 3.12.1 }
    - run: echo "DART_SDK_3_12=$DART_HOME" >> "$GITHUB_ENV"
      shell: bash
    - uses: actions/setup-node@v7
      with: { node-version: 26 }
