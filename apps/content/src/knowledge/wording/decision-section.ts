// Sections of accepted decisions are stored. After a change here, raise the `stateVersion` of decisions.

/** Reading no further bounds the work that one decision can cause. */
const CHARACTERS_SEARCHED = 100_000;
const CHARACTERS_KEPT = 2000;

const CODE_AND_COMMENTS = /^ {0,3}(```|~~~)[^]*?(?:^ {0,3}\1|$(?![^]))|<!--[^]*?(?:-->|$(?![^]))/gm;
const UNDERLINED_HEADING = /^([^\n]{1,100})\n(?:=|-){3,}[ \t]*$/gm;
/** A heading, or a line that is one bold label. */
const HEADING = /^(?:(#{1,6})[ \t]*(.{1,200})|\*\*([^*\n]{1,40})\*\*:?[ \t]*)$/;
const DECISION = /^[^a-z]*(?:the |our |final )?(?:decisions?(?: outcome| made)?|outcome|resolution)[^a-z]*$/i;
const NOT_DECIDED =
  /consequence|alternative|option|pros\b|cons\b|rationale|reject|confirmation|example|risk/i;
const LABEL_DEPTH = 7;

/** One line for each paragraph and list item, without Markdown's marks. */
function plainText(lines: string[]): string {
  return lines
    .filter((line) => !/^\s*(\||!\[)/.test(line))
    .map((line) => line.replace(/^[\s>]*(?:[-*+]|\d+[.)])\s/, '\n').trimEnd())
    .join('\n')
    .split(/\n\s*\n/)
    .map((paragraph) =>
      paragraph
        .slice(0, CHARACTERS_KEPT)
        .replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1')
        .replace(/[*`]|\b_+|_+\b/g, '')
        .replace(/\s+/g, ' ')
        .trim(),
    )
    .filter(Boolean)
    .join('\n');
}

/** What a Markdown rationale says under "Decision", as plain text. Context and discarded options bind nobody. */
export function decisionSectionOf(rationale: string): string {
  const lines = rationale
    .slice(0, CHARACTERS_SEARCHED)
    .replace(/\r\n?/g, '\n')
    .replace(CODE_AND_COMMENTS, '')
    .replace(UNDERLINED_HEADING, '## $1')
    .split('\n');
  const kept: string[] = [];
  let sectionDepth: number | undefined;
  for (const line of lines) {
    const [, hashes, heading, label] = HEADING.exec(line) ?? [];
    const [name, depth] = [heading ?? label, hashes?.length ?? LABEL_DEPTH];
    if (sectionDepth === undefined) {
      if (name && DECISION.test(name)) sectionDepth = depth;
    } else if (name && (depth <= sectionDepth || NOT_DECIDED.test(name))) break;
    else kept.push(heading ? '' : line);
  }
  const text = plainText(kept);
  // Half a sentence can say the opposite of the whole.
  const whole = text.length < CHARACTERS_KEPT ? text : text.slice(0, CHARACTERS_KEPT).replace(/[^.\n]*$/, '');
  return whole.toWellFormed();
}
