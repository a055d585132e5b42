import { ConeGeometry, CylinderGeometry, Group, Mesh, MeshBasicMaterial, Vector3 } from 'three';
import type { Arrow } from '../worker/messages';

const SHAFT = new CylinderGeometry(1, 1, 1, 12).translate(0, 0.5, 0);
const HEAD = new ConeGeometry(1, 1, 20).translate(0, -0.5, 0);
const [PLAIN, SELECTED] = ['#62d6e0', '#c2f6fa'].map((color) => new MeshBasicMaterial({ color, depthTest: false }));

/** Its length is in metres, but its thickness grows with the camera's distance, so that it stays visible. */
export function arrowObject({ origin, vector, isSelected }: Arrow, viewDistance: number): Group {
  const direction = new Vector3(...vector);
  const length = direction.length();
  const [shaft, head] = [SHAFT, HEAD].map((geometry) => new Mesh(geometry, isSelected ? SELECTED : PLAIN));
  const headLength = Math.min(0.024 * viewDistance, 0.6 * length);
  shaft.scale.set(0.0022 * viewDistance, length - headLength, 0.0022 * viewDistance);
  head.scale.set(0.35 * headLength, headLength, 0.35 * headLength);
  head.position.y = length;
  const arrow = new Group().add(shaft, head);
  arrow.position.set(...origin);
  arrow.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), direction.normalize());
  return arrow;
}
