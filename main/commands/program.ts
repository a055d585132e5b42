import { Command, Option } from 'commander';
import { MAX_PARTICLES } from '../../core/sampling';
import { SCENE_EXTENSION } from '../../core/scene/document';
import { MAX_FRAMES } from '../../core/scene/edits';
import { VERSION } from '../../core/version';
import { MAX_VARIANTS } from '../../core/wedge/sweep';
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

/** The grammar of the command line. Help and the version go to `print`, and wrong calls are thrown. */
export function createProgram(session: Session, print: (text: string) => void): Command {
  const program = new Command('silt')
    .exitOverride()
    .configureOutput({ writeOut: print, writeErr: () => undefined })
    .enablePositionalOptions()
    .helpOption('-h, --help', 'show this help')
    .helpCommand(false)
    .hook('preSubcommand', checkLeadingFlags);

  withSceneOptions(
    program.command('bake').description('simulate a scene and write its caches, with no window'),
    new Option(
      '--out <PATH>',
      "an .abc or .usd file, or a sequence like sand.####.ply; may be repeated (default: the scene's Export nodes)",
    ).argParser(repeated(path('--out'))),
  )
    .option('--allow-outside', "let the scene's Export nodes write outside its folder")
    .addOption(cacheOption())
    .action((scene, _options, command) => bakeCommand(session, scene, command.optsWithGlobals()));

  withVariantOptions(program.command('wedge').description('bake every variant of a scene, each into its own folder'))
    .option('--dir <DIR>', 'the folder to fill (default: SCENE-wedge, beside the scene)', path('--dir'))
    .option('--dry-run', 'list the variants, and write nothing')
    .addOption(cacheOption())
    .action((scene, _options, command) => wedgeCommand(session, scene, command.optsWithGlobals()));

  withVariantOptions(
    program
      .command('submit')
      .description('gather a scene and its variants into a job for Slurm or Open Job Description'),
  )
    .option('--dir <DIR>', 'a new or empty folder for the job (default: SCENE-job, beside the scene)', path('--dir'))
    .option(
      '--to <NAME>',
      `hand the job to ${SCHEDULERS.join(' or ')} (default: only write it)`,
      oneOf('--to', SCHEDULERS),
    )
    .option('--chunk <N>', 'the frames that one export task writes', wholeNumber('--chunk', 1, MAX_FRAMES), 10)
    .option('--name <TEXT>', "what the scheduler calls the job (default: the scene's name)")
    .option(
      '--silt <COMMAND>',
      'the program that starts Silt on the farm (default: this one, by its path)',
      executable('--silt'),
    )
    .option(
      '--sbatch-bake <ARG>',
      'an argument of sbatch for the bakes; may be repeated',
      repeated(sbatchOption('--sbatch-bake')),
    )
    .option('--sbatch-export <ARG>', 'the same for the exports', repeated(sbatchOption('--sbatch-export')))
    .action((scene, options) => submitCommand(session, scene, options));

  program
    .command('task')
    .description('run one task of a submitted job, as its scheduler does')
    .argument('<DIR>', 'the folder that silt submit wrote', path('DIR'))
    .requiredOption('--variant <N>', 'the variant to bake, from 0', wholeNumber('--variant', 0, MAX_VARIANTS - 1))
    .option('--part <N>', 'write this part of its export instead, from 0', wholeNumber('--part', 0, MAX_PARTS - 1))
    .action((folder, options) => taskCommand(session, folder, options));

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
    .description('describe a mesh, a scene, an Alembic cache or a PLY of points')
    .argument('<FILE>', 'the file to describe', path('FILE'))
    .action((file) => infoCommand(session, file));

  program
    .command('samples')
    .description('list the scenes that come with Silt')
    .action(() => samplesCommand(session));

  program
    .command('doctor')
    .description('show the adapter and its limits, or what to do if there is none')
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
    .option('--port <N>', 'the loopback port for a browser (default: any free one)', wholeNumber('--port', 0, 65535))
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

/** A flag before a command is parsed as the editor's, and would pass unnoticed if the command has no use for it. */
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
