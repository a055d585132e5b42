import { EMPTY_SCENE, type Scene } from '../../core/scene/document';
import { addNode, connect, setTimeline } from '../../core/scene/edits';

export const CUBE_SIDE = 0.2;
export const CUBE_BOTTOM = 0.5;
export const DENSITY = 1500;

/** A cube of six quads, in the air. */
export const CUBE_OBJ: string = [
  ...[0, 1, 2, 3, 4, 5, 6, 7].map(
    (corner) =>
      `v ${(corner & 1) * CUBE_SIDE} ${CUBE_BOTTOM + ((corner >> 1) & 1) * CUBE_SIDE} ${(corner >> 2) * CUBE_SIDE}`,
  ),
  ...['1 3 4 2', '5 6 8 7', '1 2 6 5', '3 7 8 4', '1 5 7 3', '2 4 8 6'].map((face) => `f ${face}`),
  '',
].join('\n');

/** Some 200 particles of sand that fall freely for four frames. It has an Export node if given a path for one. */
export function smallScene(meshPath: string, exportPath?: string): Scene {
  const nodes: [name: string, type: string, params: Record<string, unknown>][] = [
    ['mesh', 'meshFile', { path: meshPath }],
    ['sample', 'sample', {}],
    ['material', 'material', { density: DENSITY }],
    ['emitter', 'emitter', {}],
    ['gravity', 'gravity', {}],
    ['solver', 'solver', { spacing: 0.035, timeStep: 0.005, iterations: 2 }],
  ];
  const wires = [
    ['mesh', 'sample', 'mesh'],
    ['sample', 'material', 'points'],
    ['material', 'emitter', 'matter'],
    ['emitter', 'solver', 'emitters'],
    ['gravity', 'solver', 'forces'],
  ];
  if (exportPath) {
    nodes.push(['export', 'export', { path: exportPath }]);
    wires.push(['solver', 'export', 'simulation']);
  }
  let scene = setTimeline(EMPTY_SCENE, { endFrame: 4 });
  for (const [name, type, params] of nodes) scene = addNode(scene, { name, type, position: [0, 0], params });
  for (const [from, to, input] of wires) scene = connect(scene, { from, to, input });
  return scene;
}
