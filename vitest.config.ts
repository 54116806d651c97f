import { availableParallelism } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { defineConfig, type Plugin } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const ROOT = import.meta.dirname;

/** Replaces an export, which Node allows for no module that it has loaded itself. */
const NEEDS_SOURCE = /misread-literals\.test\.ts$/;

const isTestCode = (path: string): boolean => /\.test\.ts$|(^|[\\/])testing[\\/]/.test(relative(ROOT, path));

/**
 * Gives the tests the modules in dist/, which Node loads itself. Vitest would transform each source file, and turn
 * each use of an import into a getter's call. Only `npm test` asks for this, as it has just built them.
 */
const builtModules: Plugin = {
  name: "built-modules",
  enforce: "pre",
  resolveId(source, importer) {
    if (!importer || !isTestCode(importer) || NEEDS_SOURCE.test(importer) || !/^\..*\.ts$/.test(source)) return null;
    const path = resolve(dirname(importer), source);
    return isTestCode(path) ? null : join(ROOT, "dist", relative(ROOT, path).replace(/\.ts$/, ".js"));
  },
};

/** Vitest goes by a file's size until it has timed a run, and one of these at the end would leave the other cores idle. */
const SLOW = /(compiled|queue|campaign|gate|starter|cli)\.test\.ts$/;

class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig(({ mode }) => ({
  plugins: mode === "built" ? [builtModules] : [],
  test: {
    include: ["{language,generators,backends,corpus,reports,harness,ci,docs}/**/*.test.ts"],
    // No test uses TLS, and with this set every Node that a test starts would first read the certificates.
    env: { NODE_EXTRA_CA_CERTS: "" },
    sequence: { sequencer: SlowestFirst },
    server: { deps: { external: [/\/dist\/.*\.js$/] } },
    // Files share a process so that binaryen loads once per core, not once per file.
    isolate: false,
    // One more than the cores, as tests of hangs, locks and queues spend their time waiting.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
