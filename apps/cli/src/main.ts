import { explainFailure, tolerateClosedPipes } from "./output/exit.ts";
import { createProgram } from "./program.ts";

tolerateClosedPipes();
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = explainFailure(error);
}
