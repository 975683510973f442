const RST_HEADING = /^(?:([!-/:-@[-`{-~])\1{2,}\n)?[ \t]*([^\s].*)\n([!-/:-@[-`{-~])\3{2,}[ \t]*$/gm;

/** In reStructuredText, a heading's depth follows from the order in which the underlinings first appear. */
function fromRestructuredText(text: string): string {
  const styles: string[] = [];
  return text
    .replace(RST_HEADING, (_, over: string | undefined, heading: string, under: string) => {
      const style = `${over}${under}`;
      if (!styles.includes(style)) styles.push(style);
      return `${'#'.repeat(Math.min(6, styles.indexOf(style) + 1))} ${heading}`;
    })
    .replace(/^\.\. _[^:\n]+:[ \t]*\n/gm, '')
    .replace(/:(?:doc|ref):`([^`<]+?) *<([^`>]+)>`|`([^`<]+?) *<([^`>]+)>`__?/g, '[$1$3]($2$4)')
    .replace(/:(?:doc|ref):`([^`\s]+)`/g, '[$1]($1)')
    .replace(/^:([^:\n]{1,40}): /gm, '- $1: ');
}

/** Only a table of names beside their values is rewritten, as it may hold the record's fields. */
function fieldsOfTable(table: string, rows: string): string {
  const cells = rows
    .split(/(?:^|\s)[ahs]?\|/)
    .slice(1)
    .map((cell) => cell.trim());
  const isOfPairs = cells.length % 2 === 0 && rows.split('\n').every((row) => row.split('|').length <= 3);
  if (!isOfPairs) return table;
  return cells.flatMap((cell, at) => (at % 2 === 0 ? `- ${cell}: ${cells[at + 1]}` : [])).join('\n');
}

function fromAsciiDoc(text: string): string {
  return text
    .replace(/^\/{4,}\n([^]*?)^\/{4,}$/gm, '<!--\n$1-->')
    .replace(/^\/\/ ?(.*)$/gm, '<!-- $1 -->')
    .replace(/^(?:-{4,}|\.{4,})$/gm, '```')
    .replace(/^(?:\[.*\]\n)?\|={3,}\n([^]*?)^\|={3,}$/gm, fieldsOfTable)
    .replace(/^(={1,6}) /gm, (_, marks: string) => `${'#'.repeat(marks.length)} `)
    .replace(/^(\p{Lu}[\p{L} ]{1,30})::[ \t]*$/gmu, '## $1')
    .replace(/^(\p{Lu}[\p{L} ]{1,30}):: /gmu, '- $1: ')
    .replace(/^:([\w-]+): /gm, '- $1: ')
    .replace(/(?:link|xref):([^\s[]+)\[([^\]\n]*)\]/g, '[$2]($1)')
    .replace(/<<([^,>\s]+)(?:, *([^>\n]*))?>>/g, '[$2]($1)');
}

/** Rewrites the headings, fields and links of other markup languages. The rest of their text stays as it is. */
export function asMarkdown(file: string, text: string): string {
  if (/\.rst$/i.test(file)) return fromRestructuredText(text);
  return /\.(adoc|asciidoc)$/i.test(file) ? fromAsciiDoc(text) : text;
}
