import { bare, mutation, query, Tenant } from '@countersign/testing';
import { CHANGE_ORDER_EVENTS, Subscription } from '../steps';
import { act, createOrder, edit, nodes, part, race, reread, setLines } from './steps';

let tenant, editor, first, second, owner, author, one, two;

beforeAll(async () => {
  tenant = await Tenant.create();
  [editor, first, second] = await tenant.members('Editor', 'Reviewer', 'Reviewer');
});

beforeEach(async () => {
  [owner, author, one, two] = await tenant.inNewLibrary(tenant.owner, editor, first, second);
});

const read = ({ id }, fields) => owner.graphql(query('changeOrders.get', { id }, fields));
const stage = (...people) => ({ name: 'Review', reviewerIds: people.map(({ id }) => id) });
const itemsOf = (...components) => components.map(({ id }) => ({ componentId: id }));
const draft = (input) => author.graphql(createOrder({ stages: [stage(first)], ...input }));
const submitted = async (input) => author.graphql(act('submitForReview', await draft(input)));
const released = async (input) =>
  one.graphql(act('release', await one.graphql(act('approve', await submitted(input)))));
const setPolicy = (input) => owner.graphql(mutation('reviewPolicy.update', { input }));

test('each type has its own numbers, also under concurrency', async () => {
  const orders = await Promise.all(
    ['ECO', 'DCO', 'ECO', 'MCO', 'ECO'].map((type) => draft({ type: bare(type) })),
  );
  expect(orders.map(({ con }) => con).sort()).toEqual([
    'DCO-001',
    'ECO-001',
    'ECO-002',
    'ECO-003',
    'MCO-001',
  ]);
});

test('orders are found by filter, and archived ones only on request', async () => {
  const component = await part(author);
  await draft({ name: 'Thicker plate', items: itemsOf(component) });
  await submitted({ type: bare('DCO') });
  await owner.graphql(act('archive', await submitted({ items: itemsOf(component) })));
  const found = async (filter) =>
    (await nodes(one, 'changeOrders.findAll', { filter }, 'con')).map(({ con }) => con);

  expect(await found({ includeArchived: true, newestFirst: true })).toEqual([
    'ECO-002',
    'DCO-001',
    'ECO-001',
  ]);
  for (const filter of [{ search: 'PLATE eco' }, { componentIds: [component.id] }, { status: bare('draft') }])
    expect(await found(filter)).toEqual(['ECO-001']);
  expect(await found({ isUnderWay: true, includeArchived: true })).toEqual(['DCO-001']);
  expect((await author.graphql(edit(component, { name: 'Free again' }))).version).toBe(2);
});

test('a release applies every item, announces each, and is on the record', async () => {
  const [fresh, old] = [await part(author, 'Fresh'), await part(author, 'Old')];
  const items = [
    { componentId: fresh.id, proposedRevision: '2.A' },
    { componentId: old.id, action: bare('obsolete') },
  ];
  const order = await one.graphql(act('approve', await submitted({ items }), { note: 'Fine' }));
  expect(await reread(owner, fresh, 'revision openChangeOrder { con }')).toEqual({
    revision: '1.A',
    openChangeOrder: { con: 'ECO-001' },
  });

  const hook = await Subscription.to(owner, ['COMPONENT_UPDATED', ...CHANGE_ORDER_EVENTS]);
  expect((await race([one, act('release', order)], [two, act('release', order)])).sort()).toEqual([
    'INVALID_TRANSITION',
    'ok',
  ]);
  expect((await hook.next()).map(({ event, metadata }) => [event, metadata])).toEqual([
    ['change_orders.updated', { changeOrderId: order.id }],
    ['components.updated', { componentId: fresh.id, revisionValue: '2.A', version: 2 }],
    ['components.updated', { componentId: old.id, revisionValue: '1.A', version: 2 }],
  ]);

  const after = await read(
    order,
    `status resolution createdBy { email firstName lastName } reviewers { user { email } decision note }
     items { pinnedVersion component { status openChangeOrder { id } } } history { action actor { name } }`,
  );
  expect(after).toMatchObject({
    status: 'closed',
    resolution: 'approved',
    createdBy: { email: editor.email, firstName: 'Editor', lastName: '' },
    reviewers: [{ user: { email: first.email }, decision: 'approved', note: 'Fine' }],
    items: ['Production', 'Obsolete'].map((status) => ({
      pinnedVersion: 1,
      component: { status, openChangeOrder: null },
    })),
  });
  expect(after.history.map(({ action, actor }) => `${actor.name} ${action}`)).toEqual([
    ...['created', 'stages_planned', 'items_added', 'submitted', 'stage_started'].map(
      (action) => `Editor ${action}`,
    ),
    ...['voted_approve', 'approved', 'released'].map((action) => `Reviewer ${action}`),
  ]);
  expect((await nodes(owner, 'components.history', { id: fresh.id }, 'action changeOrderId')).at(-1)).toEqual(
    { action: 'released', changeOrderId: order.id },
  );
});

