import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';

interface Props {
  title: string;
  onCancel(): void;
  onSubmit(): void;
  children: ReactNode;
}

export function Modal({ title, onCancel, onSubmit, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('[data-first]')?.focus();
  }, []);
  return (
    <dialog
      ref={dialog}
      className="dialog"
      aria-label={title}
      onCancel={(event) => event.target === dialog.current && onCancel()}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        <h2>{title}</h2>
        {children}
      </form>
    </dialog>
  );
}
