import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planJob } from '../../src/runtime/jobs/jcl/plan.js';
import { copyJob, Remote, runJob, startNode } from '../hasp/remote.js';
import { card } from '../support/bytes.js';

const NOTHING = '// EXEC PGM=IEFBR14';
const copy = (name, input, output, operands = '') => [
  `//${name} EXEC PGM=IEBGENER${operands}`,
  '//SYSPRINT DD DUMMY',
  `//SYSUT2 DD ${output}`,
  `//SYSUT1 DD ${input}`,
];
const stepMessages = (cards) => runJob(cards).log.match(/^IE[ACF]\d+I.*/gm);

test.each([
  [['// EXEC PGM=A,PARM=DECK'], 'DECK'],
  [["// EXEC PGM=A,PARM='A B,''C'''  COMMENT"], "A B,'C'"],
  [['// EXEC PGM=A,PARM=(DECK,', "//   'LINECNT=50',SYSPARM(X))"], 'DECK,LINECNT=50,SYSPARM(X)'],
  [["// EXEC PGM=A,PARM='".padEnd(71, 'A'), "//             B'"], `${'A'.repeat(51)}B`],
  [['// EXEC RMTGEN,PARM.RMTGEN=X'], 'X'],
])('PARM in %j', (cards, parm) => {
  expect(planJob(['//J JOB', ...cards])).toMatchObject({ errors: [], steps: [{ parm }] });
});

test.each([
  [['// EXCE PGM=A'], 2, 'UNIDENTIFIED OPERATION EXCE'],
  [['// EXEC PGM=A,', '//  PRAM=X'], 3, 'UNIDENTIFIED KEYWORD PRAM ON THE EXEC STATEMENT'],
  [['// EXEC PGM=A,', '//X DD DUMMY'], 2, 'EXPECTED CONTINUATION NOT RECEIVED'],
  [[NOTHING, '//X DD DSN=&&A,UNIT='.padEnd(75, 'A')], 3, 'EXPECTED CONTINUATION NOT RECEIVED'],
  [["// EXEC PGM=A,PARM='X"], 2, 'AN APOSTROPHE IS NOT CLOSED'],
  [['// EXEC PGM=A,PARM=(X'], 2, 'UNBALANCED PARENTHESES'],
  [['// EXEC PGM=A,PGM=B'], 2, 'PGM IS GIVEN TWICE'],
  [['// EXEC ASMFCLG', '//ASM.SYSIN DD *'], 2, 'PROCEDURE ASMFCLG NOT FOUND'],
  [['// EXEC RMTGEN', '//GO.OPTIONS DD *'], 3, 'THE PROCEDURE HAS NO STEP GO'],
  [['// EXEC PGM=A,COND=(0,NE,NONE)'], 2, 'COND NAMES NONE, WHICH IS NO EARLIER STEP'],
  [['//X DD DUMMY', NOTHING], 2, 'MISPLACED DD STATEMENT'],
  [[NOTHING, '//TOOLONGNAME DD DUMMY'], 3, 'INVALID NAME TOOLONGNAME'],
  [[NOTHING, '//X DD SYSOUT=AB'], 3, 'INVALID VALUE IN SYSOUT=AB'],
  [[NOTHING, '//X DD SYSOUT=(A,PLOT)'], 3, 'THIS NODE HAS NO OUTPUT WRITER PLOT'],
  [[NOTHING, '//X DD DSN=&&A,DISP=NOW'], 3, 'INVALID VALUE IN DISP=NOW'],
  [[NOTHING, "//X DD DSN='../spool.db',DISP=SHR"], 3, 'INVALID VALUE IN DSN=../spool.db'],
  [[NOTHING, '//X DD DSN=SYS1.HASPSRC(../X),DISP=SHR'], 3, 'INVALID VALUE IN DSN='],
  [[NOTHING, '//X DD DSN=MY.DATA,DISP=SHR'], 3, 'DATA SET MY.DATA NOT FOUND'],
  [
    [NOTHING, '//X DD DSN=MY.DATA,DISP=(NEW,CATLG)'],
    3,
    'THIS NODE HAS NO DIRECTORY IN WHICH TO KEEP MY.DATA',
  ],
  [[NOTHING, '//X DD DSN=SYS1.HASPSRC,DISP=(OLD,DELETE)'], 3, 'SYS1.HASPSRC CAN ONLY BE READ'],
  [[], 1, 'THE JOB HAS NO STEPS'],
])('%j is a JCL error', (cards, number, message) => {
  const jcl = ['//J JOB', ...cards];
  const { log } = runJob(jcl);
  const [error, shown, ...others] = log.match(/^JCL ERROR.*\n.*/gm).flatMap((text) => text.split('\n'));
  expect(error).toContain(`JCL ERROR ON CARD ${number} - ${message}`);
  expect([shown, others]).toEqual([`    ${number}  ${jcl[number - 1]}`, []]);
  expect(log).not.toContain('STEP WAS EXECUTED');
});

test('a DDNAME that names itself is DUMMY', () => {
  expect(runJob(copyJob('J', [], 'SYSOUT=A', 'DDNAME=SYSUT1')).log).toMatch(/COND CODE 0000$/);
});

