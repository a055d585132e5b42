/** The per-particle attributes that the solver writes, besides id, position and velocity. */
import type { AttributeDeclaration } from './attribute';
import { modelNamed } from './materials';
import type { World } from './world';

export interface SolverChannel extends AttributeDeclaration {
  label: string;
  help: string;
  /** A world that does not use it has no buffer for it and no column in its frames, and it reads as zero. */
  isUsedBy(world: World): boolean;
}

const always = (): boolean => true;
const hasSolid = ({ materials }: World): boolean => materials.some(({ model }) => modelNamed(model).law);

export const CHANNELS: readonly SolverChannel[] = [
  {
    name: 'material',
    label: 'Material',
    help: 'The index of its material.',
    storage: 'uint8',
    width: 1,
    role: 'category',
    isUsedBy: always,
  },
  {
    name: 'birthTime',
    label: 'Birth time',
    help: 'When it was emitted, in seconds from the first frame.',
    unit: 's',
    storage: 'float32',
    width: 1,
    role: 'scalar',
    isUsedBy: always,
  },
  {
    name: 'stress',
    label: 'Stress',
    help: 'The von Mises stress, which is zero in water.',
    unit: 'Pa',
    storage: 'float32',
    width: 1,
    role: 'scalar',
    isUsedBy: hasSolid,
  },
  {
    name: 'plasticStrain',
    label: 'Plastic strain',
    help: 'The permanent deformation since it was emitted.',
    storage: 'float32',
    width: 1,
    role: 'scalar',
    isUsedBy: hasSolid,
  },
];
