import { Command, CommanderError } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { InputError } from '../diagnostics/diagnostic.js';
import { systemCause } from '../runtime/files/files.js';
import { report, say } from './terminal.js';

interface CommandModule {
  register(program: Command): void;
}

/** Only the command that is asked for is loaded, which keeps start-up short. */
const COMMANDS = new Map<string, () => Promise<CommandModule>>([
  ['demo', () => import('./commands/demo.js')],
  ['asm', () => import('./commands/asm.js')],
  ['preload', () => import('./commands/preload.js')],
  ['letrip', () => import('./commands/letrip.js')],
  ['sys3cnvt', () => import('./commands/sys3cnvt.js')],
  ['haspgen', () => import('./commands/haspgen.js')],
  ['rmtgen', () => import('./commands/rmtgen.js')],
  ['run', () => import('./commands/run.js')],
  ['node', () => import('./commands/node.js')],
  ['submit', () => import('./commands/submit.js')],
  ['command', () => import('./commands/command.js')],
  ['send', () => import('./commands/send.js')],
  ['receive', () => import('./commands/receive.js')],
  ['deck', () => import('./commands/deck.js')],
]);

const FAILURE = 1;
const WRONG_CALL = 2;

async function main(): Promise<void> {
  const program = new Command('haspkit')
    .description(packageJson.description)
    .version(packageJson.version)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  const asked = COMMANDS.get(process.argv[2]);
  for (const load of asked ? [asked] : COMMANDS.values()) (await load()).register(program);
  await program.parseAsync();
}

/** The system's refusal of a path is no fault of ours, wherever it comes up. */
function isFileError(error: unknown): error is { path: string } {
  const { syscall, path } = (error ?? {}) as NodeJS.ErrnoException;
  return syscall !== undefined && path !== undefined;
}

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  if (error instanceof InputError) report([error.toDiagnostic()]);
  else if (isFileError(error))
    report([new InputError(`cannot use it: ${systemCause(error)}`, { file: error.path }).toDiagnostic()]);
  else if (process.env.HASPKIT_DEBUG) throw error;
  else say(`haspkit: internal error: ${String(error)} (HASPKIT_DEBUG=1 shows where)`);
  return FAILURE;
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  say(`haspkit: error: cannot write to standard output: ${systemCause(error)}`);
  process.exit(FAILURE);
});
// The work goes on if nobody reads the messages.
process.stderr.on('error', () => undefined);
// What is thrown in a timer or by a socket's listener does not pass through `main`.
process.on('uncaughtException', (error) => process.exit(statusOf(error)));

main().catch((error: unknown) => process.exit(statusOf(error)));
