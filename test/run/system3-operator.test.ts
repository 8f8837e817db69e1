import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { EventClock } from '../../src/runtime/clock/event-clock.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';
import { wirePair } from '../../src/runtime/line/wire.js';
import { System3 } from '../../src/runtime/system3/system3.js';
import { cardsOf } from '../support/bytes.js';
import { attended, copyJob, nodeOn, numberedCards, numberedLines, system3, workstation } from './support.js';

const PLAIN = system3(1);
const BOTH_UNITS = system3(1, '&S31442=1', '&S3XPAR=1', '&S3CMDS=1', '&S35475=1', '&MACHSIZ=16384');
const ONLY_1442 = system3(1, '&S35424=0', '&S31442=1', '&S35471=1', '&MACHSIZ=12288');
const linesOf = (cards) => cards.map((card) => DEFAULT_CODE_PAGE.decode(card).trimEnd());
const station = (deck, options) => attended(new System3(), deck, undefined, options);

test.each([
  ['a 5424, with the printer as console', PLAIN, {}, 96],
  ['a 1442 alone, and a 5471', ONLY_1442, {}, 80],
  ['both, and a 5475', BOTH_UNITS, {}, 80],
  ['both, reading on the 1442 and punching on the 5424', BOTH_UNITS, { reader: '1442', punch: '5424' }, 96],
])('jobs each get their own files, and a command its answer, on %s', (_, deck, options, columns) => {
  const { operator, finish, typed, printouts, decks, problems } = station(deck, options);
  const sizes = [3, 70, 1];
  for (const size of sizes) operator.submit(copyJob(`J${size}`, 'AB', numberedCards(size)));
  expect(finish()).toBe('done');
  // The unit that has punched must go back to reading.
  operator.type('$da');
  expect(finish()).toBe('done');
  operator.submit(copyJob('LAST', 'AB', numberedCards(2)));
  expect(finish()).toBe('done');

  const expected = [...sizes, 2].map((size) => linesOf(numberedCards(size)));
  expect(printouts.map(numberedLines)).toEqual(expected);
  expect(decks.map((cards) => linesOf(cards.slice(1)))).toEqual(expected);
  expect([decks[0][1].length, problems]).toEqual([columns, []]);
  expect(typed).toEqual(expect.arrayContaining(['COMMUNICATION ESTABLISHED', 'NO ACTIVE JOBS']));
  for (const printout of printouts) expect(printout).toMatch(/^HASP.*START JOB[^]*END JOB.*\n$/);
});

test('a job read on an 1130 prints on a System/3 by /*ROUTE', () => {
  const clock = new EventClock();
  const newLine = nodeOn(clock);
  const sender = attended(new Ibm1130({ clock }), workstation(), newLine());
  const job = copyJob('ROUTED', 'A', numberedCards(5));
  sender.operator.submit(job.toSpliced(1, 0, ...cardsOf('/*ROUTE  PRINT REMOTE2')));
  expect([sender.finish(), sender.problems]).toEqual([
    'done',
    [expect.stringContaining('prints at REMOTE2')],
  ]);
  // The job is in, so the 1130 is left standing.
  const receiver = attended(new System3({ clock }), system3(2), newLine());
  for (let turn = 0; turn < 2000 && receiver.printouts.length === 0; turn++) {
    receiver.operator.attend();
    receiver.operator.machine.run(SECOND / 10);
  }
  expect(receiver.printouts.map(numberedLines)).toEqual([linesOf(numberedCards(5))]);
  expect([receiver.printouts[0], sender.printouts]).toEqual([expect.stringContaining('ON RM1.RD1'), []]);
});

test('a printout is waited for if it is routed to this remote, or if the /*ROUTE card is data', () => {
  const { operator, finish, printouts, problems } = station(PLAIN);
  const job = copyJob('HOME', 'A', []);
  operator.submit(job.toSpliced(1, 0, ...cardsOf('/*ROUTE  PRINT REMOTE1')));
  operator.submit(
    job.toSpliced(-2, 2, ...cardsOf('//SYSUT1 DD DATA,DLM=$$', '/*ROUTE  PRINT REMOTE2', '$$')),
  );
  expect([finish(), printouts.length, problems]).toEqual(['done', 2, []]);
});

test('blank cards and /*EOF cards within a file lose no job', () => {
  const { operator, finish, printouts } = station(PLAIN);
  const job = (name) => copyJob(name, 'A', numberedCards(1));
  operator.submit([
    ...cardsOf(''),
    ...job('ONE'),
    ...cardsOf('/*EOF', ''),
    ...job('TWO'),
    ...cardsOf('/*EOF'),
  ]);
  expect([finish(), printouts.length]).toEqual(['done', 2]);
});

