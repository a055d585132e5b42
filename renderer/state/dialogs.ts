import { create } from 'zustand';
import type { FileDialogRequest } from '../../core/host/bridge';
import { bridge } from '../platform';
import type { MeshFacts } from '../worker/messages';

export interface MeshQuestion {
  path: string;
  facts: MeshFacts;
  /** The size of the material that is already in the scene, in metres. */
  materialSize?: number;
  done(): void;
}

export interface Question {
  title: string;
  text: string;
  /** The last is the default. Cancel is added. */
  choices: string[];
}

interface Pending<Request> {
  request: Request;
  answer(value: string | null): void;
}

interface DialogState {
  question?: Pending<Question>;
  file?: Pending<FileDialogRequest>;
  /** A dialog that takes no arguments and returns no answer. */
  sheet?: 'start' | 'palette' | 'shortcuts' | 'playblast' | 'cache' | 'preset';
  /** A mesh that is being brought in. */
  mesh?: MeshQuestion;
}

export const useDialogs = create<DialogState>(() => ({}));

/** The dialogs on screen, the topmost last. */
export const useOpenDialogs = create<HTMLDialogElement[]>(() => []);

export const openSheet = (sheet: DialogState['sheet']): void => useDialogs.setState({ sheet });
export const closeSheet = (): void => openSheet(undefined);

function open(slot: 'question' | 'file', request: Question | FileDialogRequest): Promise<string | null> {
  useDialogs.getState()[slot]?.answer(null);
  return new Promise((resolve) => {
    const answer = (value: string | null): void => {
      useDialogs.setState({ [slot]: undefined });
      resolve(value);
    };
    useDialogs.setState({ [slot]: { request, answer } });
  });
}

/** The choice that was made, or null. */
export const ask = (question: Question): Promise<string | null> => open('question', question);

export const chooseFile = (request: FileDialogRequest): Promise<string | null> =>
  bridge ? bridge.chooseFile(request) : open('file', request);

export async function confirmReplace(fileName: string): Promise<boolean> {
  return (await ask({ title: 'Replace file?', text: `${fileName} already exists.`, choices: ['Replace'] })) !== null;
}
