// RTP1130 on the emulator against our host.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { moveOnly, printThen } from '../../src/cards/carriage.js';
import { lineOf } from '../line/fake-host.js';
import { cardsOf, ebcdic } from '../support/bytes.js';
import { faultyWire } from '../support/faulty-wire.js';
import { scripted, signedOn } from './station.js';

const WAITING = 'PUNCH PROCESSOR WAITING FOR 1442';
const CHAIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789=$.',)-(+/*&";
const EVERYTHING = { RD2501: 1, PR1132: 1 };

const EVERY_BYTE = [0, 80, 160, 240].map((first) => Uint8Array.from({ length: 80 }, (_, at) => first + at));
const numbered = (name, count) =>
  Array.from({ length: count }, (_, index) => `${name} ${index} ${CHAIN.slice(index % 40)}`);

/** Cards made of runs, which are what compression can get wrong. */
const RUNS = fc
  .sample(
    fc.array(
      fc.tuple(fc.constantFrom(0x40, 0x40, 0xc1, 0x10, 0xff, 0), fc.constantFrom(1, 1, 2, 3, 31, 32, 63)),
    ),
    40,
  )
  .map((runs) => {
    const bytes = runs.flatMap(([byte, count]) => Array(count).fill(byte));
    return Uint8Array.from({ length: 80 }, (_, column) => bytes[column] ?? 0x40);
  });

describe.each([
  ['1442', {}],
  ['1442', { CMPTYPE: 1, MLBFSIZ: 150 }],
  ['2501', { CMPTYPE: 0, RD1442: 0, RD2501: 1, MLBFSIZ: 1000, MACHSIZ: 16384 }],
])('the %s with %j', (reader, options) => {
  test('sends one deck after another, unchanged', () => {
    const { station, host } = signedOn(options, { reader, storageWords: options.MACHSIZ ?? 8192 });
    const decks = [[...EVERY_BYTE, ...RUNS], cardsOf('ONE CARD'), cardsOf('', '')];
    for (const [index, deck] of decks.entries()) {
      station.feed(deck, reader);
      station.until(() => host.files.length > index);
    }
    expect(host.files).toEqual(decks);
    expect([host.readerUnits, station.typed]).toEqual([[1, 1, 1], []]);
  });
});

test.each(['1442', '2501'])('a %s that runs empty calls the operator, and the file goes on', (reader) => {
  const { station, host } = signedOn(EVERYTHING);
  const unit = station.machine.readers.find(({ name }) => name === reader);
  unit.onHopperEmpty = undefined;
  const cards = cardsOf(...numbered('CARD', 6));
  for (const part of [cards.slice(0, 3), cards.slice(3)]) {
    station.feed(part, reader);
    station.awaitMessage(`INTERVENTION REQUIRED ON ${reader}`);
  }
  unit.start();
  station.until(() => host.files.length > 0);
  expect([host.files, host.readerUnits]).toEqual([[cards], [reader === '2501' ? 1 : 2]]);
});

