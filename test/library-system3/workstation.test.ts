// RTPSYS3 on the emulator, against our host. Expected behaviour is that of HASP manual sections 7.7 and 11.9.
import { describe, expect, test } from 'vitest';
import { cardOf } from '../../src/cards/card.js';
import { printThen } from '../../src/cards/carriage.js';
import { lineOf } from '../line/fake-host.js';
import { cardsOf, ebcdic, hexOf, textOf } from '../support/bytes.js';
import { faultyWire } from '../support/faulty-wire.js';
import { ESTABLISHED, EVERYTHING, ONLY_1442, signedOn, Station } from './station.js';
import { largestBlock, programOf } from './support.js';

/** Lines that differ, with runs of blanks and of other characters. */
const texts = (mark, count, width = 80) =>
  Array.from({ length: count }, (_, index) =>
    `${mark}${index}${' '.repeat(index % 40)}${'*'.repeat(index % 35)}${'ABCDEFGHIJ'.repeat(index % 14)}`
      .slice(0, width)
      .trimEnd(),
  );
const isComplete = (host, kind, count = 1) =>
  host.history.filter((item) => item === `${kind} complete`).length === count;
const allBytes = (first) => Uint8Array.from({ length: 80 }, (_, column) => first + column);

/** Reads, prints, punches and sends commands all at once, and expects each record once and in order. */
function expectFullShift({ station, host }, { reader, punch, count = 40 }) {
  const [job, lines, cards] = [texts('R', count), texts('L', count, 132), texts('P', count)];
  station.feed(reader, [...job, '/*EOF']);
  station.giveBlanks(punch, count + 5);
  host.queue({ lines: lines.map(lineOf), cards: cardsOf(...cards), message: 'HELLO, OPERATOR' });
  for (const command of ['$DA', '$DQ']) station.machine.console.type(command);
  const isDone = () =>
    host.files.length === 1 &&
    host.commands.length === 2 &&
    station.printed.length > count - 1 &&
    station.punched[punch].length === count;
  station.until(isDone, 3000);
  station.pass(20);
  expect(host.files.map((file) => file.map(textOf))).toEqual([job]);
  expect(station.printed).toEqual(lines);
  expect(station.punched[punch].map(textOf)).toEqual(cards);
  expect(host.commands).toEqual(['$DA', '$DQ']);
  expect(station.typed.filter((line) => !/^0[1-5]\w{4}00$/.test(line)).sort()).toEqual([
    '$DA',
    '$DQ',
    'HELLO, OPERATOR',
  ]);
  expect(host.history.toSorted()).toEqual(['print complete', 'punch complete']);
}

describe.each([
  ['5424', {}, 'primary'],
  ['1442', ONLY_1442, '1442'],
])('the %s form', (_, options, unit) => {
  test('signs on, submits, prints, punches and shows the answer to a command card', () => {
    const { station, host, greeting } = signedOn(options);
    expect(greeting.printed).toEqual(['HEREP COUNTERS HAVE BEEN ALTERED.', ESTABLISHED]);
    expect(host.signOnCards).toEqual(['/*SIGNON       REMOTE1']);

    station.feed(unit, ['/*$DA', '/*EOF', '//A JOB', '', 'LAST', '/*EOF']);
    station.until(() => host.files.length === 2);
    expect(host.files.map((file) => file.map(textOf))).toEqual([['/*$DA'], ['//A JOB', '', 'LAST']]);

    host.queue({ message: 'NO ACTIVE JOBS' });
    station.until(() => station.printed.length === 1);
    host.queue({ lines: ['ONE', '', 'TWO'].map(lineOf), cards: cardsOf('CARD 1', '', 'CARD 3') });
    station.pass(10);
    expect(station.printed).toEqual(['NO ACTIVE JOBS', 'ONE', '', 'TWO']);
    station.giveBlanks(unit, 8);
    station.pass(20);
    expect(station.punched[unit].map(textOf)).toEqual(['CARD 1', '', 'CARD 3']);

    station.units[unit].takeOut();
    station.pass(1);
    station.feed(unit, ['AGAIN', '/*EOF']);
    station.until(() => host.files.length === 3);
  });

  test('sleeps when it is idle', () => {
    const { machine } = signedOn(options).station;
    const before = [machine.instructions, machine.skippedInstructions];
    machine.run(60e6);
    expect((machine.skippedInstructions - before[1]) / (machine.instructions - before[0])).toBeGreaterThan(
      0.9,
    );
  });

  test('obeys REP, &MLBFSIZ and /*SIGNON cards behind the deck', () => {
    const signOn = '/*SIGNON       REMOTE12 SESAME';
    const behind = [
      'A REMARK',
      ' REP    0170    C1,C2C3 WHY',
      ' REP            0AF9',
      '&MLBFSIZ=700',
      signOn,
    ];
    const { station, host } = signedOn(options, { behind, bufferSize: 700 });
    expect(hexOf(station.machine.storage.subarray(0x170, 0x175))).toBe('C1C2C30AF9');
    expect(host.signOnCards).toEqual([signOn]);
    const lines = texts('L', 30, 132);
    host.queue({ lines: lines.map(lineOf) });
    station.until(() => station.printed.length === 30);
    expect(station.printed).toEqual(lines);
  });
});

