import { Command, Option } from 'commander';
import { MAX_VARIANTS } from '../../core/nodes/wedge/sweep';
import { MAX_PARTICLES } from '../../core/sampling';
import { SCENE_EXTENSION } from '../../core/scene/document';
import { MAX_FRAMES } from '../../core/scene/edits';
import { VERSION } from '../../core/version';
import { cacheOption, withSceneOptions, withVariantOptions } from '../cli/options';
import { type Session, UsageError } from '../cli/session';
import { executable, oneOf, path, positiveNumber, repeated, sbatchOption, wholeNumber } from '../cli/values';
import { hasExtension } from '../disk/paths';
import { MAX_PARTS } from '../farm/manifest';
import { SCHEDULERS } from '../farm/schedulers';
import { bakeCommand } from './bake';
import { doctorCommand } from './doctor';
import { editCommand } from './edit';
import { infoCommand } from './info';
import { sampleCommand } from './sample';
import { samplesCommand } from './samples';
import { submitCommand } from './submit';
import { taskCommand } from './task';
import { wedgeCommand } from './wedge';

/** Declares every command and flag. Help and the version go to `print`, and usage errors are thrown. */
export function createProgram(session: Session, print: (text: string) => void): Command {
  const program = new Command('silt')
    .exitOverride()
    .configureOutput({ writeOut: print, writeErr: () => undefined })
    .enablePositionalOptions()
    .helpOption('-h, --help', 'show this help')
    .helpCommand(false)
    .hook('preSubcommand', checkLeadingFlags);

  withSceneOptions(
    program.command('bake').description('simulate a scene and export it, without opening the editor'),
    new Option(
      '--out <PATH>',
      "an .abc or .usd file, or a sequence like sand.####.ply; may be repeated (default: the scene's Export nodes)",
    ).argParser(repeated(path('--out'))),
  )
    .option('--allow-outside', "let the scene's Export nodes write outside its folder")
    .addOption(cacheOption())
    .action((scene, _options, command) => bakeCommand(session, scene, command.optsWithGlobals()));

  withVariantOptions(
    program
      .command('wedge')
      .description('bake a scene with several values of its parameters, each variant into its own folder'),
  )
    .option('--dir <DIR>', 'the folder for the variants (default: SCENE-wedge, beside the scene)', path('--dir'))
    .option('--dry-run', 'list the variants without baking or writing anything')
    .addOption(cacheOption())
    .action((scene, _options, command) => wedgeCommand(session, scene, command.optsWithGlobals()));

  withVariantOptions(
    program
      .command('submit')
      .description('package a scene and its variants as a farm job, for Slurm or Open Job Description'),
  )
    .option('--dir <DIR>', 'a new or empty folder for the job (default: SCENE-job, beside the scene)', path('--dir'))
    .option(
      '--to <NAME>',
      `start the job with ${SCHEDULERS.join(' or ')} (default: only write its folder)`,
      oneOf('--to', SCHEDULERS),
    )
    .option(
      '--chunk <N>',
      'how many frames of a sequence each export task writes',
      wholeNumber('--chunk', 1, MAX_FRAMES),
      10,
    )
    .option('--name <TEXT>', "the job's name in the scheduler (default: the scene's name)")
    .option(
      '--silt <COMMAND>',
      'the executable that starts Silt on a farm worker (default: the paths of this Node and this Silt)',
      executable('--silt'),
    )
    .option(
      '--sbatch-bake <ARG>',
      'an sbatch option for the bake tasks, such as --gres=gpu:1; may be repeated',
      repeated(sbatchOption('--sbatch-bake')),
    )
    .option(
      '--sbatch-export <ARG>',
      'an sbatch option for the export tasks; may be repeated',
      repeated(sbatchOption('--sbatch-export')),
    )
    .action((scene, options) => submitCommand(session, scene, options));

  program
    .command('task')
    .description("run one task of a farm job (this is what the job's workers run)")
    .argument('<DIR>', 'the folder that silt submit wrote', path('DIR'))
    .requiredOption(
      '--variant <N>',
      'the variant to bake, counting from 0',
      wholeNumber('--variant', 0, MAX_VARIANTS - 1),
    )
    .option(
      '--part <N>',
      "write this chunk of the variant's export, counting from 0",
      wholeNumber('--part', 0, MAX_PARTS - 1),
    )
    .action((folder, options) => taskCommand(session, folder, options));

  program
    .command('sample')
    .description("fill a mesh with evenly scattered points, in the file's own units and axes")
    .usage('MESH (--count N | --spacing S) --out FILE.ply [options]')
    .argument('<MESH>', 'a mesh file', path('MESH'))
    .option('--count <N>', 'exactly how many points to make', wholeNumber('--count', 1, MAX_PARTICLES))
    .option('--spacing <S>', "the average distance between points, in the file's units", positiveNumber('--spacing'))
    .requiredOption('--out <FILE.ply>', 'the file to write', path('--out'))
    .option('--seed <N>', 'the random seed of the scatter', wholeNumber('--seed', 0, 2 ** 32 - 1), 1)
    .action((mesh, options) => sampleCommand(session, mesh, options));

  program
    .command('info')
    .description('describe a mesh, a scene, an Alembic cache or a PLY of points')
    .argument('<FILE>', 'the file to describe', path('FILE'))
    .action((file) => infoCommand(session, file));

  program
    .command('samples')
    .description('list the scenes that come with Silt')
    .action(() => samplesCommand(session));

  program
    .command('doctor')
    .description('show the GPU or software adapter that Silt will use, or what to do if there is none')
    .addOption(cacheOption())
    .action((_options, command) => doctorCommand(session, command.optsWithGlobals()));

  program
    .command('help')
    .description('explain a command')
    .argument('[COMMAND]')
    .action((name) => commandNamed(program, name).help());

  program
    .description('Particle simulation for effects artists. With no command, opens the editor.')
    .usage('[SCENE] [options]\n       silt COMMAND [options]')
    .argument('[SCENE]', 'the .silt file to open (default: a sample)')
    .option('--browser', 'open the editor in a browser instead of its own window')
    .option('--no-open', 'serve the editor and print its address, but open nothing')
    .option(
      '--port <N>',
      'serve the editor to a browser on this local port (default: any free one)',
      wholeNumber('--port', 0, 65535),
    )
    .addOption(cacheOption())
    .version(VERSION, '--version', 'show the version')
    .allowExcessArguments()
    .action((_scene, options) => editCommand(session, sceneOperand(program), options));

  for (const command of [program, ...program.commands]) command.option('--json', 'print one JSON object on stdout');
  return program;
}

