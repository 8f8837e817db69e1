import { printThen } from '../../src/cards/carriage.js';
import { ebcdic, textOf } from '../support/bytes.js';

export const lineOf = (text) => ({ control: printThen({ kind: 'space', lines: 1 }), text: ebcdic(text) });

/** The line of HASP manual section 12.5.2. */
export function separatorLine(mark, number, name) {
  const job = `${mark.padStart(5, '.')} JOB${String(number).padStart(4)}`;
  const id = 'HASP-II*A*RM1.PR1';
  return `${id}.....${job}.....10.30.00 AM 20 DEC 71....ROOM 1234....${name.padEnd(8)}....${'A. PERSON'.padEnd(25, '.')}${id}`;
}

/** The card of section 12.5.1, for room 0000. */
export function idCard(number) {
  const digits = [...String(number).padStart(8, '0')].map(Number);
  return Uint8Array.from(digits.flatMap((digit) => Array(10).fill(digit === 0 ? 0x70 : 0x90 + digit)));
}

/** An RjeHost with its queues in plain arrays. */
export class FakeHost {
  bufferSize = 400;
  refusal;
  /** Further members of each session. */
  traits = {};
  signOnCards = [];
  /** What each reader file held, once it has ended. */
  files = [];
  commands = [];
  messages = [];
  printQueue = [];
  punchQueue = [];
  /** Aborts, completions and closes, in order. */
  history = [];
  isSigningOff = false;
  onFile = () => {};

  signOn(card, line) {
    this.signOnCards.push(textOf(card));
    this.line = line;
    return this.refusal ? { refusal: this.refusal } : this.session();
  }

  session() {
    const isSigningOff = () => this.isSigningOff;
    return {
      ...this.traits,
      name: 'REMOTE1',
      bufferSize: this.bufferSize,
      printers: 1,
      punches: 1,
      get isSigningOff() {
        return isSigningOff();
      },
      openReader: (unit) => (unit === 1 ? this.openReader() : undefined),
      command: (text) => this.commands.push(textOf(text)),
      nextMessage: () => (this.messages.length > 0 ? ebcdic(this.messages.shift()) : undefined),
      nextPrintFile: () => this.nextFile(this.printQueue, 'print'),
      nextPunchFile: () => this.nextFile(this.punchQueue, 'punch'),
      close: (reason) => this.history.push(`closed: ${reason}`),
    };
  }

  openReader() {
    const cards = [];
    return {
      write: (more) => cards.push(...more),
      end: () => {
        this.files.push(cards);
        this.onFile(cards);
      },
      abort: (reason) => this.history.push(`reader aborted: ${reason}`),
    };
  }

  nextFile(queue, kind) {
    const records = queue.shift();
    let index = 0;
    return (
      records && {
        read: () => records[index++],
        complete: () => this.history.push(`${kind} complete`),
        abort: () => {
          this.history.push(`${kind} aborted`);
          queue.unshift(records);
        },
      }
    );
  }

  /** Queues a job's output as HASP frames it. */
  release(number, name, lines, cards = []) {
    const printed = [separatorLine('START', number, name), ...lines, separatorLine('END', number, name)];
    this.printQueue.push(printed.map(lineOf));
    if (cards.length > 0) this.punchQueue.push([idCard(number), ...cards]);
    this.line?.wake();
  }
}
