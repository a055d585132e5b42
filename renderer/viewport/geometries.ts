import { BufferAttribute, BufferGeometry } from 'three';

/** Keeps on the GPU the geometry that one picture shares with the next, known by its array of positions. */
export class Geometries {
  private current = new Map<Float32Array, BufferGeometry>();
  private previous = new Map<Float32Array, BufferGeometry>();

  /** Frees whatever `use` does not ask for. */
  renew(use: () => void): void {
    [this.previous, this.current] = [this.current, new Map()];
    use();
    const inUse = new Set([...this.current.values()].flatMap(({ attributes }) => Object.values(attributes)));
    for (const geometry of this.previous.values()) {
      for (const [name, attribute] of Object.entries(geometry.attributes))
        if (inUse.has(attribute)) geometry.deleteAttribute(name);
      geometry.dispose();
    }
    this.previous.clear();
  }

  get(positions: Float32Array, complete: (geometry: BufferGeometry) => void): BufferGeometry {
    let geometry = this.current.get(positions) ?? this.previous.get(positions);
    if (!geometry) {
      geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
      complete(geometry);
    }
    this.previous.delete(positions);
    this.current.set(positions, geometry);
    return geometry;
  }
}
