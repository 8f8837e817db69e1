import { Command, CommanderError } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { InputError } from '../diagnostics/diagnostic.js';
import { systemCause } from '../runtime/files/files.js';
import { report, say } from './terminal.js';

export interface CommandModule {
  register(program: Command): void;
}

const FAILURE = 1;
const WRONG_CALL = 2;

async function main(commands: readonly (() => Promise<CommandModule>)[]): Promise<void> {
  const program = new Command('haspkit')
    .description(packageJson.description)
    .version(packageJson.version)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  for (const load of commands) (await load()).register(program);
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

/** Runs the command line with these commands, and turns whatever goes wrong into a message and a status. */
export function runProgram(commands: readonly (() => Promise<CommandModule>)[]): Promise<void> {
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

  return main(commands).catch((error: unknown) => process.exit(statusOf(error)));
}
