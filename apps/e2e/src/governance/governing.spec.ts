import { bare, mutation, query } from '@countersign/testing';
import { edit, nodes, part, race, setLines } from '../hardware/steps';
import { decide, draft, refusal } from '../knowledge/steps';
import { GOVERNANCE, governanceOf, GovernedLibrary, marking, setScope, step } from './steps';

let library, api, tenant;
beforeAll(async () => {
  library = await GovernedLibrary.create();
  ({ api, tenant } = library);
});

const category = (code) => api.graphql(mutation('categories.create', { input: { name: code, code } }, 'id'));
const outcome = async (document, client = api) => (await race([client, document]))[0];
const named = ({ cpn, name }) => `${cpn} ${name}`;

async function governedOrder() {
  const screw = await part(api, 'Screw');
  const decision = await library.decide('Use metric threads.', { component_ids: [screw.id] });
  return { screw, decision, order: await library.order(screw) };
}

test('an order shows the accepted decisions that govern its items, and why each applies', async () => {
  const passives = await category('PAS');
  const capacitor = await part(api, 'Capacitor', { categoryId: passives.id });
  const [board, product, other] = [await part(api, 'Board'), await part(api, 'Product'), await part(api)];
  await api.graphql(setLines(board, [capacitor]));
  await api.graphql(setLines(product, [board], [other]));
  const medical = await library.label(product, 'medical');
  await library.decide('Direct', { component_ids: [capacitor.id] });
  await library.decide('By category', { category_ids: [passives.id] });
  await library.decide('By assembly', { component_ids: [board.id] });
  await library.decide('By label', { label_ids: [medical.id] });
  await library.decide('Of a sibling', { component_ids: [other.id] });
  await setScope(api, await draft(api, 'Only proposed'), { component_ids: [capacitor.id] });
  const retired = await library.decide('Retired', { component_ids: [capacitor.id] });
  await api.ok('POST', '/decisions/deprecate', { id: retired.id });

  const { decisions, unmarkedCount } = await governanceOf(api, await library.order(capacitor));

  const it = named(capacitor);
  expect(
    decisions.map(({ decision, reasons }) => [
      decision.statement,
      ...reasons.map((each) => each.explanation),
    ]),
  ).toEqual([
    ['Direct', `${it} is named by the decision.`],
    ['By category', `${it} is in the category "PAS".`],
    ['By assembly', `${it} is part of ${named(board)}, which is named by the decision.`],
    ['By label', `${it} is part of ${named(product)}, which has the label "medical".`],
  ]);
  expect(decisions[3].reasons[0]).toMatchObject({ scopeId: medical.id, assemblyIds: [board.id, product.id] });
  expect(unmarkedCount).toBe(4);
});

test('the built-in category is governed in one library only', async () => {
  const elsewhere = api.with({ 'x-library': await tenant.library() });
  const [there, here] = [await part(elsewhere), await part(api)];
  const [builtIn] = await elsewhere.graphql(query('categories.findAll', {}, 'id'));
  await setScope(elsewhere, await decide(elsewhere, 'All of it'), { category_ids: [builtIn.id] });

  expect((await elsewhere.ok('GET', `/components/${there.id}/why`)).decisions).toHaveLength(1);
  expect((await api.ok('GET', `/components/${here.id}/why`)).decisions).toEqual([]);
});

