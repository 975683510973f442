import { parse } from 'node:path';
import type { DecimalMark } from '@countersign/api-types';
import { type Command, Option } from 'commander';
import { EXIT, Failure } from '../../terminal/failure';
import { clientCommand, examples, group, pairs, signedIn } from '../command';
import { oneFile, recordFiles } from './files';
import { type ImportOptions, runImport } from './run-import';

const importCommand = (name: string, description: string): Command =>
  clientCommand(name, description)
    .option('--dry-run', 'show what would happen, and change nothing')
    .option('--encoding <name>', 'for text that is not Unicode, such as windows-1251')
    .option('--no-wait', 'end once the import is queued');

interface BomOptions extends ImportOptions {
  name?: string;
  assemblyId?: string;
  column?: [string, string][];
  decimal?: DecimalMark;
  sheet?: string;
}

const bom = importCommand('bom', 'import a CSV, TSV or XLSX file as an assembly’s bill of materials')
  .argument('<file>', 'or - for standard input')
  .option('--name <name>', 'the assembly, which is created if need be; the file’s name by default')
  .addOption(new Option('--assembly-id <id>', 'an existing assembly, in place of its name').conflicts('name'))
  .option(
    '--column <field=heading>',
    'the heading of a column that is not recognized; repeat it for more',
    pairs('='),
  )
  .addOption(new Option('--decimal <mark>', 'settles quantities such as 1,250').choices(['point', 'comma']))
  .option('--sheet <name>', 'for a workbook with several BOMs')
  .addHelpText(
    'after',
    examples(
      'import bom board.csv --name Controller --dry-run',
      'import bom parts.xlsx --column "quantity=How many"',
    ),
  )
  .action(
    signedIn<BomOptions, [string]>(async (context, file) => {
      const { name, assemblyId, column, decimal, sheet } = context.options;
      if (file === '-' && !name && !assemblyId)
        throw new Failure('Name the assembly with --name or --assembly-id.', EXIT.usage);
      const query = {
        name: assemblyId ? undefined : (name ?? parse(file).name),
        assembly_id: assemblyId,
        mapping: column && JSON.stringify(Object.fromEntries(column)),
        decimal,
        sheet,
      };
      await runImport(context, [await oneFile(file)], (api, body, shared) =>
        api.upload('/imports/bom', body, { ...query, ...shared }),
      );
    }),
  );

const adr = importCommand('adr', 'import architecture decision records')
  .argument('<paths...>', 'Markdown, reStructuredText or AsciiDoc files, or folders of them')
  .option('--source <name>', 'keeps sets apart whose files have the same names')
  .addHelpText('after', examples('import adr docs/adr --dry-run'))
  .action(
    signedIn<ImportOptions & { source?: string }, [string[]]>(async (context, paths) =>
      runImport(context, await recordFiles(paths), (api, body, shared) =>
        api.upload('/imports/adr', body, { source: context.options.source, ...shared }),
      ),
    ),
  );

export const imports = group('import', 'import a bill of materials or decision records', [bom, adr], false);
