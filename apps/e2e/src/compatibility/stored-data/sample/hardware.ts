import { type ApiClient, bare, type Json, mutation, type Person, type Tenant } from '@countersign/testing';
import { act, createOrder, edit, part, setLines } from '../../../hardware/steps';
import type { Questions } from '../readings';

export const AWKWARD_TEXT = 'Tab\t, line\n\\.\n, return\r, separator\u2028, \\N and 🔩';

/** An order in mid-review, and the credentials of the one reviewer whose vote it lacks. */
export interface OpenReview {
  orderId: string;
  headers: ApiClient['headers'];
}

const itemsOf = (...components: Json[]): object[] => components.map(({ id }) => ({ componentId: id }));

/** A library's components and change orders. Each is read back in full. */
export class Hardware {
  private readonly api: ApiClient;

  constructor(
    private readonly tenant: Tenant,
    private readonly reviewer: Person,
    private readonly questions: Questions,
  ) {
    this.api = tenant.api;
  }

  async write(): Promise<{ drive: Json; openReview: OpenReview }> {
    const drive = await this.writeAssembly(await this.writeCatalogue());
    const openReview = await this.writeReviews();
    await this.writeGovernance();
    for (const list of ['categories', 'statuses', 'changeOrderTemplates', 'pins'])
      this.questions.graphql(this.api, `${list}.findAll`);
    for (const single of ['features', 'reviewPolicy', 'components'])
      this.questions.graphql(this.api, `${single}.get`);
    this.questions.graphql(this.api, 'components.get', { filter: { includeDeleted: true } }, 1);
    return { drive, openReview };
  }

  private run(operation: string, args: object, fields = 'id'): Promise<Json> {
    return this.api.graphql(mutation(operation, args, fields));
  }

  private async part(name: string, input?: object): Promise<Json> {
    const component = await part(this.api, name, input);
    this.questions.graphql(this.api, 'components.history', { id: component.id });
    this.questions.graphql(this.api, 'components.asOf', { id: component.id, version: 1 });
    this.questions.graphql(this.api, 'assemblies.whereUsed', { id: component.id }, 1);
    return component;
  }

  private async order(name: string, items: object[], more: object = {}): Promise<Json> {
    const stages = [{ name: 'Engineering', reviewerIds: [this.reviewer.id] }];
    const order = await this.api.graphql(createOrder({ name, items, stages, ...more }));
    this.questions.graphql(this.api, 'changeOrders.get', { id: order.id }, 3);
    this.questions.graphql(this.api, 'changeOrders.differences', { id: order.id });
    return order;
  }

  private async take(order: Json, ...steps: string[]): Promise<void> {
    for (const step of steps)
      await (['approve', 'reject'].includes(step) ? this.reviewer.api : this.api).graphql(act(step, order));
  }

  private async release(name: string, items: object[], more?: object): Promise<void> {
    await this.take(await this.order(name, items, more), 'submitForReview', 'approve', 'release');
  }

  /** Gives the category of fasteners. */
  private async writeCatalogue(): Promise<Json> {
    const attributes = [{ name: 'Length', type: bare('number'), unit: 'mm' }];
    const kinds = {
      categories: [
        { name: 'Fasteners', code: '410', attributes },
        { name: 'Unused', code: '990' },
      ],
      statuses: ['Pilot', 'Unused'].map((name) => ({ name, phase: bare('Prototype') })),
      changeOrderTemplates: ['Supplier change', 'Unused'].map((name) => ({
        name,
        stages: [{ name: 'Quality', reviewerIds: [this.reviewer.id] }],
        fields: [{ name: 'Cost', type: bare('number'), unit: 'EUR' }],
      })),
    };
    const kept: Json[] = [];
    for (const [kind, [input, unused]] of Object.entries(kinds)) {
      const { id } = await this.run(`${kind}.create`, { input });
      kept.push(await this.run(`${kind}.update`, { id, input: { description: AWKWARD_TEXT } }));
      await this.run(`${kind}.delete`, { id: (await this.run(`${kind}.create`, { input: unused })).id });
    }
    const [category, , template] = kept;
    await this.order('From a template', [], {
      stages: undefined,
      templateId: template.id,
      customFields: [{ name: 'Cost', value: '12.5' }],
    });
    return category;
  }

