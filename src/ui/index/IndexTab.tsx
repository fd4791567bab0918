import type { ReactElement } from 'react';

export function IndexTab(): ReactElement {
  return <p className="empty-state muted">The Index tab is not built yet.</p>;
}
