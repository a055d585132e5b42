import { type KeyboardEvent, type PointerEvent, type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import { componentsOf, type Key, type Keyable, valueAtFrame } from '../../core/animation/keys';
import type { Param } from '../../core/graph/params';
import { type Channel, keysOf, setKey } from '../../core/scene/keying';
import { deleteKeys, holdKeys } from '../actions/keys';
import { followDrag } from '../shell/drag';
import { formatNumber } from '../shell/numbers';
import { edit, useScene } from '../state/document';
import { usePlayback } from '../state/simulation';
import { ticksBetween } from '../timeline/ticks';

export interface SelectedKey {
  frame: number;
  axis: number;
}

interface PlotProps {
  channel: Channel;
  param: Param;
  selected?: SelectedKey;
  onSelect(selected: SelectedKey): void;
}

const MARGIN = { left: 56, right: 16, top: 10, bottom: 22 };
const SAMPLES = 400;
const NUDGES: Record<string, [frames: number, pixels: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -4],
  ArrowDown: [0, 4],
};

export const withComponent = (value: Keyable, axis: number, component: number): Keyable =>
  typeof value === 'number' ? component : (value.with(axis, component) as Keyable);

function valueSpan(keys: readonly Key[]): [number, number] {
  const values = keys.flatMap(({ value }) => componentsOf(value));
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = 0.15 * (high - low || Math.abs(high) || 1);
  return [low - margin, high + margin];
}

/** A parameter's curves over the frame range, with a handle on each key. */
export function Plot({ channel, param, selected, onSelect }: PlotProps): ReactElement {
  const scene = useScene();
  const { startFrame, endFrame } = scene.timeline;
  const playhead = startFrame + usePlayback(({ index }) => index);
  const keys = keysOf(scene, channel);
  const area = useRef<HTMLDivElement>(null);
  const [{ width, height }, setSize] = useState({ width: 600, height: 200 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (area.current) observer.observe(area.current);
    return () => observer.disconnect();
  }, []);
  // The axes are frozen during a drag, or the key would move away from the pointer as they rescale.
  const [frozenAxes, hold] = useState<number[]>();
  const [low, high, first, last] = frozenAxes ?? [
    ...valueSpan(keys),
    Math.min(startFrame, keys[0].frame),
    Math.max(endFrame, startFrame + 1, keys[keys.length - 1].frame),
  ];
  const [across, down] = [width - MARGIN.left - MARGIN.right, Math.max(height - MARGIN.top - MARGIN.bottom, 1)];
  const xOf = (frame: number): number => MARGIN.left + ((frame - first) / (last - first)) * across;
  const yOf = (value: number): number => MARGIN.top + ((high - value) / (high - low)) * down;
  const frameAt = (x: number): number => Math.round(first + ((x - MARGIN.left) / across) * (last - first));
  const valueAt = (y: number): number => {
    const digits = Math.min(Math.max(2 - Math.floor(Math.log10(high - low)), 0), 20);
    const { min = -Infinity, max = Infinity } = 'soft' in param ? param : {};
    return Math.min(Math.max(Number((high - ((y - MARGIN.top) / down) * (high - low)).toFixed(digits)), min), max);
  };

  const holdKey = (key: Key, axis: number): ((frame: number, deltaY: number) => void) => {
    const [drag, component] = [holdKeys([channel], key.frame), componentsOf(key.value)[axis]];
    return (frame, deltaY) => {
      drag({
        frame,
        value: withComponent(key.value, axis, deltaY === 0 ? component : valueAt(yOf(component) + deltaY)),
      });
      onSelect({ frame, axis });
    };
  };
  const startDrag = (press: PointerEvent, key: Key, axis: number): void => {
    const move = holdKey(key, axis);
    hold([low, high, first, last]);
    followDrag(
      press,
      ({ clientX, clientY, shiftKey }) =>
        move(shiftKey ? key.frame : frameAt(xOf(key.frame) + clientX - press.clientX), clientY - press.clientY),
      () => hold(undefined),
    );
  };
  const onKeyDown = ({ key: pressed }: KeyboardEvent, key: Key, axis: number): void => {
    if (pressed === 'Delete' || pressed === 'Backspace') deleteKeys([channel], key.frame);
    const [frames, pixels] = NUDGES[pressed] ?? [];
    const isBlocked = frames !== 0 && keys.some(({ frame }) => frame === key.frame + frames);
    if (frames !== undefined && !isBlocked) holdKey(key, axis)(key.frame + frames, pixels);
  };

  const isVector = typeof keys[0].value !== 'number';
  const axes = isVector ? [0, 1, 2] : [0];
  const nameOf = (axis: number): string => (isVector ? 'XYZ'[axis] : 'value');
  const frames = Array.from({ length: SAMPLES + 1 }, (_, k) => first + ((last - first) * k) / SAMPLES);
  const samples = frames.map((frame) => componentsOf(valueAtFrame(keys, frame)));
  const handles = keys.flatMap((key, place) => axes.map((axis) => ({ key, axis, id: `${place} ${axis}` })));
  return (
    <div ref={area} className="plot">
      <svg
        role="img"
        aria-label={`The curves of ${param.label}`}
        onDoubleClick={({ nativeEvent }) =>
          edit('Add Key', (now) => setKey(now, channel, frameAt(nativeEvent.offsetX)))
        }
      >
        {ticksBetween(low, high, down / 32).map((value) => (
          <g key={value} transform={`translate(0 ${yOf(value)})`}>
            <line x1={MARGIN.left} x2={width} />
            <text x={MARGIN.left - 10} y={4} textAnchor="end">
              {formatNumber(value)}
            </text>
          </g>
        ))}
        {ticksBetween(first, last, across / 70, 1).map((frame) => (
          <g key={frame} transform={`translate(${xOf(frame)} 0)`}>
            <line y2={height - MARGIN.bottom} />
            <text y={height - 6} textAnchor="middle">
              {frame}
            </text>
          </g>
        ))}
        <line className="now" x1={xOf(playhead)} x2={xOf(playhead)} y2={height - MARGIN.bottom} />
        {axes.map((axis) => (
          <polyline
            key={axis}
            className={`tint-${nameOf(axis)}`}
            points={frames.map((frame, k) => `${xOf(frame)},${yOf(samples[k][axis])}`).join(' ')}
          />
        ))}
      </svg>
      {handles.map(({ key, axis, id }) => (
        <button
          key={id}
          type="button"
          className={`diamond handle tint-${nameOf(axis)}`}
          data-keys="Left Right Up Down Delete Backspace"
          aria-label={`Key ${nameOf(axis)} at frame ${key.frame}`}
          aria-pressed={selected?.frame === key.frame && selected.axis === axis}
          style={{ left: xOf(key.frame), top: yOf(componentsOf(key.value)[axis]) }}
          onFocus={() => onSelect({ frame: key.frame, axis })}
          onPointerDown={(press) => startDrag(press, key, axis)}
          onKeyDown={(event) => onKeyDown(event, key, axis)}
        />
      ))}
    </div>
  );
}