test('submission waits for marks, which stay on record whatever becomes of the decision', async () => {
  const { decision, order } = await governedOrder();
  expect(await outcome(step('submitForReview', order))).toBe('CHANGE_ORDER_INVALID');
  expect(await outcome(marking(order, decision, 'deviates', ' '))).toBe('VALIDATION_FAILED');
  expect(await outcome(marking(order, await decide(api, 'Unrelated')))).toBe('DECISION_NOT_GOVERNING');
  expect(await outcome(marking(order, decision), library.reviewer.api)).toBe('FORBIDDEN');

  await api.graphql(marking(order, decision));
  await api.graphql(marking(order, decision, 'deviates', 'the tripod mount is imperial'));
  await library.release(order);
  expect(await outcome(marking(order, decision))).toBe('INVALID_TRANSITION');
  await api.ok('POST', '/decisions/deprecate', { id: decision.id });

  const fields = `governance { ${GOVERNANCE} } history { action verdict note }`;
  const [{ governance, history }] = await nodes(
    api,
    'changeOrders.findAll',
    { filter: { ids: [order.id] } },
    fields,
  );
  expect(governance).toMatchObject({
    unmarkedCount: 0,
    decisions: [
      {
        decision: { status: 'DEPRECATED' },
        mark: { verdict: 'deviates', because: 'the tripod mount is imperial', markedByName: 'Owner' },
      },
    ],
  });
  expect(history.filter(({ action }) => action === 'decision_marked')).toMatchObject([
    { verdict: 'complies', note: null },
    { verdict: 'deviates', note: 'the tripod mount is imperial' },
  ]);
});

test('a mark does not stretch to an item that is edited afterwards', async () => {
  const { screw, decision, order } = await governedOrder();
  await api.graphql(marking(order, decision));
  await api.graphql(edit(screw, { name: 'Screw, 1/4-20' }));

  expect(await library.problems(order)).toEqual(['MARK_OUTDATED']);
  expect((await governanceOf(api, order)).decisions[0].mark.isOutdated).toBe(true);
  await api.graphql(marking(order, decision));
  expect(await library.problems(order)).toEqual([]);
});

describe('what is taken away counts until the next release', () => {
  const escapes = {
    async 'a label'(screw) {
      const { id } = await library.label(screw, 'safety');
      return [
        { label_ids: [id] },
        () => api.ok('POST', '/tags/detach', { subject_id: screw.id, names: ['safety'] }),
      ];
    },
    async 'a category'(screw) {
      const [from, to] = [await category('FROM'), await category('TO')];
      await api.graphql(edit(screw, { categoryId: from.id }));
      return [{ category_ids: [from.id] }, () => api.graphql(edit(screw, { categoryId: to.id }))];
    },
    async 'a BOM line, and then the line above it'(screw) {
      const [inner, outer] = [await part(api), await part(api)];
      await api.graphql(setLines(inner, [screw]));
      await api.graphql(setLines(outer, [inner]));
      return [
        { component_ids: [outer.id] },
        () =>
          api
            .graphql(mutation('assemblies.delete', { id: inner.id }))
            .then(() => api.graphql(mutation('assemblies.delete', { id: outer.id }))),
      ];
    },
    async 'the assembly itself'(screw) {
      const assembly = await part(api);
      await api.graphql(setLines(assembly, [screw]));
      return [
        { component_ids: [assembly.id] },
        () => api.graphql(mutation('components.delete', { id: assembly.id })),
      ];
    },
  };

  test.each(Object.keys(escapes))('%s', async (name) => {
    const screw = await part(api);
    const [scope, takeAway] = await escapes[name](screw);
    const decision = await library.decide('Use lock washers.', scope);
    await takeAway();

    const order = await library.order(screw);
    expect(await library.problems(order)).toEqual(['MARK_REQUIRED']);
    expect((await api.graphql(marking(order, decision))).decisions[0].reasons).toMatchObject([
      { removedByName: 'Owner', explanation: expect.stringMatching(/^Until /) },
    ]);
    await library.release(order);
    expect((await governanceOf(api, await library.order(screw))).decisions).toEqual([]);
  });

  test('but not if no decision hung on it then', async () => {
    const screw = await part(api);
    const { id } = await library.label(screw, 'a slip');
    await api.ok('POST', '/tags/detach', { subject_id: screw.id, names: ['a slip'] });
    await library.decide('Later', { label_ids: [id] });

    expect(await library.problems(await library.order(screw))).toEqual([]);
    expect(await refusal(api, 'DELETE', `/tags/${id}`)).toBe('409 STILL_IN_USE');
  });
});

