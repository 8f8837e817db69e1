import { describe, expect, test } from 'vitest';
import { cardOf } from '../../src/cards/card.js';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { parseHoles, punchCard } from '../../src/cards/punches.js';
import { punchBootstrap } from '../../src/letrip/bootstrap.js';
import { END_CARD, loadCard, TEXT_CARD } from '../../src/letrip/load-card.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { errorOf } from '../support/errors.js';
import { assembleLines, boot, bootstrap, deckOf, loadProgram, readerNamed, textCard } from './support.js';

/** Three words at 1000 that stop with 12FF in ACC. */
const TEXT = punchCard(cardOf(bytesOf('E3 10 00 03 C0 01 30 00 12 FF 00*62 02 F8')));
const END = punchCard(cardOf(bytesOf('C5 10 00 00*69 00 D5')));

const text = (address, data) => punchCard(loadCard({ kind: TEXT_CARD, address, data }, 1, 1));
const end = (address) => punchCard(loadCard({ kind: END_CARD, address }, 1, 2));
const withColumn = (card, column, holes) => card.with(column - 1, parseHoles(holes));
const stopOf = ({ cpu }) => ({ iar: cpu.iar, acc: cpu.acc });
const waitWith = (acc) => ({ iar: 0x10, acc });
const FINISHED = { iar: 0x1002, acc: 0x12ff };

function bytesAt({ storage }, address, words) {
  return Uint8Array.from(
    [...storage.subarray(address, address + words)].flatMap((word) => [word >> 8, word]),
  );
}

function run(machine) {
  machine.run(60 * SECOND);
  return machine;
}

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const EVERY_BYTE_AT_0800 = [0, 1, 2, 3].map((part) =>
  text(0x800 + 32 * part, EVERY_BYTE.subarray(64 * part, 64 * part + 64)),
);

describe.each(['1442', '2501'])('from a %s', (reader) => {
  const booted = (...cards) => run(boot([...bootstrap, ...cards], { reader }));
  const loaded = (...cards) => booted(...deckOf('HRTPLOAD'), ...cards);

  test('the bootstrap loads every byte value, passes over other cards and says which reader it used', () => {
    const machine = booted(textCard(''), textCard('* NOTE'), ...EVERY_BYTE_AT_0800, TEXT, END);
    expect(stopOf(machine)).toEqual(FINISHED);
    expect(bytesAt(machine, 0x800, 128)).toEqual(EVERY_BYTE);
    expect(Math.min(machine.storage[0x28], 2)).toBe(reader === '2501' ? 1 : 2);
  });

  test('the bootstrap loops at 00AA for a wrong checksum, and for damage to itself', () => {
    expect(booted(withColumn(TEXT, 9, '1'), END).cpu.iar).toBe(0xaa);
    expect(booted(TEXT, withColumn(END, 9, '1')).cpu.iar).toBe(0xaa);
    const damaged = bootstrap.with(4, withColumn(bootstrap[4], 9, '12-1-2'));
    expect(run(boot([...damaged, TEXT, END], { reader })).cpu.iar).toBe(0xaa);
  });

  test('the bootstrap loops at 00AE with an illegal punch and its column', () => {
    const machine = booted(withColumn(TEXT, 20, '1-2'), END);
    expect(stopOf(machine)).toEqual({ iar: 0xae, acc: 0x1800 });
    expect([...new Int16Array(machine.storage.subarray(1, 3))]).toEqual([20 - 75, -20]);
  });

  test('RTPLOAD clears storage, loads, and leaves the wait routine and no interrupt', () => {
    const machine = loaded(textCard(''), ...EVERY_BYTE_AT_0800, withColumn(TEXT, 80, '1-2'), END);
    expect(stopOf(machine)).toEqual(FINISHED);
    expect(bytesAt(machine, 0x800, 128)).toEqual(EVERY_BYTE);
    expect(hexOf(bytesAt(machine, 0x0e, 4))).toBe('000030004C80000E');
    expect(machine.storage.subarray(0x12, 0x800).every((word) => word === 0)).toBe(true);
    expect(machine.describe()).not.toMatch(/level/);
    expect(readerNamed(machine, reader).isReady).toBe(false);
  });

  test('RTPLOAD hands over the sign-on record in XR2', () => {
    const recordOf = (machine) => {
      expect(machine.storage[2]).toBe(0x1fd5);
      const record = bytesAt(machine, 0x1fd5, 42);
      expect(hexOf(record.subarray(0, 3))).toBe('00F0C1');
      return DEFAULT_CODE_PAGE.decode(record.subarray(3, 83));
    };
    expect(recordOf(loaded(TEXT, END))).toBe('/*SIGNON       REMOTE1'.padEnd(80));
    expect(recordOf(booted(...deckOf('HRTPLOAD', { RMTID: 42 }), TEXT, END))).toContain('REMOTE42 ');
    const card = `${'/*SIGNON       REMOTE7  SECRET'.padEnd(72)}PASSWORD`;
    expect(recordOf(loaded(TEXT, END, textCard(card)))).toBe(card);
  });

  test("the manual's REP cards are obeyed, but only behind the end card", () => {
    const machine = loaded(
      TEXT,
      textCard('RREP X01002 X0000'),
      END,
      textCard('RREP L02208 X4C00,L004E,X4400,X000F'),
      textCard('RREP        X74FF,X0000,X7101 A REMARK'),
      textCard('RRER L01772 X4C18,X1FF8'),
      textCard(`RREP X00900 ${Array(11).fill('XABCD').join()}`),
    );
    expect(stopOf(machine)).toEqual(FINISHED);
    expect(bytesAt(machine, 0x1104, 8)).toEqual(bytesOf('4C00 0027 4400 000F 74FF 0000 7101 0000'));
    expect(bytesAt(machine, 0x900, 12)).toEqual(bytesOf('ABCD*11 0000'));
    expect(machine.storage[0xbb9]).toBe(0);
  });

  test.each([
    'RREP X0100G X0000',
    'RREP Q01000 X0000',
    'RREP X01000 X00',
    'RREP X01000 X0000;',
    'RREP        X0000',
  ])('%s stops the load for good with FFF3', (card) => {
    const machine = loaded(TEXT, END, textCard(card));
    expect(stopOf(machine)).toEqual(waitWith(0xfff3));
    machine.start();
    expect(stopOf(run(machine))).toEqual(waitWith(0xfff3));
  });

  test('a damaged card stops the load with FFF2 until START, whatever else interrupts', () => {
    const machine = loaded(withColumn(TEXT, 10, '0'), textCard(''), END);
    machine.console.pressInterruptRequest();
    expect(stopOf(run(machine))).toEqual(waitWith(0xfff2));
    expect([machine.storage[0x1000], readerNamed(machine, reader).cardsLeft]).toEqual([0, 2]);
    machine.start();
    expect(stopOf(run(machine))).toEqual({ iar: 0x1002, acc: 0x12f0 });
    expect(stopOf(loaded(withColumn(TEXT, 30, '1-2'), END))).toEqual(waitWith(0xfff2));
    expect(stopOf(loaded(TEXT, withColumn(END, 3, '1')))).toEqual(waitWith(0xfff2));
  });

  test('RTPLOAD waits with FFF1 for the reader, and for an end card', () => {
    const machine = loaded(TEXT);
    expect(stopOf(machine)).toEqual(waitWith(0xfff1));
    const unit = readerNamed(machine, reader);
    unit.onHopperEmpty = undefined;
    unit.load([textCard(''), END]);
    for (const stop of [waitWith(0xfff1), FINISHED]) {
      unit.start();
      machine.start();
      expect(stopOf(run(machine))).toEqual(stop);
    }
  });

  test('text over RTPLOAD or beyond storage stops the load with FFF5', () => {
    for (const address of [0x1bff, 0x1fff, 0x2000, 0x9000]) {
      expect(stopOf(loaded(text(address, bytesOf('00*4')), END))).toEqual(waitWith(0xfff5));
    }
  });

  test('a program may fill the lowest words', () => {
    const words = bytesOf(`3000 ${Array.from({ length: 33 }, (_, index) => `AB${index + 10}`).join(' ')}`);
    const machine = loaded(text(0, words), TEXT, end(0));
    expect(machine.cpu.iar).toBe(1);
    expect(bytesAt(machine, 0, 34)).toEqual(words);
  });
});

