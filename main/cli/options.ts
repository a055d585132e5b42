/** The flags that several commands share. */
import { type Command, Option } from 'commander';
import { ATTRIBUTE_NAMES } from '../../core/export/attributes';
import { PRESETS } from '../../core/export/presets';
import { sweepFlag } from './sweeps';
import { frameRange, oneOf, path, repeated, someOf, wholeNumber } from './values';

const PRESET_NAMES = Object.keys(PRESETS);

export const cacheOption = (): Option =>
  new Option(
    '--cache <DIR>',
    "the folder for baked frames (default: SILT_CACHE, or the user's cache folder)",
  ).argParser(path('--cache'));

/** Adds the scene argument, and the flags that override its parameters and choose its outputs. */
export function withSceneOptions(command: Command, out: Option): Command {
  return command
    .argument('<SCENE>', 'a .silt file', path('SCENE'))
    .addOption(out)
    .option(
      '--preset <NAME>',
      `set the units, axes and attribute types of --out for an application: ${PRESET_NAMES.join(', ')}`,
      oneOf('--preset', PRESET_NAMES),
    )
    .option(
      '--attributes <LIST>',
      `attributes that --out writes besides id, position, velocity and size: any of ${ATTRIBUTE_NAMES.join(',')}, all or none (default: color)`,
      someOf('--attributes', ATTRIBUTE_NAMES),
    )
    .option('--frames <A-B>', 'the frames to write, inclusive; earlier ones are still simulated', frameRange)
    .option(
      '--set <NODE.PARAM=VALUE>',
      'override a parameter, as in solver.spacing=0.02, material.preset=honey or timeline.fps=30; may be repeated',
      repeated(String),
    );
}

/** Adds the scene's flags, and those that sweep parameters into variants. */
export function withVariantOptions(command: Command): Command {
  const out = new Option(
    '--out <NAME>',
    "a file or sequence to write in each variant's folder; may be repeated (default: the scene's Export nodes, or particles.abc)",
  );
  return withSceneOptions(command, out.argParser(repeated(String)))
    .option(
      '--list <NODE.PARAM=A,B,...>',
      "try each of these values; --list, --range and --random may be repeated, and replace the scene's Wedge nodes",
      repeated(sweepFlag('list')),
    )
    .option(
      '--range <NODE.PARAM=FROM:TO:COUNT>',
      'try COUNT evenly spaced values from FROM to TO; add :log for a logarithmic scale',
      repeated(sweepFlag('range')),
    )
    .option(
      '--random <NODE.PARAM=FROM:TO:COUNT>',
      'try COUNT random values between FROM and TO; add :log for a logarithmic scale',
      repeated(sweepFlag('random')),
    )
    .option('--seed <N>', 'the seed for --random (default: 1)', wholeNumber('--seed', 0, 2 ** 32 - 1))
    .option(
      '--together',
      "pair the sweeps' first values, second values and so on, instead of trying every combination",
    );
}
