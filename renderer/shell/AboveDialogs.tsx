import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useOpenDialogs } from '../state/dialogs';

/** A modal dialog covers and disables everything outside it, so this renders its children inside the topmost one. */
export function AboveDialogs({ children }: { children: ReactNode }): ReactNode {
  const dialog = useOpenDialogs((open) => open.at(-1));
  return dialog ? createPortal(children, dialog) : children;
}
