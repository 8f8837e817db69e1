import { cardOf } from '../../src/cards/card.js';
import { encodeFrame } from '../../src/runtime/line/bsc.js';
import { FrameDecoder } from '../../src/runtime/line/frame-decoder.js';
import { serveLine } from '../../src/runtime/line/serve-line.js';
import { System3 } from '../../src/runtime/system3/system3.js';
import { FakeHost } from '../line/fake-host.js';
import { bytesOf, ebcdic, hexOf } from '../support/bytes.js';
import { LoadedMachine, recordPrinter } from '../support/machines.js';
import { boot, programOf } from './support.js';

export const ESTABLISHED = 'COMMUNICATION ESTABLISHED';
export const ONLY_1442 = { S35424: 0, S31442: 1 };
export const EVERYTHING = {
  MACHSIZ: 12288,
  S31442: 1,
  S35471: 1,
  S3XPAR: 1,
  S3NRDRS: 3,
  S3NPUNS: 3,
  S3OBJDK: 1,
  S396COL: 1,
  S3CMDS: 1,
  DEBUG: 1,
};

/** A System/3 that is loading RTPSYS3, and all that has come out of it. `behind` goes before the EOR card. */
export class Station extends LoadedMachine {
  typed = [];
  /** Lines and carriage moves in order. */
  paper = [];
  punched = { primary: [], secondary: [], 1442: [] };

  constructor(options = {}, { behind = [], deck = programOf(options).cards, ...hardware } = {}) {
    const machine = new System3({ storageBytes: options.MACHSIZ ?? 8192, ...hardware });
    super(machine);
    this.units = {
      primary: machine.primaryHopper,
      secondary: machine.secondaryHopper,
      1442: machine.readPunch1442,
    };
    machine.console.onLine = (text) => this.typed.push(text);
    recordPrinter(machine.printer5203, this.paper);
    for (const [name, unit] of Object.entries(this.units)) {
      unit.stacker.onCard = (card, wasPunched) => void (wasPunched && this.punched[name].push(card));
    }
    const extra = behind.map((text) => ebcdic(text, deck[0].length));
    boot(deck.toSpliced(-1, 0, ...extra), machine);
  }

  get printed() {
    return this.paper.filter((item) => typeof item === 'string');
  }

  forget() {
    this.paper.length = this.typed.length = 0;
  }

  /** Each card is a text or its bytes. */
  feed(name, cards) {
    const unit = this.units[name];
    unit.load(cards.map((card) => cardOf(typeof card === 'string' ? ebcdic(card) : card, unit.columns)));
    unit.start();
  }

  giveBlanks(name, count) {
    this.feed(name, Array(count).fill(''));
  }

  /** Has the next `count` status senses of `unit` show `bits`. */
  fail(unit, bits, count = 1) {
    const sense = unit.sense.bind(unit);
    unit.sense = (code) => sense(code) | ((code & 7) === 3 && count-- > 0 ? bits : 0);
  }
}

/** A host with three readers and three punches. */
class ThreeUnitHost extends FakeHost {
  readerUnits = [];

  session() {
    return Object.assign(super.session(), {
      punches: this.punches,
      openReader: (unit) => {
        this.readerUnits.push(unit);
        return this.openReader();
      },
    });
  }

  queue({ lines, cards, message }) {
    if (lines) this.printQueue.push(lines);
    if (cards) this.punchQueue.push(cards);
    if (message) this.messages.push(message);
    this.line.wake();
  }
}

/** A station that has signed on to our host. `tap` may wrap the host's end of the line. */
export function signedOn(options = {}, { tap = (wire) => wire, bufferSize = options.MLBFSIZ, ...rest } = {}) {
  const station = new Station(options, rest);
  const host = new ThreeUnitHost();
  host.bufferSize = bufferSize ?? host.bufferSize;
  host.punches = options.S3NPUNS ?? 1;
  // The host gives up on a caller that takes as long to bid as a deck takes to load.
  station.until(() => station.machine.line.lastCommanded > 0);
  const wire = tap(station.dial());
  serveLine(wire, host, station.machine.clock);
  station.until(() => host.signOnCards.length > 0);
  station.pass(2.5);
  const greeting = { printed: station.printed, typed: [...station.typed] };
  station.forget();
  return { station, host, wire, greeting };
}

export const ACK0 = '32 32 10 70 FF';
export const NAK = '32 32 3D FF';

/** A host whose every frame the test gives. It has answered the bid, and `signOn` is what came next. */
export function scripted(options = {}, rest = {}) {
  const station = new Station(options, rest);
  const end = station.dial();
  const decoder = new FrameDecoder('crc');
  const frames = [];
  end.listen({ received: (piece) => frames.push(...decoder.push(piece)), closed: () => {} });
  const host = {
    station,
    end,
    frames,
    /** The content of the station's next block in hex, or the kind of its frame. */
    hear(seconds = 60) {
      station.until(() => frames.length > 0, seconds);
      host.frame = frames.shift();
      return host.frame.kind === 'text' ? hexOf(host.frame.content) : host.frame.kind;
    },
    send(text) {
      end.send(bytesOf(text));
      return host.hear();
    },
    block(text) {
      end.send(encodeFrame({ kind: 'text', content: bytesOf(text), isTransparent: true }, 'crc'));
      return host.hear();
    },
    /** Sends ACK0 until a block comes. */
    poll() {
      for (let turn = 0; turn < 100; turn++) {
        const heard = host.send(ACK0);
        if (heard !== 'ack') return heard;
      }
      throw new Error('the station has nothing to send');
    },
  };
  host.bid = host.hear();
  host.signOn = host.send(ACK0);
  station.forget();
  return host;
}