describe.each([
  ['1403', 120, {}],
  ['1403', 132, { PRFOTLW: 132 }],
  ['1132', 120, { PR1403: 0, PR1132: 1 }],
])('the %s with %d columns', (printer, width, options) => {
  const hardware = { columns1403: width };

  test('prints its characters, lower case as upper case, and no more than its width', () => {
    const { station, host } = signedOn(options, hardware);
    const full = CHAIN.repeat(3).slice(0, 132);
    host.printQueue.push([full, 'lower case', 'A#B\u0001C', 'Z'.repeat(width)].map(lineOf));
    station.pass(20);
    expect(station.printed(printer)).toEqual([
      full.slice(0, width),
      'LOWER CASE',
      'A B C',
      'Z'.repeat(width),
    ]);
    expect(host.history).toEqual(['print complete']);
  });

  test('spaces and skips after a line', () => {
    const { station, host } = signedOn(options, hardware);
    const space = (lines) => ({ kind: 'space', lines });
    const channels = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
    host.printQueue.push([
      ...[0, 1, 2, 3].map((lines) => ({ control: printThen(space(lines)), text: ebcdic(`S${lines}`) })),
      ...channels.map((channel) => ({ control: moveOnly({ kind: 'skip', channel }), text: ebcdic('') })),
    ]);
    station.pass(40);
    const lacks = (channel) => printer === '1132' && [7, 8, 10, 11].includes(channel);
    const skips = channels.map((skip) => (lacks(skip) ? 1 : { skip }));
    expect(station.paper[printer]).toEqual(['S0', 'S1', 1, 'S2', 1, 1, 'S3', 1, 1, 1, ...skips]);
  });

  test('moves first when the SRCB says so', () => {
    const host = scripted(options, hardware);
    host.block('80 8F CF 94 A2 C1 C1 00 94 B3 C1 C2 00 94 A1 81 00 94 80 00 00');
    host.station.pass(5);
    expect(host.station.paper[printer]).toEqual([1, 1, 'A', { skip: 3 }, 'B', 1]);
  });
});

test('the 1442 punches after .DP, for one file, and reads again after .DR', () => {
  const { station, host } = signedOn();
  const files = [[...EVERY_BYTE, ...RUNS], cardsOf('', 'LAST')];
  host.punchQueue.push(...files);
  for (const [index, file] of files.entries()) {
    station.awaitMessage(WAITING);
    station.pass(10);
    expect(station.punched).toEqual(files.slice(0, index).flat());
    station.givePunch(file.length + 5);
    station.until(() => station.punched.length === files.slice(0, index + 1).flat().length);
  }
  station.pass(10);
  expect([station.punched, host.files]).toEqual([files.flat(), []]);

  station.machine.readPunch1442.takeOut();
  station.type('.DREADER');
  station.awaitMessage('OK!');
  station.feed(cardsOf('A', 'B'));
  station.until(() => host.files.length > 0);
  expect(host.files).toEqual([cardsOf('A', 'B')]);
});

test('a 1442 that only punches needs just blank cards', () => {
  const { station, host } = signedOn({ RD1442: 0, RD2501: 1 }, { reader: '2501' });
  host.punchQueue.push(EVERY_BYTE);
  station.until(() => station.typed.length > 0);
  expect(station.typed).toEqual(['INTERVENTION REQUIRED ON 1442']);
  station.feedHoles(Array(9).fill(new Uint16Array(80)));
  station.until(() => station.punched.length === 4);
  expect(station.punched).toEqual(EVERY_BYTE);
});

test('.DP and .DR are refused while the opposite work is under way', () => {
  const { station, host } = signedOn();
  const answerTo = (command) => {
    station.type(command);
    station.awaitMessage(command);
    station.until(() => station.typed.length > 0);
    return station.typed[0];
  };
  station.feed(cardsOf(...numbered('CARD', 60)));
  expect(answerTo('.DP')).toBe('WHAT?');
  station.until(() => host.files.length > 0);
  expect(['.D', '.DX', '.DP X', '.DPUNCHES', '.DPUNCH'].map(answerTo).join()).toBe(
    'WHAT?,WHAT?,WHAT?,WHAT?,OK!',
  );
  host.punchQueue.push(EVERY_BYTE);
  station.awaitMessage('INTERVENTION REQUIRED ON 1442');
  expect(answerTo('.DR')).toBe('WHAT?');
});

test('the console types in red what the host sends, and sends what is typed', () => {
  const { station, host } = signedOn();
  const keys = `${CHAIN} ¢<|!;%_>?:#@"`;
  host.messages.push(keys, 'lower{case^');
  station.until(() => station.typed.length === 2);
  expect(station.typed).toEqual([keys, 'LOWER CASE¬']);
  expect(station.colours).toEqual(['red', 'red']);
  station.type(keys);
  station.type(CHAIN.repeat(3));
  station.until(() => host.commands.length === 2);
  expect(host.commands).toEqual([keys, CHAIN.repeat(3).slice(0, 120)]);
  expect(station.colours.at(-1)).toBe('black');
});

