import { Problem } from '@countersign/contracts';
import { METADATA, Random } from '@countersign/testing';
import { setLines } from '../assemblies/bom';
import { BUILT_IN_CATEGORY } from '../categories/category';
import { afterRelease, asReleased, evolve, initialState, isJustReleased } from '../components/component';
import { DEFINING_FIELDS, isSameContent } from '../components/content';
import { discardChanges, edit, revise } from '../components/editing';
import { DEFAULT_RULES } from '../library-rules/library-rules';
import { planBaselines } from '../releases/baseline';
import { Redline } from '../releases/redline';
import { BUILT_IN_STATUSES, builtInStatus } from '../statuses/status';
import * as orders from './change-order';
import { addItems, pinnedItems, releaseOf } from './items';
import { applyItem, submit } from './lifecycle';
import { planStages } from './stages';

const IDS = ['a', 'b', 'c', 'd', 'e'];
const RULES = { category: BUILT_IN_CATEGORY, features: { ...DEFAULT_RULES.features, directPromotion: true } };
const metadataOf = (streamId) => ({ ...METADATA, streamId });

/** A library in memory, whose commands are the real rules. */
class Library {
  components = new Map();
  snapshots = new Map();
  releases = [];
  underWay = [];

  constructor(ids = IDS) {
    for (const id of ids)
      this.components.set(
        id,
        evolve(initialState, { type: 'ComponentCreated', cpn: id, details: { name: id } }, metadataOf(id)),
      );
  }

  get reservations() {
    return new Map(
      this.underWay.flatMap(({ items }) => items.map(({ componentId }) => [componentId, 'order'])),
    );
  }

  lastRelease(id) {
    return this.releases.findLast((release) => release.id === id);
  }

  plan(releasing) {
    const { roots, snapshots } = planBaselines(releasing, {
      component: (id) => this.components.get(id),
      lastBaselineOf: ({ id }) => this.lastRelease(id).snapshotId,
      snapshot: (id) => this.snapshots.get(id),
      category: () => BUILT_IN_CATEGORY,
      statusName: String,
    });
    for (const [id, snapshot] of snapshots) this.snapshots.set(id, structuredClone(snapshot));
    return roots;
  }

  /** A baseline with each part written out. */
  expand(snapshotId, fields) {
    const snapshot = this.snapshots.get(snapshotId);
    const lines = snapshot.lines.map(
      ({ snapshotId: part, ...line }) => JSON.stringify(line) + this.expand(part, fields),
    );
    return `(${JSON.stringify(fields?.map((field) => snapshot[field]) ?? snapshot)}${lines.sort().join()})`;
  }

  apply(id, events) {
    const before = this.components.get(id);
    this.components.set(
      id,
      events.reduce((state, event) => evolve(state, event, metadataOf(id)), before),
    );
    return { before, after: this.components.get(id) };
  }

  change(id, decide) {
    if (this.reservations.has(id)) return;
    const { before, after } = this.apply(id, decide(this.components.get(id)));
    if (after === before || !isJustReleased(after)) return;
    const snapshotId = this.plan([{ before, after }]).get(id);
    this.releases.push({ id, snapshotId, approved: this.expand(snapshotId) });
  }

  submit(type, plans) {
    const facts = {
      components: this.components,
      statuses: BUILT_IN_STATUSES,
      revisionScheme: '1.A',
      policy: DEFAULT_RULES.policy,
      approvers: new Set(['reviewer']),
      categories: new Map([[BUILT_IN_CATEGORY.id, BUILT_IN_CATEGORY]]),
      reservations: this.reservations,
    };
    const then = (order, events) =>
      events.reduce((state, event) => orders.evolve(state, event, METADATA), order);
    const blank = { ...orders.initialState, id: 'order', libraryId: 'library', type };
    const draft = then(blank, [
      ...planStages(blank, [{ name: 'Review', reviewerIds: ['reviewer'] }], facts.approvers, String),
      ...addItems(blank, plans, facts, String),
    ]);
    const roots = this.plan(
      pinnedItems(draft, facts).map((item) => {
        const before = this.components.get(item.componentId);
        return { before, after: afterRelease(before, releaseOf(draft, item, before)) };
      }),
    );
    const approved = new Map([...roots].map(([id, root]) => [id, this.expand(root)]));
    this.underWay.push({ ...then(draft, submit(draft, facts, roots)), approved });
  }

  releaseNext() {
    const order = this.underWay.shift();
    for (const item of order?.items ?? []) {
      const { componentId: id, snapshotId } = item;
      this.apply(id, applyItem(order, item, this.components.get(id)));
      this.releases.push({ id, snapshotId, approved: order.approved.get(id) });
    }
  }
}

