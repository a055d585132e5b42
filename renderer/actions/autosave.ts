/** While a scene has unsaved changes, the profile holds a copy, which the next start offers to recover. */
import { z } from 'zod';
import { createQueue } from '../../core/queue';
import { EMPTY_SCENE } from '../../core/scene/document';
import { parseScene, serializeScene } from '../../core/scene/file';
import { host } from '../platform';
import { isDirty, showScene, useDocument } from '../state/document';
import { tellError } from '../state/messages';
import { readRecords } from '../state/records';

const PREFIX = 'autosave-';
const DELAY_MS = 1000;

const schema = z.object({
  version: z.literal(1),
  title: z.string(),
  path: z.string().nullable(),
  time: z.number(),
  scene: z.string(),
});

export type Autosave = z.infer<typeof schema> & { entry: string };

const ownEntry = `${PREFIX}${crypto.randomUUID()}.json`;
const enqueue = createQueue();
let timer: number | undefined;

function queueWrite(work: () => Promise<void>): Promise<unknown> {
  clearTimeout(timer);
  timer = undefined;
  return enqueue(work).catch(tellError);
}

async function writeOwn(): Promise<void> {
  const { history, title, path } = useDocument.getState();
  await host.profile.write(
    ownEntry,
    JSON.stringify({ version: 1, title, path, time: Date.now(), scene: serializeScene(history.scene) }),
  );
}

export const dropAutosave = (): Promise<unknown> => queueWrite(() => host.profile.remove(ownEntry));

export function startAutosaving(): void {
  useDocument.subscribe((now, before) => {
    if (isDirty(now) && now.history.scene !== before.history.scene)
      timer ??= window.setTimeout(() => queueWrite(writeOwn), DELAY_MS);
    else if (!isDirty(now) && isDirty(before)) void dropAutosave();
  });
}

/** The newest first. */
export async function listAutosaves(): Promise<Autosave[]> {
  const found = (await readRecords(PREFIX, schema)).filter(({ entry }) => entry !== ownEntry);
  return found.sort((a, b) => b.time - a.time);
}

/** Opens an autosave as unsaved changes to its file. It is deleted only once this window has written its own copy. */
export async function recover({ entry, title, path, scene }: Autosave): Promise<void> {
  showScene(parseScene(title, scene), { title, path });
  useDocument.setState({ saved: EMPTY_SCENE });
  await queueWrite(async () => {
    await writeOwn();
    await host.profile.remove(entry);
  });
}
