import { SiltError } from '../../core/errors';

const CHOICES = ['auto', 'software', 'swiftshader', 'none'] as const;

/** `software` is the fastest software adapter available, and `swiftshader` is SwiftShader in particular. */
export type AdapterChoice = (typeof CHOICES)[number];

export function adapterChoice(): AdapterChoice {
  const wanted = process.env.SILT_ADAPTER || 'auto';
  const choice = CHOICES.find((candidate) => candidate === wanted);
  if (!choice) throw new SiltError(`SILT_ADAPTER must be one of ${CHOICES.join(', ')}, not ${JSON.stringify(wanted)}.`);
  return choice;
}
