// The reference for the commands, from the definitions that also give --help.
import { createProgram } from "../../apps/cli/src/program.ts";
import { code, paragraphs, prose, sentence, table } from "./markdown.ts";

const nameOf = (command) => (command.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name());
const descendantsOf = (command) => command.commands.flatMap((child) => [child, ...descendantsOf(child)]);

/** What --help prints after the flags: lists and examples. */
function closingHelp(command) {
  let text = "";
  command.emit("afterHelp", { command, error: false, write: (part) => (text += part) });
  return text.trim();
}

function describe(command) {
  const help = command.createHelp();
  const rows = [
    ...help.visibleArguments(command).map((one) => [code(`<${one.name()}>`), prose(help.argumentDescription(one))]),
    ...command.options
      .filter(({ hidden }) => !hidden)
      .map((one) => [code(one.flags), prose(help.optionDescription(one))]),
  ];
  const closing = closingHelp(command);
  return [
    `## ${nameOf(command)}`,
    `${code(help.commandUsage(command))}: ${prose(command.description())}.`,
    table(["argument or flag", "meaning"], rows),
    closing && `\`\`\`text\n${closing}\n\`\`\``,
  ];
}

export function commandsReference() {
  const program = createProgram();
  const contents = program.commands.map((command) => [
    `[${code(command.name())}](#bafsa-${command.name()})`,
    sentence(command.description()),
  ]);
  return paragraphs(
    "## All commands",
    table(["command", "what it does"], contents),
    descendantsOf(program).map(describe),
  );
}
