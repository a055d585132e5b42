/** Keyframes of the selected nodes. */
import type { Key } from '../../core/animation/keys';
import { SiltError } from '../../core/errors';
import type { ParamValue } from '../../core/graph/params';
import type { Scene } from '../../core/scene/document';
import { gizmoTargetOf } from '../../core/scene/gizmo-target';
import { type Channel, changeKey, keyedChannels, keysOf, removeKey, setKey, setValueAt } from '../../core/scene/keying';
import { upstreamOf } from '../../core/scene/wiring';
import { currentScene, edit, useDocument } from '../state/document';
import { usePlayback } from '../state/simulation';
import { currentFrame, goTo } from './playback';

/**
 * The keyed parameters of the selection and of the nodes upstream of it, or of the whole scene if nothing is selected.
 */
export function shownChannels(scene: Scene, selection: readonly string[]): Channel[] {
  const names =
    selection.length > 0
      ? selection.flatMap((name) => [...upstreamOf(scene, name)])
      : scene.nodes.map(({ name }) => name);
  return keyedChannels(scene, names);
}

export const keyedFrames = (scene: Scene, channels: Channel[]): number[] =>
  [...new Set(channels.flatMap((channel) => keysOf(scene, channel).map(({ frame }) => frame)))].sort((a, b) => a - b);

/**
 * Sets a value as the inspector and the gizmos do: at the playhead, with a key if the parameter is keyed or auto-key is
 * on.
 */
export function withValue(scene: Scene, channel: Channel, value: ParamValue): Scene {
  return setValueAt(scene, channel, value, currentFrame(), usePlayback.getState().autoKeys);
}

export function toggleKey(channel: Channel): void {
  const frame = currentFrame();
  const isThere = keysOf(currentScene(), channel).some((key) => key.frame === frame);
  edit(isThere ? 'Remove Key' : 'Add Key', (scene) => (isThere ? removeKey : setKey)(scene, channel, frame));
}

export function keyPlacement(): void {
  edit('Add Key', (scene) => {
    const channels = useDocument.getState().selection.flatMap((name) => {
      const target = gizmoTargetOf(scene, name);
      return target?.gizmo?.keyed.map((param) => ({ node: target.node, param })) ?? [];
    });
    if (channels.length === 0)
      throw new SiltError('Select a Transform or a shape, or what is made from one, to key its place.');
    return channels.reduce((now, channel) => setKey(now, channel, currentFrame()), scene);
  });
}

/**
 * Starts dragging keys, and returns the function to call at each move. Every move starts from the scene as it is now,
 * so a key that the drag passes over is not lost.
 */
export function holdKeys(channels: Channel[], frame: number): (change: Partial<Key>) => void {
  const base = currentScene();
  return (change) =>
    void edit('Move Key', () => channels.reduce((scene, channel) => changeKey(scene, channel, frame, change), base));
}

export function deleteKeys(channels: Channel[], frame: number): void {
  edit('Remove Key', (scene) => channels.reduce((now, channel) => removeKey(now, channel, frame), scene));
}

export function removeKeysHere(): void {
  const [scene, frame] = [currentScene(), currentFrame()];
  const channels = shownChannels(scene, useDocument.getState().selection);
  if (!keyedFrames(scene, channels).includes(frame))
    throw new SiltError(`There is no key at frame ${frame}. To delete a node, point at the graph.`);
  deleteKeys(channels, frame);
}

export function goToKey(direction: 1 | -1): void {
  const scene = currentScene();
  const frames = keyedFrames(scene, shownChannels(scene, useDocument.getState().selection));
  const beyond = frames.filter((frame) => direction * (frame - currentFrame()) > 0).at(direction > 0 ? 0 : -1);
  if (beyond !== undefined) goTo(beyond - scene.timeline.startFrame);
}
