/** The flags that several commands share. */
import { type Command, Option } from 'commander';
import { ATTRIBUTE_NAMES } from '../../core/export/attributes';
import { PRESETS } from '../../core/export/presets';
import { sweepFlag } from './sweeps';
import { frameRange, oneOf, path, repeated, someOf, wholeNumber } from './values';

const PRESET_NAMES = Object.keys(PRESETS);

export const cacheOption = (): Option =>
  new Option('--cache <DIR>', "keep baked frames here (default: SILT_CACHE, or the user's cache folder)").argParser(
    path('--cache'),
  );

/** A scene, what to change in it and what to write of it. */
export function withSceneOptions(command: Command, out: Option): Command {
  return command
    .argument('<SCENE>', 'a .silt file', path('SCENE'))
    .addOption(out)
    .option(
      '--preset <NAME>',
      `the application that --out is for: ${PRESET_NAMES.join(', ')}`,
      oneOf('--preset', PRESET_NAMES),
    )
    .option(
      '--attributes <LIST>',
      `what --out holds besides motion and size: any of ${ATTRIBUTE_NAMES.join(',')}, all or none (default: color)`,
      someOf('--attributes', ATTRIBUTE_NAMES),
    )
    .option('--frames <A-B>', 'the frames to write, inclusive; earlier ones are still simulated', frameRange)
    .option(
      '--set <NODE.PARAM=VALUE>',
      'change a parameter, as in solver.spacing=0.02, material.preset=honey or timeline.fps=30; may be repeated',
      repeated(String),
    );
}

/** The same, and what to sweep. */
export function withVariantOptions(command: Command): Command {
  const out = new Option(
    '--out <NAME>',
    "a file or sequence in each variant's folder; may be repeated (default: the scene's Export nodes, or particles.abc)",
  );
  return withSceneOptions(command, out.argParser(repeated(String)))
    .option(
      '--list <NODE.PARAM=A,B,...>',
      "sweep these values; sweeps may be repeated, and replace the scene's Wedge nodes",
      repeated(sweepFlag('list')),
    )
    .option(
      '--range <NODE.PARAM=FROM:TO:COUNT>',
      'sweep in even steps; add :log for ratios',
      repeated(sweepFlag('range')),
    )
    .option(
      '--random <NODE.PARAM=FROM:TO:COUNT>',
      'sweep random values; add :log for ratios',
      repeated(sweepFlag('random')),
    )
    .option('--seed <N>', 'picks the values of --random (default: 1)', wholeNumber('--seed', 0, 2 ** 32 - 1))
    .option('--together', 'take the sweeps in step, instead of in every combination');
}
