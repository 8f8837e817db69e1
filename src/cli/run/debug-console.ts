// Standard input as the debugger's console. It has the word whenever the debugger holds the machine.
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { CodePage } from '../../cards/codepage.js';
import { decodeText } from '../../cards/encoding.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { type ProgramMap, readSymbolFile, symbolFileFor } from '../../object/symbol-file.js';
import { obey, type Workplace } from '../../runtime/debug/commands.js';
import { Debugger } from '../../runtime/debug/debugger.js';
import { stopLines } from '../../runtime/debug/views.js';
import { readFile } from '../../runtime/files/files.js';
import type { Computer } from '../../runtime/machine/machine.js';
import type { Verdict } from '../../runtime/operator/operator.js';
import { report, reportFailure, say, show } from '../terminal.js';
import type { Supervisor } from './shift.js';

const PROMPT = '(debug) ';

/** The files that were named, or else the one beside the deck. */
export function readSymbols(deck: string, named?: readonly string[]): ProgramMap[] {
  const beside = symbolFileFor(deck);
  if (!named && !existsSync(beside)) {
    say(`there is no ${beside}, so addresses have no names; asm --symbols and rmtgen write one`);
    return [];
  }
  return (named ?? [beside]).flatMap((file) => readSymbolFile(decodeText(readFile(file), file), file));
}

export class DebugConsole implements Supervisor {
  private readonly isTyped = process.stdin.isTTY;
  private readonly input = createInterface({
    input: process.stdin,
    output: this.isTyped ? process.stdout : undefined,
    prompt: PROMPT,
    crlfDelay: Infinity,
  });
  private readonly lines = this.input[Symbol.asyncIterator]();
  private readonly place: Workplace;
  private state: 'attached' | 'detached' | 'quit' = 'attached';
  private isOpen = true;

  constructor(
    machine: Computer,
    programs: readonly ProgramMap[],
    codePage: CodePage,
    errands: Pick<Workplace, 'type' | 'submit'>,
  ) {
    const session = new Debugger(machine, programs);
    this.place = { ...errands, session, codePage, quit: () => void (this.state = 'quit') };
    this.input.on('close', () => (this.isOpen = false));
    this.input.on('SIGINT', () => {
      if (!session.isHolding) return session.hold('interrupted');
      this.input.write('', { ctrl: true, name: 'u' });
      say(' quit ends the run');
      this.input.prompt();
    });
    if (this.isTyped) say('This is the debugger. Type help for its commands; Ctrl-C stops the machine.');
  }

  /** A run that is done or stuck stops in the debugger. At the end of input, the run goes on without it. */
  async review(verdict: Verdict): Promise<Verdict> {
    const { session } = this.place;
    if (this.state === 'detached') return verdict;
    if (!session.isHolding) {
      if (verdict.kind === 'working' || session.needsNoWork) return { kind: 'working' };
      session.hold(verdict.kind === 'stuck' ? `stuck: ${verdict.reason}` : 'the work is done');
    }
    stopLines(session).forEach(show);
    while (session.isHolding && this.state === 'attached') await this.takeCommand();
    return { kind: this.state === 'quit' ? 'done' : 'working' };
  }

  close(): void {
    this.input.close();
    process.stdin.destroy();
  }

  private async takeCommand(): Promise<void> {
    if (this.isTyped && this.isOpen) this.input.prompt();
    const next = await this.lines.next();
    if (next.done) {
      this.state = 'detached';
      return this.place.session.detach();
    }
    // A script's transcript reads like a session at the terminal.
    if (!this.isTyped && next.value.trim() !== '') show(PROMPT + next.value.replaceAll('\t', ' '));
    try {
      obey(this.place, next.value).forEach(show);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (this.isTyped) report([error.toDiagnostic()]);
      else reportFailure(error);
    }
  }
}
