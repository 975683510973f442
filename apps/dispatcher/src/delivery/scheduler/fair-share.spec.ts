import { FairShare, MAX_IN_FLIGHT } from './fair-share';

/** Lets endpoints that never answer take all that they are allowed. */
function hang(share, organization, endpoints) {
  for (let endpoint = 0; endpoint < endpoints; endpoint++)
    for (let held = 0; held < 8 && share.allows(organization, held); held++) share.count(organization, 1);
}

test('an organization whose endpoints all hang leaves half of the connections to the others', () => {
  const share = new FairShare();
  hang(share, 'greedy', 10_000);
  expect(share.total).toBe(MAX_IN_FLIGHT / 2);
  expect(share.allows('other', 31)).toBe(true);
});

test('beside 500 endpoints that hang, another of their organization still gets a connection', () => {
  const share = new FairShare();
  hang(share, 'one', 500);
  expect(share.allows('one', 0)).toBe(true);
});
