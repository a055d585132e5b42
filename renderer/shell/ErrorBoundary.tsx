import { Component, type ReactNode } from 'react';
import { messageOf } from '../../core/errors';

/** Catches a panel's rendering error, so that the window and the unsaved scene survive it. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown): { error: string } {
    return { error: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <div className="welcome" role="alert">
        <p>This panel hit an error ({this.state.error}). The scene is unharmed and can be saved.</p>
        <button type="button" onClick={() => this.setState({ error: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
