import type { ReactElement } from 'react';
import { byteSize, counted } from '../../core/wording';
import { useSimulation } from '../state/simulation';

/** What baking the whole range will take. */
export function Needs(): ReactElement | null {
  const needs = useSimulation((state) => state.needs);
  const limit = useSimulation(({ adapter }) => adapter?.maxParticles ?? Infinity);
  if (!needs) return null;
  const { particles, mayBeFewer, gpuBytes, diskBytes } = needs;
  const figures = {
    Particles: `${mayBeFewer ? '≤ ' : ''}${particles.toLocaleString('en-US')}`,
    'GPU memory': byteSize(gpuBytes),
    Disk: byteSize(diskBytes),
  };
  return (
    <section className="needs" aria-label="What the bake needs">
      <dl>
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      {particles > limit && (
        <p className="status warning">This adapter holds {counted(limit, 'particle')}: raise the Solver's spacing.</p>
      )}
    </section>
  );
}
