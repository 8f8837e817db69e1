import { expect, test } from 'vitest';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { bench } from './support.js';

const card = (mark) => Uint16Array.from({ length: 80 }, (_, column) => ((mark + column) << 4) & 0xfff0);
const BLANK = new Uint16Array(80);

function loaded(name, cards) {
  const rig = bench();
  const unit = rig.machine.readers.find((reader) => reader.name === name);
  const stacked = [];
  unit.stacker.onCard = (holes, wasPunched) => stacked.push([holes, wasPunched]);
  unit.load(cards);
  unit.start();
  return { ...rig, unit, stacked };
}

/** Serves column interrupts until the operation completes, and gives the status then. */
function operate1442({ unit, xio, awaitResponse }, control, serveColumn) {
  xio(control);
  for (let column = 0; column <= 80; column++) {
    awaitResponse(unit);
    const status = xio(0x1703);
    if (!(status & 0xc000)) return status;
    serveColumn(column);
  }
  throw new Error('more than 80 columns');
}

function read1442(rig) {
  const columns = [];
  const status = operate1442(rig, 0x1404, () => columns.push(rig.read(0x1200)));
  return [Uint16Array.from(columns), status];
}

function read2501({ machine, unit, xio, awaitResponse }, count = 80) {
  machine.storage[0x200] = count;
  xio(0x4e00, 0x200);
  awaitResponse(unit);
  return [machine.storage.slice(0x201, 0x251), xio(0x4f01)];
}

const punch = (rig, words) => operate1442(rig, 0x1401, (column) => rig.write(0x1100, words[column]));

test('the 1442 stops with a card unread, and START gives it two more cycles', () => {
  const rig = loaded('1442', [card(1), card(2)]);
  expect(read1442(rig)).toEqual([card(1), 0x0801]);
  expect([rig.unit.isReady, rig.unit.cardsLeft, rig.unit.cardsRead, rig.stacked]).toEqual([false, 1, 1, []]);
  rig.unit.start();
  expect(read1442(rig)).toEqual([card(2), 0x1800]);
  expect(operate1442(rig, 0x1402)).toBe(0x0801);
  expect(rig.stacked).toEqual([
    [card(1), false],
    [card(2), false],
  ]);
});

test('the 2501 marks its last card and is then not ready', () => {
  const rig = loaded('2501', [card(1), card(2)]);
  expect(read2501(rig)).toEqual([card(1), 0x0801]);
  rig.unit.start();
  expect(read2501(rig)).toEqual([card(2), 0x1801]);
  expect([rig.unit.cardsLeft, rig.unit.cardsRead, rig.stacked.length]).toEqual([0, 2, 2]);
});

test('the 2501 stores only as many columns as are asked for', () => {
  const [columns] = read2501(loaded('2501', [card(1), card(2)]), 2);
  expect([...columns.subarray(0, 3)]).toEqual([0x10, 0x20, 0]);
});

for (const [name, read, start, sense, perMinute] of [
  ['1442', read1442, 0x1404, 0x1700, 400],
  ['2501', read2501, 0x4e00, 0x4f00, 1000],
]) {
  test(`more cards and START carry on the file in the ${name}`, () => {
    const rig = loaded(name, [card(1), card(2)]);
    rig.unit.onHopperEmpty = () => {
      rig.unit.load([card(3)]);
      rig.unit.start();
    };
    expect([read(rig), read(rig), read(rig)]).toEqual([1, 2, 3].map((mark) => [card(mark), 0x0800]));
    expect(Math.round((3 * 60 * SECOND) / rig.machine.clock.now / 20) * 20).toBe(perMinute);
  });

  test(`an empty ${name} ignores a read and does not interrupt`, () => {
    const { machine, unit, xio } = loaded(name, []);
    xio(start);
    machine.run(SECOND);
    expect([unit.isReady, xio(sense)]).toEqual([false, 0x0001]);
  });

  test(`a moving ${name} shows busy and keeps the card that is inside`, () => {
    const { machine, unit, xio } = loaded(name, [card(1), card(2), card(3)]);
    xio(start);
    expect(xio(sense)).toBe(0x0003);
    expect(unit.takeOut()).toEqual([card(2), card(3)]);
    machine.run(SECOND);
    expect(unit.cardsLeft).toBe(0);
  });
}

test('a column that the program misses is an error, which stops the 1442', () => {
  const { machine, unit, xio } = loaded('1442', [card(1), card(2), card(3)]);
  xio(0x1404);
  machine.run(SECOND);
  expect(xio(0x1702)).toBe(0xa801);
  expect(xio(0x1701)).toBe(0xa001);
  unit.start();
  expect(unit.isReady).toBe(true);
});

test('the 1442 punches up to the marked column, and stacks the card', () => {
  const rig = loaded('1442', Array(5).fill(BLANK));
  expect(punch(rig, [0x9000, 0x0018])).toBe(0x0800);
  punch(rig, card(7));
  expect(rig.unit.takeOut()).toEqual([BLANK, BLANK]);
  expect(rig.stacked).toEqual([
    [Uint16Array.from([0x9000, 0x0010, ...Array(78).fill(0)]), true],
    [card(7), true],
    [BLANK, false],
  ]);
  expect([BLANK.some(Boolean), rig.unit.cardsRead]).toEqual([false, 0]);
});

test('punching after a read adds holes to the card just read', () => {
  const rig = loaded('1442', [card(1), BLANK, BLANK, BLANK]);
  read1442(rig);
  punch(rig, [0x8008]);
  expect(rig.stacked).toEqual([[card(1).with(0, 0x8010), true]]);
});

test('no card is lost or punched twice when the hopper keeps running empty', () => {
  const rig = loaded('1442', [BLANK, BLANK]);
  rig.unit.onHopperEmpty = () => {
    rig.unit.load([BLANK, BLANK]);
    rig.unit.start();
  };
  for (const mark of [1, 2, 3]) punch(rig, card(mark));
  expect(rig.stacked.filter(([, wasPunched]) => wasPunched).map(([holes]) => holes)).toEqual(
    [1, 2, 3].map(card),
  );
});