test.each([0x0002, 0x0004])('key %d cancels the line', (cancel) => {
  const { station, host } = signedOn();
  const keyboard = station.machine.console;
  keyboard.pressInterruptRequest();
  for (const key of [0x9000, cancel]) {
    station.until(() => keyboard.isSelected);
    keyboard.pressKey(key);
  }
  station.type('$DQ');
  station.until(() => host.commands.length > 0);
  expect(host.commands).toEqual(['$DQ']);
});

/** One reader, both printers, the punch and the console in both directions. */
function workEverything({ station, host }, count) {
  const [cards, lines, slowLines, messages] = [
    [...EVERY_BYTE, ...cardsOf(...numbered('CARD', count))],
    numbered('FAST', 2 * count),
    numbered('SLOW', count),
    numbered('NOTE', 8),
  ];
  station.givePunch(cards.length + 5);
  station.feed(cards, '2501');
  host.printQueue.push(lines.map(lineOf));
  host.secondQueue.push(slowLines.map(lineOf));
  host.punchQueue.push(cards);
  host.messages.push(...messages);
  station.type('$DA');
  const isUnderWay = (done, all) => done.length > 0 && done.length < all.length;
  let wasAllAtOnce = false;
  station.until(() => {
    wasAllAtOnce ||=
      station.machine.reader2501.cardsLeft > 0 &&
      isUnderWay(station.punched, cards) &&
      isUnderWay(station.paper[1403], lines) &&
      isUnderWay(station.paper[1132], slowLines);
    return host.history.length === 3 && host.files.length === 1;
  }, 3000);
  station.pass(120);

  expect(host.history.toSorted()).toEqual(['print complete', 'print complete', 'punch complete']);
  expect([host.files, station.punched, host.commands]).toEqual([[cards], cards, ['$DA']]);
  expect([station.printed('1403'), station.printed('1132')]).toEqual([lines, slowLines]);
  expect(station.typed.filter((line) => line.startsWith('NOTE'))).toEqual(messages);
  return wasAllAtOnce;
}

test.each([2000, 4800])('every device works at once at %d bits a second, with no line error', (lineSpeed) => {
  const session = signedOn({ ...EVERYTHING, LINESPD: lineSpeed }, { lineSpeed });
  expect(workEverything(session, 100)).toBe(true);
  expect(session.station.typed.filter((line) => line.startsWith('SCA LOG'))).toEqual([]);
});

test('two readers send at once', () => {
  const { station, host } = signedOn(EVERYTHING);
  const decks = ['2501', '1442'].map((reader) => cardsOf(...numbered(reader, reader === '2501' ? 80 : 20)));
  station.feed(decks[0], '2501');
  station.feed(decks[1], '1442');
  station.until(() => host.files.length === 2);
  expect(host.files).toEqual(decks.toReversed());
});

test.each([1, 2, 3, 104, 106])(
  'lost, repeated and corrupted blocks lose and double nothing: seed %d',
  (seed) => {
    const tap = (wire) => faultyWire(wire, { seed, drop: 0.05, repeat: 0.05, corrupt: 0.08 });
    const session = signedOn(EVERYTHING, { tap });
    workEverything(session, 40);
    expect(Math.min(...Object.values(session.wire.faults))).toBeGreaterThan(0);
  },
);

test('an idle workstation waits', () => {
  const { station } = signedOn(EVERYTHING);
  const before = station.machine.instructions;
  station.pass(100);
  // The 1130 can execute about 100,000 instructions a second.
  expect(station.machine.instructions - before).toBeLessThan(100 * 2000);
});

test('with no devices it is still a console', () => {
  const { station, host } = signedOn({ RD1442: 0, PN1442: 0, PR1403: 0 });
  station.type('$DA');
  station.type('.DR');
  station.awaitMessage('WHAT?');
  expect(host.commands).toEqual(['$DA']);
});
