import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EventClock } from '../../src/runtime/clock/event-clock.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { Spool } from '../../src/runtime/spool/spool.js';
import { card } from '../support/bytes.js';
import { scratchFolder } from '../support/cli.js';
import {
  codePage,
  copyJob,
  generated,
  numbered,
  pagesOf,
  readAll,
  Remote,
  runJob,
  startNode,
} from './remote.js';

const edgeOf = (page) => page[0].slice(22, 31);

describe('pages', () => {
  test('overflow at $LINECT, or at the count on the JOB card', () => {
    const lengths = (operands) =>
      runJob(copyJob(`A ${operands}`, numbered(130)), { settings: generated() }).data.map(
        (page) => page.length,
      );
    expect(lengths('(1,2)')).toEqual([61, 61, 8]);
    expect(lengths('(1,2,,,,,,,65)')).toEqual([65, 65]);
    expect(lengths('(1,2,,,,,,,0)')).toEqual([130]);
  });

  test('overflow counts spacing and not overprinting, and leaves no blank page before a skip', () => {
    const lines = ['1A', ...Array(9).fill('0B'), ' C', '+_', '1D', ...Array(6).fill('-E'), '-F'];
    const { data } = runJob(copyJob('A (1,2,,,,,,N,20)', lines, 'SYSOUT=A,DCB=RECFM=FA'));
    expect(data.map((page) => [page.length, page.at(-1)])).toEqual([
      [20, 'C\r_'],
      [19, 'E'],
      [1, 'F'],
    ]);
  });

  test('several moves in a row all count, but a skip to channel 1 from there does not', () => {
    const cards = [[0x89, 'A'], [0x8b], [0x8b], [0x1b], [0x13], [0x01, 'B'], [0x8b], [0x09, 'C']];
    const data = cards.map(([control, text = '']) => card(` ${text}`).with(0, control));
    expect(runJob(copyJob('A', data, 'SYSOUT=A,DCB=RECFM=FM')).data).toEqual([
      ['A'],
      ['', '', '', '', '', 'B'],
      ['C'],
    ]);
  });

  test('copies of the job lie between one pair of separators', () => {
    const pages = new Remote(startNode().node)
      .submit(copyJob('A (1,2,,,,,2)', ['X'], 'SYSOUT=A,COPIES=2'))
      .pages();
    expect(pages.map((page) => page[0].slice(0, 7))).toEqual([
      'HASP-II',
      'H A S P',
      'X',
      'X',
      'H A S P',
      'X',
      'X',
      'HASP-II',
    ]);
  });

  test('separators have $TPIDCT lines, and the operator can turn them off', () => {
    const remote = new Remote(startNode({ settings: generated() }).node);
    expect(remote.submit(copyJob('A', [])).pages()[0]).toHaveLength(6);
    remote.command('$T RM1.PR1,S=NO');
    remote.command('$T RM1.PU1,S=NO');
    expect(remote.submit(copyJob('A', ['X'], 'SYSOUT=B')).pages()).toHaveLength(1);
    expect(remote.deck()).toEqual([card('X')]);
  });

  test("&PRTRANS keeps to the PN train, and RMTnn gives the printer's width", () => {
    const print = (...cards) => runJob(copyJob('A', ['Hello, {world}']), { settings: generated(...cards) });
    expect(print().data).toEqual([['HELLO,  WORLD']]);
    expect(print('&PRTRANS=NO').data).toEqual([['Hello, {world}']]);
    expect(
      Math.max(
        ...print('RMT01=**010100150443')
          .log.split('\n')
          .map((line) => line.length),
      ),
    ).toBeLessThanOrEqual(80);
  });
});

describe('forms', () => {
  test('are asked for when a data set needs them, and standard forms after it', () => {
    const remote = new Remote(startNode().node).submit([
      ...copyJob('A', ['X'], 'SYSOUT=(A,,5)'),
      ...copyJob('B', ['Y']),
    ]);
    expect([edgeOf(remote.pages().at(-1)), remote.pages()]).toEqual(['.CONT JOB', undefined]);
    expect(remote.messages().at(-1)).toBe("JOB 1 LOAD '0005' FORMS IN RM1.PR1");
    remote.command('$S RM1.PR1');
    const [first, data, last] = remote.pages();
    expect([edgeOf(first), data, edgeOf(last), remote.pages()]).toEqual([
      '.CONT JOB',
      ['X'],
      '..END JOB',
      undefined,
    ]);
    expect(remote.messages()).toEqual(["JOB 2 LOAD 'STD.' FORMS IN RM1.PR1"]);
    remote.command('$C RM1.PR1');
    expect(remote.command('$DJ1-2')).toEqual(['JOB(S) NOT FOUND']);
  });

  test('of the special classes wait for a device that is set to them', () => {
    const remote = new Remote(startNode({ settings: generated() }).node);
    remote.submit([30, 11, 30].flatMap((forms, index) => copyJob('A', [`${index}`], `SYSOUT=(J,,${forms})`)));
    while (remote.pages());
    expect(remote.command('$DF')).toEqual(['2 FORM 0030 PRT 1', '1 FORM 0011 PRT 1']);
    remote.command('$T RM1.PR1,F=30');
    expect([remote.pages()[1], remote.pages()[1], remote.pages()]).toEqual([['0'], ['2'], undefined]);
    remote.command('$T RM1.PR1,F=AUTO,T=PN');
    expect([remote.pages(), remote.messages()]).toEqual([undefined, ["JOB 2 LOAD '0011' FORMS IN RM1.PR1"]]);
    remote.command('$S RM1.PR1');
    expect(remote.pages()[1]).toEqual(['1']);
  });
});

