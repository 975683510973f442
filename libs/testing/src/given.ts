import assert from 'node:assert/strict';
import type { Aggregate, DomainEvent, EventMetadata } from '@countersign/event-store';

export const METADATA: EventMetadata = {
  streamId: 'stream',
  organizationId: 'organization',
  libraryId: 'library',
  actorId: 'author',
  occurredAt: '2030-01-01T00:00:00.000Z',
};

interface Outcome<Event> {
  thenEvents(...expected: Event[]): void;
  thenRefused(code: string, message?: RegExp): void;
}

interface Story<State, Event> {
  state: State;
  when(decide: (state: State) => Event[]): Outcome<Event>;
}

const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

/** Makes the `given(…).when(…).then…(…)` of an aggregate's specs. */
export function storiesOf<State, Event extends DomainEvent>({
  initialState,
  evolve,
}: Pick<Aggregate<State, Event>, 'initialState' | 'evolve'>) {
  return (...history: (Event | Event[])[]): Story<State, Event> => {
    const state = (history.flat() as Event[]).reduce(
      (before, event) => evolve(before, event, METADATA),
      initialState,
    );
    return {
      state,
      when: (decide) => ({
        thenEvents: (...expected) => assert.deepEqual(plain(decide(state)), plain(expected)),
        thenRefused: (code, message = /./) =>
          assert.throws(
            () => decide(state),
            (error: Error & { data?: { code: string } }) => {
              assert.equal(error.data?.code, code, error.message);
              assert.match(error.message, message);
              return true;
            },
          ),
      }),
    };
  };
}
