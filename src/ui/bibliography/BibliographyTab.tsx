import type { ReactElement } from 'react';

export function BibliographyTab(): ReactElement {
  return <p className="empty-state muted">The Bibliography tab is not built yet.</p>;
}
