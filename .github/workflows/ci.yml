name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian, for its Coq, browsers, LibreOffice and TeX.
    container: node:20-bookworm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: npm install --global npm@11
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: report
          path: out

  # The other end of the supported versions: the newest Rocq, Node and npm.
  newest:
    runs-on: ubuntu-latest
    # Debian's unstable suite follows Rocq's releases.
    container: debian:sid
    timeout-minutes: 20
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git coq libcoq-stdlib
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          check-latest: true
      - run: npm install --global npm@12
      - run: npm ci
      - run: echo "GPTA_COQC=$PWD/.ci/strict-rocq" >> "$GITHUB_ENV"
      - run: npm start -- --coq
      - run: npx vitest run packages/coq packages/claims/src/coq
      - run: npm run try-install
