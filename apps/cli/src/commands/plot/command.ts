import { FIGURE_KINDS, FIGURES } from "@bafsa/report/charts/catalogue";
import { type Command, Option } from "commander";
import { integerFlag, numberFlag, repeated } from "../../flags/values.ts";

export function register(program: Command): void {
  program
    .command("plot")
    .description("draw a figure for a paper, as SVG or PDF, from one or more result folders")
    .argument("<dirs...>", "result folders")
    .addOption(new Option("--kind <kind>", "the kind of figure; see below").choices(FIGURE_KINDS).makeOptionMandatory())
    .requiredOption("--out <file>", "the file to write, whose name ends in .svg or .pdf")
    .addOption(
      new Option(
        "--x <budget>",
        "the x axis of curves (default: evaluations if there is one algorithm, else seconds)",
      ).choices(["seconds", "evaluations"]),
    )
    .addOption(
      new Option(
        "--metric <metric>",
        "what to rank configurations by (default: the x axis for time-to-target and profile, else value)",
      ).choices(["value", "seconds", "evaluations"]),
    )
    .option(
      "--alpha <level>",
      "the significance level of the bars in the ranks figure (default: 0.05)",
      numberFlag(1e-12, 0.5),
    )
    .option("--top <count>", "show this many of the best configurations (default: 6 curves or 20 rows)", integerFlag(1))
    .addOption(
      new Option("--configuration <name>", "show this configuration, in place of the best ones; may be repeated")
        .argParser(repeated)
        .conflicts("top"),
    )
    .option("--instance <name>", "use only this instance; may be repeated", repeated)
    .option("--label <name=label>", "your own label for a configuration or a folder; may be repeated", repeated)
    .option("--parameters <x,y>", "the heatmap's two parameters (default: those with the most values)")
    .addOption(
      new Option("--shade <quantity>", "what the heatmap's cells show (default: rank)").choices([
        "rank",
        "gap",
        "success",
      ]),
    )
    .option(
      "--columns <count>",
      "the width in journal columns: 1 is 84 mm, 2 is 174 mm (default: 1)",
      integerFlag(1, 2),
    )
    .addOption(
      new Option("--width <mm>", "the width in millimetres").argParser(numberFlag(60, 500)).conflicts("columns"),
    )
    .option("--no-notes", "leave the notes out of the figure, to put them in its caption")
    .option("--font <file>", "a .ttf or .otf file for characters that the PDF's own font lacks, such as Chinese")
    .addHelpText(
      "after",
      `
Kinds:
${FIGURE_KINDS.map((kind) => `  ${kind.padEnd(16)}${FIGURES[kind].caption}`).join("\n")}

Examples:
  bafsa plot results/trial --kind convergence --out convergence.pdf
  bafsa plot results/grid --kind heatmap --parameters delta,population --out grid.svg
  bafsa plot results/a results/b --kind profile --label results/a=Before --label results/b=After --out profile.pdf`,
    )
    .action(async (dirs, flags) => (await import("./plot.ts")).plot(dirs, flags));
}