  /** Drive > Gearbox > Shaft unit > parts. The order of these steps decides what each release contained. */
  private async writeAssembly(fasteners: Json): Promise<Json> {
    const { api } = this;
    const length = (value: string): object => ({ specs: [{ name: 'Length', value, unit: 'mm' }] });
    const screw = await this.part('Screw', {
      categoryId: fasteners.id,
      description: AWKWARD_TEXT,
      sources: [{ manufacturer: 'Acme', mpn: 'M4-12' }],
      ...length('12'),
    });
    const [shaft, washer, seal] = [
      await this.part('Shaft'),
      await this.part('Washer'),
      await this.part('Seal'),
    ];
    const [shaftUnit, gearbox, drive] = [
      await this.part('Shaft unit'),
      await this.part('Gearbox'),
      await this.part('Drive'),
    ];
    await this.run('components.revise', { id: shaft.id });
    await this.run('features.update', { input: { directPromotion: true } }, 'directPromotion');
    const label = await this.part('Label', { status: 'Production' });
    const grease = await this.part('Grease');
    await api.graphql(edit(grease, { status: 'Production' }));

    await api.graphql(
      setLines(
        shaftUnit,
        [shaft],
        [screw, { quantity: 2, designators: ['S1', 'S2'] }],
        [washer, { quantity: 2 }],
      ),
    );
    await api.graphql(setLines(gearbox, [shaftUnit, { quantity: 2 }], [seal], [grease, { quantity: 0.25 }]));
    await api.graphql(
      setLines(
        drive,
        [gearbox],
        [screw, { quantity: 4 }],
        [label, { doNotPopulate: true, notes: 'Export only' }],
      ),
    );

    // The washer is never released, and the screw has an unreleased edit when the drive is.
    await this.release('Release the parts', itemsOf(screw, shaft, seal));
    await api.graphql(edit(screw, length('16')));
    await this.release('Release the drive', itemsOf(shaftUnit, gearbox, drive));
    await this.release('Lengthen the screw', itemsOf(screw));
    await this.release('Document the gearbox', itemsOf(gearbox), { type: bare('DCO') });
    await api.graphql(edit(shaft, { name: 'Hollow shaft' }));
    await this.take(await this.order('Hollow the shaft', itemsOf(shaft)), 'submitForReview', 'reject');
    await this.release('Retire the seal', [{ componentId: seal.id, action: bare('obsolete') }], {
      type: bare('MCO'),
    });
    await api.graphql(edit(washer, { description: 'Now in brass' }));
    await api.graphql(setLines(gearbox, [shaftUnit, { quantity: 3 }], [grease, { quantity: 0.25 }]));
    await api.graphql(edit(drive, { name: 'Drive, second series' }));

    for (const { id } of [drive, screw]) await this.run('pins.create', { componentId: id }, '__typename');
    await this.run('pins.delete', { componentId: screw.id }, '');
    await this.run('components.delete', { id: (await part(api, 'Mistake')).id });

    for (const operation of ['assemblies.tree', 'assemblies.flatten'])
      this.questions.graphql(api, operation, { id: drive.id });
    this.questions.graphql(api, 'components.differences', { id: screw.id, from: 1 });
    this.questions.get(api, `/components/${drive.id}/bom.csv`);
    return drive;
  }

  private async writeReviews(): Promise<OpenReview> {
    const [second, leaver] = (await this.tenant.members('Admin', 'Reviewer')) as [Person, Person];
    const [cover, spare] = [await this.part('Cover'), await this.part('Spare')];
    const stages = [
      { name: 'Engineering', reviewerIds: [this.reviewer.id] },
      { name: 'Quality', reviewerIds: [this.reviewer.id, leaver.id] },
    ];
    const order = await this.order('In review', itemsOf(spare));
    await this.run(
      'changeOrders.addItems',
      { changeOrderId: order.id, input: { items: itemsOf(cover) } },
      '__typename',
    );
    await this.run(
      'changeOrders.removeItems',
      { changeOrderId: order.id, input: { componentIds: [spare.id] } },
      '__typename',
    );
    const planned = await this.api.graphql(
      act('update', order, { input: { description: AWKWARD_TEXT, stages } }),
    );
    await this.take(
      order,
      'submitForReview',
      'approve',
      'reset',
      'submitForReview',
      'hold',
      'resume',
      'approve',
      'approve',
    );
    await this.tenant.remove(leaver);
    await this.api.graphql(
      act('replaceReviewer', order, {
        stageId: planned.stages[1].id,
        reviewerId: leaver.id,
        replacementId: second.id,
      }),
    );

    await this.take(await this.order('Withdrawn', itemsOf(spare)), 'submitForReview', 'withdraw', 'archive');
    await this.take(
      await this.order('Approved, not yet released', itemsOf(spare)),
      'submitForReview',
      'approve',
    );
    this.questions.graphql(second.api, 'changeOrders.findAll', { filter: { awaitingMyReview: true } }, 1);
    this.questions.get(second.api, '/notifications');
    return { orderId: order.id, headers: second.api.headers };
  }

  private async writeGovernance(): Promise<void> {
    const { api } = this;
    const [enclosure, gasket] = [await this.part('Enclosure'), await this.part('Gasket')];
    await api.graphql(setLines(enclosure, [gasket]));
    const { id } = await api.ok('POST', '/decisions/draft', { statement: 'Enclosures are watertight' });
    await api.ok('PATCH', `/decisions/${id}/scope`, { component_ids: [enclosure.id] });
    await api.ok('POST', '/decisions/accept', { id });
    await this.run('assemblies.delete', { id: enclosure.id });
    await this.run('reviewPolicy.update', { input: { requireDecisionMarks: true } }, '__typename');
    const order = await this.order('Drop the gasket', itemsOf(enclosure, gasket));
    await this.run(
      'changeOrders.markDecision',
      { id: order.id, decisionId: id, verdict: bare('deviates'), because: 'Indoor use' },
      '__typename',
    );

    this.questions.graphql(api, 'changeOrders.governance', { id: order.id }, 3);
    this.questions.get(api, `/decisions/${id}/scope`);
    this.questions.get(api, `/components/${gasket.id}/why`);
  }
}
