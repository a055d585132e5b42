import { ArrowUp, File, Folder } from 'lucide-react';
import { type ReactElement, useCallback, useEffect, useState } from 'react';
import { messageOf } from '../../core/errors';
import type { FileDialogRequest } from '../../core/host/bridge';
import type { FolderListing } from '../../core/host/contract';
import { fileNameOf } from '../../core/wording';
import { folderOf } from '../actions/files';
import { host } from '../platform';
import { IconButton } from '../shell/IconButton';
import { confirmReplace } from '../state/dialogs';
import { Modal } from './Modal';

interface FileDialogProps {
  request: FileDialogRequest;
  answer(path: string | null): void;
}

/** The file dialog used in a browser, whose own dialog does not reveal paths. */
export function FileDialog({
  request: { mode, title, defaultPath, extensions },
  answer,
}: FileDialogProps): ReactElement {
  const isSaving = mode === 'save';
  const firstFolder = isSaving ? folderOf(defaultPath) : defaultPath;
  const [listing, setListing] = useState<FolderListing>({ path: firstFolder, parent: null, entries: [] });
  const [name, setName] = useState(isSaving ? fileNameOf(defaultPath) : '');
  const [problem, setProblem] = useState('');
  const fits = (fileName: string): boolean =>
    extensions.some((extension) => fileName.toLowerCase().endsWith(extension));

  const enter = useCallback((folder: string): void => {
    setProblem('');
    host.listFolder(folder).then(setListing, (error) => setProblem(messageOf(error)));
  }, []);
  useEffect(() => enter(firstFolder), [enter, firstFolder]);

  const choose = async (typed: string): Promise<void> => {
    if (typed.trim() === '') return;
    let target = await host.locate(listing.path, typed);
    if (target.kind === 'folder') {
      setName(isSaving ? fileNameOf(defaultPath) : '');
      return enter(target.path);
    }
    if (isSaving && !fits(typed)) target = await host.locate(listing.path, typed + extensions[0]);
    if (!isSaving && target.kind === 'missing') return setProblem(`There is no file at ${target.path}.`);
    if (!isSaving || target.kind === 'missing' || (await confirmReplace(fileNameOf(target.path)))) answer(target.path);
  };
  const submit = (typed: string): void => void choose(typed).catch((error) => setProblem(messageOf(error)));

  const entries = listing.entries.filter((entry) => entry.isFolder || fits(entry.name));
  return (
    <Modal title={title} onCancel={() => answer(null)} onSubmit={() => submit(name)}>
      <div className="file-place">
        <IconButton
          icon={ArrowUp}
          label="Parent folder"
          disabled={!listing.parent}
          onClick={() => listing.parent && enter(listing.parent)}
        />
        <span>{listing.path}</span>
      </div>
      <ul className="file-list">
        {entries.map((entry) => (
          <li key={entry.name}>
            <button
              type="button"
              className={entry.name === name ? 'chosen' : ''}
              onClick={() => (entry.isFolder ? enter(entry.path) : setName(entry.name))}
              onDoubleClick={() => entry.isFolder || submit(entry.path)}
            >
              {entry.isFolder ? <Folder size={14} aria-hidden /> : <File size={14} aria-hidden />}
              {entry.name}
            </button>
          </li>
        ))}
        {entries.length === 0 && <li className="faint">No {extensions.join(', ')} files here.</li>}
      </ul>
      <input
        type="text"
        aria-label="File name or path"
        placeholder="File name or path"
        value={name}
        spellCheck={false}
        onChange={(event) => setName(event.target.value)}
        data-first
      />
      <footer>
        <p className="problem" role="alert">
          {problem}
        </p>
        <button type="button" onClick={() => answer(null)}>
          Cancel
        </button>
        <button type="submit" className="primary">
          {isSaving ? 'Save' : 'Open'}
        </button>
      </footer>
    </Modal>
  );
}
