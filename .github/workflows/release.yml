name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  attach:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/cache@v6
        with:
          path: ~/.cache/ensemblenet
          key: tools-${{ hashFiles('Cargo.lock', 'scripts/tools/**') }}
      - run: rustup update stable
      - run: scripts/build
      - name: Attach the one-file app
        env:
          GH_TOKEN: ${{ github.token }}
        # The release exists already where the tag was made on GitHub's own page.
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" dist/ensemblenet.html --clobber
