/** The order of commands and answers, with the test in the place of the worker and the host. */
import { beforeEach, expect, test, vi } from 'vitest';
import { addNode, setTimeline } from '../../core/scene/edits';
import { starterScene } from '../../core/scene/starter';
import { refresh } from '../../renderer/actions/evaluation';
import { runExportNode } from '../../renderer/actions/exports';
import { openPath } from '../../renderer/actions/files';
import { cancelJob, keepBakeToScene, startBake } from '../../renderer/actions/jobs';
import { engine, host } from '../../renderer/platform';
import { useDialogs } from '../../renderer/state/dialogs';
import { currentScene, edit, showScene } from '../../renderer/state/document';
import { usePlayback, useSimulation } from '../../renderer/state/simulation';

vi.mock('../../renderer/actions/focus');
vi.mock('../../renderer/platform', () => ({
  bridge: undefined,
  engine: { evaluate: vi.fn(), run: vi.fn(), cancel: vi.fn(), filesOf: async (_, path) => [path] },
  host: {
    startup: async () => ({}),
    locate: async (folder, name) => ({ path: folder + name, relative: name }),
    profile: { write: async () => undefined },
    openScene: vi.fn(),
    saveScene: vi.fn(),
  },
}));

const evaluateAs = (key: string) => engine.evaluate.mockResolvedValue({ nodes: new Map(), key, cached: [] });
const open = (path: string, scene = starterScene()) => showScene(scene, { path, title: path });
const setEnd = (endFrame: number) => edit('Set Timeline', (scene) => setTimeline(scene, { endFrame }));
const untilIdle = () => expect.poll(() => useSimulation.getState()).toMatchObject({ job: undefined, finishing: [] });

/** Resolves when `mock` is next called, with the function that answers that call. */
const nextCall = (mock) =>
  new Promise<(value?: unknown) => void>((called) => mock.mockImplementationOnce(() => new Promise(called)));

keepBakeToScene();

beforeEach(() => {
  vi.clearAllMocks();
  evaluateAs('first');
  engine.run.mockResolvedValue({ state: 'done', files: [] });
  open('/shots/a.silt');
});

test('the failure of a cancelled bake neither stops playback nor marks the next bake', async () => {
  const solving = nextCall(engine.run);
  startBake();
  const answer = await solving;
  cancelJob();
  usePlayback.setState({ isPlaying: true });
  startBake();
  answer({ state: 'failed', message: 'It blew up.', whileSolving: true });
  await untilIdle();
  expect(engine.run).toHaveBeenCalledTimes(2);
  expect([usePlayback.getState().isPlaying, useSimulation.getState().failure]).toEqual([true, undefined]);
});

test('a bake follows one that a mesh changing on disk has stopped', async () => {
  const solving = nextCall(engine.run);
  startBake();
  const answer = await solving;
  evaluateAs('second');
  await refresh();
  expect(engine.cancel).toHaveBeenCalledOnce();
  startBake();
  answer({ state: 'cancelled' });
  await untilIdle();
  expect(engine.run).toHaveBeenCalledTimes(2);
});

test('an Export node writes nothing once another scene is open', async () => {
  const scene = addNode(starterScene(), { name: 'out', type: 'export', position: [0, 0] });
  open('/shots/a.silt', scene);
  const exporting = runExportNode(scene.nodes.at(-1));
  open('/other/b.silt', scene);
  await expect(exporting).rejects.toThrow('Another scene was opened');
  expect(engine.run).not.toHaveBeenCalled();
});

test.each(['saveScene', 'openScene'])('opening a file asks about an edit made during %s', async (call) => {
  const answerWith = async (choice: string | null) =>
    (await vi.waitUntil(() => useDialogs.getState().question, { timeout: 60_000 })).answer(choice);
  host.openScene.mockResolvedValue(starterScene());
  setEnd(7);
  const opening = openPath('/other/b.silt');
  const waiting = nextCall(host[call]);
  await answerWith('Save');
  const answer = await waiting;
  setEnd(9);
  answer(starterScene());
  await answerWith(null);
  await opening;
  expect(currentScene().timeline.endFrame).toBe(9);
});
