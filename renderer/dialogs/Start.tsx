import { FilePlus2, FolderOpen, Import, X } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { SampleScene } from '../../core/host/contract';
import { fileNameOf } from '../../core/wording';
import { type Autosave, listAutosaves, recover } from '../actions/autosave';
import { folderOf, mayDiscard, openPath, openSample, startup, stemOf } from '../actions/files';
import { runCommand } from '../commands';
import icon from '../icon.svg';
import { host } from '../platform';
import { CommandButton } from '../shell/CommandButton';
import { IconButton } from '../shell/IconButton';
import { ask, closeSheet } from '../state/dialogs';
import { attempt } from '../state/messages';
import { useSettings } from '../state/settings';
import { Modal } from './Modal';

const THUMBNAILS = import.meta.glob('../../samples/thumbnails/*.jpg', {
  eager: true,
  query: '?inline',
  import: 'default',
}) as Record<string, string>;

function Recovery(): ReactElement | null {
  const [autosaves, setAutosaves] = useState<Autosave[]>([]);
  useEffect(() => attempt(async () => setAutosaves(await listAutosaves())), []);
  const discard = async ({ entry, title }: Autosave): Promise<void> => {
    if (
      !(await ask({
        title: 'Discard changes?',
        text: `The unsaved changes to ${title} will be lost.`,
        choices: ['Discard'],
      }))
    )
      return;
    await host.profile.remove(entry);
    setAutosaves(await listAutosaves());
  };
  if (autosaves.length === 0) return null;
  return (
    <ul className="recovery" aria-label="Unsaved work">
      {autosaves.map((saved) => (
        <li key={saved.entry}>
          <p>
            <strong>{saved.title}</strong> has unsaved changes from{' '}
            {new Date(saved.time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}.
          </p>
          <button type="button" onClick={() => attempt(() => discard(saved))}>
            Discard
          </button>
          <button
            type="button"
            className="primary"
            onClick={() => attempt(async () => (await mayDiscard()) && recover(saved))}
          >
            Recover
          </button>
        </li>
      ))}
    </ul>
  );
}

export function Start(): ReactElement {
  const [samples, setSamples] = useState<SampleScene[]>([]);
  useEffect(() => attempt(async () => setSamples((await startup).samples)), []);
  const { recentFiles, showsStart } = useSettings();
  return (
    <Modal title="Start" className="start" onCancel={closeSheet}>
      <aside>
        <p className="brand">
          <img src={icon} alt="" width={30} height={30} /> Silt
        </p>
        <button type="button" className="drop-target" data-first onClick={() => runCommand('importMesh')}>
          <Import size={20} aria-hidden />
          <strong>Start from your mesh</strong>
          Drop it on this window, or click to browse
        </button>
        <CommandButton id="new" icon={FilePlus2} text="New scene" />
        <CommandButton id="open" icon={FolderOpen} text="Open a scene…" />
        <h3>Recent</h3>
        <ul aria-label="Recent files">
          {recentFiles.map((path) => (
            <li key={path}>
              <button type="button" className="quiet" title={path} onClick={() => attempt(() => openPath(path))}>
                {fileNameOf(path)} <span className="faint">{fileNameOf(folderOf(path).slice(0, -1))}</span>
              </button>
            </li>
          ))}
          {recentFiles.length === 0 && <li className="faint">Scenes that you save appear here.</li>}
        </ul>
        <label>
          <input
            type="checkbox"
            checked={showsStart}
            onChange={({ target }) => useSettings.setState({ showsStart: target.checked })}
          />
          Show this when Silt starts
        </label>
      </aside>
      <div className="gallery">
        <Recovery />
        <h3>Samples</h3>
        <ul aria-label="Samples">
          {samples.map((sample) => (
            <li key={sample.path}>
              <button type="button" onClick={() => attempt(() => openSample(sample))}>
                <img src={THUMBNAILS[`../../samples/thumbnails/${stemOf(sample.path)}.jpg`]} alt="" />
                <strong>{sample.title}</strong>
                <span>{sample.about}</span>
              </button>
            </li>
          ))}
        </ul>
      </div>
      <IconButton icon={X} className="close" label="Close" onClick={closeSheet} />
    </Modal>
  );
}
