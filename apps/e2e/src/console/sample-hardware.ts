import { type ApiClient, bare, type Json, mutation } from '@countersign/testing';
import { edit, part, setLines } from '../hardware/steps';

export type Parts = Record<
  'controller' | 'board' | 'capacitor' | 'driver' | 'shunt' | 'heatsink' | 'screw' | 'capacitors',
  Json
>;

/** A motor controller with a two-level BOM. */
export async function addParts(api: ApiClient): Promise<Parts> {
  const category = (name: string, code: string): Promise<Json> =>
    api.graphql(mutation('categories.create', { input: { name, code } }, 'id'));
  const [assemblies, capacitors, electronics, mechanics] = await Promise.all([
    category('Assemblies', 'ASM'),
    category('Capacitors', 'CAP'),
    category('Electronics', 'ELE'),
    category('Mechanical parts', 'MEC'),
  ]);
  const controller = await part(api, 'Motor controller, 24 V', {
    categoryId: assemblies.id,
    description: 'Drives one brushless motor at up to 15 A.',
  });
  const board = await part(api, 'Power board', { categoryId: assemblies.id });
  const capacitor = await part(api, 'Bulk capacitor 470 µF', {
    categoryId: capacitors.id,
    specs: [
      { name: 'Rated voltage', value: '35', unit: 'V' },
      { name: 'Life at 105 °C', value: '2000', unit: 'h' },
    ],
    sources: [{ manufacturer: 'Example Passives', mpn: 'EP-471-35' }],
  });
  const driver = await part(api, 'Three-phase gate driver', { categoryId: electronics.id });
  const shunt = await part(api, 'Shunt resistor 2 mΩ', { categoryId: electronics.id });
  const heatsink = await part(api, 'Heatsink, anodised', {
    categoryId: mechanics.id,
    specs: [{ name: 'Height', value: '18', unit: 'mm' }],
  });
  const screw = await part(api, 'Screw M3 × 8', { categoryId: mechanics.id });
  await api.graphql(
    setLines(
      board,
      [capacitor, { designators: ['C1', 'C2'] }],
      [driver, { designators: ['U1'] }],
      [shunt, { designators: ['R4', 'R5', 'R6'] }],
    ),
  );
  await api.graphql(setLines(controller, [board], [heatsink], [screw, { quantity: 4 }]));
  return { controller, board, capacitor, driver, shunt, heatsink, screw, capacitors };
}

export function draftOrder(
  api: ApiClient,
  name: string,
  parts: Json[],
  stages: Record<string, { id: string }[]>,
  description?: string,
): Promise<Json> {
  const input = {
    name,
    description,
    items: parts.map(({ id }) => ({ componentId: id })),
    stages: Object.entries(stages).map(([stage, people]) => ({
      name: stage,
      reviewerIds: people.map(({ id }) => id),
    })),
  };
  return api.graphql(mutation('changeOrders.create', { input }, 'id con'));
}

export const step = (api: ApiClient, verb: string, { id }: Json, note?: string): Promise<Json> =>
  api.graphql(mutation(`changeOrders.${verb}`, { id, note }));

export const mark = (
  api: ApiClient,
  { id }: Json,
  decision: Json,
  verdict: string,
  because: string,
): Promise<Json> =>
  api.graphql(
    mutation('changeOrders.markDecision', { id, decisionId: decision.id, verdict: bare(verdict), because }),
  );

/** The edits that the change order under review proposes. */
export async function uprate(api: ApiClient, { capacitor, heatsink }: Parts): Promise<void> {
  const specs = [
    { name: 'Rated voltage', value: '50', unit: 'V' },
    { name: 'Life at 105 °C', value: '5000', unit: 'h' },
  ];
  await api.graphql(edit(capacitor, { specs }));
  await api.graphql(edit(heatsink, { specs: [{ name: 'Height', value: '22', unit: 'mm' }] }));
}
