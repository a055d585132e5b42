import { type ReactElement, useEffect, useState } from 'react';
import { Vector3 } from 'three';
import { rig } from './rig';

const AXES = [
  { name: 'X', view: 'Right', color: '#f0837c' },
  { name: 'Y', view: 'Top', color: '#8fd882' },
  { name: 'Z', view: 'Front', color: '#7fb2f7' },
];
const ARM = 26;

/** Shows which way the axes point. A click looks along one. */
export function Axes(): ReactElement {
  const [shot, setShot] = useState(() => rig.shot(1));
  useEffect(() => rig.subscribe(() => setShot(rig.shot(1))), []);
  const toView = shot.camera.quaternion.clone().invert();
  const tips = AXES.map((axis, index) => ({
    ...axis,
    index,
    tip: new Vector3().setComponent(index, ARM).applyQuaternion(toView),
  }));
  return (
    <div className="axes">
      <svg viewBox="-40 -40 80 80" aria-hidden="true">
        {tips.map(({ name, color, tip }) => (
          <line key={name} x2={tip.x} y2={-tip.y} stroke={color} />
        ))}
      </svg>
      {tips.map(({ name, view, color, tip, index }) => (
        <button
          key={name}
          type="button"
          title={`${view} view`}
          aria-label={`${name}: ${view} view`}
          style={{ background: color, translate: `${tip.x}px ${-tip.y}px`, zIndex: Math.round(tip.z) + ARM }}
          onClick={() => rig.lookAlong(index)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
