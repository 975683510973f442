import { VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { ComponentLink } from '../records/component-link';
import { PartValues } from '../records/part-values';
import { BeforeAndAfter } from '../ui/differences';
import { More, useGradually } from '../ui/rows';
import { Mono } from '../ui/text';
import { shortened } from '../ui/wording';
import type { Change } from './change';
import { findSwaps, type Swap, withoutSharedLines } from './swaps';
import './redline.css';

const KINDS = {
  Removed: { sign: '−', tone: 'bad' },
  Added: { sign: '+', tone: 'good' },
  Changed: { sign: '~', tone: 'waiting' },
};

interface Props {
  kind: keyof typeof KINDS;
  of: Change;
  children?: ReactNode;
}

function PartRow({ kind, of: { key, component }, children }: Props): ReactNode {
  return (
    <div className="redline-part" data-tone={KINDS[kind].tone}>
      <span className="redline-sign" aria-hidden>
        {KINDS[kind].sign}
      </span>
      <div className="redline-name">
        <VisuallyHidden>{kind}: </VisuallyHidden>
        {component ? <ComponentLink component={component} /> : <Mono>{key}</Mono>}
        <PartValues part={component} />
      </div>
      <div className="redline-line">{children}</div>
    </div>
  );
}

function SwapRows({ swap: { from, to, designators, isWhole } }: { swap: Swap<Change> }): ReactNode {
  const title = designators.length > 0 ? `${shortened(designators.join(', '), 120)} swapped` : 'Part swapped';
  return (
    <div role="group" aria-label={title}>
      <div className="redline-title">{title}</div>
      <PartRow kind="Removed" of={from}>
        {isWhole && from.before}
      </PartRow>
      <PartRow kind="Added" of={to}>
        {isWhole && to.after}
      </PartRow>
    </div>
  );
}

function ChangedRow({ change }: { change: Change }): ReactNode {
  const { before, after } = change;
  const kind = before === null ? 'Added' : after === null ? 'Removed' : 'Changed';
  return (
    <PartRow kind={kind} of={change}>
      {kind === 'Changed' ? <BeforeAndAfter before={before} after={after} /> : (before ?? after)}
    </PartRow>
  );
}

export function BomChanges({ of }: { of: Change[] }): ReactNode {
  const { swaps, others } = findSwaps(of.map(withoutSharedLines));
  const listing = useGradually([...swaps, ...others]);
  if (of.length === 0) return null;
  return (
    <>
      <ul className="redline" aria-label="Changes in the BOM">
        {listing.items.map((entry, index) => (
          <li key={index}>
            {index === swaps.length && <div className="redline-title">Lines of the BOM</div>}
            {'from' in entry ? <SwapRows swap={entry} /> : <ChangedRow change={entry} />}
          </li>
        ))}
      </ul>
      <More listing={listing} />
    </>
  );
}
