# ci/nightly.yml, with this project's own config and LLVM.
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
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          package-manager-cache: false
      - name: Install parity
        run: npm ci
      - name: Build your implementation
        run: |
          sudo apt-get update && sudo apt-get install -y llvm
      - name: Run the gate
        # The run's id is the seed: new programs each night, and the same ones on a re-run.
        # A divergence is status 1 with a report, and is left for the merge job to tell.
        run: |
          out="parity-shards/$SHARD" status=0
          rm -rf "$out"
          npx --no -- parity gate --config ci/parity.config.json --seed "$SEED" --time 30m --shard "$SHARD/$SHARDS" --out "$out" || status=$?
          if [ "$status" -gt 1 ] || [ ! -f "$out/summary.md" ]; then
            echo "::error::parity did not run, or came to no verdict (exit status $status)"
            exit 1
          fi
        env:
          SEED: ${{ github.run_id }}
          SHARD: ${{ matrix.shard }}
          SHARDS: ${{ strategy.job-total }}
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: parity-shards
          overwrite: true

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          package-manager-cache: false
      - name: Install parity
        run: npm ci
      # Each artifact holds its shard's folder, so the layout is the same however few there are.
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          merge-multiple: true
          path: parity-shards
      - name: Merge the shards
        run: |
          reports=(parity-shards/*/report.json)
          if [ ! -f "${reports[0]}" ]; then
            echo "::error::No shard left a report; see the logs of the shard jobs"
            exit 1
          fi
          npx --no -- parity merge "${reports[@]%/report.json}" --out parity-out
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: parity-report
          path: parity-out
          overwrite: true
