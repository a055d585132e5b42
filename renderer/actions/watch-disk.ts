import { assetPathsOf } from '../../core/scene/edits';
import { host } from '../platform';
import { currentScene } from '../state/document';
import { refresh } from './evaluation';
import { compareAgain } from './takes';

const WATCH_INTERVAL_MS = 1500;

/** Reads a mesh again when it changes on disk, and notices frames that another Silt has baked. */
export function watchDisk(): void {
  const stamps = new Map<string, string | null>();
  const check = async (): Promise<void> => {
    let hasChanged = false;
    for (const path of assetPathsOf(currentScene())) {
      const stamp = await host.assets.stamp(path);
      hasChanged ||= stamps.get(path) !== stamp;
      stamps.set(path, stamp);
    }
    if (hasChanged) await Promise.all([refresh(), compareAgain()]);
    setTimeout(check, WATCH_INTERVAL_MS);
  };
  void check();
  window.addEventListener('focus', () => void refresh());
}
