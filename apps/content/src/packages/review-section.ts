import type { QueryContext } from '@countersign/cqrs';
import type { Db } from '@countersign/database';
import { replay } from '@countersign/event-store';
import { type CsvCell, toCsv } from '@countersign/service';
import type { People } from '../collaboration/references/people';
import type { Order } from '../hardware/change-orders/change-order';
import { readOrders } from '../hardware/change-orders/change-order.store';
import { componentsById } from '../hardware/components/component.store';
import type { Release } from '../hardware/releases/release.view';
import { governanceOf } from '../governance/order-governance';
import { decisions } from '../knowledge/decisions/decision.view';
import type { Omission, Section } from './section';

/** A person's name and id. */
type Person = (id: string | null | undefined) => CsvCell[];

const APPROVAL_HEADINGS = ['Change order', 'Title', 'Stage', 'Action', 'Person', 'Person id', 'Time', 'Note'];
const DECISION_HEADINGS = [
  ...['Change order', 'Decision id', 'Statement', 'Rationale', 'Governs'],
  ...['Mark', 'Because', 'Marked by', 'Marked by id', 'Marked at'],
];

const WITHOUT_ORDERS: Omission[] = [
  {
    what: 'approvals',
    explanation: 'Who approved the release, and when, needs the permission change_orders.read.',
  },
  { what: 'decisions', explanation: 'The governing decisions need the permission change_orders.read.' },
];

function approvalRows(
  { releasedById, releasedAt }: Release,
  order: Order | undefined,
  person: Person,
): CsvCell[][] {
  const released = [...person(releasedById), releasedAt, null];
  if (!order) return [[null, null, null, 'released without a change order', ...released]];
  const votes = order.stages.flatMap(({ name, reviewers }) =>
    reviewers.map(({ id, decision, decidedAt, note }) => [
      name,
      decision === 'pending' ? 'did not vote' : decision,
      ...person(id),
      decidedAt,
      note,
    ]),
  );
  return [...votes, [null, 'released', ...released]].map((row) => [order.con, order.name, ...row]);
}

/** The decisions that governed each order, in their words of that moment. */
async function decisionRows(
  db: Db,
  libraryId: string,
  orders: Order[],
  person: Person,
): Promise<CsvCell[][]> {
  const governed = (await governanceOf(db, libraryId, orders)).flatMap(({ order, applicable }) =>
    applicable.map((decision) => ({ ...decision, order })),
  );
  const histories = await replay(
    db,
    decisions,
    governed.map(({ decisionId }) => decisionId),
  );
  const parts = await componentsById(
    db,
    governed.flatMap(({ reasons }) => reasons.map(({ componentId }) => componentId)),
  );

  return governed.map(({ order, decisionId, reasons, mark }) => {
    const { steps = [], state: latest } = histories.find(({ id }) => id === decisionId) ?? {};
    const wording =
      steps.findLast(({ occurredAt }) => occurredAt <= (order.submittedAt as string))?.state ?? latest;
    const cpns = [...new Set(reasons.map(({ componentId }) => parts.get(componentId)?.cpn))];
    const verdict = mark ? mark.verdict + (mark.isOutdated ? ' (outdated at submission)' : '') : 'not marked';
    return [
      ...[order.con, decisionId, wording?.statement, wording?.rationale, cpns.join(', ')],
      ...[verdict, mark?.because, ...person(mark?.markedById), mark?.markedAt],
    ];
  });
}

async function personFor(context: QueryContext, people: People, ids: (string | null)[]): Promise<Person> {
  const users = await people.nameInAll(
    context,
    ids.map((id) => ({ id })),
    { name: 'id' },
  );
  const names = new Map(users.map(({ id, name }) => [id, name]));
  return (id) => [names.get(id ?? null), id];
}

/** Who approved some releases and when, and under which decisions. */
export async function reviewSection(
  context: QueryContext,
  people: People,
  releases: Release[],
): Promise<Section> {
  const { db, libraryId } = context;
  if (!context.can('change_orders.read')) return { documents: [], omissions: WITHOUT_ORDERS };
  const found = await readOrders(
    db,
    [libraryId],
    releases.flatMap(({ changeOrderId }) => changeOrderId ?? []),
  );
  const orderOf = ({ changeOrderId }: Release): Order | undefined =>
    found.find(({ id }) => id === changeOrderId);
  const orders = releases.flatMap((release) => orderOf(release) ?? []);

  const omissions: Omission[] = [];
  const seesNames = context.can('organization.users.read', null);
  if (!seesNames)
    omissions.push({
      what: 'names',
      explanation: 'People’s names need the permission organization.users.read.',
    });
  const everyone = [
    ...releases.map(({ releasedById }) => releasedById),
    ...orders.flatMap(({ stages }) => stages.flatMap(({ reviewers }) => reviewers.map(({ id }) => id))),
    ...orders.flatMap(({ marks }) => marks.map(({ markedById }) => markedById)),
  ];
  const person = await personFor(context, people, seesNames ? everyone : []);

  const approvals = releases.flatMap((release) => approvalRows(release, orderOf(release), person));
  const documents = [
    {
      path: 'approvals.csv',
      holds: 'Who approved and released it, and when',
      text: toCsv([APPROVAL_HEADINGS, ...approvals]),
    },
  ];
  if (context.can('org:decisions:read')) {
    const text = toCsv([DECISION_HEADINGS, ...(await decisionRows(db, libraryId, orders, person))]);
    documents.push({
      path: 'decisions.csv',
      holds: 'The decisions that governed it at submission, with their marks',
      text,
    });
  } else {
    omissions.push({
      what: 'decisions',
      explanation: 'The governing decisions need the permission org:decisions:read.',
    });
  }
  return { documents, omissions };
}
