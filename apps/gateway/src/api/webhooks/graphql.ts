import {
  AddWebhookEvents,
  ArchiveWebhook,
  CancelReplay,
  CreateWebhook,
  EVENT_TYPES,
  type EventName,
  eventName,
  FindWebhooks,
  GetChange,
  GetDelivery,
  GetDeliveryStats,
  GetReplay,
  GetWebhook,
  GetWebhookLogs,
  list,
  ListDeliveries,
  ListEventTypes,
  ListPublishedEvents,
  ListReplays,
  ListWebhooks,
  RecoverDeliveries,
  RemoveWebhookEvents,
  ReplayEvents,
  RetryDelivery,
  RotateWebhookSecret,
  TestWebhook,
  text,
  UpdateWebhook,
  Webhook,
} from '@countersign/contracts';
import { derived, extend, operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { person } from '../identity/person';

const stringIds = true;
const isBuiltIn = (type: string): type is EventName => Object.hasOwn(EVENT_TYPES, type);

export const graphql: GraphqlPart[] = [
  {
    queries: {
      webhooks: {
        findAll: operation(ListWebhooks),
        findOne: operation(GetWebhook, { stringIds }),
        search: operation(FindWebhooks),
        getLogs: operation(GetWebhookLogs, { stringIds }),
        deliveries: operation(ListDeliveries),
        delivery: operation(GetDelivery),
        stats: operation(GetDeliveryStats),
        replays: operation(ListReplays),
        replay: operation(GetReplay),
        eventTypes: operation(ListEventTypes),
        events: operation(ListPublishedEvents),
        change: operation(GetChange),
      },
    },
    mutations: {
      webhooks: {
        create: operation(CreateWebhook, { input: 'CreateWebhookInput' }),
        update: operation(UpdateWebhook, { stringIds, args: ['id'], input: 'UpdateWebhookInput' }),
        addEvents: operation(AddWebhookEvents, { stringIds, args: ['id'], input: 'WebhookEventsInput' }),
        removeEvents: operation(RemoveWebhookEvents, {
          stringIds,
          args: ['id'],
          input: 'WebhookEventsInput',
        }),
        archive: operation(ArchiveWebhook, { stringIds }),
        rotateSecret: operation(RotateWebhookSecret),
        test: operation(TestWebhook),
        retry: operation(RetryDelivery),
        recover: operation(RecoverDeliveries),
        replay: operation(ReplayEvents),
        cancelReplay: operation(CancelReplay),
      },
    },
    extensions: [
      extend(Webhook, {
        // An enum cannot hold the types that organizations register, so those have a field of their own.
        events: derived(list(eventName), ({ events }) => events.filter(isBuiltIn)),
        customEvents: derived(list(text()), ({ events }) => events.filter((type) => !isBuiltIn(type))),
        maker: person(({ makerId }) => makerId),
      }),
    ],
  },
];
