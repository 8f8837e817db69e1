import { Command, CommanderError } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { InputError } from '../diagnostics/diagnostic.js';
import { report, say } from './terminal.js';

interface CommandModule {
  register(program: Command): void;
}

const COMMANDS = [
  'demo',
  'asm',
  'preload',
  'letrip',
  'sys3cnvt',
  'haspgen',
  'rmtgen',
  'run',
  'node',
  'submit',
  'send',
  'receive',
  'command',
  'deck',
];

const FAILURE = 1;
const WRONG_CALL = 2;

async function main(): Promise<void> {
  const program = new Command('haspkit')
    .description(packageJson.description)
    .version(packageJson.version)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  // Only the command that was asked for is loaded, which keeps start-up short.
  const asked = process.argv[2];
  const needed = COMMANDS.includes(asked) ? [asked] : COMMANDS;
  for (const name of needed) ((await import(`./commands/${name}.ts`)) as CommandModule).register(program);
  await program.parseAsync();
}

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  if (error instanceof InputError) report([error.toDiagnostic()]);
  else if (process.env.HASPKIT_DEBUG) throw error;
  else say(`haspkit: internal error: ${String(error)} (HASPKIT_DEBUG=1 shows where)`);
  return FAILURE;
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : FAILURE),
);

main().catch((error: unknown) => process.exit(statusOf(error)));
