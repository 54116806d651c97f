#!/usr/bin/env bash
# Installs the packed tarball and the git URL outside the checkout, and uses each as a consumer would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

tarball="$work/$(cd "$root" && npm pack --silent --pack-destination "$work" | tail -n 1)"

for source in "$tarball" "git+file://$root"; do
  echo "Installing ${source##*/}"
  cd "$(mktemp -d "$work/a consumer.XXXX")"
  echo '{"private": true, "type": "module"}' > package.json
  npm install --silent "$source"
  test -s node_modules/parity-harness/docs/tutorial.md
  npx --no -- parity fuzz --count 200
  npx --no -- parity gate --profile orus --count 200
  test -s parity-out/report.html
  npx --no -- parity init
  npx --no -- parity gate --count 200

  cat > consumer.ts <<'TS'
import fc from "fast-check";
import { type Outcome, programs, run } from "parity-harness";

await fc.assert(
  fc.asyncProperty(programs({ profile: "orus" }), async ({ source, profile }) => {
    const { verdict, outcomes } = await run(source, { profile });
    const outcome: Outcome | undefined = outcomes.wasm;
    return verdict === "agree" && outcome !== undefined;
  }),
  { seed: 1, numRuns: 10 },
);
// @ts-expect-error The types are real ones.
export const wrong = () => run(1);
TS
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2023 consumer.ts
  node consumer.js
done

echo "Installing the copy that init leaves in a repository that is no npm project"
bare=$(mktemp -d "$work/no npm.XXXX")
npx --no -- parity init "$bare"
cd "$bare"
export npm_config_prefix="$work/global" PATH="$work/global/bin:$PATH"
bash -ec "$(sed -n 's/^ *run: \(npm install .*\)/\1/p' .github/workflows/parity.yml | head -n 1)"
parity gate --count 200
echo "All three installs work."