test('an order shows what it changes since the last release, and a DCO keeps revision and status', async () => {
  const [board, chip] = [await part(author, 'Board'), await part(author)];
  await released({ items: itemsOf(board) });
  await author.graphql(setLines(board, [chip]));
  const order = await released({ items: itemsOf(board) });
  await author.graphql(edit(board, { description: 'Typo mended' }));

  expect(
    await one.graphql(
      query(
        'changeOrders.differences',
        { id: order.id },
        'fromVersion toVersion differences { field before after }',
      ),
    ),
  ).toEqual([
    {
      fromVersion: 2,
      toVersion: 3,
      differences: [
        { field: 'revision', before: '1.B', after: '1.C' },
        { field: 'bom', before: null, after: 'quantity 1' },
      ],
    },
  ]);
  await released({ type: bare('DCO'), items: itemsOf(board) });
  expect(await reread(owner, board)).toMatchObject({ revision: '1.C', status: 'Production', version: 6 });
});

describe('what is under review', () => {
  test('cannot be edited, on hold or approved either, until the order lets go', async () => {
    const [board, chip] = [await part(author), await part(author)];
    const order = await submitted({ items: itemsOf(board) });
    const edits = [
      edit(board, { name: 'Other' }),
      setLines(board, [chip]),
      ...['revise', 'delete'].map((verb) => mutation(`components.${verb}`, { id: board.id })),
    ];
    for (const [client, verb] of [
      [author, 'hold'],
      [author, 'resume'],
      [one, 'approve'],
    ]) {
      await client.graphql(act(verb, order));
      for (const document of edits)
        expect((await owner.refusal(document)).code).toBe('COMPONENT_UNDER_REVIEW');
    }

    await owner.graphql(act('reset', order));
    await author.graphql(edits[0]);
    await author.graphql(act('submitForReview', order));
    expect(await read(order, 'items { pinnedVersion } reviewers { decision }')).toEqual({
      items: [{ pinnedVersion: 2 }],
      reviewers: [{ decision: 'pending' }],
    });
    await author.graphql(act('withdraw', order));
    await author.graphql(edits[1]);
  });

  test('is in one open order, at the pinned version, however submissions and edits race', async () => {
    for (let round = 0; round < 3; round++) {
      const component = await part(author);
      const orders = [await draft({ items: itemsOf(component) }), await draft({ items: itemsOf(component) })];
      const [, ...submissions] = await race(
        [author, edit(component, { name: 'Late' })],
        ...orders.map((order) => [author, act('submitForReview', order)]),
      );
      expect(submissions.sort()).toEqual(['CHANGE_ORDER_INVALID', 'ok']);
      const { version, openChangeOrder } = await reread(
        owner,
        component,
        'version openChangeOrder { items { pinnedVersion } }',
      );
      expect(openChangeOrder.items).toEqual([{ pinnedVersion: version }]);
    }
  });

  test('keeps the status that it proposes from being deleted', async () => {
    const { id } = await owner.graphql(
      mutation('statuses.create', { input: { name: 'Pilot', phase: bare('Prototype') } }, 'id'),
    );
    const component = await part(author);
    const order = await submitted({ items: [{ componentId: component.id, proposedStatus: 'Pilot' }] });
    expect((await owner.refusal(mutation('statuses.delete', { id }))).code).toBe('STILL_IN_USE');
    await one.graphql(act('release', await one.graphql(act('approve', order))));
    expect(await reread(owner, component)).toMatchObject({ status: 'Pilot', phase: 'Prototype' });
  });
});

