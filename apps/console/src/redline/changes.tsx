import { Fragment, type ReactNode } from 'react';
import { ComponentLink } from '../records/component-link';
import { BeforeAndAfter, nameOf } from '../ui/differences';
import { Rows, useGradually } from '../ui/rows';
import { counted } from '../ui/wording';
import { BomChanges } from './bom-changes';
import type { Change, PartChanges } from './change';
import { FileChange, type FileOwner } from './file-change';

/** More parts than this are folded away at first. */
const SHOWN_UNFOLDED = 10;

/** What changes in one component. With an owner, its files are links. */
export function Changes({ of, owner }: { of: Change[]; owner?: FileOwner }): ReactNode {
  const fields = of.filter(({ field }) => field !== 'bom');
  return (
    <>
      {fields.length > 0 && (
        <dl className="facts differences">
          {fields.map((change, index) => (
            <Fragment key={index}>
              <dt>{nameOf(change)}</dt>
              <dd>
                {change.field === 'files' ? (
                  <FileChange change={change} owner={owner} />
                ) : (
                  <BeforeAndAfter before={change.before} after={change.after} />
                )}
              </dd>
            </Fragment>
          ))}
        </dl>
      )}
      <BomChanges of={of.filter(({ field }) => field === 'bom')} />
    </>
  );
}

export function ChangesByPart({ of, empty }: { of: PartChanges[]; empty: ReactNode }): ReactNode {
  return (
    <Rows listing={useGradually(of, 50)} empty={empty}>
      {({ componentId: id, cpn, name, component, differences }) => (
        <>
          <ComponentLink component={{ id, cpn, name }} />
          <Changes of={differences} owner={{ id, files: component?.files }} />
        </>
      )}
    </Rows>
  );
}

export function ChangesBelow({ of }: { of: PartChanges[] }): ReactNode {
  if (of.length === 0) return null;
  return (
    <details className="parts-below" open={of.length <= SHOWN_UNFOLDED}>
      <summary>Changes in {counted(of.length, 'part')} below it</summary>
      <ChangesByPart of={of} empty={null} />
    </details>
  );
}
