import { CLI, node } from '@countersign/testing';
import { type Breaks, changed, compareNamed, lost, type Named, newlyRequired } from './named';

interface Argument {
  required: boolean;
  variadic: boolean;
  choices?: string[];
  default?: unknown;
}

interface Option extends Argument {
  value: 'required' | 'optional' | 'none';
  /** The environment variable that stands in for it. */
  variable?: string;
}

export interface Command {
  arguments: Argument[];
  options: Named<Option>;
  commands: Named<Command>;
}

export async function describeCommands(): Promise<Command> {
  const { code, output } = await node(['apps/e2e/src/compatibility/interfaces/print-commands.mjs', CLI]);
  if (code !== 0) throw new Error(`The commands could not be listed: ${output}`);
  return JSON.parse(output.slice(output.indexOf('{')));
}

function argumentBreaks(before: Argument, after: Argument): Breaks {
  return [
    ...(before.variadic && !after.variadic ? ['no longer takes several values'] : []),
    ...(after.choices && !before.choices ? ['now takes only some values'] : []),
    ...(after.choices && before.choices ? lost('choice', before.choices, after.choices) : []),
    ...(before.default === undefined ? [] : changed('default', before.default, after.default)),
  ];
}

const optionBreaks = (before: Option, after: Option): Breaks => [
  ...argumentBreaks(before, after),
  ...changed('value', before.value, after.value),
  ...(before.variable ? changed('variable', before.variable, after.variable) : []),
];

/** A script knows an argument by its place, so its name may change. */
const byPlace = (command: Command): Named<Argument> =>
  Object.fromEntries(command.arguments.map((argument, index) => [`argument ${index + 1}`, argument]));

export function commandBreaks(before: Command, after: Command): Breaks {
  return [
    ...compareNamed(byPlace(before), byPlace(after), argumentBreaks),
    ...newlyRequired(byPlace(before), byPlace(after)),
    ...compareNamed(before.options, after.options, optionBreaks),
    ...newlyRequired(before.options, after.options),
    ...compareNamed(before.commands, after.commands, commandBreaks),
  ];
}