test('a decision accepted during a submission either stops it or shows as late', async () => {
  for (let round = 0; round < 5; round++) {
    const screw = await part(api);
    const order = await library.order(screw);
    const decision = await draft(api, `Round ${round}`);
    await setScope(api, decision, { component_ids: [screw.id] });

    const [submission] = await Promise.all([
      outcome(step('submitForReview', order)),
      api.ok('POST', '/decisions/accept', { id: decision.id }),
    ]);

    const { decisions } = await governanceOf(api, order);
    expect([
      ['ok', true],
      ['CHANGE_ORDER_INVALID', false],
    ]).toContainEqual([submission, decisions[0].isLate]);
  }
});

test('a latecomer is shown to the reviewers, and needs its mark after a reset', async () => {
  const screw = await part(api);
  const order = await library.order(screw);
  await api.graphql(step('submitForReview', order));
  await library.decide('Late', { component_ids: [screw.id] });

  expect((await governanceOf(library.reviewer.api, order)).decisions).toMatchObject([
    { isLate: true, mark: null },
  ]);
  await api.graphql(step('reset', order));
  expect(await library.problems(order)).toEqual(['MARK_REQUIRED']);
});

test('a caller who may not read decisions learns nothing of them, and is bound all the same', async () => {
  const { screw, decision, order } = await governedOrder();
  const blind = await tenant.keyWith('components.read', 'change_orders.update', 'change_orders.submit');

  const { body } = await blind.request('POST', '/graphql', { query: step('submitForReview', order) });
  expect(body.errors[0].message).toContain('a decision that you may not read');
  expect(await outcome(marking(order, decision), blind)).toBe('FORBIDDEN');
  await api.graphql(marking(order, decision, 'deviates', 'metric is out of stock'));
  expect(await governanceOf(blind, order)).toMatchObject({ decisions: [], hiddenCount: 1, unmarkedCount: 0 });

  const seen = JSON.stringify([
    body,
    await blind.graphql(
      query('changeOrders.get', { id: order.id }, 'history { action decisionId verdict note }'),
    ),
    await blind.ok('GET', `/components/${screw.id}/why`),
  ]);
  expect(seen).not.toMatch(new RegExp(`${decision.id}|metric|"deviates"`));
  expect(await outcome(step('submitForReview', order), blind)).toBe('ok');
});

test('one query says why a component is as it is', async () => {
  const { screw, decision, order } = await governedOrder();
  await api.graphql(marking(order, decision));
  await library.release(order);
  const motive = await decide(api, 'Cut the cost of fasteners.');
  await api.ok('POST', '/graph/links', { source_id: motive.id, target_id: order.id, type: 'relates_to' });
  await api.graphql(step('archive', order));
  const next = await api.graphql(
    mutation(
      'changeOrders.create',
      { input: { name: 'Next', items: [{ componentId: screw.id, action: bare('obsolete') }] } },
      'id',
    ),
  );

  expect(await api.ok('GET', `/components/${screw.id}/why`)).toMatchObject({
    component: { status: 'Production' },
    decisions: [{ decision: { id: decision.id, accepted_by_name: 'Owner' } }],
    changes: [
      { change_order: { id: next.id }, item: { action: 'obsolete' }, approvers: [] },
      {
        change_order: { con: order.con },
        approvers: [{ user_id: library.reviewer.id, name: 'Reviewer', stage_name: 'Review' }],
        decisions: [{ decision: { statement: 'Use metric threads.' }, mark: { verdict: 'complies' } }],
        linked_decisions: [{ id: motive.id }],
      },
    ],
  });
  const why = query(
    'components.why',
    { id: screw.id, releasedOnly: true },
    'decisions { isLate } changes { changeOrder { id } }',
  );
  expect((await api.graphql(why)).changes).toEqual([{ changeOrder: { id: order.id } }]);
  expect(await (await tenant.member('Supplier')).api.graphql(why)).toEqual({ decisions: [], changes: [] });
});
