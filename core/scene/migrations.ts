/** How stored files reach the newest version. Steps hold their own data, as today's declarations will change again. */
import type { JsonObject, Migration } from '../formats/versioned';

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function mapList(owner: JsonObject, key: string, change: (item: JsonObject) => JsonObject): JsonObject {
  const list = owner[key];
  return Array.isArray(list) ? { ...owner, [key]: list.map((item) => (isObject(item) ? change(item) : item)) } : owner;
}

/** Changes the nodes of a scene and those of its takes. */
function mapNodes(scene: JsonObject, change: (node: JsonObject) => JsonObject): JsonObject {
  return mapList(mapList(scene, 'nodes', change), 'takes', (take) => mapList(take, 'nodes', change));
}

/** In version 1 every Material node had all of these, whatever its model. */
const SHARED_MATERIAL_DEFAULTS = {
  density: 1600,
  youngsModulus: 1e7,
  poissonRatio: 0.3,
  frictionAngle: 28,
  cohesion: 0,
  volumeCorrection: true,
  compaction: 0.005,
  tensileRatio: 0.3,
  packingHardening: 10,
  shearRatio: 1.85,
  yieldStress: 5000,
  flowIndex: 1,
  consistency: 10,
  criticalCompression: 0.025,
  criticalStretch: 0.0075,
  hardening: 0,
};

/** Writes out the old defaults, those of other models included, because `--set` or a wedge may change the model. */
function giveEachMaterialModelItsOwnDefaults(scene: JsonObject): JsonObject {
  return mapNodes(scene, (node) => {
    const { type, params = {} } = node;
    if (type !== 'material' || !isObject(params)) return node;
    return { ...node, params: { ...SHARED_MATERIAL_DEFAULTS, ...params } };
  });
}

export const SCENE_MIGRATIONS: readonly Migration[] = [giveEachMaterialModelItsOwnDefaults];

/** Presets are still at version 1: they have always held only the values that their model uses. */
export const PRESET_MIGRATIONS: readonly Migration[] = [];
