import { COLLECTIONS } from "@bafsa/qkp/published/collections";
import { Argument, type Command, Option } from "commander";
import { numberFlag } from "../../flags/values.ts";

export function register(program: Command): void {
  const listing = Object.entries(COLLECTIONS).map(([name, { about }]) => `  ${name}  ${about}`);
  // The defaults are those of soutif. Each collection has its own, so only what the user gives is passed on.
  const [origin] = COLLECTIONS.soutif.mirrors;
  program
    .command("fetch")
    .description("download public instances and check them against their hashes")
    .addArgument(new Argument("<collection>", "what to download").choices(Object.keys(COLLECTIONS)))
    .addOption(new Option("--out <folder>", "where the files go").default("instances/soutif", "instances/COLLECTION"))
    .addOption(
      new Option("--mirror <url>", "the URL of a folder that holds the files; if repeated, each is tried in turn")
        .default(origin, "the collection's public copies")
        .argParser((url, earlier: string | string[]) => (Array.isArray(earlier) ? [...earlier, url] : [url])),
    )
    .option("--only <starts>", "download only the files whose names start with one of these, as in 1000_25,1000_50")
    .option("--timeout <seconds>", "time allowed for each file", numberFlag(0.01, 3600), 60)
    .addHelpText(
      "after",
      `\nCollections:\n${listing.join("\n")}\n\nExample:\n  bafsa fetch soutif && bafsa run examples/paper-table2.yaml`,
    )
    .action(async (collection, flags, command: Command) => {
      const given = (key: string): unknown =>
        command.getOptionValueSource(key) === "default" ? undefined : flags[key];
      await (await import("./fetch.ts")).fetchCollection(collection, {
        ...flags,
        out: given("out"),
        mirror: given("mirror"),
      });
    });
}
