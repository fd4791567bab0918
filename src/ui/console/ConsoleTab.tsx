import type { ReactElement } from 'react';

export function ConsoleTab(): ReactElement {
  return <p className="empty-state muted">The Console tab is not built yet.</p>;
}
