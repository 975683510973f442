import { initialState } from '../hardware/components/component';
import { packageOf } from './package';

function textsOf(release) {
  const top = {
    ...initialState,
    cpn: 'TOP',
    name: 'Two\nlines',
    status: 'Production',
    category: { name: 'Part' },
  };
  const { documents } = packageOf({
    release: {
      snapshotId: 'top',
      revision: '1.B',
      version: 2,
      releasedAt: '2030-01-31T09:00:00.000Z',
      ...release,
    },
    parts: new Map([['top', top]]),
    seesLines: true,
    sections: [],
  });
  return Object.fromEntries(documents.map(({ path, text }) => [path, text]));
}

test.each([true, false])('a package says whether its baseline was reconstructed: %s', (isReconstructed) => {
  const texts = textsOf({ isReconstructed });
  expect(texts['README.txt'].includes('This baseline is reconstructed.')).toBe(isReconstructed);
  expect(JSON.parse(texts['release.json']).is_reconstructed).toBe(isReconstructed);
});

test('a name cannot pass for a line of the summary', () => {
  expect(textsOf({})['README.txt']).toMatch(/^TOP Two lines\nRevision 1\.B \(version 2\), Production\n/);
});
