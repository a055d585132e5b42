import { Component, type ReactNode } from 'react';
import { messageOf } from '../../core/errors';

/** A panel that fails must not take the window, and the unsaved scene, with it. */
export class Guarded extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <div className="welcome" role="alert">
        <p>This panel stopped ({this.state.fault}). The scene is unharmed and can be saved.</p>
        <button type="button" onClick={() => this.setState({ fault: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
