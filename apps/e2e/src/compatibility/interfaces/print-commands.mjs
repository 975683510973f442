// Prints the built command line's commands as JSON, on the last line of its output.
import { pathToFileURL } from 'node:url';
import { program } from 'commander';

const argumentOf = (argument) => ({
  required: argument.required,
  variadic: argument.variadic,
  choices: argument.argChoices,
  default: argument.defaultValue,
});

const optionOf = (option) => ({
  required: option.mandatory,
  value: option.required ? 'required' : option.optional ? 'optional' : 'none',
  variadic: option.variadic,
  choices: option.argChoices,
  default: option.defaultValue,
  variable: option.envVar,
});

const underEachName = (items, namesOf, describe) =>
  Object.fromEntries(items.flatMap((item) => namesOf(item).map((name) => [name, describe(item)])));

const commandOf = (command) => ({
  arguments: command.registeredArguments.map(argumentOf),
  options: underEachName(command.options, ({ long, short }) => [long, short].filter(Boolean), optionOf),
  commands: underEachName(command.commands, (each) => [each.name(), ...each.aliases()], commandOf),
});

// Asked for its version, the command line declares every command on Commander's `program` and runs none.
const [main] = process.argv.splice(2, 1, '--version');
await import(pathToFileURL(main).href);
console.log(JSON.stringify(commandOf(program)));