test('the 1442 ends a file at its last card', () => {
  const { station, host } = signedOn(ONLY_1442);
  for (const count of [1, 2]) {
    station.feed('1442', ['A', 'B', 'C'].slice(0, 2 * count - 1));
    station.until(() => host.files.length === count);
  }
  expect(host.files.map((file) => file.map(textOf))).toEqual([['A'], ['A', 'B', 'C']]);
});

test.each([
  [{ S35471: 1 }, 'primary', 'secondary'],
  [{ S35471: 1, MLBFSIZ: 150, COMP: 0 }, 'secondary', 'primary'],
  [EVERYTHING, '1442', 'primary'],
  [EVERYTHING, 'secondary', '1442'],
])('with %j all devices work at once, from %s and to %s', (options, reader, punch) => {
  const session = signedOn(options);
  expect(session.greeting.typed).toEqual([ESTABLISHED]);
  expectFullShift(session, { reader, punch });
});

test.each([1, 2, 3, 4, 5, 6])('a faulty line loses and doubles nothing, seed %d', (seed) => {
  const tap = (wire) => faultyWire(wire, { seed, drop: 0.05, repeat: 0.05, corrupt: 0.08 });
  const session = signedOn(seed % 2 ? { S35471: 1 } : EVERYTHING, { tap });
  expectFullShift(session, { reader: 'primary', punch: 'secondary' });
  expect(Math.min(...Object.values(session.wire.faults))).toBeGreaterThan(0);
});

test.each([{ S35471: 1 }, { S35471: 1, S3SIP: 1, COMP: 1, S3TRACE: 50 }, { ...EVERYTHING, S3XPAR: 0 }])(
  'with %j the largest &MLBFSIZ that is accepted works',
  (options) => {
    const session = signedOn({ ...options, MLBFSIZ: largestBlock(options) });
    expectFullShift(session, { reader: 'primary', punch: 'secondary', count: 60 });
  },
);

test('three hoppers read at once, and three punch at once', () => {
  const { station, host } = signedOn(EVERYTHING);
  const names = Object.keys(station.units);
  for (const name of names) station.feed(name, [...texts(name.toUpperCase(), 20), '/*EOF']);
  station.until(() => host.files.length === 1);
  expect(host.readerUnits.toSorted()).toEqual([1, 2, 3]);
  station.until(() => host.files.length === 3);
  expect(host.files.map((file) => file.map(textOf)).sort()).toEqual(
    names.map((name) => texts(name.toUpperCase(), 20)).sort(),
  );

  const decks = ['X', 'Y', 'Z'].map((mark) => texts(mark, 15));
  for (const name of names) station.giveBlanks(name, 20);
  for (const deck of decks) host.queue({ cards: cardsOf(...deck) });
  station.pass(60);
  expect(names.map((name) => station.punched[name].map(textOf)).sort()).toEqual(decks);
});

test('with one logical reader, a second hopper waits its turn', () => {
  const { station, host } = signedOn();
  for (const name of ['primary', 'secondary']) station.feed(name, [...texts('A', 12), '/*EOF']);
  station.until(() => host.files.length === 2);
  expect(host.files.map((file) => file.map(textOf))).toEqual([texts('A', 12), texts('A', 12)]);
  expect(host.readerUnits).toEqual([1, 1]);
});

