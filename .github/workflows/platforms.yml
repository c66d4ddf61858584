# Runs the prebuilds, and a source build, on the real systems. This workflow has not been run.
name: platforms

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  pack:
    runs-on: ubuntu-latest
    # The OpenMP runtime's source is pinned to the one in Debian 12.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v7
      - run: apt-get update && apt-get install -y cmake
      - uses: mamba-org/setup-micromamba@v2
      - run: npm ci
      - run: npm run prebuildify
      - run: npm pack
      - uses: actions/upload-artifact@v7
        with:
          name: tarball
          path: replique-*.tgz

  install:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, macos-15-intel, windows-latest, ubuntu-latest, ubuntu-24.04-arm]
        node: [20, 22, 24]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
      - uses: actions/download-artifact@v8
        with:
          name: tarball
      - run: npm run check:tarball -- replique-*.tgz
        shell: bash
      - if: runner.os != 'Windows'
        run: npm run check:tarball -- replique-*.tgz --from-source

  # The runner's own actions do not start in Alpine on arm64, so only the checks run in the container.
  alpine:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm]
        node: [20, 22, 24]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: tarball
      - run: docker run --rm -v "$PWD:/src" -w /src node:${{ matrix.node }}-alpine npm run check:tarball -- replique-*.tgz

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, ubuntu-24.04-arm]
        node: [20, 22, 24]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
      - run: npm ci
      - run: npm test
