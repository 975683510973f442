import { Button, Group, Stack } from '@mantine/core';
import type { ReactNode, SyntheticEvent } from 'react';
import { type ActionOptions, useAction } from '../api/mutations';
import { FormValues } from './form-values';
import { ErrorNotice } from './notice';

export interface FormProps<Result> extends Pick<ActionOptions<Result>, 'done' | 'onDone'> {
  submit(values: FormValues): Promise<Result>;
  submitLabel: string;
  danger?: boolean;
  /** Stretches the button, as on the sign-in pages. */
  wide?: boolean;
  onCancel?(): void;
  children?: ReactNode;
}

/** Sends its named inputs. A refusal is shown above the button, and what was typed stays. */
export function Form<Result>({
  submit,
  submitLabel,
  danger,
  wide,
  onCancel,
  children,
  ...options
}: FormProps<Result>): ReactNode {
  const action = useAction(submit, { ...options, showsRefusal: true });
  function send(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    // React would carry the event from a dialog's form to a form around the dialog's button.
    event.stopPropagation();
    if (!action.isPending) action.mutate(new FormValues(new FormData(event.currentTarget)));
  }
  return (
    <form onSubmit={send}>
      <Stack>
        {children}
        <ErrorNotice error={action.error} />
        <Group justify="flex-end" gap="xs" grow={wide}>
          {onCancel && (
            <Button variant="default" onClick={onCancel}>
              Cancel
            </Button>
          )}
          <Button type="submit" color={danger ? 'red' : undefined} loading={action.isPending}>
            {submitLabel}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
