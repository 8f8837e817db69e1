// The host's end of a MULTI-LEAVING line: one sign-on at a time, and what to send in each turn.
import type { Card } from '../../cards/card.js';
import { DEFAULT_CODE_PAGE, trimBlanks } from '../../cards/codepage.js';
import { type Scheduler, SECOND } from '../clock/scheduler.js';
import { BlockPacker, DEFAULT_BUFFER_SIZE } from './block.js';
import { isLineControl } from './bsc.js';
import { HostInput } from './host-input.js';
import { HostOutput } from './host-output.js';
import { Link, type LinkUser } from './link.js';
import type { BscAnswerer } from './nje/answerers.js';
import { startsWithSignOn } from './nje/records.js';
import { dataRecord, deviceOf, encodeRecord, type LineRecord, PLAIN_SRCB, streamOf } from './records.js';
import type { RemoteSession, RjeHost } from './rje-host.js';
import type { Outgoing } from './sent-blocks.js';
import type { LineOptions } from './transceiver.js';
import type { Wire } from './wire.js';

const CONSOLE = streamOf('console');
/** A longer message overruns the System/3's console buffer. */
const MESSAGE_BYTES = 120;
/** A workstation has seven readers at most, so only one that never listens can have more answers due. */
const MAX_ANSWERS_DUE = 64;

export const WRONG_PASSWORD_DELAY = 3 * SECOND;
export const ALTERED_CARDS = 'line has no transparency, control characters in punched cards sent as hex 00';

/** A message of the line's own, as the remote operator gets it. */
export function operatorText(text: string): Uint8Array {
  return DEFAULT_CODE_PAGE.encode(text.toUpperCase().replace(/[^ -~]/g, '?'));
}

export interface HostLineOptions extends LineOptions {
  readonly log: (text: string) => void;
  readonly ended: (reason: string) => void;
  readonly answerBscNje?: BscAnswerer;
}

interface Remote {
  readonly session: RemoteSession;
  readonly input: HostInput;
  readonly output: HostOutput;
}

export class HostLine implements LinkUser {
  readonly link: Link;
  private remote?: Remote;
  private answers: LineRecord[] = [];
  /** The line's own messages for the remote operator. */
  private readonly notices: Uint8Array[] = [];
  private readonly messages = new BlockPacker(() => this.nextMessage());
  private hasAlteredCards = false;
  /** Set once the line is to be hung up. */
  private farewell?: string;

  constructor(
    wire: Wire,
    private readonly host: RjeHost,
    scheduler: Scheduler,
    private readonly options: HostLineOptions,
  ) {
    this.link = new Link(wire, scheduler, 'host', this, options);
  }

  received(records: readonly LineRecord[], bytes?: Uint8Array): void {
    if (bytes && startsWithSignOn(bytes) && !this.remote) return this.signOnNode(bytes);
    const first = records.at(0);
    if (!first || this.farewell !== undefined) return;
    if (first.kind === 'signOn') return this.signOn(first.card);
    if (!this.remote) return this.refuse('the first block is no sign-on');
    const { session, input, output } = this.remote;
    // In IBM's 1130 program a request may follow the last cards of the file before it.
    let start = 0;
    for (const [index, record] of records.entries()) {
      if (record.kind === 'request') {
        input.read(records.slice(start, index));
        start = index + 1;
        this.answer({ kind: input.request(record.stream) ? 'grant' : 'refuse', stream: record.stream });
      } else if (record.kind === 'grant') output.grant(record.stream);
      else if (record.kind === 'refuse') output.refuse(record.stream);
      else if (record.kind === 'data' && deviceOf(record.stream) === 'command') {
        session.command(trimBlanks(record.data));
      }
    }
    input.read(records.slice(start));
    if (records.at(-1)?.kind !== 'signOff') return;
    this.farewell = 'signed off';
    this.closeSession(this.farewell);
  }

