import { type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import type { Vec3 } from '../../core/vec3';
import { type Projection, projectionOf } from './projection';
import { rig } from './rig';

/** In pixels: clear of the tools along the viewport's edges. */
const INSET = 64;
const RING = 'M-13 0a13 13 0 1 0 26 0a13 13 0 1 0-26 0M-22 0h15M22 0H7M0-22v15M0 22V7';
const ARROW = 'M-14 0h28M4-10 14 0 4 10';

/** It lies over the canvas, so nothing in the scene hides it, it keeps its size, and no recording holds it. */
export function StopMarker({ position }: { position: Vec3 }): ReactElement {
  const layer = useRef<HTMLDivElement>(null);
  const [place, setPlace] = useState<Projection>();
  useLayoutEffect(() => {
    const element = layer.current as HTMLDivElement;
    const follow = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      if (height > 0) setPlace(projectionOf(position, rig.shot(width / height).camera, [width, height], INSET));
    };
    const resizing = new ResizeObserver(follow);
    resizing.observe(element);
    const unsubscribe = rig.subscribe(follow);
    return () => {
      resizing.disconnect();
      unsubscribe();
    };
  }, [position]);
  const isInView = place?.bearing === undefined;
  const shape = isInView ? RING : ARROW;
  return (
    <div ref={layer} className="stop-layer">
      {place && (
        <svg
          className="stop-marker"
          role="img"
          aria-label={isInView ? 'Where the solver stopped' : 'The way to where the solver stopped'}
          viewBox="-26 -26 52 52"
          style={{ left: place.x, top: place.y, rotate: `${place.bearing ?? 0}rad` }}
        >
          <path className="outline" d={shape} />
          <path className="rim" d={shape} />
          <path d={shape} />
        </svg>
      )}
    </div>
  );
}
