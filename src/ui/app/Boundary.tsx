import { Component, type ReactNode } from 'react';

/** Keeps a fault in one tab from taking the others, and the way to a backup, with it. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <div className="empty-state stack" role="alert">
        <h2>This tab has stopped</h2>
        <p>Your files are not affected. Reload the page to go on.</p>
        <pre className="source">{this.state.error.message}</pre>
      </div>
    );
  }
}