test('validation and a refused submission list the same problems, all at once', async () => {
  await setPolicy({ requireTemplate: true, requireMatureParts: true });
  const [board, chip, gone] = [await part(author), await part(author), await part(author)];
  await author.graphql(setLines(board, [chip]));
  const order = await draft({ stages: [stage(editor)], items: itemsOf(board, gone) });
  await owner.graphql(mutation('components.delete', { id: gone.id }));

  const validate = () =>
    author.graphql(query('changeOrders.validate', { id: order.id }, 'code field message'));
  const problems = await validate();
  expect(problems.map(({ code }) => code)).toEqual([
    'TEMPLATE_REQUIRED',
    'SELF_APPROVAL',
    'COMPONENT_DELETED',
    'PART_NOT_MATURE',
  ]);
  expect(await author.refusal(act('submitForReview', order))).toMatchObject({
    code: 'CHANGE_ORDER_INVALID',
    errors: problems,
  });

  await setPolicy({ requireTemplate: false, allowSelfApproval: true });
  await author.graphql(
    mutation('changeOrders.removeItems', {
      changeOrderId: order.id,
      input: { componentIds: [gone.id, board.id] },
    }),
  );
  expect(await validate()).toEqual([]);
  await author.graphql(act('submitForReview', order));
  expect((await author.graphql(act('approve', order))).resolution).toBe('approved');
});

test('concurrent last votes give one resolution, and an Owner is no reviewer', async () => {
  const order = await submitted({ stages: [{ ...stage(first, second), minimumCount: 1 }] });
  const hook = await Subscription.to(owner, CHANGE_ORDER_EVENTS);
  expect((await owner.refusal(act('approve', order))).code).toBe('FORBIDDEN');
  expect((await race([one, act('approve', order)], [two, act('approve', order)])).sort()).toEqual([
    'INVALID_TRANSITION',
    'ok',
  ]);
  expect(await hook.nextTypes()).toEqual(['stage_reviewer_decision', 'stage_transition', 'resolution']);
});

test('whoever adds items is an author too', async () => {
  const order = await owner.graphql(createOrder({ stages: [{ ...stage(editor, first), minimumCount: 1 }] }));
  await author.graphql(
    mutation('changeOrders.addItems', {
      changeOrderId: order.id,
      input: { items: itemsOf(await part(author)) },
    }),
  );
  await owner.graphql(act('submitForReview', order));
  expect((await author.refusal(act('approve', order))).message).toMatch(/self-approval/);
});

test('an order awaits the reviewers of its present stage who have not voted', async () => {
  const order = await submitted({ stages: [stage(first), stage(second)] });
  const awaiting = () =>
    Promise.all(
      [one, two].map(
        async (api) =>
          (await nodes(api, 'changeOrders.findAll', { filter: { awaitingMyReview: true } }, 'id')).length,
      ),
    );
  expect(await awaiting()).toEqual([1, 0]);
  await one.graphql(act('approve', order));
  expect(await awaiting()).toEqual([0, 1]);
  await author.graphql(act('hold', order));
  expect(await awaiting()).toEqual([0, 0]);
});

test('a reviewer who has left is replaced, on the record', async () => {
  const leaver = await tenant.member('Reviewer');
  const order = await submitted({ stages: [stage(leaver)] });
  const replace = ({ id }) =>
    act('replaceReviewer', order, {
      stageId: order.stages[0].id,
      reviewerId: leaver.id,
      replacementId: id,
      note: 'Moved on',
    });
  expect((await author.refusal(replace(first))).message).toMatch(/can still vote/);
  await tenant.api.ok('DELETE', `${tenant.path}/members/${leaver.id}`);

  expect((await owner.refusal(replace(editor))).code).toBe('FORBIDDEN');
  await author.graphql(replace(first));
  expect(
    (await read(order, 'history { action note actorId reviewerId replacement { email } }')).history.at(-1),
  ).toEqual({
    action: 'reviewer_replaced',
    note: 'Moved on',
    actorId: editor.id,
    reviewerId: leaver.id,
    replacement: { email: first.email },
  });
  expect((await one.graphql(act('approve', order))).resolution).toBe('approved');
});

test('an Editor cannot use what is kept for administrators', async () => {
  const order = await owner.graphql(createOrder({}));
  const { id } = await part(author);
  const refused = {
    'change_orders.reset': act('reset', order),
    'change_orders.delete': act('archive', order),
    'change_orders.templates.manage': mutation('reviewPolicy.update', { input: { allowSelfApproval: true } }),
    'components.delete': mutation('components.delete', { id }),
    'assemblies.delete': mutation('assemblies.delete', { id }),
    'library.features.manage': mutation('features.update', { input: { directPromotion: true } }),
    'library.categories.manage': mutation('categories.create', { input: { name: 'New', code: 'N' } }),
    'library.statuses.manage': mutation('statuses.create', { input: { name: 'New', phase: bare('Design') } }),
  };
  for (const [permission, document] of Object.entries(refused))
    expect(await author.refusal(document)).toMatchObject({
      code: 'FORBIDDEN',
      message: expect.stringContaining(permission),
    });
});
