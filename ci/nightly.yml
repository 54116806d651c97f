# The nightly parity gate. It needs parity-harness among the project's npm dependencies.
name: parity

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # Build or install here whatever the config's backends and targets need.
      - run: npm ci
      # The run's id is the seed: new programs each night, and the same ones on a re-run.
      # A divergence (status 1) is left for the merge job to report.
      - run: npx --no -- parity gate --seed "$SEED" --time 30m --shard "$SHARD" --out parity-out || [ $? -eq 1 ]
        env:
          SEED: ${{ github.run_id }}
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: parity-out
          overwrite: true

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - run: npx --no -- parity merge shards/shard-* --out parity-out
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: parity-report
          path: parity-out
          overwrite: true
