import { CATALOGUE, effectivePermissions, PERMISSIONS } from '@countersign/access';
import { derivedKeys } from './derived';
import fc from 'fast-check';

const catalogue = Object.values(CATALOGUE);

test('shows as held exactly what the server would grant', () => {
  fc.assert(
    fc.property(fc.subarray(PERMISSIONS, { maxLength: 12 }), (granted) => {
      const shown = new Set([...granted, ...derivedKeys(catalogue, granted).keys()]);
      expect(shown).toEqual(effectivePermissions(granted));
    }),
    { seed: 1 },
  );
});

test('says where each key comes from', () => {
  const base = { name: 'Viewer', effectivePermissions: ['components.read', 'labels.read'] };
  const reasons = derivedKeys(catalogue, ['components.create', 'comments.read'], base);
  expect(Object.fromEntries(reasons)).toEqual({
    'components.read': `Implied by “${CATALOGUE['components.create'].title}”`,
    'org:comments:read': 'Same as comments.read',
    'labels.read': 'From Viewer',
  });
});
