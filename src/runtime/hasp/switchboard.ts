// Answers the node's calls. It bounds those that have not signed on, and slows a caller who guesses passwords.
import { type Scheduler, SECOND, type Timer } from '../clock/scheduler.js';
import type { Damage, Frame } from '../line/bsc.js';
import type { CallGate, NodeAnswerers } from '../line/nje/answerers.js';
import type { RjeHost } from '../line/rje-host.js';
import { type ServedLine, serveLine } from '../line/serve-line.js';
import type { Side } from '../line/trace.js';
import { type Wire, WireInbox } from '../line/wire.js';

/** More than all the remotes, which may well call at the same moment. */
export const MAX_STRANGERS = 200;
/** An emulator may connect long before its machine has been loaded. */
export const SIGN_ON_TIME = 15 * 60 * SECOND;
/** Shorter than the three seconds after which a line counts an answer as lost. */
const PASSWORD_PENALTY = 2 * SECOND;
const MAX_HELD_BYTES = 16 * 1024;

export interface SwitchboardOptions {
  readonly log: (message: string) => void;
  readonly isTracing?: boolean;
  /** Takes each frame of each workstation's or terminal's line. */
  readonly onFrame?: (peer: string, sender: Side, frame: Frame | Damage) => void;
  /** Serves a call that turns out to be from another node. */
  readonly answerNode?: (gate: CallGate) => NodeAnswerers;
}

interface Call {
  /** The caller's address without its port. */
  readonly host: string;
  readonly line: ServedLine;
  /** What the caller has sent or is due, while its address serves a penalty. */
  readonly held: (() => void)[];
  heldBytes: number;
  /** Runs until the caller signs on. */
  patience?: Timer;
}

export class Switchboard {
  private readonly calls = new Set<Call>();
  /** The calls that have not signed on, oldest first. */
  private readonly strangers = new Set<Call>();
  private readonly penalties = new Map<string, Timer>();

  constructor(
    private readonly host: RjeHost,
    private readonly clock: Scheduler,
    private readonly options: SwitchboardOptions,
  ) {}

  /** A call that the node has placed waits for its sign-on as long as it takes. */
  serve(wire: Wire, peer: string, direction: 'incoming' | 'outgoing'): void {
    const log = (text: string): void => this.options.log(`${peer} ${text}`);
    const inbox = new WireInbox();
    const gated: Wire = {
      ...wire,
      listen: (listener) => inbox.listen(listener),
      send: (bytes) => this.pass(call, 0, () => wire.send(bytes)),
      close: () => {
        this.forget(call);
        wire.close();
      },
    };
    const host: RjeHost = {
      signOn: (card, line) => {
        // Only a call that has signed on once, and so is not held, can get here during a penalty.
        if (this.penalties.has(call.host)) return { refusal: 'too soon after a wrong password' };
        const result = this.host.signOn(card, line);
        if (!('refusal' in result)) this.admit(call);
        else {
          this.strangers.add(call);
          if (result.isWrongPassword) this.penalize(call.host);
        }
        return result;
      },
    };
    // What another node sends is no workstation's records, and holds passwords.
    let { onFrame } = this.options;
    const answerers = this.options.answerNode?.({
      isOpen: () => !this.penalties.has(call.host),
      admit: () => {
        onFrame = undefined;
        this.admit(call);
      },
      noteWrongPassword: () => this.penalize(call.host),
    });
    const line = serveLine(gated, host, this.clock, {
      ...answerers,
      log,
      trace: this.options.isTracing ? log : undefined,
      onFrame: (sender, frame) => onFrame?.(peer, sender, frame),
    });
    const call: Call = { host: peer.replace(/:\d+$/, ''), line, held: [], heldBytes: 0 };
    this.calls.add(call);
    this.strangers.add(call);
    if (direction === 'incoming') {
      call.patience = this.clock.after(SIGN_ON_TIME, () => line.close('no sign-on came'));
      if (this.strangers.size > MAX_STRANGERS) this.dropStranger();
    }
    wire.listen({
      received: (bytes) =>
        this.pass(call, bytes.length, () => inbox.deliver((listener) => listener.received(bytes))),
      closed: (reason) => line.close(reason),
    });
  }

  close(reason: string): void {
    for (const { line } of this.calls) line.close(reason);
    for (const timer of this.penalties.values()) timer.cancel();
  }

  private admit(call: Call): void {
    call.patience?.cancel();
    this.strangers.delete(call);
  }

  private forget(call: Call): void {
    this.admit(call);
    this.calls.delete(call);
    call.held.length = 0;
  }

  /** The oldest call from the address that has the most, so that a flood pushes out only its own. */
  private dropStranger(): void {
    const incoming = [...this.strangers].filter(({ patience }) => patience);
    const counts = new Map<string, number>();
    for (const { host } of incoming) counts.set(host, (counts.get(host) ?? 0) + 1);
    const most = Math.max(...counts.values());
    incoming.find(({ host }) => counts.get(host) === most)?.line.close('too many calls have not signed on');
  }

  private pass(call: Call, length: number, action: () => void): void {
    if (!this.strangers.has(call) || !this.penalties.has(call.host)) return action();
    call.held.push(action);
    call.heldBytes += length;
    if (call.heldBytes > MAX_HELD_BYTES) call.line.close('the caller does not wait for an answer');
  }

  /** Every call from the address waits, so neither hanging up nor calling many times at once is any faster. */
  private penalize(host: string): void {
    if (this.penalties.has(host)) return;
    const release = (): void => {
      this.penalties.delete(host);
      for (const call of this.strangers) {
        if (call.host !== host) continue;
        while (call.held.length > 0 && !this.penalties.has(host)) call.held.shift()?.();
        if (call.held.length === 0) call.heldBytes = 0;
      }
    };
    this.penalties.set(host, this.clock.after(PASSWORD_PENALTY, release));
  }
}