test('the MFCU punches no card that is not blank, and a separator of its own', () => {
  const { station, host } = signedOn();
  const separator = Uint8Array.from(
    [0x6a, 0x6a, 0x6a, 0x6a, 0x6a, 0x91, 0x70, 0x97].flatMap((byte) => Array(10).fill(byte)),
  );
  station.feed('secondary', ['', 'USED', 'USED', '', '', '', '']);
  host.queue({ cards: [separator, ...cardsOf('A', 'B')] });
  station.pass(20);
  expect(station.punched.secondary.map(textOf)).toEqual(['**********  JOB 0107  **********', 'A', 'B']);
});

test('&S3XPAR carries every byte to and from the 1442', () => {
  const { station, host } = signedOn(EVERYTHING);
  const cards = [0, 80, 160, 176].map(allBytes);
  station.feed('1442', cards);
  station.until(() => host.files.length === 1);
  station.giveBlanks('1442', 8);
  host.queue({ cards });
  station.pass(20);
  expect([host.files[0], station.punched[1442]]).toEqual([cards, cards]);
});

test('&S3OBJDK punches an object card as two, and reads them back as one', () => {
  const { station, host } = signedOn(EVERYTHING);
  const card = allBytes(2);
  station.giveBlanks('secondary', 6);
  host.queue({ cards: [card] });
  station.pass(20);
  const [first, second] = station.punched.secondary;
  expect([first, second].map(textOf)).toEqual([
    `${hexOf(card.subarray(0, 40))}1`,
    `${hexOf(card.subarray(40))}2`,
  ]);
  station.feed('primary', [first, 'PLAIN', second, first, second, '/*EOF']);
  station.until(() => host.files.length === 1);
  expect(host.files[0]).toEqual([ebcdic('PLAIN', 80), second.subarray(0, 80), card]);
});

test('&S396COL joins the halves of a load deck, which then boots', () => {
  const { station, host } = signedOn({ S396COL: 1 });
  const { punch, cards } = programOf();
  station.giveBlanks('secondary', cards.length + 3);
  host.queue({ cards: punch });
  station.until(() => station.punched.secondary.length === cards.length);
  expect(station.punched.secondary).toEqual(cards);
  expect(signedOn({}, { deck: station.punched.secondary }).host.signOnCards).toHaveLength(1);
});

const skipping = (text, channel) => ({ control: printThen({ kind: 'skip', channel }), text: ebcdic(text) });

test('&PC(n) and &S3FORML stand for a carriage tape', () => {
  const { station, host } = signedOn({ S3FORML: 20, 'PC(2)': 7 });
  host.queue({
    lines: [skipping('A', 1), skipping('B', 2), skipping('C', 3), skipping('D', 12), lineOf('E')],
  });
  station.until(() => station.printed.includes('E'));
  expect(station.paper).toEqual(['A', 1, { skip: 1 }, 0, 'B', 1, 5, 'C', 1, 'D', 1, 6, 'E', 1]);
});

test('/*CARRIAGE sets the tape, and a card with an error changes nothing', () => {
  const { station, host } = signedOn(EVERYTHING);
  const answers = {
    'L=30,1=1,2=9': 0,
    '3=20 WHY': 0,
    '2=5,13=1': 2,
    '2=31': 2,
    'L=113': 2,
    'L=65566': 2,
    '2=5,': 1,
    '2:5': 1,
    'L=': 1,
    'X=1': 1,
    '': 1,
  };
  station.feed(
    'primary',
    Object.keys(answers).map((operand) => `/*CARRIAGE ${operand}`),
  );
  station.pass(15);
  expect(station.typed).toEqual(Object.values(answers).map((code) => `C0DE000${code}`));
  host.queue({
    lines: [skipping('A', 1), skipping('B', 2), skipping('C', 3), skipping('D', 12), lineOf('E')],
  });
  station.until(() => station.printed.includes('E'));
  expect(station.paper.slice(4)).toEqual(['B', 1, 7, 'C', 1, 10, 'D', 1, 'E', 1]);
  expect(host.readerUnits).toEqual([]);
});

