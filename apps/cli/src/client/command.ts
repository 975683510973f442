import { Command, InvalidArgumentError, Option } from 'commander';
import { Output } from '../terminal/output';
import { type ConnectionOptions, Session } from './session';

export interface SharedOptions extends ConnectionOptions {
  json?: boolean;
}

export interface Context<Options> {
  session: Session;
  output: Output;
  options: Options;
}

const shared = (flags: string, description: string): Option =>
  new Option(flags, description).helpGroup('Connection and output:');

/** A command that talks to a server. */
export const serverCommand = (name: string, description: string): Command =>
  new Command(name)
    .description(description)
    .addOption(shared('--server <url>', 'by default COUNTERSIGN_URL, the last login, or the local stack'))
    .addOption(shared('--json', 'print JSON'));

/** A command that needs a credential. Give it an action with `signedIn`. */
export const clientCommand = (name: string, description: string): Command =>
  serverCommand(name, description)
    .addOption(shared('--organization <org>', 'an id or slug').env('COUNTERSIGN_ORGANIZATION'))
    .addOption(shared('--library <library>', 'an id, a slug or @org/slug').env('COUNTERSIGN_LIBRARY'));

/** A command whose answer depends on the view. */
export const viewCommand = (name: string, description: string): Command =>
  clientCommand(name, description).addOption(
    shared('--view <view>', '"released" shows components as they were last released').choices([
      'working',
      'released',
    ]),
  );

export function signedIn<Options = object, Args extends unknown[] = string[]>(
  act: (context: Context<Options>, ...args: Args) => Promise<void>,
): (this: Command) => Promise<void> {
  return async function () {
    const options = this.opts() as Options & SharedOptions;
    const context = { session: await Session.open(options), output: new Output(!!options.json), options };
    await act(context, ...(this.processedArgs as Args));
  };
}

/** Its first command also runs when none is named. */
export function group(
  name: string,
  description: string,
  commands: Command[],
  isFirstDefault = true,
): Command {
  const parent = new Command(name).description(description);
  for (const [index, command] of commands.entries())
    parent.addCommand(command, { isDefault: isFirstDefault && index === 0 });
  // The default command would take a mistyped name for its own argument.
  return parent.hook('preSubcommand', ({ args: [word] }, chosen) => {
    if (word && !word.startsWith('-') && word !== chosen.name())
      parent.error(`error: unknown command '${word}'`);
  });
}

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  countersign ${line}`).join('\n')}`;

/** Takes "a,b" and a repeated option alike. */
export const commaList = (text: string, before: string[] = []): string[] => [
  ...before,
  ...text.split(',').flatMap((item) => item.trim() || []),
];

/** Options take a choice in lower case, where the API has it in capitals. */
export const upperCase = <Text extends string>(text: Text): Uppercase<Text> =>
  text.toUpperCase() as Uppercase<Text>;

export function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function jsonObject(text: string): object {
  try {
    const value: unknown = JSON.parse(text);
    if (value?.constructor === Object) return value;
  } catch {
    // Refused below, like any other value.
  }
  throw new InvalidArgumentError('It must be a JSON object.');
}

/** Parses a repeated option such as "name=value". */
export const pairs =
  (separator: string) =>
  (text: string, before: [string, string][] = []): [string, string][] => {
    const at = text.indexOf(separator);
    if (at < 1) throw new InvalidArgumentError(`It must be a name, "${separator}" and a value.`);
    return [...before, [text.slice(0, at).trim(), text.slice(at + 1).trim()]];
  };
