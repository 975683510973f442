import { notifications } from '@mantine/notifications';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { cache } from './cache';
import { ApiError } from './client';

export interface ActionOptions<Result> {
  /** Announced when it has worked. */
  done?: string;
  onDone?(result: Result): unknown;
  /** Set where the caller shows the refusal itself, as a form does. */
  showsRefusal?: boolean;
}

const closeButtonProps = { 'aria-label': 'Dismiss' };

/** It stays until it is dismissed. */
export function announceRefusal(message: string): void {
  notifications.show({ message, color: 'red', autoClose: false, closeButtonProps });
}

export function announceSuccess(message: string): void {
  notifications.show({ message, color: 'teal', role: 'status', closeButtonProps });
}

/** Sends a change, then reads again what is on screen: one change often shows in several places. */
export function useAction<Input = void, Result = unknown>(
  act: (input: Input) => Promise<Result>,
  { done, onDone, showsRefusal }: ActionOptions<Result> = {},
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: (input: Input) => act(input),
    async onSuccess(result) {
      await cache.invalidateQueries();
      if (done) announceSuccess(done);
      onDone?.(result);
    },
    onError(error) {
      if (!showsRefusal) announceRefusal(error.message);
      // Someone else has changed the record, so the next attempt must start from what it is now.
      if (error instanceof ApiError && error.code === 'VERSION_CONFLICT') void cache.invalidateQueries();
    },
  });
}
