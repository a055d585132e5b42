import { Command, Option } from 'commander';
import { ATTRIBUTE_NAMES } from '../../core/export/attributes';
import { PRESETS } from '../../core/export/presets';
import { MAX_PARTICLES } from '../../core/sampling';
import { SCENE_EXTENSION } from '../../core/scene/document';
import { VERSION } from '../../core/version';
import { bakeCommand } from '../commands/bake';
import { doctorCommand } from '../commands/doctor';
import { editCommand } from '../commands/edit';
import { infoCommand } from '../commands/info';
import { sampleCommand } from '../commands/sample';
import { hasExtension } from '../disk/paths';
import { type Session, UsageError } from './session';
import { frameRange, oneOf, path, positiveNumber, repeated, someOf, wholeNumber } from './values';

const PRESET_NAMES = Object.keys(PRESETS);

const cacheOption = (): Option =>
  new Option('--cache <DIR>', "keep baked frames here (default: SILT_CACHE, or the user's cache folder)").argParser(
    path('--cache'),
  );

/** The grammar of the command line. Help and the version go to `print`, and wrong calls are thrown. */
export function createProgram(session: Session, print: (text: string) => void): Command {
  const program = new Command('silt')
    .exitOverride()
    .configureOutput({ writeOut: print, writeErr: () => undefined })
    .enablePositionalOptions()
    .helpOption('-h, --help', 'show this help');

  program
    .command('bake')
    .description('simulate a scene and write its caches, with no window')
    .argument('<SCENE>', 'a .silt file', path('SCENE'))
    .option(
      '--out <PATH>',
      "an .abc or .usd file, or a sequence like sand.####.ply; may be repeated (default: the scene's Export nodes)",
      repeated(path('--out')),
    )
    .option(
      '--preset <NAME>',
      `the application that --out is for: ${PRESET_NAMES.join(', ')}`,
      oneOf('--preset', PRESET_NAMES),
    )
    .option(
      '--attributes <LIST>',
      `what --out holds besides motion and size: any of ${ATTRIBUTE_NAMES.join(',')}, or none (default: color)`,
      someOf('--attributes', ATTRIBUTE_NAMES),
    )
    .option('--allow-outside', "let the scene's Export nodes write outside its folder")
    .option('--frames <A-B>', 'the frames to write, inclusive; earlier ones are still simulated', frameRange)
    .option(
      '--set <NODE.PARAM=VALUE>',
      'change a parameter; VALUE is JSON or a bare word; may be repeated',
      repeated(String),
    )
    .addOption(cacheOption())
    .action((scene, _options, command) => bakeCommand(session, scene, command.optsWithGlobals()));

  program
    .command('sample')
    .description("fill a mesh with evenly scattered points, in the file's own units and axes")
    .usage('MESH (--count N | --spacing S) --out FILE.ply [options]')
    .argument('<MESH>', 'a mesh file', path('MESH'))
    .option('--count <N>', 'how many points', wholeNumber('--count', 1, MAX_PARTICLES))
    .option('--spacing <S>', 'about one point for each spacing cubed', positiveNumber('--spacing'))
    .requiredOption('--out <FILE.ply>', 'the file to write', path('--out'))
    .option('--seed <N>', 'another seed gives another scatter', wholeNumber('--seed', 0, 2 ** 32 - 1), 1)
    .action((mesh, options) => sampleCommand(session, mesh, options));

  program
    .command('info')
    .description('describe a mesh, a scene or an Alembic cache')
    .argument('<FILE>', 'the file to describe', path('FILE'))
    .action((file) => infoCommand(session, file));

  program
    .command('doctor')
    .description('show the adapter and its limits, or what to do if there is none')
    .action(() => doctorCommand(session));

  program
    .description('Particle simulation for effects artists. With no command, opens the editor.')
    .usage('[SCENE] [options]\n       silt COMMAND [options]')
    .argument('[SCENE]', 'the .silt file to open (default: a sample)')
    .option('--browser', 'open the editor in a browser instead of its own window')
    .option('--no-open', 'serve the editor and print its address, but open nothing')
    .option('--port <N>', 'the loopback port for a browser (default: any free one)', wholeNumber('--port', 0, 65535))
    .addOption(cacheOption())
    .version(VERSION, '--version', 'show the version')
    .allowExcessArguments()
    .action((_scene, options) => editCommand(session, sceneOperand(program), options));

  for (const command of [program, ...program.commands]) command.option('--json', 'print one JSON object on stdout');
  return program;
}

/** Only a name that ends in .silt is a scene, so that a mistyped command opens no window. */
function sceneOperand({ args, commands }: Command): string | undefined {
  if (args.length === 0) return undefined;
  if (!hasExtension(args[0], [SCENE_EXTENSION])) {
    const names = commands.map((command) => command.name()).join(', ');
    throw new UsageError(`${JSON.stringify(args[0])} is neither a command (${names}) nor a ${SCENE_EXTENSION} scene.`);
  }
  if (args.length > 1)
    throw new UsageError(`The editor opens one scene, so ${JSON.stringify(args[1])} is one too many.`);
  return path('SCENE')(args[0]);
}
