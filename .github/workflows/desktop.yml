name: Desktop app

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  start:
    name: npm start
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, macos-15-intel, windows-2022, windows-11-arm]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          # The oldest that the README allows, so that the launcher must fetch its own.
          node-version: 20
      - run: node scripts/check-start.js

  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
            program: /opt/Taptill/taptill-desktop
            display: xvfb-run --auto-servernum
          - os: macos-15
            program: release/installers/mac-arm64/Taptill.app/Contents/MacOS/Taptill
          - os: windows-2022
            program: release/installers/win-unpacked/Taptill.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24

      - name: Install the PC/SC headers, and let Chromium make its sandbox
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes libpcsclite-dev xvfb
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0

      - run: npm run installers

      - name: Install the Debian package
        if: runner.os == 'Linux'
        run: sudo apt-get install --yes ./release/installers/*.deb

      - run: ${{ matrix.display }} npm run smoke
        env:
          TAPTILL_PACKAGED_APP: ${{ matrix.program }}

      - uses: actions/upload-artifact@v4
        with:
          name: taptill-${{ runner.os }}
          path: release/installers/taptill-*
          if-no-files-found: error
