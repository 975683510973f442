import type { ReactNode } from 'react';
import { downloadUrl } from '../api/client';

export function FileLink({ id, children }: { id: string; children: ReactNode }): ReactNode {
  return (
    <a className="file-link" href={downloadUrl('/files/{id}', { id })} download>
      {children}
    </a>
  );
}
