# This workflow has never been run. docs/installing.md says what it is meant to do.
name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - if: runner.os == 'Linux'
        name: Install system packages, and let Chromium's sandbox use user namespaces
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb xdg-utils libgtk-3-0t64 libnss3 libasound2t64 libgbm1 libusb-1.0-0 fonts-dejavu-core
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - if: runner.os == 'Windows'
        name: Make the screen larger than the window
        shell: powershell
        run: Set-DisplayResolution -Width 1920 -Height 1080 -Force
      - run: npm ci
      - name: Download the official Electron, so that the test runtime cannot stand in
        run: node node_modules/electron/install.js
      - run: npm test
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results-${{ runner.os }}
          path: test-results

  package:
    needs: test
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      # No cache: nothing that an earlier run left may get into a package.
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci
      - run: npm run package
        env:
          CAPSTAN_RELEASE_FEED: ${{ github.api_url }}/repos/${{ github.repository }}/releases/latest
      - uses: actions/upload-artifact@v4
        with:
          name: capstan-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.deb
            release/*.AppImage
            release/*.dmg
            release/*.exe
            release/SHA256SUMS-*.txt
