import { decisionSectionOf } from './decision-section';

test.each([
  [
    '## Context\n\nUse glue.\n\n## Decision\n\nWe will use\n**rivets**.\n\n## Consequences\n\nNoise.',
    'We will use rivets.',
  ],
  [
    '## Decision Drivers\n\n- Cost\n\n## Decision Outcome\n\nRivets\n\n### Bad consequences\n\nNoise',
    'Rivets',
  ],
  ['Decision\n--------\n\n- Use [rivets](r.md)\n- No glue\n\n### Sizes\n\n3 mm', 'Use rivets\nNo glue\n3 mm'],
  ['**Decision:**\n\nRivets\n\n```\n# Glue\n```\n\n**Status**\n\nAccepted', 'Rivets'],
  ['Rivets are cheap.\n\n```md\n## Decision\n\nGlue\n```', ''],
])('the decision in %j is %j', (rationale, section) => {
  expect(decisionSectionOf(rationale)).toBe(section);
});
