import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { useOpenDialogs } from '../state/dialogs';

interface ModalProps {
  title: string;
  onCancel(): void;
  /** Omit this for a dialog with no input to lose. A click outside the dialog then closes it too. */
  onSubmit?(): void;
  className?: string;
  children: ReactNode;
}

export function Modal({ title, onCancel, onSubmit, className = '', children }: ModalProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const before = document.activeElement as HTMLElement | null;
    const element = dialog.current as HTMLDialogElement;
    element.showModal();
    element.querySelector<HTMLElement>('[data-first]')?.focus();
    useOpenDialogs.setState((open) => [...open, element], true);
    return () => {
      useOpenDialogs.setState((open) => open.filter((other) => other !== element), true);
      if (document.activeElement === document.body) before?.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      className={`dialog ${className}`}
      aria-label={title}
      onCancel={(event) => event.target === dialog.current && onCancel()}
      onPointerDown={(event) => event.target === dialog.current && !onSubmit && onCancel()}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <h2>{title}</h2>
        {children}
      </form>
    </dialog>
  );
}

export function Buttons({ action, onCancel }: { action: string; onCancel(): void }): ReactElement {
  return (
    <footer>
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
      <button type="submit" className="primary" data-first>
        {action}
      </button>
    </footer>
  );
}
