asyncapi: 3.0.0
info:
  title: Countersign ingest
  version: 1.0.0
  description: How other services publish events for Countersign to deliver. publishing.md explains the rules.
defaultContentType: application/json

servers:
  nats:
    host: '{host}'
    protocol: nats
    description: NATS with JetStream. A local stack's address and ingest user are in its local.json.
    variables:
      host:
        default: 127.0.0.1:4222
    security:
      - type: userPassword
        description: The ingest user, which can publish to this channel and nowhere else.

channels:
  ingest:
    address: countersign.ingest.{organizationId}.{libraryId}
    description: The subject alone decides whose events these are.
    parameters:
      organizationId:
        description: The organization's UUID.
      libraryId:
        description: The library's UUID.
    messages:
      change:
        $ref: '#/components/messages/change'

operations:
  receiveChange:
    action: receive
    summary: The dispatcher validates the change, drops superseded events and delivers the rest.
    channel:
      $ref: '#/channels/ingest'
    messages:
      - $ref: '#/channels/ingest/messages/change'

components:
  messages:
    change:
      name: change
      summary: One change, or a piece of one. An invalid message goes to the dead-letter list as a whole.
      headers:
        type: object
        properties:
          x-request-id:
            type: string
            pattern: ^[\w.:-]{1,100}$
            description: Logged with every attempt to deliver the message's events.
          traceparent:
            type: string
            description: A W3C trace context, which the attempts' spans join.
      payload:
        $ref: '#/components/schemas/change'
      examples:
        - name: submission
          summary: Only change_orders.opened is delivered, because it supersedes the update.
          payload:
            changeId: plm-4711
            occurredAt: '2030-01-31T09:00:00Z'
            complete: true
            events:
              - id: plm-4711-1
                type: change_orders.updated
                subjectId: ECO-17
                data: { changeOrderId: ECO-17 }
              - id: plm-4711-2
                type: change_orders.opened
                subjectId: ECO-17
                data: { changeOrderId: ECO-17, status: open }

  schemas:
    id:
      type: string
      minLength: 1
      maxLength: 200
    change:
      type: object
      required: [changeId, occurredAt, events]
      properties:
        changeId:
          $ref: '#/components/schemas/id'
        occurredAt:
          type: string
          format: date-time
        complete:
          type: boolean
          default: false
          description: No more of this change is to come, so none of its events waits for one that supersedes it.
        events:
          type: array
          minItems: 1
          maxItems: 1000
          items:
            $ref: '#/components/schemas/event'
    event:
      type: object
      required: [id, type, subjectId, data]
      properties:
        id:
          $ref: '#/components/schemas/id'
        type:
          type: string
          description: A built-in or registered event type.
        subjectId:
          $ref: '#/components/schemas/id'
        data:
          type: object
          description: Reaches receivers byte for byte. It must fit the type's schema, if the type has one.
