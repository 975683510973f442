import type { ReactNode } from 'react';
import { NavLink } from 'react-router';

/** Sibling pages, by address. One without a title is left out. */
export function Tabs({ label, pages }: { label: string; pages: Record<string, string | false> }): ReactNode {
  return (
    <nav className="tabs" aria-label={label}>
      {Object.entries(pages).map(
        ([to, title]) =>
          title && (
            <NavLink key={to} to={to} end>
              {title}
            </NavLink>
          ),
      )}
    </nav>
  );
}