describe('a printer in the middle of a job', () => {
  /** Enters the command on page 3 of a data set with five pages, and gives the first line of each page. */
  function disturb(command) {
    const remote = new Remote(startNode().node).submit(copyJob('A (1,2,,,,,,,20)', numbered(100)));
    const file = remote.session.nextPrintFile(1);
    const lines = [];
    while (codePage.decode(lines.at(-1)?.text ?? card('')).trim() !== 'LINE 45') lines.push(file.read());
    expect(remote.command(command).at(-1)).toMatch(/^(OK|JOB 1 A ON RM1.PR1 PRIO 9 PURGE)$/);
    const starts = (pages) =>
      pages
        ?.map((page) => /LINE (\d+)$/.exec(page[0])?.[1] ?? /(START|CONT|END|H A S P)/.exec(page[0])[1])
        .join(' ');
    const first = starts(pagesOf([...lines, ...readAll(file)]).slice(2));
    file.complete();
    return { first, next: () => starts(remote.pages()), remote };
  }

  const WHOLE = 'START H A S P 1 21 41 61 81 END';
  test.each([
    ['$B RM1.PR1', '1 21 41 21 41 61 81 END', undefined],
    ['$BACKSPACE RM1.PR1,DS', '1 21 41 1 21 41 61 81 END', undefined],
    ['$F RM1.PR1,2', '1 21 41 81 END', undefined],
    ['$F RM1.PR1,999', '1 21 41 END', undefined],
    ['$C RM1.PR1', '1 21 41 END', undefined],
    ['$C JOB 1', '1 21 41 END', undefined],
    ['$P JOB 1', '1 21 41 61 81 END', undefined],
    ['$E RM1.PR1', '1 21 41 CONT', WHOLE],
    ['$I RM1.PR1', '1 21 41 CONT', 'CONT 21 41 61 81 END'],
    ['$N RM1.PR1', '1 21 41 61 81 END', WHOLE],
  ])('%s', (command, expected, expectedNext) => {
    const { first, next } = disturb(command);
    expect([first, next(), next()]).toEqual([expected, expectedNext, undefined]);
  });

  test('$Z halts it, and $S goes on with the next line', () => {
    const { first, next, remote } = disturb('$Z RM1.PR1');
    expect([first, next()]).toEqual(['1 21 41 CONT', undefined]);
    remote.command('$S RM1.PR1');
    expect(next()).toBe('CONT 46 61 81 END');
  });

  test('$P lets it finish, and it takes no more', () => {
    const { first, next, remote } = disturb('$P RM1.PR1');
    remote.submit(copyJob('B', []));
    expect([first, next()]).toEqual(['1 21 41 61 81 END', undefined]);
  });
});

test('C=1 sets carriage control aside', () => {
  const remote = new Remote(startNode().node).submit(
    copyJob('A', ['1A', '-B', '1C'], 'SYSOUT=A,DCB=RECFM=FA'),
  );
  remote.command('$SPACE RM1.PR1,C=1');
  expect(remote.pages()[2]).toEqual(['A', 'B', 'C']);
});

test('a remote has seven printers once they are started, and still after a restart', () => {
  const path = join(scratchFolder(), 'spool.db');
  const before = startNode({ spool: new Spool(path) }).node;
  expect(before.command('$S RM1.PR2,RM1.PR3,RM1.PR4,RM1.PR5,RM1.PR6,RM1.PR7,RM1.PR8')).toEqual([
    'RM1.PR8 INVALID OPERAND',
  ]);
  before.close();
  const remote = new Remote(startNode({ spool: new Spool(path) }).node);
  const names = [...'ABCDEFG'];
  const readers = names.map((_, index) => remote.session.openReader(index + 1));
  readers.forEach((reader, index) => reader.write(copyJob(names[index], []).map(card)));
  readers.forEach((reader) => reader.end());
  const files = names.map((_, index) => remote.session.nextPrintFile(index + 1));
  expect(files.map((file) => pagesOf(readAll(file))[0][0][78])).toEqual(names);
});