test('&MACHSIZ and &RTPLORG place the loader', () => {
  const high = text(0x7000, bytesOf('1234'));
  for (const [options, record] of [
    [{ MACHSIZ: 32768 }, 0x7fd5],
    [{ MACHSIZ: 32768, RTPLORG: 0x4000 }, 0x23d5],
  ]) {
    const deck = [...bootstrap, ...deckOf('HRTPLOAD', options), high, TEXT, END];
    const machine = run(boot(deck, { storageWords: 32768 }));
    expect([stopOf(machine), machine.storage[2], machine.storage[0x7000]]).toEqual([
      FINISHED,
      record,
      0x1234,
    ]);
  }
});

test('a program written with the macros runs from origin 0', () => {
  const source = [
    'SUM START 0',
    ' $BSS 4',
    'GO $LDX 10,1',
    ' $ZAC',
    'LOOP $A WA,,L',
    ' $MDX -1,1',
    ' $B LOOP',
  ];
  const { cards } = loadProgram(assembleLines([...source, ' $WAIT', ' END GO']));
  expect(run(boot([...bootstrap, ...deckOf('HRTPLOAD'), ...cards.map(punchCard)])).cpu.acc).toBe(55);
});

describe('punchBootstrap', () => {
  const punch = (...lines) => punchBootstrap(assembleLines(['BOOT START 0', ...lines]).records);

  test('punches the first words of figure 4.14.3 as the figure has them', () => {
    const [card] = punch(" DC X'C004,1801,D002,C007,7009,2808,0027'", ' END');
    const holes = ['12-11-7', '1-2-9', '12-11-1-8', '12-11-7-8-9', '11-0-1-6-9', '0-2-6', '4-7-8-9'];
    expect([...card.subarray(0, 7)]).toEqual(holes.map(parseHoles));
  });

  test.each([
    [[" DC X'0000,C400'", ' END'], 'word 0001 is C400, but load mode needs'],
    [[" DC X'7040'", ' END'], 'word 0000 is 7040, but load mode needs'],
    [[" DC 81X'0000'", ' END'], 'word 0050 lies where its cards are read'],
    [[" DC X'0000'", "GO DC X'3000'", ' END GO'], 'it is entered at word 0001'],
  ])('refuses %j', (lines, cause) => {
    expect(errorOf(() => punch(...lines))).toContain(cause);
  });
});
