import { Button } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { type ActionOptions, useAction } from '../api/acting';

export interface Look {
  label: string;
  /** The whole name, where the label leans on its row: "Revoke" is short for "Revoke the key ERP". */
  name?: string;
  icon?: LucideIcon;
  primary?: boolean;
  small?: boolean;
  disabled?: boolean;
}

const styleOf = ({ label, name, icon: Icon, primary, small, disabled }: Look): object => ({
  variant: primary ? 'filled' : 'default',
  size: small ? 'xs' : 'sm',
  leftSection: Icon && <Icon size={small ? 14 : 16} />,
  'aria-label': name,
  children: label,
  disabled,
});

export function PlainButton({
  onClick,
  loading,
  ...look
}: Look & { onClick(): void; loading?: boolean }): ReactNode {
  return <Button {...styleOf(look)} onClick={onClick} loading={loading} />;
}

export function LinkButton({ to, ...look }: Look & { to: string }): ReactNode {
  return <Button component={Link} to={to} {...styleOf(look)} />;
}

/** Does something at once, with no question asked. */
export function ActionButton<Result>({
  act,
  done,
  onDone,
  ...look
}: Look & ActionOptions<Result> & { act(): Promise<Result> }): ReactNode {
  const action = useAction(act, { done, onDone });
  return <PlainButton {...look} loading={action.isPending} onClick={() => action.mutate()} />;
}
