import { expect, test } from "vitest";
import { createProgram } from "./program.ts";

const withDescendants = (command) => [command, ...command.commands.flatMap(withDescendants)];

test("every command's help has an example", () => {
  const commands = withDescendants(createProgram());
  expect(commands.map((command) => command.name())).toEqual(expect.arrayContaining(["solve", "aggregator", "add"]));
  for (const command of commands) {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(/Examples?:\n.*bafsa /);
  }
});
