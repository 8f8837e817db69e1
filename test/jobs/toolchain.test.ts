import { describe, expect, test, vi } from 'vitest';
import { WorkerExecutor } from '../../src/runtime/jobs/worker-executor.js';
import { readObjectDeck } from '../../src/object/reader.js';
import { codePage, Remote, runJob, startNode } from '../hasp/remote.js';
import { hexOf } from '../support/bytes.js';

const SOURCE = ['T        CSECT', "         DC    X'0102',C'&SYSPARM.A'", '         END'];
const MACROS = '//SYSLIB DD DSN=SYS1.MAC1130,DISP=SHR';
const assembly = (exec, dds, source = SOURCE) => [
  '//J JOB',
  `//ASM EXEC ${exec}`,
  ...dds,
  '//SYSIN DD *',
  ...source,
];
const textOf = (cards) =>
  readObjectDeck(cards, 'deck').flatMap((record) => (record.data ? hexOf(record.data) : []));
const returnCodes = (log) => log.match(/(?<=COND CODE )\d+/g).map(Number);

describe('the assembler', () => {
  test.each(['IEUASM', 'IFOX00', 'ASMBLR'])('%s lists and punches', (name) => {
    const dds = [
      '//SYSPRINT DD SYSOUT=A',
      '//SYSPUNCH DD SYSOUT=B',
      '//SYSUT1 DD UNIT=SYSDA,SPACE=(CYL,(1,1))',
    ];
    const { log, data, punched } = runJob(assembly(`PGM=${name}`, dds));
    expect([returnCodes(log), textOf(punched)]).toEqual([[0], ['0102C1']]);
    expect(data.flat().join('\n')).toMatch(/03\/07\/73[^]*000000 0102C1 /);
  });

  test.each([
    ['NODECK', 0],
    ['(NODECK,OBJECT)', 1],
    ["'DECK,LOAD,LINECNT=50'", 2],
  ])('PARM=%s punches %i decks', (parm, count) => {
    const { punched = [] } = runJob(
      assembly(`PGM=IFOX00,PARM=${parm}`, ['//SYSPUNCH DD SYSOUT=B', '//SYSGO DD SYSOUT=B']),
    );
    expect(textOf(punched)).toEqual(Array(count).fill('0102C1'));
  });

  test('SYSPARM and NOLIST', () => {
    const dds = ['//SYSPRINT DD SYSOUT=A', '//SYSPUNCH DD SYSOUT=B'];
    const { data, punched } = runJob(assembly("PGM=IFOX00,PARM='SYSPARM(B,C),NOLIST'", dds));
    expect([data, textOf(punched)]).toEqual([[], ['0102C26BC3C1']]);
  });

  test('an error names its card, and no path of the host', () => {
    const { log } = runJob(assembly('PGM=IFOX00', [MACROS], ['         $BSS  1,Q', '         END']));
    expect(returnCodes(log)).toEqual([8]);
    expect(log).toContain('SYSIN, CARD 1');
    expect(log).not.toMatch(/LIBRARY.1130/);
  });

  test.each([
    ['//SYSLIB DD SYSOUT=A', 'SYSLIB IS NO LIBRARY'],
    ['//SYSIN DD DSN=SYS1.HASPSRC(NONE),DISP=SHR', 'SYS1.HASPSRC HAS NO MEMBER NONE'],
  ])('%s is abend 013', (dd, message) => {
    expect(runJob(assembly('PGM=IFOX00', [dd])).log).toContain(`${message}\nIEF450I J ASM - ABEND S013`);
  });

  test('a listing does not fit on cards', () => {
    expect(runJob(assembly('PGM=IFOX00', ['//SYSPRINT DD SYSOUT=B'])).log).toMatch(/ABEND S002$/);
  });
});

describe('LETRIP', () => {
  test.each(['LETRRIP', 'LETRIP'])('%s makes a load deck of the object deck that is passed to it', (name) => {
    const source = ['T        START 512', 'HERE     $WAIT', '         $ADCON HERE', '         END   HERE'];
    const { log, punched } = runJob([
      ...assembly('PGM=IFOX00,PARM=OBJECT', [MACROS, '//SYSGO DD DSN=&&OBJ,DISP=(,PASS)'], source),
      `// EXEC PGM=${name},PARM=7`,
      '//SYSIN DD DSN=&&OBJ,DISP=(OLD,DELETE)',
      '//SYSPUNCH DD SYSOUT=B',
    ]);
    expect([returnCodes(log), punched.length]).toEqual([[0, 0], 2]);
    // WAIT is 3000, and byte 512 is word 0100.
    expect(hexOf(punched[0])).toContain('30000100');
    expect(codePage.decode(punched[0].subarray(74, 76))).toBe('07');
  });

  test('an incomplete deck is 24', () => {
    const { log } = runJob(['//J JOB', '// EXEC PGM=LETRRIP', '//SYSIN DD DUMMY']);
    expect([returnCodes(log), log]).toEqual([
      [24],
      expect.stringContaining('****REMOTE 1 DECK INCOMPLETE****'),
    ]);
  });
});

