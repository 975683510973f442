import { Button, Group, Modal, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Boundary } from './boundary';
import { type Appearance, PlainButton } from './buttons';
import { Form, type FormProps } from './form';

interface Props<Result> extends Appearance, Omit<FormProps<Result>, 'submitLabel' | 'onCancel' | 'wide'> {
  title?: string;
  submitLabel?: string;
  large?: boolean;
  /** Shown in the form's place once it has worked, as for a secret that is given only once. */
  outcome?(result: Result): ReactNode;
}

/** A button that opens a form. With a sentence for its only child, it asks for confirmation. */
export function FormDialog<Result>(props: Props<Result>): ReactNode {
  const {
    label,
    name,
    icon,
    primary,
    small,
    iconOnly,
    disabled,
    title = name ?? label,
    submitLabel = label,
    large,
    outcome,
    onDone,
    ...form
  } = props;
  const [isOpen, setOpen] = useState(false);
  const [shown, show] = useState<ReactNode>();
  const close = (): void => setOpen(false);

  function open(): void {
    show(undefined);
    setOpen(true);
  }

  function finish(result: Result): void {
    if (outcome) show(outcome(result));
    else close();
    onDone?.(result);
  }

  return (
    <>
      <PlainButton {...{ label, name, icon, primary, small, iconOnly, disabled }} onClick={open} />
      <Modal
        opened={isOpen}
        onClose={close}
        title={title}
        size={large ? 'xl' : 500}
        closeOnClickOutside={false}
      >
        {shown ? (
          <Stack>
            {shown}
            <Group justify="flex-end">
              <Button onClick={close}>Done</Button>
            </Group>
          </Stack>
        ) : (
          <Boundary>
            <Form {...form} submitLabel={submitLabel} onCancel={close} onDone={finish} />
          </Boundary>
        )}
      </Modal>
    </>
  );
}