describe('messages on the printer', () => {
  const lines = texts('L', 60);

  /** What is printed if each message comes alone in the middle of a job, and one more after it. */
  function printedWith(PRTCONS, messages) {
    const { station, host } = signedOn({ PRTCONS });
    host.queue({ lines: lines.map(lineOf) });
    station.until(() => station.printed.length === 3);
    for (const message of messages) {
      host.queue({ message });
      station.pass(3);
    }
    station.until(() => isComplete(host, 'print'));
    station.pass(15);
    host.queue({ message: 'AFTER' });
    station.pass(5);
    return station;
  }

  test.each([
    [0, []],
    [1, ['DURING', 'AFTER']],
    [2, ['AFTER']],
  ])('&PRTCONS=%d', (PRTCONS, shown) => {
    expect(printedWith(PRTCONS, ['DURING']).printed).toEqual([...lines, ...shown]);
  });

  test('&PRTCONS=1 gives two blocks of them a page of their own', () => {
    const { paper, printed } = printedWith(1, ['ONE', 'TWO']);
    const at = paper.indexOf('ONE');
    expect(paper.slice(at - 2, at + 5)).toEqual([{ skip: 1 }, 0, 'ONE', 1, 'TWO', 1, { skip: 1 }]);
    expect(printed.filter((line) => line.startsWith('L'))).toEqual(lines);
  });
});

describe('keyboards', () => {
  const [END, CANCEL, RETURN] = [0x100, 0x101, 0x102];

  function press(station, ...keys) {
    for (const key of keys.flatMap((key) => (typeof key === 'string' ? [...ebcdic(key)] : key))) {
      station.machine.console.pressKey(key);
      station.pass(0.2);
    }
  }

  test('the 5471 takes CANCEL and RETURN, sends no empty line, and ends one at 120 characters', () => {
    const { station, host } = signedOn({ S35471: 1 });
    for (const keys of [['$X', CANCEL, '$DA', RETURN], [END], ['A'.repeat(125)]]) {
      station.machine.console.pressInterruptRequest();
      station.pass(0.2);
      press(station, ...keys);
    }
    station.pass(5);
    expect(station.typed).toEqual(['$X*', '$DA', '', 'A'.repeat(120)]);
    expect(host.commands).toEqual(['$DA', 'A'.repeat(120)]);
  });

  test('the 5475 shows the next column, and takes FLD ERASE and REL', () => {
    const { station, host } = signedOn({ S35475: 1 });
    const shown = ['$', 'ABCDEFGHIJK', CANCEL, '$DA', END].map((key) => {
      press(station, key);
      return station.machine.console.columnIndicator;
    });
    expect(shown).toEqual([0xeeba, 0x24b6, 0xee24, 0xee74, 0]);
    press(station, 'B'.repeat(120));
    station.pass(5);
    expect(host.commands).toEqual(['$DA', 'B'.repeat(120)]);
  });
});

describe('unit checks', () => {
  test('a print check prints the line again, and HEREP reports it at the next load', () => {
    const { station, host } = signedOn({ S35471: 1 });
    const { machine } = station;
    station.fail(machine.printer5203, 0x0400, 2);
    host.queue({ lines: [lineOf('A')] });
    station.pass(10);
    expect([station.typed, station.printed.length]).toEqual([['0504000E', '0504000E'], 3]);

    const reload = () => {
      station.forget();
      station.feed('primary', programOf({ S35471: 1 }).cards);
      machine.programLoad(machine.primaryHopper);
      station.until(() => machine.primaryHopper.cardsLeft === 0);
      return station.printed.filter((line) => /\d{5}$/.test(line) && !line.endsWith('00000'));
    };
    expect(reload()).toEqual([' 5 HAMMER ECHO CHECK      00002']);
    expect(reload()).toEqual([]);
    expect(station.printed[0]).toBe('HASP ENVIRONMENTAL RECORDING AND EDITING PROGRAM');
  });

  test.each([
    ['primary', '0520800F'],
    ['1442', '05008005'],
  ])('after a read check in %s, the card that is put back is sent once', (name, message) => {
    const { station, host } = signedOn(EVERYTHING);
    station.feed(name, ['A', 'B', 'B', 'C', '/*EOF']);
    const before = station.units[name].cardsRead;
    station.until(() => station.units[name].cardsRead === before + 2);
    station.fail(station.units[name], 0x80);
    station.pass(10);
    expect([host.files[0].map(textOf), station.typed]).toEqual([['A', 'B', 'C'], [message]]);
  });

  test('after a punch check the card is punched again', () => {
    const { station, host } = signedOn({ S35471: 1 });
    station.giveBlanks('secondary', 9);
    station.pass(1);
    station.fail(station.units.primary, 0x40);
    host.queue({ cards: cardsOf('A', 'B') });
    station.pass(15);
    expect(station.punched.secondary.map(textOf)).toEqual(['A', 'A', 'B']);
    expect(station.typed).toEqual([expect.stringMatching(/^05..400F$/)]);
  });

  test('a read check behind the deck halts with F3', () => {
    const station = new Station();
    station.fail(station.units.primary, 0x80);
    station.until(() => station.machine.haltCode === 'F3');
    station.feed('primary', [' EOR']);
    station.machine.start();
    station.until(() => station.machine.line.lastCommanded > 0);
  });
});

