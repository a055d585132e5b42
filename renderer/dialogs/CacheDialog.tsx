import { type ReactElement, useEffect, useState } from 'react';
import type { CacheUsage } from '../../core/storage/cache';
import { byteSize, rounded } from '../../core/wording';
import { refresh } from '../actions/evaluation';
import { host } from '../platform';
import { NumberRow } from '../shell/NumberRow';
import { ask, closeSheet } from '../state/dialogs';
import { attempt } from '../state/messages';
import { Modal } from './Modal';

const GIGABYTE = 1e9;

export function CacheDialog(): ReactElement | null {
  const [usage, setUsage] = useState<CacheUsage>();
  useEffect(() => attempt(async () => setUsage(await host.cache.usage())), []);
  if (!usage) return null;
  const { folder, bytes, keptBytes, budget, isBudgetFixed } = usage;
  const change = (work: () => Promise<unknown>): void =>
    attempt(async () => {
      await work();
      setUsage(await host.cache.usage());
      await refresh();
    });
  const clear = async (): Promise<void> => {
    const text = 'Every bake that is not kept as a take will have to be solved again.';
    if (await ask({ title: 'Clear the cache?', text, choices: ['Clear'] })) await host.cache.clear();
  };
  return (
    <Modal title="Cache" onCancel={closeSheet} onSubmit={closeSheet}>
      <p className="faint">
        When the cache outgrows its budget, the least recently used bakes are deleted. Takes are never deleted.
      </p>
      <div className="row">
        <span>Folder</span>
        <output className="selectable">{folder}</output>
      </div>
      <div className="row">
        <span>In use</span>
        <output>
          {byteSize(bytes)}, including {byteSize(keptBytes)} of takes
        </output>
      </div>
      <NumberRow
        label="Budget"
        unit="GB"
        disabled={isBudgetFixed}
        value={Number(rounded(budget / GIGABYTE))}
        onCommit={(typed) => change(() => host.cache.setBudget(Math.round(typed * GIGABYTE)))}
      >
        {isBudgetFixed && <output>Set by SILT_CACHE_BUDGET</output>}
      </NumberRow>
      <footer>
        <button type="button" onClick={() => change(clear)}>
          Clear…
        </button>
        <button type="submit" className="primary" data-first>
          Done
        </button>
      </footer>
    </Modal>
  );
}
