# A tag such as v1.2.3 becomes a release. Each executable is built on its own platform, where it gets its bytecode and,
# on macOS, its signature, and is tested there.
name: release
on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  packages:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      - uses: ./.github/actions/tools
      - name: Compare the tag with package.json
        run: |
          version=$(node --print "require('./package.json').version")
          [ "$GITHUB_REF_NAME" = "v$version" ] || { echo "package.json has version $version. Tag v$version."; exit 1; }
      - run: .ci/run
      - run: npm pack
      - run: npm run package --prefix editors/vscode && mv editors/vscode/*.vsix .
      - run: for file in *.tgz *.vsix; do sha256sum "$file" > "$file.sha256"; done
      - run: cp release/THIRD-PARTY-NOTICES.txt .
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: |
            *.tgz*
            *.vsix*
            THIRD-PARTY-NOTICES.txt
          if-no-files-found: error
  executable:
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15, windows-2025, windows-11-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      # The rules' pages and the outlines go into the executable as they are checked out.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      - uses: actions/setup-node@v7
        with: { node-version: 26 }
      - run: npm ci
      - run: npm run executable
      - run: npx vitest run --config test/executable/vitest.config.ts
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.runner }}
          path: release/wasmcheck-*
          if-no-files-found: error
  publish:
    needs: [packages, executable]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: { merge-multiple: true }
      - run: sha256sum --check ./*.sha256
      - run: gh release create "$GITHUB_REF_NAME" ./* --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
