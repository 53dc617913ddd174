// Runs before each test file. Test files share their processes, so any other module is loaded only once for many of them.
import fc from "fast-check";
import { afterAll } from "vitest";
import { cleanUp } from "./cli.ts";

// Property tests draw the same cases on every machine. FC_SEED explores others.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 2012) });
// Vitest keeps 100 frames. The property tests of the readers make thousands of errors, and would spend most of their time on those.
Error.stackTraceLimit = 12;
afterAll(cleanUp);
