import type { ComponentUse } from '@countersign/contracts';
import type { ReactNode } from 'react';
import { useGraphql } from '../api/reading';
import { Nothing } from '../ui/empty';
import { Rows } from '../ui/rows';
import { Detail } from '../ui/text';
import { ComponentLink, type NamedComponent } from './component-link';

const USES =
  'query ($id: ID!) { assemblies { whereUsed(id: $id) { level quantity assembly { id cpn name } } } }';

export function WhereUsed({ id }: { id: string }): ReactNode {
  const items = useGraphql<(ComponentUse & { assembly: NamedComponent | null })[]>(USES, { id });
  return (
    <Rows listing={{ items }} empty={<Nothing>No assembly uses it.</Nothing>}>
      {({ assembly, quantity, level }) => (
        <>
          <ComponentLink component={assembly} />
          <Detail>
            {quantity} in each, {level === 1 ? 'directly' : `${level} levels down`}
          </Detail>
        </>
      )}
    </Rows>
  );
}
