import { type ReactElement, useState } from 'react';
import { PLAYBLAST_FORMATS, type PlayblastRequest, playblast } from '../actions/playblast';
import { SelectRow } from '../shell/SelectRow';
import { closeSheet } from '../state/dialogs';
import { attempt } from '../state/messages';
import { Buttons, Modal } from './Modal';

const SIZES = [360, 720, 1080, 2160].map((height) => ({ width: (height * 16) / 9, height }));

export function PlayblastDialog(): ReactElement {
  const [format, setFormat] = useState<PlayblastRequest['format']>('.webm');
  const [size, setSize] = useState(SIZES[1]);
  const submit = (): void => {
    closeSheet();
    attempt(() => playblast({ format, ...size }));
  };
  return (
    <Modal title="Playblast" onCancel={closeSheet} onSubmit={submit}>
      <p className="faint">
        Records every frame as the viewport shows it, without guides. Missing frames are baked first.
      </p>
      <SelectRow
        label="Format"
        value={format}
        options={Object.entries(PLAYBLAST_FORMATS) as [typeof format, string][]}
        onChange={setFormat}
      />
      <SelectRow
        label="Size"
        value={size}
        options={SIZES.map((one) => [one, `${one.width} × ${one.height}`])}
        onChange={setSize}
      />
      <Buttons action="Record…" onCancel={closeSheet} />
    </Modal>
  );
}
