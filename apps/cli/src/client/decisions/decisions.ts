import type { Decision, DecisionStatus } from '@countersign/api-types';
import { type Command, Option } from 'commander';
import { readText } from '../../terminal/input';
import type { Output } from '../../terminal/output';
import type { Column } from '../../terminal/table';
import { clientCommand, commaList, examples, group, signedIn, upperCase, wholeNumber } from '../command';

const TONES = {
  DRAFT: 'dim',
  PENDING: 'yellow',
  ACCEPTED: 'green',
  REJECTED: 'red',
  DEPRECATED: 'dim',
} as const;
const STATUSES = Object.keys(TONES).map((status) => status.toLowerCase());

const COLUMNS: Column<Decision>[] = [
  { title: 'id', cell: ({ id }) => id },
  { title: 'status', cell: ({ status }) => status, tone: ({ status }) => TONES[status] },
  { title: 'statement', cell: ({ statement }) => statement, shrinks: true },
  { title: 'tags', cell: ({ tags }) => tags.join(', '), shrinks: true },
];

function showDecision(output: Output, decision: Decision): void {
  const by = (at: string | null, name: string | null): string | null =>
    at && name ? `${at} by ${name}` : at;
  output.record(decision, {
    Id: decision.id,
    Statement: decision.statement,
    Status: decision.status,
    Note: decision.status_note,
    Tags: decision.tags.join(', '),
    Created: by(decision.created_at, decision.created_by_name),
    Accepted: by(decision.accepted_at, decision.accepted_by_name),
    Supersedes: decision.supersedes_ids.join('\n'),
    'Superseded by': decision.superseded_by_id,
    Rationale: decision.rationale,
  });
}

const list = clientCommand('list', 'list the decisions of every library or of --library, oldest first')
  .addOption(new Option('--status <status>', 'only these').choices(STATUSES))
  .option('--tags <tags>', 'only those with any of these, separated by commas', commaList)
  .option('--limit <count>', 'how many to list; all by default', wholeNumber)
  .action(
    signedIn<{ status?: Lowercase<DecisionStatus>; tags?: string[]; limit?: number }>(
      async ({ session, output, options }) => {
        const query = { status: options.status && upperCase(options.status), tags: options.tags };
        const found = await session.api.list('/decisions', query, options.limit);
        output.list(found, COLUMNS, 'No decisions.');
      },
    ),
  );

const show = clientCommand('show', 'show a decision with its rationale')
  .argument('<id>')
  .action(
    signedIn<object, [string]>(async ({ session, output }, id) =>
      showDecision(output, await session.api.get('/decisions/{id}', { id })),
    ),
  );

interface Draft {
  rationale?: string;
  rationaleFile?: string;
  tags?: string[];
  supersedes?: string[];
}

const draft = clientCommand('draft', 'draft a decision')
  .argument('<statement>')
  .option('--rationale <text>', 'why')
  .addOption(
    new Option('--rationale-file <file>', 'the same from a file, or - for standard input').conflicts(
      'rationale',
    ),
  )
  .option('--tags <tags>', 'separated by commas', commaList)
  .option('--supersedes <ids>', 'the decisions that accepting this one retires', commaList)
  .addHelpText(
    'after',
    examples('decisions draft "Use M3 screws throughout" --rationale "One driver fits all"'),
  )
  .action(
    signedIn<Draft, [string]>(async ({ session, output, options }, statement) => {
      const { rationaleFile, tags, supersedes } = options;
      const rationale = rationaleFile === undefined ? options.rationale : await readText(rationaleFile);
      const api = await session.inLibrary();
      showDecision(
        output,
        await api.post('/decisions/draft', { statement, rationale, tags, supersedes_ids: supersedes }),
      );
    }),
  );

const step = (verb: 'submit' | 'accept' | 'reject' | 'deprecate', description: string): Command =>
  clientCommand(verb, description)
    .argument('<id>')
    .option('--note <text>', 'a note for the record')
    .action(
      signedIn<{ note?: string }, [string]>(async ({ session, output, options: { note } }, id) =>
        showDecision(output, await session.api.post(`/decisions/${verb}`, { id, note })),
      ),
    );

export const decisions = group('decisions', 'list, draft and review decisions', [
  list,
  show,
  draft,
  step('submit', 'put a draft up for review'),
  step('accept', 'accept a draft or pending decision'),
  step('reject', 'reject a draft or pending decision'),
  step('deprecate', 'retire an accepted decision'),
]);
