import { Switch } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FormValues } from '../ui/form-values';

/** Each switch by its field's name, with its label and what it does when it is on. */
export type Wording<Name extends string> = Record<Name, [label: string, effect: string]>;

const namesIn = <Name extends string>(wording: Wording<Name>): Name[] => Object.keys(wording) as Name[];

export const flagsOf = <Name extends string>(
  wording: Wording<Name>,
  values: FormValues,
): Record<Name, boolean> =>
  Object.fromEntries(namesIn(wording).map((name) => [name, values.flag(name)])) as Record<Name, boolean>;

export function Switches<Name extends string>({
  wording,
  values,
}: {
  wording: Wording<Name>;
  values: Record<NoInfer<Name>, boolean>;
}): ReactNode {
  return namesIn(wording).map((name) => (
    // The key gives a switch its stored value again when someone else has changed that.
    <Switch
      key={`${name} ${values[name]}`}
      name={name}
      label={wording[name][0]}
      description={wording[name][1]}
      defaultChecked={values[name]}
    />
  ));
}
