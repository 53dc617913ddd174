import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** They take a minute or more each, so `npm test` leaves them to `npm run test:drills`. CI runs both. */
const DRILLS = ["test/install.test.ts", "test/faults/partition.test.ts"];
const UNIT = "{packages,apps}/*/src/**/*.test.{ts,tsx}";
/** These spend most of their time waiting. Started last, they would leave the processors idle at the end. */
const WAITING = /test\/(faults\/|webhook|pipeline|schedules)/;

class WaitingFirst extends BaseSequencer {
  async sort(files) {
    const turnOf = ({ moduleId, project }) => (WAITING.test(moduleId) ? 0 : project.name === "unit" ? 2 : 1);
    return (await super.sort(files)).toSorted((a, b) => turnOf(a) - turnOf(b));
  }
}

/** Node 20 takes a tenth of a second to load extra certificates. Tests start hundreds of processes that need none. */
const env = { NODE_EXTRA_CA_CERTS: "" };

export default defineConfig({
  test: {
    setupFiles: ["test/support/seeded.ts"],
    maxWorkers: 4,
    sequence: { sequencer: WaitingFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // Unit tests share their processes, so that the sources are loaded once in each and not once for each file.
      { extends: true, test: { name: "unit", include: [UNIT], isolate: false, env } },
      { extends: true, test: { name: "system", include: ["test/**/*.test.ts"], exclude: DRILLS, env } },
      { extends: true, test: { name: "drills", include: DRILLS } },
    ],
  },
});
