import { bare, importBom, type Json, mutation, type Tenant } from '@countersign/testing';
import { act, createOrder, edit, part, setLines } from '../hardware/steps';

export const MARKER = 'zqxmarker';
const QUANTITY = 7919.25;

/** Whether an answer shows any of the edits. */
export const hasMarker = (answer: unknown): boolean =>
  [MARKER, String(QUANTITY)].some((mark) => JSON.stringify(answer).toLowerCase().includes(mark));

const marked = (name: string): object => ({
  name: `${name} ${MARKER}`,
  description: MARKER,
  specs: [{ name: 'Voltage', value: MARKER }],
  sources: [{ manufacturer: MARKER, mpn: `${MARKER}-${name}` }],
});

export interface EditedProduct {
  /** For each of several components, the ids that operations are to be aimed at, by kind. */
  aims: Record<string, string>[];
  capacitor: Json;
  newcomer: Json;
  file: Json;
}

/**
 * A released board and its parts, each edited since with the marker, under a product that was never released.
 * The edits are in a rejected order, an open one and a draft, and behind a DCO, a deletion and an import.
 */
export async function editedProduct({ api, owner }: Tenant): Promise<EditedProduct> {
  const order = async (items: Json[], steps: string[], more = {}): Promise<Json> => {
    const stages = [{ name: 'Review', reviewerIds: [owner.id] }];
    const drafted = await api.graphql(
      createOrder({ items: items.map(({ id }) => ({ componentId: id })), stages, ...more }),
    );
    for (const step of steps) await api.graphql(act(step, drafted));
    return drafted;
  };
  const release = ['submitForReview', 'approve', 'release'];
  await api.graphql(mutation('reviewPolicy.update', { input: { allowSelfApproval: true } }));

  const [capacitor, board, cable, spare, newcomer, product] = await Promise.all(
    ['Capacitor', 'Board', 'Cable', 'Spare', 'Newcomer', 'Product'].map((name) => part(api, name)),
  );
  await api.graphql(setLines(board, [capacitor, { quantity: 2 }]));
  await api.graphql(setLines(product, [board], [cable]));
  const decision = await api.ok('POST', '/decisions/draft', { statement: 'Derate every capacitor' });
  await api.ok('PATCH', `/decisions/${decision.id}/scope`, { component_ids: [board.id, capacitor.id] });
  await api.ok('POST', '/decisions/accept', { id: decision.id });
  const { tags } = await api.ok('POST', '/tags/attach', { subject_id: capacitor.id, names: ['passive'] });
  await api.ok('POST', '/comments', { subject_id: capacitor.id, body: 'Is the rating enough?' });
  await api.graphql(mutation('pins.create', { componentId: capacitor.id }, 'componentId'));
  await order([capacitor, board, cable, spare], release);

  const imported = await importBom(api, `CPN,Qty\n${capacitor.cpn},${QUANTITY}\n`, `assembly_id=${board.id}`);
  for (const each of [capacitor, board, spare]) await api.graphql(edit(each, marked(each.name)));
  const preview = await importBom(
    api,
    `CPN,Qty\n${capacitor.cpn},1\n`,
    `assembly_id=${board.id}&dry_run=true`,
  );
  await api.graphql(
    setLines(
      board,
      [capacitor, { quantity: QUANTITY, notes: MARKER }],
      [newcomer, { designators: [`${MARKER}1`] }],
    ),
  );
  await api.graphql(edit(cable, { specs: [{ name: 'Length', value: MARKER }] }));
  const file = await api.ok('POST', `/components/${board.id}/files?name=${MARKER}.txt`, Buffer.from(MARKER));
  await api.graphql(mutation('components.delete', { id: spare.id }));

  const documents = await order([cable], release, { type: bare('DCO') });
  const rejected = await order([capacitor], ['submitForReview', 'reject']);
  const open = await order([board], ['submitForReview']);
  const draft = await order([product, newcomer, capacitor], []);

  const shared = { decision: decision.id, label: tags[0].id };
  const aim = (component: Json, changeOrder: Json, anImport = imported): Record<string, string> => ({
    ...shared,
    component: component.id,
    change_order: changeOrder.id,
    import: anImport.id,
  });
  return {
    aims: [
      aim(capacitor, rejected),
      aim(board, open, preview),
      aim(product, draft),
      aim(cable, documents),
      aim(spare, rejected),
    ],
    capacitor,
    newcomer,
    file,
  };
}
