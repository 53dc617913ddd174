import {
  type Configuration,
  isBuiltIn,
  type Manifest,
  packageVersion,
  quoted,
  resolveConfiguration,
} from "@bafsa/campaign";
import { InputError } from "@bafsa/qkp";

function installed(configuration: Configuration): Configuration {
  // A user's own algorithm is known to the workers alone.
  if (!isBuiltIn(configuration.algorithm)) return configuration;
  try {
    return resolveConfiguration(configuration);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`bafsa ${packageVersion()} cannot run ${quoted(configuration.name)}: ${error.message}`);
  }
}

/** A stored plan on the algorithms installed now. Its parameters keep their values, and new ones take their defaults. */
export function currentPlan(plan: Manifest): Manifest {
  return {
    ...plan,
    configurations: plan.configurations.map(installed),
    versions: { bafsa: packageVersion(), node: process.versions.node },
    createdAt: new Date().toISOString(),
  };
}
