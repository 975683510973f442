import { marked } from 'marked';
import { exportCapsule } from './export';

test('users’ text stays text in Markdown', () => {
  const text =
    '```\n# Heading <script>alert(1)</script>\n[link](javascript:alert(1)) ![](x.png) *a* &amp; ````';
  const record = { id: 'id', tags: [text], createdAt: '2030-01-01T00:00:00.000Z' };
  const { content } = exportCapsule(
    {
      id: 'id',
      name: text,
      description: text,
      frozenAt: null,
      decisions: [{ ...record, statement: text, rationale: text, scopeKey: text, supersedesIds: [] }],
      memories: [{ ...record, content: text, relatedDecisionIds: [] }],
    },
    'markdown',
  );
  const blocks = marked.lexer(content);
  expect(blocks.filter(({ type }) => type === 'code').map((block) => block.text)).toEqual([text, text, text]);
  expect(blocks.filter(({ type }) => type === 'heading').map(({ depth }) => depth)).toEqual([1, 2, 3, 2, 3]);
  expect(marked.parse(content)).not.toMatch(/<(script|a|img|em)\b/);
});
