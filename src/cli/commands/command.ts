import type { Command } from 'commander';
import { InputError } from '../../diagnostics/diagnostic.js';
import { isRejection } from '../../runtime/hasp/commands/rejection.js';
import { ControlClient } from '../../runtime/hasp/control-socket.js';
import { say, show } from '../terminal.js';

async function enterCommand(directory: string, words: string[]): Promise<void> {
  const text = words.join(' ');
  const advice = 'put the command in single quotes, or the shell takes $DA for a variable';
  if (text.trim() === '') throw new InputError(`the command is empty; ${advice}`);
  const client = await ControlClient.open(directory);
  try {
    const responses = await client.request<string[]>({ kind: 'command', text });
    responses.forEach(show);
    if (!responses.some(isRejection)) return;
    process.exitCode = 1;
    if (!text.includes('$') && !responses[0].startsWith('DMT'))
      say(`HASP's commands start with $; ${advice}`);
  } finally {
    client.close();
  }
}

export function register(program: Command): void {
  program
    .command('command')
    .description('enter an operator command on a running node, and show the responses')
    .argument('<directory>', "the node's directory")
    .argument('<text...>', 'the command, in single quotes to keep the shell from its $')
    .addHelpText(
      'after',
      `
Examples:
  haspkit command mynode '$DN'               the jobs in the queues
  haspkit command mynode '$C JOB 12'         cancel one
  haspkit command mynode '$S LNE3,SECRET'    start a line with a password
  haspkit command mynode QUERY SYSTEM        RSCS's links, on a node that is in a network`,
    )
    .action(enterCommand);
}
