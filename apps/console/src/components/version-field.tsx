import { type ReactNode, useState } from 'react';

/** Keeps the version that its form began with, so that an edit made meanwhile is not overwritten. */
export function VersionField({ version }: { version?: number }): ReactNode {
  const [first] = useState(version);
  return <input type="hidden" name="version" value={first ?? ''} />;
}
