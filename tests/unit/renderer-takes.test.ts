import { expect, test, vi } from 'vitest';
import { record, redo, startHistory, undo } from '../../core/scene/history';
import { starterScene } from '../../core/scene/starter';
import { addTake, renameTake } from '../../core/scene/takes';
import { takeCopier, withEachScene } from '../../renderer/actions/take-copies';
import { compareAgain, compareWith } from '../../renderer/actions/takes';
import { showScene } from '../../renderer/state/document';
import { useComparison } from '../../renderer/state/simulation';

vi.mock('../../renderer/platform', () => ({ engine: { evaluateTake: async () => ({}) } }));

const scene = addTake(addTake(starterScene(), 'a'), 'b');

test("no step of a copy's history has the first file's takes, and redo comes back to what was saved", () => {
  const history = record(startHistory(scene), 'Rename Take', renameTake(scene, 'a', 'Best'));
  const copyOf = takeCopier();
  const saved = copyOf(history.scene);
  const undone = undo(withEachScene(history, copyOf));
  const ids = saved.takes.map(({ id }) => id);
  expect(new Set([...ids, 'a', 'b']).size).toBe(4);
  expect(undone.scene.takes.map(({ id }) => id)).toEqual(ids);
  expect(redo(undone).scene).toBe(saved);
});

test('the last choice of a take to compare stands, whatever is still being evaluated', async () => {
  showScene(scene, { path: null, title: '' });
  const [a, b] = scene.takes;
  await compareWith(a);
  await Promise.all([compareWith(b), compareAgain()]);
  expect(useComparison.getState().takeId).toBe('b');
  await Promise.all([compareAgain(), compareWith(null)]);
  expect(useComparison.getState().takeId).toBeNull();
});
