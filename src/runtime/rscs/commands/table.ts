// The RSCS commands of the manual's figure 1-4.
import { InputError } from '../../../diagnostics/diagnostic.js';
import { checkedName } from '../names.js';
import type { RscsSystem } from '../system.js';
import { Command, CommandError, matches, type Origin } from './command.js';
import { change, order, purge, reorder, transfer } from './files.js';
import {
  backspace,
  drain,
  flush,
  force,
  forwardSpace,
  free,
  haltTyping,
  hold,
  shutdown,
  start,
  trace,
} from './links.js';
import { define, deleteLink, forwardCommand, message, route } from './network.js';
import { query, queryControlProgram } from './query.js';

function exec(command: Command): void {
  const { rscs, origin } = command;
  const { execs = [] } = origin;
  command.requireFullAuthority();
  const name = checkedName(command.word('THE NAME'), "a command file's name");
  command.end();
  if (execs.includes(name)) throw new CommandError(`DMTCMX678E EXEC ${name} IS ALREADY RUNNING`);
  const lines = rscs.readExec(name);
  if (!lines) throw new CommandError(`DMTCMX675E EXEC ${name} NOT FOUND`);
  for (const line of lines)
    command.responses.push(...runCommand(rscs, line, { ...origin, execs: [...execs, name] }));
}

function meaningless(reason: string): () => never {
  return () => {
    throw new CommandError(`DMTCMX201E ${reason}`);
  };
}

/** The capitals are the shortest form. */
const COMMANDS: Readonly<Record<string, (command: Command) => void>> = {
  BAckspac: backspace,
  CHange: change,
  CLOSE: meaningless('CLOSE IS NOT NEEDED -- A LINK THAT ENDS CLOSES ITS FILES'),
  CMD: forwardCommand,
  CP: meaningless('CP HAS NO MEANING WITHOUT VM/370'),
  CPQuery: queryControlProgram,
  DEFine: define,
  DELete: deleteLink,
  DISConn: meaningless('DISCONN HAS NO MEANING WITHOUT VM/370'),
  DRain: drain,
  EXec: exec,
  FLush: flush,
  FORCE: force,
  FRee: free,
  FWdspace: forwardSpace,
  HOld: hold,
  HT: haltTyping,
  Msg: message,
  ORDer: order,
  PURge: purge,
  Query: query,
  REORDer: reorder,
  ROUte: route,
  SHUTDOWN: shutdown,
  STArt: start,
  TRace: trace,
  TRANsfer: transfer,
};

function commandNamed(verb: string): ((command: Command) => void) | undefined {
  return Object.entries(COMMANDS).find(([pattern]) => matches(verb, pattern))?.[1];
}

export function isCommand(verb: string): boolean {
  return verb.startsWith('*') || commandNamed(verb) !== undefined;
}

/** Gives the responses. A comment is its own response. */
export function runCommand(rscs: RscsSystem, text: string, origin: Origin): string[] {
  const [, verb, operands] = /^\s*(\S*)(.*)$/s.exec(text) ?? ['', '', ''];
  if (verb === '') return [];
  if (verb.startsWith('*')) return [text.trim()];
  const run = commandNamed(verb);
  if (!run) return [`DMTCMX201E INVALID COMMAND ${verb.toUpperCase()}`];
  const command = new Command(rscs, origin, operands);
  try {
    run(command);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    command.respond(error instanceof CommandError ? error.message : `DMTCMX205E ${error.message}`);
  }
  rscs.traffic.post();
  return command.responses;
}