test('blank cards behind the deck do not leave the hopper a punch', () => {
  const { operator, finish, printouts } = station([
    ...PLAIN,
    ...Array(5).fill(new Uint8Array(96).fill(0x40)),
  ]);
  operator.submit(copyJob('ONE', 'A', numberedCards(1)));
  expect([finish(), printouts.length]).toEqual(['done', 1]);
});

test('a job that 96-column cards cannot hold is refused or capitalised, unless there is a 1442', () => {
  const [alone, with1442] = [PLAIN, BOTH_UNITS].map((deck) => {
    const seen = station(deck);
    seen.operator.submit(copyJob('SMALL', 'A', cardsOf('Small')), 'small.jcl');
    seen.operator.submit(copyJob('SQUARE', 'A', cardsOf('A[1]')), 'square.jcl');
    expect(seen.finish()).toBe('done');
    return seen;
  });
  expect(alone.problems).toEqual([
    expect.stringMatching(/^small.jcl: warning: .*capitals/),
    expect.stringMatching(/^square.jcl, card 7, column 2: error: a 96-column card cannot hold "\["/),
  ]);
  expect(alone.printouts).toEqual([expect.stringContaining('\fSMALL\n')]);
  expect(with1442.printouts).toEqual([expect.stringContaining('Small'), expect.stringContaining('A[1]')]);
});

const OBJECT_JOB = cardsOf(
  ...['//OBJECT JOB (1,1),TEST', '//A EXEC PGM=IEUASM,PARM=DECK', '//SYSPRINT DD DUMMY'],
  ...['//SYSPUNCH DD SYSOUT=B', '//SYSIN DD *', 'A START 0', " DC X'00FF'", ' END', '/*'],
);

test('an object deck comes out as pairs of cards with &S3OBJDK, and is reported as altered without', () => {
  const [paired, plain] = [system3(1, '&S3OBJDK=1', '&S3XPAR=1', '&MACHSIZ=12288'), PLAIN].map((deck) => {
    const seen = station(deck);
    seen.operator.submit([...OBJECT_JOB, ...OBJECT_JOB]);
    expect(seen.finish()).toBe('done');
    return seen;
  });
  const marks = (cards) =>
    linesOf(cards.slice(1))
      .map((line) => line[80])
      .join('');
  expect([paired.decks.map(marks), paired.problems]).toEqual([['121212', '121212'], []]);
  expect(plain.problems[0]).toMatch(/altered 3 cards, from card 1 on.*&S3OBJDK=1/);
});

test('control cards go to a reader, and signing off ends the work', () => {
  const { operator, finish, typed } = station(BOTH_UNITS);
  operator.type('/*CARRIAGE L=50,1=1');
  expect([finish(), typed.at(-1)]).toEqual(['done', expect.stringMatching(/^C.DE0000$/)]);
  operator.type('/*SIGNOFF');
  expect([finish(), operator.hasLostLine]).toEqual(['done', true]);
});

test('text that is no command is refused where it would have to be punched', () => {
  const { operator, finish, problems } = station(PLAIN);
  operator.type('HELLO');
  expect([finish(), problems]).toEqual(['done', [expect.stringContaining('"HELLO" is neither a command')]]);
});

test("a host that falls silent ends the work, although the workstation's error codes go on", () => {
  const machine = new System3();
  let isCut = false;
  const cut = (wire) => ({ ...wire, send: (bytes) => isCut || wire.send(bytes) });
  const { operator, finish, typed } = attended(machine, PLAIN, nodeOn(machine.clock)(cut));
  expect(finish()).toBe('done');
  isCut = true;
  operator.submit(copyJob('LOST', 'A', []));
  expect([finish(), typed]).toEqual([
    expect.stringContaining('LOST has not come'),
    expect.arrayContaining(['05800000']),
  ]);
});

test("a halt ends the work with its code and the manual's meaning", () => {
  const machine = new System3();
  const signOn = DEFAULT_CODE_PAGE.encode(`${'/*SIGNON       REMOTE1'.padEnd(33)}DIAL 5550100`, 96);
  const [hostEnd, workstationEnd] = wirePair(machine.clock);
  hostEnd.close();
  const { finish } = attended(machine, PLAIN.with(-1, signOn), workstationEnd);
  machine.run(60 * SECOND);
  expect(finish()).toContain('halted with code CA (call aborted)');
});
