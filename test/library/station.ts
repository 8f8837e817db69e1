import { byteOfColumn, punchCard } from '../../src/cards/punches.js';
import { MILLISECOND } from '../../src/runtime/clock/scheduler.js';
import { encodeFrame } from '../../src/runtime/line/bsc.js';
import { FrameDecoder } from '../../src/runtime/line/frame-decoder.js';
import { serveLine } from '../../src/runtime/line/serve-line.js';
import { FakeHost } from '../line/fake-host.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { LoadedMachine, recordPrinter } from '../support/machines.js';
import { boot, bootstrap, deckOf, readerNamed } from './support.js';

export const ESTABLISHED = 'COMMUNICATION LINE ESTABLISHED';
const LOADER_OPTIONS = ['MACHSIZ', 'RTPLORG', 'RMTID'];

/** An 1130 that has loaded RTP1130, and all that has come out of it since. */
export class Station extends LoadedMachine {
  typed = [];
  colours = [];
  punched = [];
  /** For each printer, its lines and carriage moves in order. */
  paper = { 1403: [], 1132: [] };

  constructor(options = {}, { behind = [], ...hardware } = {}) {
    const shared = Object.entries(options).filter(([name]) => LOADER_OPTIONS.includes(name));
    const loader = deckOf('HRTPLOAD', Object.fromEntries(shared));
    const machine = boot([...bootstrap, ...loader, ...deckOf('HRTP1130', options), ...behind], hardware);
    super(machine);
    machine.console.onLine = (text, colour) => {
      this.typed.push(text);
      this.colours.push(colour);
    };
    for (const printer of machine.printers) recordPrinter(printer, this.paper[printer.name]);
    machine.readPunch1442.stacker.onCard = (card, wasPunched) => {
      if (wasPunched) this.punched.push(Uint8Array.from(card, byteOfColumn));
    };
    this.awaitMessage('DATA SET NOT READY');
  }

  /** Runs until `text` has been typed, and forgets it and what came before it. */
  awaitMessage(text) {
    this.until(() => this.typed.includes(text));
    const count = this.typed.indexOf(text) + 1;
    this.typed.splice(0, count);
    this.colours.splice(0, count);
  }

  type(text) {
    this.machine.console.type(text);
  }

  feedHoles(cards, reader = '1442') {
    readerNamed(this.machine, reader).load(cards);
    readerNamed(this.machine, reader).start();
  }

  feed(cards, reader) {
    this.feedHoles(cards.map(punchCard), reader);
  }

  givePunch(blankCards) {
    this.type('.DP');
    this.awaitMessage('OK!');
    this.feedHoles(Array(blankCards).fill(new Uint16Array(80)));
  }

  printed(printer = '1403') {
    return this.paper[printer].filter((item) => typeof item === 'string');
  }
}

/** A host with two readers and two printers. */
class TwoUnitHost extends FakeHost {
  secondQueue = [];
  readerUnits = [];

  session() {
    return Object.assign(super.session(), {
      printers: 2,
      openReader: (unit) => {
        this.readerUnits.push(unit);
        return this.openReader();
      },
      nextPrintFile: (unit) => this.nextFile(unit === 1 ? this.printQueue : this.secondQueue, 'print'),
    });
  }
}

/** A station that has signed on to our host. `tap` may wrap the host's end of the line. */
export function signedOn(options = {}, { tap = (wire) => wire, ...hardware } = {}) {
  const station = new Station(options, hardware);
  const host = new TwoUnitHost();
  host.bufferSize = options.MLBFSIZ ?? host.bufferSize;
  const wire = tap(station.dial());
  const line = serveLine(wire, host, station.machine.clock);
  station.until(() => host.signOnCards.length > 0);
  station.awaitMessage(ESTABLISHED);
  return { station, host, line, wire };
}

export const ACK0 = '32 32 10 70 FF';

/** A host whose every frame the test gives. It has answered the bid, and `signOn` is what came next. */
export function scripted(options = {}, hardware = {}) {
  const station = new Station(options, hardware);
  const end = station.dial();
  const decoder = new FrameDecoder('crc');
  let bytes = [];
  let frames = [];
  end.listen({
    received: (piece) => {
      bytes.push(...piece);
      frames.push(...decoder.push(piece));
    },
    closed: () => {},
  });
  const host = {
    station,
    end,
    /** The station's next transmission, in hex. Its frame is left in `frame`. */
    hear() {
      station.until(() => frames.length > 0, 20);
      station.machine.run(10 * MILLISECOND);
      const heard = hexOf(bytes);
      [host.frame] = frames;
      [bytes, frames] = [[], []];
      return heard;
    },
    get isQuiet() {
      return bytes.length === 0;
    },
    send(text) {
      end.send(bytesOf(text));
      return host.hear();
    },
    /** Sends a block with this content, and gives the content of the answer, or its kind. */
    block(text, isTransparent = true) {
      end.send(encodeFrame({ kind: 'text', content: bytesOf(text), isTransparent }, 'crc'));
      return host.answer();
    },
    answer() {
      host.hear();
      return host.frame.kind === 'text' ? hexOf(host.frame.content) : host.frame.kind;
    },
    /** Sends ACK0 until a block comes, and gives all its bytes. */
    poll() {
      for (let turn = 0; turn < 100; turn++) {
        const heard = host.send(ACK0);
        if (host.frame.kind === 'text') return heard;
      }
      throw new Error('the station has nothing to send');
    },
  };
  host.bid = host.hear();
  host.signOn = host.send(ACK0);
  return host;
}
