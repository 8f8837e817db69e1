import { type CommandModule, runProgram } from './program.js';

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

const asked = COMMANDS.get(process.argv[2]);
void runProgram(asked ? [asked] : [...COMMANDS.values()]);
