import { type ReactElement, useState } from 'react';
import { chainFor, MATERIAL_PRESETS, meshFileRecipe, transformRecipe } from '../../core/nodes/recipes';
import { findSolver, isEmitter } from '../../core/nodes/roles';
import type { Vec3 } from '../../core/vec3';
import { counted, fileNameOf, rounded } from '../../core/wording';
import { stemOf } from '../actions/files';
import { addMesh } from '../actions/imports';
import {
  countAt,
  fillFor,
  hasInside,
  particleCount,
  startingPlace,
  suggestScale,
  suggestSpacing,
  toTwoDigits,
  UNITS,
} from '../actions/suggestions';
import { NumberRow } from '../shell/NumberRow';
import { SelectRow } from '../shell/SelectRow';
import { type MeshQuestion, useDialogs } from '../state/dialogs';
import { currentScene, isDirty, useDocument } from '../state/document';
import { attempt } from '../state/messages';
import { useSimulation, useViewportFrames } from '../state/simulation';
import { Buttons, Modal } from './Modal';

const ROLES = {
  material: ['Material', 'Fill it with sand, snow, goo or metal'],
  collider: ['Collider', 'Something for material to hit'],
  cloth: ['Cloth', 'Simulate its surface as fabric'],
} as const;

/** The particle count that the suggested spacing aims for, so that the first bake is quick. */
const FIRST_COUNT = { hardware: 100_000, software: 2500 };

export function ImportDialog({ path, facts, materialSize, done }: MeshQuestion): ReactElement {
  const isUntouchedSample = useDocument((state) => state.path === null && !isDirty(state));
  const [role, setRole] = useState<keyof typeof ROLES>('material');
  const [preset, setPreset] = useState(MATERIAL_PRESETS[0]);
  const [chosenScale, setScale] = useState<number>();
  const [upAxis, setUpAxis] = useState(facts.upAxis ?? (/\.stl$/i.test(path) ? 'z' : 'y'));
  const [clip, setClip] = useState(Math.min(facts.clips.length, 1));
  const [chosenAfresh, setAfresh] = useState<boolean>();
  const [typedSpacing, setSpacing] = useState<number>();
  const wanted = FIRST_COUNT[useSimulation(({ adapter }) => (adapter?.software === false ? 'hardware' : 'software'))];

  const startsAfresh = chosenAfresh ?? (isUntouchedSample && role !== 'collider');
  const scale = chosenScale ?? suggestScale(facts, startsAfresh ? undefined : materialSize);
  const { nodes } = currentScene();
  const hasMaterial = !startsAfresh && nodes.some(isEmitter);
  const sceneSpacing = findSolver(currentScene())?.params.spacing as number | undefined;
  const particles = useSimulation(({ needs }) => needs?.particles ?? 0);
  const existing = hasMaterial && sceneSpacing && sceneSpacing > 0 ? { spacing: sceneSpacing, particles } : undefined;
  const spacing = typedSpacing ?? suggestSpacing(facts, scale, wanted, existing);
  const [x, y, z] = facts.size.map((side) => side * scale);
  const size: Vec3 = upAxis === 'z' ? [x, z, y] : [x, y, z];

  const close = (): void => {
    useDialogs.setState({ mesh: undefined });
    done();
  };
  const submit = (): void => {
    const mesh = meshFileRecipe(
      { path, scale, upAxis, restOnGround: true, ...(facts.clips.length > 0 && { clip }) },
      stemOf(path).trim() || 'mesh',
    );
    const values = { fill: fillFor(facts, spacing), material: { ...preset.values, meshColors: facts.hasColors } };
    const translate = startingPlace(role === 'cloth', size, startsAfresh ? null : useViewportFrames.getState().scene);
    const placing = translate.some(Boolean) ? [transformRecipe({ translate })] : [];
    useDialogs.setState({ mesh: undefined });
    attempt(() =>
      addMesh({
        chain: [mesh, ...placing, ...chainFor(role, values)],
        spacing: role === 'collider' ? undefined : spacing,
        startsAfresh,
      }).finally(done),
    );
  };
  const units = Object.entries(UNITS).map(([name, factor]): [number, string] => [factor, name]);
  return (
    <Modal title={`${fileNameOf(path)}: material or collider?`} onCancel={close} onSubmit={submit}>
      <div className="roles" role="radiogroup" aria-label="Use it as">
        {(Object.keys(ROLES) as (typeof role)[]).map((name) => (
          <label key={name}>
            <input type="radio" name="role" checked={role === name} onChange={() => setRole(name)} />
            <strong>{ROLES[name][0]}</strong>
            {ROLES[name][1]}
          </label>
        ))}
      </div>
      {role === 'material' && (
        <SelectRow
          label="Made of"
          value={preset}
          options={MATERIAL_PRESETS.map((one) => [one, one.label])}
          onChange={setPreset}
        />
      )}
      <SelectRow
        label="File's unit"
        value={scale}
        options={units.some(([factor]) => factor === scale) ? units : [...units, [scale, 'Scaled to fit']]}
        onChange={setScale}
      />
      <SelectRow
        label="Up axis"
        value={upAxis}
        options={[
          ['y', 'Y'],
          ['z', 'Z'],
        ]}
        onChange={setUpAxis}
      />
      {facts.clips.length > 0 && (
        <SelectRow
          label="Animation"
          value={clip}
          options={['None', ...facts.clips].map((name, index) => [index, index > 0 ? `${index}. ${name}` : name])}
          onChange={setClip}
        />
      )}
      <NumberRow
        label="Longest side"
        unit="m"
        value={Number(rounded(Math.max(x, y, z)))}
        onCommit={(side) => side > 0 && setScale(Number((side / Math.max(...facts.size)).toPrecision(4)))}
      >
        <output>{size.map(rounded).join(' × ')} m</output>
      </NumberRow>
      {role !== 'collider' && (
        <NumberRow label="Spacing" unit="m" value={spacing} onCommit={(typed) => typed > 0 && setSpacing(typed)}>
          {role === 'material' && (
            <output>
              About {counted(Math.round(toTwoDigits(particleCount(facts, scale, spacing))), 'particle')}
              {!hasInside(facts) && ', in a shell'}
            </output>
          )}
        </NumberRow>
      )}
      {role !== 'collider' && existing && particles > 0 && spacing !== existing.spacing && (
        <p className="caption caveat">
          The whole scene shares one spacing, so the material already in it goes from {counted(particles, 'particle')}{' '}
          to about {Math.round(toTwoDigits(countAt(existing, spacing))).toLocaleString('en-US')}.
        </p>
      )}
      <SelectRow
        label="Add it to"
        value={startsAfresh}
        options={[
          [false, 'This scene'],
          [true, 'A new scene'],
        ]}
        onChange={setAfresh}
      />
      <Buttons action="Add" onCancel={close} />
    </Modal>
  );
}
