import type { ReactElement } from 'react';

export function DocumentTab(): ReactElement {
  return <p className="empty-state muted">The Document tab is not built yet.</p>;
}