const namesOf = (commands: readonly Command[]): string[] => commands.map((command) => command.name());

function commandNamed(program: Command, name?: string): Command {
  if (name === undefined) return program;
  const names = namesOf(program.commands);
  return program.commands[names.indexOf(oneOf('COMMAND', names)(name))];
}

/** A flag typed before the command is parsed as the editor's. Refuse it if the command would silently ignore it. */
function checkLeadingFlags(program: Command, command: Command): void {
  const misplaced = program.options.find(
    (option) =>
      program.getOptionValueSource(option.attributeName()) === 'cli' &&
      !command.options.some(({ long }) => long === option.long),
  );
  if (misplaced) throw new UsageError(`${misplaced.long} does not apply to silt ${command.name()}.`);
}

/** Only a name that ends in .silt is a scene, so that a mistyped command opens no window. */
function sceneOperand({ args, commands }: Command): string | undefined {
  if (args.length === 0) return undefined;
  if (!hasExtension(args[0], [SCENE_EXTENSION])) {
    const names = namesOf(commands).join(', ');
    throw new UsageError(`${JSON.stringify(args[0])} is neither a command (${names}) nor a ${SCENE_EXTENSION} scene.`);
  }
  if (args.length > 1)
    throw new UsageError(`The editor opens one scene, so ${JSON.stringify(args[1])} is one too many.`);
  return path('SCENE')(args[0]);
}
