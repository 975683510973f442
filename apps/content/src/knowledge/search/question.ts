/** Quotes and exclusions ask for exactness, which near matches would undo. */
export const OPERATORS = /"|(^|\s)-\S/;

const QUESTION =
  /^\s*(?:wh(?:at|ich|y|o|en|ere)|how|should|(?:do|does|did|is|are|can|may|must) (?:we|i|it|there|the|our))\b.*\s\S|\w\s*\?\s*$/is;
const MODES_FOR_QUESTIONS: unknown[] = ['hybrid', 'semantic', 'vector'];
/** Hopsule's MCP server appends the file that is being edited. */
const RELATED_FILE = /\(related to file: (.*?)(?:\.\w+)?\)\s*$/;
/** Words of asking, which PostgreSQL does not drop by itself, and which nearly every record has. */
const ASKING =
  /^(us(e[sd]?|ing)|decid(e[sd]?|ing)|decisions?|cho(ose|se|sen)|pick(ed)?|needs?|must|shall|may|might|could|would|know|tell|show|find|please|anything|something|or|src)$/i;

/**
 * A query as PostgreSQL's `websearch_to_tsquery` should read it. Keywords must all be found. A question has words that
 * its answer lacks, so any of them will do, and the ranking puts the record that has most of them first.
 */
export function wordsToFind(query: string, mode?: unknown): string {
  const isQuestion = QUESTION.test(query) || (MODES_FOR_QUESTIONS.includes(mode) && !OPERATORS.test(query));
  if (!isQuestion) return query;
  const words = query
    .replace(RELATED_FILE, (_, path: string) => path.replace(/[\W_]+/g, ' '))
    .match(/[\p{L}\p{N}](?:[^\s"]*[\p{L}\p{N}])?/gu);
  return words?.filter((word) => !ASKING.test(word)).join(' or ') || query;
}