test.each(['149', '2000', '65936', 'X'])('a card with &MLBFSIZ=%s halts with EE', (size) => {
  const { machine } = new Station({}, { behind: [`&MLBFSIZ=${size}`] });
  machine.run(30e6);
  expect(machine.haltCode).toBe('EE');
});

test('&DIAL calls the host, and halts with CA if nobody answers', () => {
  const station = new Station({ DIAL: '12345678', DIAL1: '90', PASSWD: 'SESAME', RMTID: 42 });
  const { machine } = station;
  station.until(() => machine.haltCode === 'CA');
  const [current, stop] = [4, 1].map((register) => machine.line.sense(register));
  expect(textOf(machine.storage.subarray(current - 38, stop))).toBe(
    '/*SIGNON       REMOTE42 SESAME   DIAL 1234567890',
  );
  machine.start();
  station.pass(1);
  station.dial();
  station.pass(10);
  expect([machine.haltCode, machine.line.isListening]).toEqual([undefined, true]);
});

test('&S3BSCA=2 drives the second adapter', () => {
  const station = new Station({ S3BSCA: 2 });
  // The emulator has one adapter, which is made to answer to the M bit here.
  const { machine } = station;
  const deviceFor = machine.deviceFor.bind(machine);
  machine.deviceFor = (q) => deviceFor(q >> 4 === 8 ? q ^ 8 : q);
  for (const method of ['startIo', 'loadIo', 'sense', 'test', 'afterTest']) {
    const original = machine.line[method].bind(machine.line);
    machine.line[method] = (code, value) => original(code & 7, value);
  }
  const heard = [];
  station.dial().listen({ received: (bytes) => heard.push(hexOf(bytes)), closed: () => {} });
  station.until(() => heard.length > 0);
  expect(heard[0]).toContain('012D');
});

test('&S3SIP leaves 0100-01FF alone', () => {
  const session = signedOn({ S3SIP: 1, S35471: 1 });
  expectFullShift(session, { reader: 'primary', punch: 'secondary', count: 5 });
  expect(hexOf(session.station.machine.storage.subarray(0x100, 0x200))).toBe('00'.repeat(256));
});

test('a line that is signed off goes quiet', () => {
  const { station, host } = signedOn({ S35471: 1 });
  host.isSigningOff = true;
  host.line.wake();
  station.pass(30);
  expect([station.typed, host.history]).toEqual([['REMOTE DISCONNECTED'], ['closed: signed off']]);
  expect(station.machine.isBusy).toBe(false);
});

test('&DEBUG prints storage when a ring is damaged', () => {
  const { station } = signedOn(EVERYTHING);
  const { storage } = station.machine;
  // The printer's stream: its RCB, flags, control record, blocks and FCS bit. Its free count is 16 bytes on.
  const stream = Buffer.from(storage).indexOf(Uint8Array.of(0x94, 0, 0, 1, 8, 0));
  storage[stream + 16] = 0x7f;
  storage.set(cardOf(ebcdic('MARK'), 32), 0x2f00);
  station.until(() => station.machine.haltCode === 'AE');
  expect(station.printed).toContain(`2F00 D4C1D9D2${' 40404040'.repeat(7)}   *MARK${' '.repeat(28)}*`);
  expect(station.printed).toContain('****');
  expect(station.printed[0]).toMatch(/^0000 /);
});
