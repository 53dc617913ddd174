import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** These start the most processes, so `npm test` leaves them to `npm run test:slow`. CI runs both. */
const SLOW = [
  "test/{browser,faults,server}/*.test.ts",
  "test/{install,paper,programs}.test.ts",
  "test/promises/{stored-*,surface-listing}.test.ts",
  "test/docs/tutorial.test.ts",
];
const UNIT = "{packages,apps}/*/src/**/*.test.{ts,tsx}";
/** These are long, or spend most of their time waiting. Started last, they would leave the processors idle at the end. */
const WAITING =
  /test\/(install|pipeline|programs|faults\/(stalls|full-stores|partition|soak)|server\/(webhook|schedules))/;

class WaitingFirst extends BaseSequencer {
  async sort(files) {
    const turnOf = ({ moduleId, project }) => (WAITING.test(moduleId) ? 0 : project.name === "unit" ? 2 : 1);
    return (await super.sort(files)).toSorted((a, b) => turnOf(a) - turnOf(b));
  }
}

/** Projects do not extend the root, whose `maxWorkers` would then override the command line's. */
const project = (name, settings) => ({
  test: {
    name,
    setupFiles: ["test/support/each-file.ts"],
    // Test files share their processes, so that the sources are loaded once in each and not once for each file.
    isolate: false,
    // The built package is imported as users import it, with no transformation.
    server: { deps: { external: [/\/dist\//] } },
    // Node 20 takes 0.1 s to load extra certificates. Of the hundreds of processes that tests start, only npm needs them.
    env: { NODE_EXTRA_CA_CERTS: "", NPM_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? "" },
    // These only end a test that hangs. On a slow, busy machine the longest take over a minute.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    ...settings,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 4,
    sequence: { sequencer: WaitingFirst },
    projects: [
      project("unit", { include: [UNIT] }),
      project("system", { include: ["test/**/*.test.ts"], exclude: SLOW }),
      project("slow", { include: SLOW }),
    ],
  },
});