test('a parameter that has no effect here is reported', () => {
  const { log, data } = runJob(copyJob('J', ['X'], 'SYSOUT=A,FLASH=AB'));
  expect(log).toContain('WARNING ON CARD 4 - FLASH HAS NO EFFECT ON THIS NODE');
  expect(data).toEqual([['X']]);
});

test('every job comes back with a listing, whatever its cards are', () => {
  const pieces = fc.constantFrom(
    ...[
      '//',
      '//A ',
      '// ',
      '/*',
      '//*',
      'JOB ',
      'EXEC ',
      'DD ',
      'PGM=IEBGENER',
      'RMTGEN',
      'DATA',
      '*',
      ',',
      '(',
      ')',
    ],
    ...[
      "'",
      '=',
      'DLM=',
      'DSN=',
      'DISP=',
      'SYSOUT=',
      'DDNAME=',
      'COND=',
      'DCB=',
      'SYSUT1',
      'SYSUT2',
      'A',
      '*.',
      '\0',
      ' '.repeat(30),
    ],
  );
  const starts = fc.constantFrom(
    '',
    '// EXEC ',
    '// EXEC PGM=IEBGENER',
    '//SYSUT1 DD ',
    '//SYSUT2 DD ',
    '// DD ',
  );
  const cards = fc.tuple(starts, fc.array(pieces, { maxLength: 6 })).map((parts) => parts.flat().join(''));
  const { node, log } = startNode();
  const remote = new Remote(node);
  fc.assert(
    fc.property(fc.array(cards, { maxLength: 6 }), (deck) => {
      expect(
        remote
          .submit(['//J JOB', ...deck])
          .pages()
          .flat()
          .join(),
      ).not.toContain('S0C1');
      while (remote.pages());
      expect(log.splice(0).join()).not.toContain('ERROR --');
    }),
    { numRuns: 500 },
  );
});

describe('steps', () => {
  test('an unknown program is abend 806, after which only EVEN and ONLY steps run', () => {
    const steps = ['//A EXEC PGM=IEWL', '//B EXEC PGM=IEFBR14', '//C EXEC PGM=IEFBR14,COND=ONLY'];
    expect(stepMessages(['//J JOB', ...steps]).slice(-3)).toEqual([
      'IEF450I J A - ABEND S806',
      'IEF272I J B - STEP WAS NOT EXECUTED',
      'IEF142I J C - STEP WAS EXECUTED - COND CODE 0000',
    ]);
  });

  test('COND tests earlier return codes', () => {
    const steps = ['(8,LT)', '(12,LT)', '((0,EQ,A),(13,LE))'].map((tests) => `${NOTHING},COND=${tests}`);
    expect(stepMessages(['//J JOB', '//A EXEC PGM=IEBGENER', ...steps])).toEqual([
      'IEC130I SYSUT1 DD STATEMENT MISSING',
      'IEF142I J A - STEP WAS EXECUTED - COND CODE 0012',
      'IEF202I J IEFBR14 - STEP WAS NOT RUN BECAUSE OF CONDITION CODES',
      ...Array(2).fill('IEF142I J IEFBR14 - STEP WAS EXECUTED - COND CODE 0000'),
    ]);
  });

  test('TYPRUN=SCAN runs nothing', () => {
    expect(runJob(['//J JOB TYPRUN=SCAN', NOTHING]).log).toMatch(/TYPRUN=SCAN FOUND NO JCL ERROR$/);
  });

  test('temporary data sets are passed, extended, concatenated and deleted', () => {
    const { data, log } = runJob([
      '//J JOB',
      ...copy('A', '*', 'DSN=&&T,DISP=(,PASS),UNIT=SYSDA,DCB=(RECFM=FBA,LRECL=80)'),
      ' ONE',
      ...copy('B', '*', 'DSNAME=&T,DISP=(MOD,PASS)'),
      '0TWO',
      ...copy('C', 'DSN=*.A.SYSUT2,DISP=(OLD,DELETE)', 'SYSOUT=A'),
      '// DD *',
      ' THREE',
      ...copy('D', 'DSN=&&T,DISP=OLD', 'SYSOUT=A'),
    ]);
    expect(data).toEqual([['ONE', '', 'TWO', 'THREE']]);
    expect(log).toContain('DATA SET &&T NOT FOUND');
    expect(log).toMatch(/IEF453I J - JOB FAILED - JCL ERROR$/);
  });
});

describe('IEBGENER', () => {
  test('punches all 256 byte values unchanged', () => {
    const cards = [0, 1, 2, 3].map((row) =>
      Uint8Array.from({ length: 80 }, (_, column) => row * 80 + column),
    );
    expect(runJob(copyJob('J', [...cards, ''], 'SYSOUT=B')).punched).toEqual([...cards, card('')]);
  });

  test('cannot write in-stream data or read SYSOUT', () => {
    for (const operand of ['*', 'SYSOUT=A']) {
      expect(runJob(['//J JOB', ...copy('A', operand, operand)]).log).toMatch(/ABEND S013$/);
    }
  });
});
