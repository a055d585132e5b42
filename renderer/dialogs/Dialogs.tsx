import type { ReactElement } from 'react';
import { type Question, useDialogs } from '../state/dialogs';
import { FileDialog } from './FileDialog';
import { Modal } from './Modal';

function QuestionDialog({ request, answer }: { request: Question; answer(choice: string | null): void }): ReactElement {
  const { title, text, choices } = request;
  const usual = choices[choices.length - 1];
  return (
    <Modal title={title} onCancel={() => answer(null)} onSubmit={() => answer(usual)}>
      <p>{text}</p>
      <footer>
        {[...choices.slice(0, -1), null].map((choice) => (
          <button key={choice ?? ''} type="button" onClick={() => answer(choice)}>
            {choice ?? 'Cancel'}
          </button>
        ))}
        <button type="submit" className="primary" data-first>
          {usual}
        </button>
      </footer>
    </Modal>
  );
}

export function Dialogs(): ReactElement {
  const { file, question } = useDialogs();
  return (
    <>
      {file && <FileDialog {...file} />}
      {question && <QuestionDialog {...question} />}
    </>
  );
}
