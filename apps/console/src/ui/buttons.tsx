import { ActionIcon, Button } from '@mantine/core';
import { Download, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { type ActionOptions, useAction } from '../api/mutations';

export interface Appearance {
  label: string;
  /** The whole name, where the label leans on its row: "Revoke" is short for "Revoke the key ERP". */
  name?: string;
  icon?: LucideIcon;
  primary?: boolean;
  small?: boolean;
  /** For a narrow column. The label is then its tooltip and its name. */
  iconOnly?: boolean;
  disabled?: boolean;
}

const styleOf = ({ label, name, icon: Icon, primary, small, disabled }: Appearance): object => ({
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
  ...appearance
}: Appearance & { onClick(): void; loading?: boolean }): ReactNode {
  const { iconOnly, icon: Icon, label, disabled } = appearance;
  if (iconOnly && Icon)
    return (
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label={label}
        title={label}
        {...{ onClick, loading, disabled }}
      >
        <Icon size={15} />
      </ActionIcon>
    );
  return <Button {...styleOf(appearance)} onClick={onClick} loading={loading} />;
}

export function LinkButton({ to, ...appearance }: Appearance & { to: string }): ReactNode {
  return <Button component={Link} to={to} {...styleOf(appearance)} />;
}

export function DownloadButton({ href, ...appearance }: Appearance & { href: string }): ReactNode {
  return <Button component="a" href={href} download {...styleOf({ icon: Download, ...appearance })} />;
}

/** Does something at once, with no question asked. */
export function ActionButton<Result>({
  act,
  done,
  onDone,
  ...appearance
}: Appearance & ActionOptions<Result> & { act(): Promise<Result> }): ReactNode {
  const action = useAction(act, { done, onDone });
  return <PlainButton {...appearance} loading={action.isPending} onClick={() => action.mutate()} />;
}
