name: wasmcheck
description: Check that a Dart or Flutter app will compile to WebAssembly, and behave the same there.
branding: { icon: check-circle, color: purple }
inputs:
  working-directory:
    description: Where to run. The paths of the other inputs start from here.
    default: .
  targets:
    description: Dart files or folders, one a line. By default, the project around the working directory.
  fail-on:
    description: What fails the step. For an app, take broken (what will not build, or is certain to fail); the others are build, error, warning and never. By default, what wasmcheck.yaml says, else error.
  arguments:
    description: Further arguments of the check, one a line and without quotes, such as --baseline=accepted.json.
  summary:
    description: Whether to write the report to the job's summary.
    default: "true"
  upload-sarif:
    description: "Whether to upload the findings to code scanning. The job needs `security-events: write`."
    default: "false"
  sarif-category:
    description: Tells the uploads of one commit apart. Give each app its own.
    default: wasmcheck
  cache:
    description: Whether to keep what is known about Flutter and the packages from one run to the next.
    default: "true"
  executable:
    description: A wasmcheck that is already installed, by its name on the PATH or its absolute path.
outputs:
  exit-code:
    description: 0 if the check passed, 1 on findings, and 2 if it has no verdict.
    value: ${{ steps.check.outputs.exit-code }}
runs:
  using: composite
  # Inputs reach the scripts only as variables. In a script's text, an input could be code.
  steps:
    - id: install
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/install.sh"
      if: ${{ inputs.executable == '' }}
      env:
        ACTION_REPOSITORY: ${{ github.action_repository }}
        ACTION_REF: ${{ github.action_ref }}
    - id: cache
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/cache-key.sh"
      if: ${{ inputs.cache != 'false' }}
      env:
        WASMCHECK: ${{ inputs.executable || steps.install.outputs.executable }}
        CACHE: ${{ inputs.cache }}
        FOLDER: ${{ inputs.working-directory }}
        TARGETS: ${{ inputs.targets }}
        ARGUMENTS: ${{ inputs.arguments }}
    - id: restore
      uses: actions/cache/restore@v6
      if: ${{ steps.cache.outputs.key != '' }}
      with:
        path: ${{ steps.cache.outputs.folder }}
        key: ${{ steps.cache.outputs.key }}
        restore-keys: ${{ steps.cache.outputs.build-key }}
    - id: check
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/check.sh"
      working-directory: ${{ inputs.working-directory }}
      env:
        WASMCHECK: ${{ inputs.executable || steps.install.outputs.executable }}
        TARGETS: ${{ inputs.targets }}
        FAIL_ON: ${{ inputs.fail-on }}
        ARGUMENTS: ${{ inputs.arguments }}
        SUMMARY: ${{ inputs.summary }}
        UPLOAD_SARIF: ${{ inputs.upload-sarif }}
        CACHE_FOLDER: ${{ steps.cache.outputs.folder }}
    # Also after findings, which fail the step before.
    - uses: actions/cache/save@v6
      if: ${{ !cancelled() && steps.cache.outputs.key != '' && steps.restore.outputs.cache-hit != 'true' }}
      with:
        path: ${{ steps.cache.outputs.folder }}
        key: ${{ steps.cache.outputs.key }}
    - uses: github/codeql-action/upload-sarif@v4
      if: ${{ !cancelled() && steps.check.outputs.sarif-file != '' }}
      with:
        sarif_file: ${{ steps.check.outputs.sarif-file }}
        category: ${{ inputs.sarif-category }}
