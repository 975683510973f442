import {
  CapsuleDocument,
  type CapsuleExport,
  type CapsuleFormat,
  type DecisionRecord,
  type MemoryRecord,
  object,
  toRest,
} from '@countersign/contracts';

/** Text on one line, with nothing in it that Markdown would act on. */
const inline = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*_[\]<>#&|~]/g, '\\$&');

/** Text as it was written, inside a fence that it cannot close. */
function verbatim(text: string): string[] {
  if (text.trim() === '') return [];
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return [`${fence}text\n${text}\n${fence}`];
}

function facts(values: Record<string, string | null>): string {
  return Object.entries(values)
    .flatMap(([name, value]) => (value ? `- ${name}: ${inline(value)}` : []))
    .join('\n');
}

const decisionBlocks = (decision: DecisionRecord): string[] => [
  `### ${inline(decision.statement)}`,
  facts({
    Id: decision.id,
    Status: decision.status,
    Version: String(decision.version),
    Scope: decision.scopeKey,
    Tags: decision.tags.join(', '),
    Accepted: decision.acceptedAt,
    Supersedes: decision.supersedesIds.join(', '),
    'Superseded by': decision.supersededById,
  }),
  ...verbatim(decision.rationale),
];

const memoryBlocks = (memory: MemoryRecord): string[] => [
  `### Memory of ${memory.createdAt.slice(0, 10)}`,
  facts({ Id: memory.id, Tags: memory.tags.join(', '), Explains: memory.relatedDecisionIds.join(', ') }),
  ...verbatim(memory.content),
];

const section = (title: string, blocks: string[]): string[] =>
  blocks.length > 0 ? [`## ${title}`, ...blocks] : [];

function toMarkdown(capsule: CapsuleDocument): string {
  return [
    `# ${inline(capsule.name)}`,
    facts({ Id: capsule.id, Frozen: capsule.frozenAt ?? 'not yet' }),
    ...verbatim(capsule.description),
    ...section('Decisions', capsule.decisions.flatMap(decisionBlocks)),
    ...section('Memories', capsule.memories.flatMap(memoryBlocks)),
  ].join('\n\n');
}

/** Neither format says anything that can change after freezing, such as whether the capsule is active. */
export function exportCapsule(capsule: CapsuleDocument, format: CapsuleFormat = 'json'): CapsuleExport {
  const name = `capsule-${capsule.id}`;
  if (format === 'markdown')
    return { fileName: `${name}.md`, mediaType: 'text/markdown', content: `${toMarkdown(capsule)}\n` };
  const json = JSON.stringify(toRest(object(CapsuleDocument), capsule), null, 2);
  return { fileName: `${name}.json`, mediaType: 'application/json', content: `${json}\n` };
}
