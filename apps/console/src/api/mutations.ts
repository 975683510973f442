import { notifications } from '@mantine/notifications';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { cache } from './cache';

export interface ActionOptions<Result> {
  /** Announced when it has worked. */
  done?: string;
  onDone?(result: Result): unknown;
  /** Set where the caller shows the refusal itself, as a form does. */
  showsRefusal?: boolean;
}

const closeButtonProps = { 'aria-label': 'Dismiss' };

/** Sends a change, then reads again what is on screen: one change often shows in several places. */
export function useAction<Input = void, Result = unknown>(
  act: (input: Input) => Promise<Result>,
  { done, onDone, showsRefusal }: ActionOptions<Result> = {},
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: (input: Input) => act(input),
    async onSuccess(result) {
      await cache.invalidateQueries();
      if (done) notifications.show({ message: done, color: 'teal', role: 'status', closeButtonProps });
      onDone?.(result);
    },
    onError({ message }) {
      if (!showsRefusal) notifications.show({ message, color: 'red', autoClose: false, closeButtonProps });
    },
  });
}
