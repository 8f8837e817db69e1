import { EventClock } from '../../src/runtime/clock/event-clock.js';
import { MILLISECOND, SECOND } from '../../src/runtime/clock/scheduler.js';
import { encodeFrame } from '../../src/runtime/line/bsc.js';
import { FrameDecoder } from '../../src/runtime/line/frame-decoder.js';
import { serveLine } from '../../src/runtime/line/serve-line.js';
import { wirePair } from '../../src/runtime/line/wire.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { FakeHost } from './fake-host.js';

export const SIGN_ON = 'F0 C1 61 5C E2 C9 C7 D5 D6 D5 40*7 D9 C5 D4 D6 E3 C5 F1 40*58';
const CONTROLS = { BID: 'bid', ACK: 'ack', NAK: 'nak' };

/** A served line at whose far end the test plays the workstation, turn by turn. */
export class ScriptedLine {
  clock = new EventClock();
  log = [];
  /** Everything that the host has sent and the test has not taken. */
  heard = [];
  isHungUp = false;

  constructor({ framing = 'plain', isTransparent = true, override, host = new FakeHost() } = {}) {
    Object.assign(this, { framing, isTransparent, host });
    const [hostEnd, wire] = wirePair(this.clock);
    this.wire = wire;
    this.served = serveLine(hostEnd, this.host, this.clock, {
      log: (text) => this.log.push(text),
      framing: override,
    });
    wire.listen({ received: (bytes) => this.heard.push(bytes), closed: () => (this.isHungUp = true) });
  }

  /** The bytes of the host's next transmission, in hex; undefined if none comes within 6 seconds. */
  nextBytes() {
    const end = this.clock.now + 6 * SECOND;
    while (this.heard.length === 0 && this.clock.now < end) this.clock.advance(MILLISECOND);
    return this.heard.length > 0 ? hexOf(this.heard.shift()) : undefined;
  }

  /** The host's next frame: ACK, NAK, or a block's content in hex. */
  next() {
    const bytes = this.nextBytes();
    if (bytes === undefined) return undefined;
    const [frame] = new FrameDecoder(this.framing).push(bytesOf(bytes));
    return frame.kind === 'text' ? hexOf(frame.content).replace(/..(?!$)/g, '$& ') : frame.kind.toUpperCase();
  }

  bytesFor(frame) {
    const kind = CONTROLS[frame];
    const { isTransparent } = this;
    return encodeFrame(
      kind ? { kind } : { kind: 'text', content: bytesOf(frame), isTransparent },
      this.framing,
    );
  }

  /** Sends BID, ACK, NAK or a block's content, and gives the answer. */
  turn(frame) {
    this.wire.send(this.bytesFor(frame));
    return this.next();
  }

  rawTurn(bytes) {
    this.wire.send(bytesOf(bytes));
    return this.nextBytes();
  }

  /** The workstation's next block carries count 0. */
  signOn() {
    this.turn('BID');
    this.turn(`A0 8F CF ${SIGN_ON} 00`);
    return this;
  }
}