function move(library, random) {
  const id = random.pick(IDS);
  const editing = (requested, more) =>
    library.change(id, (component) => edit(component, requested, { ...RULES, ...more }));
  const some = (ids) => random.shuffled(ids).filter(() => random.percent(50));
  const value = String(random.below(3));
  // A part comes later in the alphabet than its assembly, so there is no cycle.
  const lines = some(IDS.filter((part) => part > id)).map((componentId) => ({
    componentId,
    quantity: 1 + random.below(2),
  }));
  const planFor = (componentId) => ({
    componentId,
    ...random.pick([
      {},
      { action: 'obsolete' },
      { proposedStatus: 'Design' },
      { proposedRevision: library.components.get(componentId).revision },
    ]),
  });
  random.pick([
    () => editing({ name: value }),
    () => editing({ specs: [{ name: 'Voltage', value }] }),
    () => editing({ files: [{ id: value, name: 'drawing.pdf', size: 1, sha256: value }] }),
    () => editing({}, { status: builtInStatus(random.pick(['Prototype', 'Production', 'Obsolete'])) }),
    () => library.change(id, (assembly) => setLines(assembly, lines, RULES.features)),
    () => library.change(id, (assembly) => setLines(assembly, lines, RULES.features)),
    () => library.change(id, random.pick([revise, discardChanges])),
    () => library.submit('ECO', some(IDS).map(planFor)),
    () =>
      library.submit(
        'DCO',
        some(IDS).map((componentId) => ({ componentId })),
      ),
    () => library.releaseNext(),
    () => (random.percent(75) ? library.releaseNext() : library.underWay.pop()),
  ])();
}

function* histories() {
  for (let seed = 0; seed < 150; seed++) {
    const [library, random] = [new Library(), new Random(`releases ${seed}`)];
    for (let moves = 0; moves < 60; moves++) {
      try {
        move(library, random);
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
      }
    }
    yield library;
  }
}

const libraries = [...histories()];
const DEFINITION = ['id', 'revision', 'unit', 'specs', 'sources', 'categoryId'];

test('no sequence of commands changes what was approved', () => {
  for (const library of libraries) {
    for (const { snapshotId, approved } of library.releases)
      expect(library.expand(snapshotId)).toBe(approved);
    for (const component of library.components.values().filter(({ lastRelease }) => lastRelease)) {
      const [released, snapshot] = [
        asReleased(component),
        library.snapshots.get(library.lastRelease(component.id).snapshotId),
      ];
      expect(isSameContent(released, snapshot)).toBe(true);
      expect(snapshot).toMatchObject({
        revision: released.revision,
        phase: released.phase,
        version: released.version,
      });
    }
  }
  expect(libraries.flatMap(({ releases }) => releases).length).toBeGreaterThan(1000);
});

test('one revision has one definition, at every level', () => {
  let repeated = 0;
  for (const library of libraries) {
    const revisionOf = ({ id, snapshotId }) => `${id} ${library.snapshots.get(snapshotId).revision}`;
    for (const [first, ...later] of Map.groupBy(library.releases, revisionOf).values())
      for (const { snapshotId } of later) {
        expect(library.expand(snapshotId, DEFINITION)).toBe(library.expand(first.snapshotId, DEFINITION));
        expect(
          isSameContent(
            ...[snapshotId, first.snapshotId].map((id) => library.snapshots.get(id)),
            DEFINING_FIELDS,
          ),
        ).toBe(true);
        repeated++;
      }
  }
  expect(repeated).toBeGreaterThan(200);
});

test('two releases differ, at any level, exactly when their redline is not empty', () => {
  const fields = [...DEFINITION, 'name', 'files', 'statusId'];
  for (const library of libraries) {
    const redline = new Redline(library.snapshots, true);
    for (const [first, ...later] of Map.groupBy(library.releases, ({ id }) => id).values())
      for (const { snapshotId: to } of later) {
        const comparison = { from: first.snapshotId, to };
        const rows = [...redline.of(comparison), ...redline.below([comparison]).flat()];
        expect(rows.length === 0).toBe(
          library.expand(to, fields) === library.expand(first.snapshotId, fields),
        );
      }
  }
});

test('a baseline of 20,000 levels does not exhaust the stack', () => {
  const ids = Array.from({ length: 20_000 }, (_, level) => `${level}`);
  const library = new Library(ids);
  for (const [level, componentId] of ids.slice(1).entries())
    library.change(ids[level], (assembly) => setLines(assembly, [{ componentId }], RULES.features));
  const before = library.components.get('0');
  library.plan([{ before, after: afterRelease(before, { ...before, scope: 'everything' }) }]);
  expect(library.snapshots.size).toBe(20_000);
});
