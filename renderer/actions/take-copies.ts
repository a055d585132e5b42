/** A scene that is saved under another name gets takes of its own. */
import type { Scene } from '../../core/scene/document';
import type { History } from '../../core/scene/history';

/** Gives a function that changes the ids of a scene's takes, the same way for every scene that it is given. */
export function takeCopier(): (scene: Scene) => Scene {
  const ids = new Map<string, string>();
  const copies = new Map<Scene, Scene>();
  const newId = (old: string): string => {
    const id = ids.get(old) ?? crypto.randomUUID();
    ids.set(old, id);
    return id;
  };
  return (scene) => {
    if (!scene.takes) return scene;
    // The same scene must give the same copy, because "saved" is tested by object identity.
    const copy = copies.get(scene) ?? { ...scene, takes: scene.takes.map((take) => ({ ...take, id: newId(take.id) })) };
    copies.set(scene, copy);
    return copy;
  };
}

export function withEachScene(history: History, change: (scene: Scene) => Scene): History {
  const [past, future] = [history.past, history.future].map((steps) =>
    steps.map((step) => ({ ...step, scene: change(step.scene) })),
  );
  return { ...history, scene: change(history.scene), past, future };
}
