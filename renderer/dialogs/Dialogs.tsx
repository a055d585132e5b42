import type { ReactElement } from 'react';
import { type Question, useDialogs } from '../state/dialogs';
import { CacheDialog } from './CacheDialog';
import { FileDialog } from './FileDialog';
import { ImportDialog } from './ImportDialog';
import { Modal } from './Modal';
import { Palette } from './Palette';
import { PlayblastDialog } from './PlayblastDialog';
import { PresetDialog } from './PresetDialog';
import { Shortcuts } from './Shortcuts';
import { Start } from './Start';

const SHEETS = {
  start: Start,
  palette: Palette,
  shortcuts: Shortcuts,
  playblast: PlayblastDialog,
  cache: CacheDialog,
  preset: PresetDialog,
};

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
  const { file, question, sheet, mesh } = useDialogs();
  const Sheet = sheet && SHEETS[sheet];
  return (
    <>
      {Sheet && <Sheet />}
      {mesh && <ImportDialog key={mesh.path} {...mesh} />}
      {file && <FileDialog {...file} />}
      {question && <QuestionDialog {...question} />}
    </>
  );
}