  /** Every ready file is asked for before any data goes, so an idle line means that nothing is waiting. */
  nextBlock(): Outgoing | undefined {
    const bufferSize = this.remote?.session.bufferSize ?? DEFAULT_BUFFER_SIZE;
    const messages = this.link.allows(CONSOLE) ? this.messages.pack(bufferSize) : undefined;
    if (messages) return { records: messages };
    // After the messages, since one of them may explain a refusal.
    const answer = this.answers.shift();
    if (answer) return { records: encodeRecord(answer) };
    if (this.farewell !== undefined) return this.signOff(this.farewell);
    if (!this.remote) return undefined;

    const { session, input, output } = this.remote;
    const request = session.isSigningOff ? undefined : output.nextRequest();
    const block = request ?? output.nextBlock((stream) => this.link.allows(stream));
    if (block || !session.isSigningOff || input.isReading || output.isSending) return block;
    return this.link.allows(CONSOLE) ? this.signOff('signed off') : undefined;
  }

  interrupted(cause: 'inputLost' | 'outputLost' | 'bid'): void {
    if (cause === 'bid') this.answers = [];
    if (!this.remote) return;
    const { session, input, output } = this.remote;
    if (cause === 'bid') {
      this.options.log(`${session.name} has started again`);
      input.abort('the workstation started again');
    } else if (cause === 'inputLost') {
      this.notify(
        input.isReading ? 'blocks lost on the line, rest of reader file ignored' : 'blocks lost on the line',
      );
      input.abort('blocks were lost on the line');
    } else this.notify('blocks lost on the line, output restarted');
    // A permission may have been among the lost input, so those files are asked for again.
    output.abort(cause === 'inputLost' ? 'requested' : 'all');
  }

  ended(reason: string): void {
    const cause = this.farewell ?? reason;
    try {
      this.closeSession(cause);
    } catch (error) {
      this.options.log(`the session did not close cleanly: ${String(error)}`);
    }
    this.options.ended(cause);
  }

  private signOn(card: Card): void {
    this.closeSession('signed on again');
    const { link } = this;
    const session = this.host.signOn(card, { wake: () => link.wake(), hangUp: (reason) => link.end(reason) });
    if ('refusal' in session) {
      if (session.isWrongPassword) link.answerAfter(WRONG_PASSWORD_DELAY);
      return this.refuse(session.refusal);
    }
    const output = new HostOutput(session, (record) => this.fitToLine(record));
    this.remote = { session, input: new HostInput(session), output };
  }

  private signOnNode(bytes: Uint8Array): void {
    const user = this.options.answerBscNje?.(this.link, this.options.ended);
    if (!user) return this.link.end('the caller is an NJE node, which this line does not serve');
    this.link.handOver(user);
    user.received([], bytes);
  }

  private refuse(cause: string): void {
    this.farewell = `sign-on refused: ${cause}`;
    this.tellOperator(this.farewell);
  }

  private answer(record: LineRecord): void {
    if (this.answers.push(record) > MAX_ANSWERS_DUE)
      throw new Error('the workstation asks for streams without end');
  }

  private signOff(reason: string): Outgoing {
    this.closeSession(reason);
    const text = DEFAULT_CODE_PAGE.encode('REMOTE DISCONNECTED');
    return { records: encodeRecord({ kind: 'signOff', text }), purpose: 'signOff' };
  }

  private closeSession(reason: string): void {
    const { remote } = this;
    this.remote = undefined;
    try {
      remote?.input.abort(reason);
      remote?.output.abort('all');
    } finally {
      remote?.session.close(reason);
    }
  }

  private notify(text: string): void {
    this.options.log(`${this.remote?.session.name}: ${text}`);
    this.tellOperator(text);
  }

  private tellOperator(text: string): void {
    this.notices.push(operatorText(text));
  }

  private nextMessage(): LineRecord | undefined {
    const text = this.notices.shift() ?? this.remote?.session.nextMessage();
    return text && this.fitToLine(dataRecord(CONSOLE, PLAIN_SRCB, text.subarray(0, MESSAGE_BYTES)));
  }

  /** Without transparency a control character would end or break the block, so it goes as 00, as in HASP. */
  private fitToLine(record: LineRecord): LineRecord {
    if (record.kind !== 'data' || this.link.carriesAnyByte || !record.data.some(isLineControl)) return record;
    if (deviceOf(record.stream) === 'punch' && !this.hasAlteredCards) {
      this.hasAlteredCards = true;
      this.notify(ALTERED_CARDS);
    }
    return { ...record, data: record.data.map((byte) => (isLineControl(byte) ? 0 : byte)) };
  }
}