test('DEST sends one data set elsewhere', () => {
  const { node } = startNode();
  const first = new Remote(node).submit(copyJob('A', ['X'], 'SYSOUT=A,DEST=RMT2'));
  expect([first.pages().length, new Remote(node, 'RMT2').pages()[1]]).toEqual([3, ['X']]);
});

describe('local devices', () => {
  function localNode(options) {
    const [clock, folder] = [new EventClock(), scratchFolder()];
    const outputFolder = join(folder, 'output');
    const { node, log } = startNode({ clock, outputFolder, ...options });
    const submit = (cards) => {
      const reader = node.openLocalReader(() => undefined);
      reader.write(cards.map(card));
      reader.end();
      clock.advance(SECOND);
    };
    return {
      node,
      log,
      clock,
      folder,
      outputFolder,
      submit,
      read: (name) => readFileSync(join(outputFolder, name)),
    };
  }

  test('write one file for each job, with the pages that a remote would print', () => {
    const cards = copyJob(
      'ORBIT',
      numbered(5000).map((line, index) => '1 0+-'[index % 5] + line),
      'SYSOUT=A,DCB=RECFM=FA',
    );
    const { submit, read, outputFolder } = localNode();
    submit([...cards, ...copyJob('DECK', ['X', 'Y'], 'SYSOUT=B')]);
    expect(readdirSync(outputFolder)).toEqual([
      'JOB0001-ORBIT.txt',
      'JOB0002-DECK.ebc',
      'JOB0002-DECK.txt',
      'accounting.ebc',
    ]);
    const pages = read('JOB0001-ORBIT.txt').toString().split('\f').slice(2, -1);
    expect(pages).toEqual(runJob(cards).data.map((page) => `${page.join('\n')}\n`));
    expect(read('JOB0002-DECK.ebc')).toEqual(Buffer.concat(['X', 'Y'].map(card)));
  });

  test('no name leads out of the folder, and no file is replaced', () => {
    const { node, submit, folder, outputFolder } = localNode();
    for (let twice = 0; twice < 2; twice++) {
      node.command('$TJ1');
      submit(["//../../X JOB (1,2,,,,'../A')", '// EXEC PGM=IEFBR14']);
    }
    submit(copyJob('A', ['X'], "SYSOUT=(A,,'/..')"));
    expect(readdirSync(folder)).toEqual(['output']);
    expect(readdirSync(outputFolder)).toEqual([
      'JOB0001-______X.2.txt',
      'JOB0001-______X.txt',
      'JOB0002-A.txt',
      'accounting.ebc',
    ]);
  });

  test('output that cannot be written stays on the spool, and is tried again', () => {
    const { node, log, clock, submit, outputFolder, read } = localNode();
    writeFileSync(outputFolder, '');
    submit(copyJob('A', ['X']));
    expect(log.join('\n')).toContain('ERROR ON PRINTER1');
    expect(node.command('$DJ1')).toEqual(['JOB 1 A AWAITING PRINT 0 PRIO 9']);
    rmSync(outputFolder);
    clock.advance(60 * SECOND);
    expect(read('JOB0001-A.txt').toString()).toContain('\fX\n');
  });

  test('the accounting card has the columns of section 12.4', () => {
    const { submit, read } = localNode();
    submit(copyJob("ORBIT (7808,E305),'J. JACKSON'", numbered(300)));
    const bytes = read('accounting.ebc');
    const text = (first, last) => codePage.decode(bytes.subarray(first - 1, last));
    const binary = (first, last) => bytes.readUIntBE(first - 1, last - first + 1);
    const time = (13 * 3600 + 5 * 60 + 9) * 100;
    expect([bytes.length, text(1, 31), text(58, 65), text(73, 80)]).toEqual([
      80,
      'J. JACKSON          E305   7808',
      'ORBIT   ',
      '73066001',
    ]);
    expect([
      binary(32, 32),
      binary(33, 35),
      binary(36, 38),
      binary(39, 40),
      binary(41, 43),
      binary(44, 45),
      binary(72, 72),
    ]).toEqual([9, time, time, 305, 300, 0, 0xff]);
  });

  test('a reader serves one submitter at a time, within its authority', () => {
    const { node } = localNode();
    const responses = [];
    node.command('$T RDR1,A=0');
    const reader = node.openLocalReader((message) => responses.push(message));
    reader.write(['/*$P', '/*$T RDR1,A=7', '/*$DA'].map(card));
    expect(responses).toEqual(['$P INVALID COMMAND', '$TRDR1,A INVALID COMMAND', 'NO ACTIVE JOBS']);
    expect(node.openLocalReader()).toBe('busy');
    node.command('$P RDR1');
    reader.end();
    expect(node.openLocalReader()).toBe('drained');
  });
});
