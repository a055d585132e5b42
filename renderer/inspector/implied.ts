import { findNode, type Scene } from '../../core/scene/document';
import { setParams } from '../../core/scene/edits';
import type { Channel } from '../../core/scene/keying';
import type { Vec3 } from '../../core/vec3';

const POURING: Vec3 = [0, -1, 0];

/** The scene with what a new value needs in order to work: a stream cannot start from rest. */
export function withImplied(scene: Scene, { node, param }: Channel): Scene {
  const { type, params, keys } = findNode(scene, node);
  if (type !== 'emitter' || param !== 'mode' || params.mode !== 'continuous') return scene;
  const isAtRest = !keys?.velocity && !(params.velocity as Vec3).some(Boolean);
  return isAtRest ? setParams(scene, node, { velocity: POURING }) : scene;
}