describe('the bundled procedures', () => {
  test('ASMFC finds macros in a library of the job', () => {
    const { punched } = runJob([
      '//J JOB',
      '// EXEC PGM=IEBUPDTE,PARM=NEW',
      '//SYSUT2 DD DSN=&&MACS,DISP=(,PASS)',
      ...['./ ADD NAME=MINE', ' MACRO', ' MINE', " DC X'77'", ' MEND'],
      "// EXEC ASMFC,MAC1='&&MACS'",
      '//ASM.SYSIN DD *',
      ...[' MINE', ' END'],
    ]);
    expect(textOf(punched)).toEqual(['77']);
  });

  test('ASM1130 punches a load deck', () => {
    const { punched } = runJob(assembly('ASM1130,REMOTE=7', [], ['T START 512', 'HERE $WAIT', ' END HERE']));
    expect(codePage.decode(punched[0].subarray(74, 76))).toBe('07');
  });

  test('ASMSYS3 punches the halves of the loader, a text card, the end card and EOR', () => {
    const { log, punched } = runJob(
      assembly('ASMSYS3', [], ['T START 512', "HERE DC X'F00000'", ' END HERE']),
    );
    expect([returnCodes(log), punched.length]).toEqual([[0, 0], 8]);
  });
});

test('SYS3CNVT without its data sets is 16', () => {
  expect(runJob(['//J JOB', '// EXEC PGM=SYS3CNVT']).log).toMatch(
    /UNABLE TO OPEN ONE OR BOTH DATASETS\n.*0016/,
  );
});

test('PRELOAD links members of a library', () => {
  const module = (name, ...source) =>
    assembly(
      'PGM=IFOX00',
      [`//SYSPUNCH DD DSN=&&OBJ(${name}),DISP=(MOD,PASS)`],
      [`${name} CSECT`, ...source, ' END'],
    ).slice(1);
  const { log, punched } = runJob([
    '//J JOB',
    ...module('A', " DC V(B),F'0'"),
    ...module('B', " DC X'BB'"),
    '// EXEC PGM=PRELOAD',
    '//SYSLIB DD DSN=&&OBJ,DISP=OLD',
    '//SYSPUNCH DD SYSOUT=B',
    ...['A', 'B'],
  ]);
  expect([returnCodes(log), textOf(punched).join('')]).toEqual([[0, 0, 0], '0000000800000000BB']);
});

describe('RMTGEN', () => {
  const FIGURE = [
    "//RMTGENJB JOB (0000,0000),'GEN REMOTE PROGRAMS',MSGLEVEL=1",
    '//JOBLIB DD DSNAME=SYS1.HASPMOD,DISP=SHR',
    '//RMTGEN EXEC RMTGEN',
    '//RMTGEN.OPTIONS DD *',
  ];
  const OPTIONS = ['$.RTPLOAD,12', '$.RMTEND', '/*'];

  test.each([
    [FIGURE],
    [FIGURE.with(1, '//JOB LIB DD DSNAME=SYS1.HASPMOD,DISP=SHR')],
    [['//J JOB', '// EXEC PGM=RMTGEN', '//OPTIONS DD *']],
    [['//J JOB', '// EXEC PGM=RMTGEN', '//SYSPRINT DD SYSOUT=*', '//SYSPUNCH DD SYSOUT=B', '//SYSIN DD *']],
  ])('%j', (jcl) => {
    const { log, data, punched } = runJob([...jcl, ...OPTIONS]);
    expect(returnCodes(log)).toEqual([0]);
    expect(data[0][0]).toContain('RTPLOAD FOR REMOTE 12');
    expect(new Set(punched.map((card) => codePage.decode(card.subarray(74, 76))))).toEqual(new Set(['12']));
  });

  test('an unknown option is 24, and nothing is punched', () => {
    const { log, punched } = runJob([...FIGURE, '$.RTPLOAD,1', '&NOSUCH=1', '$.RMTEND']);
    expect([returnCodes(log), punched]).toEqual([[24], undefined]);
    expect(log).toMatch(/OPTIONS, CARD 2.*OPTION SPECIFICATION ERROR/);
  });

  test('the worker punches the same deck', async () => {
    const remote = new Remote(startNode({ executor: new WorkerExecutor() }).node).submit([
      ...FIGURE,
      ...OPTIONS,
    ]);
    const deck = await vi.waitUntil(() => remote.deck(), { timeout: 100_000 });
    expect(deck.slice(1)).toEqual(runJob([...FIGURE, ...OPTIONS]).punched);
  });
});
