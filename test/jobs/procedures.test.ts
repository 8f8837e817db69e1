import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planJob } from '../../src/runtime/jobs/jcl/plan.js';
import { scratchFolder } from '../support/cli.js';
import { copy, Runner } from './runner.js';

const PROCEDURE = [
  "//TWO PROC P='A B',OUT=A,LIB=",
  "//ONE EXEC PGM=IEBGENER,PARM='&P.C'",
  '//SYSUT1 DD DSN=&LIB.X,DISP=SHR',
  '//       DD DSN=SECOND,DISP=SHR',
  '//SYSUT2 DD DSN=&TEMP,DISP=(,PASS),DCB=(RECFM=FBA,LRECL=81)',
  '//OTHER EXEC PGM=IEBGENER,PARM=Z,COND=(0,NE,ONE)',
  '//SYSUT1 DD DSN=*.ONE.SYSUT2,DISP=OLD',
  '//SYSUT2 DD SYSOUT=&OUT',
  '// PEND',
];
const planOf = (...cards) => planJob(['//J JOB MSGCLASS=X', ...PROCEDURE, ...cards]);

function stepsOf(...cards) {
  const { errors, steps } = planOf(...cards);
  expect(errors).toEqual([]);
  return steps.map(({ dds, ...step }) => ({ ...step, ...Object.fromEntries(dds) }));
}

test('symbolic parameters take their defaults, and references stay within the call', () => {
  const [first, , , last] = stepsOf('//A EXEC TWO', "//B EXEC PROC=TWO,OUT=*,LIB=MY.,P='IT''S'");
  expect(first).toMatchObject({ name: 'A.ONE', parm: 'A BC', SYSUT2: [{ target: { name: '&&TEMP' } }] });
  expect(last).toMatchObject({
    condition: { tests: [{ step: 'B.ONE' }] },
    SYSUT1: [{ target: { name: '&&TEMP' } }],
    SYSUT2: [{ target: { sysoutClass: 'X' } }],
  });
  expect(stepsOf("// EXEC TWO,LIB=MY.,P='IT''S'")[0]).toMatchObject({
    parm: "IT'SC",
    SYSUT1: [{ target: { name: 'MY.X' } }, {}],
  });
});

test.each([
  ['PARM=Q', ['Q', '']],
  ['PARM.OTHER=Q', ['A BC', 'Q']],
  ['PARM.ONE=', ['', 'Z']],
])('%s on the call', (operand, parms) => {
  expect(stepsOf(`// EXEC TWO,${operand}`).map(({ parm }) => parm)).toEqual(parms);
});

test("a caller's COND holds for every step", () => {
  const steps = stepsOf('//A EXEC PGM=X', '// EXEC TWO,COND=(4,LT,A)').slice(1);
  expect(steps.map(({ condition }) => condition.tests)).toEqual(
    Array(2).fill([{ code: 4, comparison: 'LT', step: 'A' }]),
  );
});

test('DD statements are overridden parameter by parameter, and added', () => {
  const [one, other] = stepsOf(
    '// EXEC TWO',
    '//SYSUT1 DD',
    '//       DD DSN=MINE',
    '//       DD DUMMY',
    '//ONE.SYSUT2 DD SYSOUT=B,DCB=BLKSIZE=81',
    '//OTHER.SYSUT2 DD DSN=KEPT,DISP=(,KEEP)',
    '//SYSUT1 DD *',
    '//SYSIN DD DUMMY',
  );
  expect(one.SYSUT1.map(({ target }) => [target.name, target.status])).toEqual([
    ['X', 'SHR'],
    ['MINE', 'SHR'],
    [undefined, undefined],
  ]);
  expect(one.SYSUT2).toMatchObject([{ target: { kind: 'sysout' }, carriage: 'asa' }]);
  expect([other.SYSUT1, other.SYSUT2, other.SYSIN].map(([{ target }]) => target.kind)).toEqual([
    'in-stream',
    'named',
    'dummy',
  ]);
});

test.each([
  [['// EXEC TWO,OUTT=B'], 11, 'SYMBOL OUTT NOT DEFINED IN PROCEDURE TWO'],
  [['// EXEC TWO,OUT=AB'], 9, 'INVALID VALUE IN SYSOUT=AB'],
  [['// EXEC TWO,PARM.NONE=X'], 11, 'THE PROCEDURE HAS NO STEP NONE'],
  [['//LOOP PROC', '// EXEC LOOP', '// PEND', '// EXEC LOOP'], 12, 'A PROCEDURE CANNOT CALL ANOTHER'],
  [['//OPEN PROC', '// EXEC PGM=X'], 11, 'THE PROCEDURE HAS NO PEND STATEMENT'],
  [['// PEND'], 11, 'MISPLACED PEND STATEMENT'],
  [Array(128).fill('// EXEC TWO'), 7, 'A JOB HAS AT MOST 255 STEPS'],
])('%#: an error names its card', (cards, number, message) => {
  expect(planOf(...cards).errors).toMatchObject([{ message, card: { number } }]);
});

test('a procedure of SYS1.PROCLIB is listed, and an error in it is shown with its card', () => {
  const directory = scratchFolder();
  const library = join(directory, 'datasets', 'SYS1.PROCLIB');
  mkdirSync(library, { recursive: true });
  const cards = [
    '// proc out=a',
    '//go exec pgm=iebgener',
    '//sysut2 dd sysout=&out',
    '//sysut1 dd ddname=sysin',
  ];
  writeFileSync(join(library, 'list.jcl'), cards.join('\n'));
  const runner = new Runner(directory);
  const { log, text } = runner.run(['//a exec list', '//sysin dd *', ['Mixed Case']]);
  expect(text['A.GO.SYSUT2']).toEqual(['Mixed Case']);
  expect(log).toMatch(/exec list *\n +XX proc out=a\n[^]*IEF653I SUBSTITUTION JCL - SYSOUT=A\n +3/);
  expect(runner.run(['// EXEC LIST,OUT=(A,B)']).log).toContain(
    'JCL ERROR ON CARD 3 OF PROCEDURE LIST - THIS NODE HAS NO OUTPUT WRITER B\n    3  //sysut2 dd sysout=&out',
  );
});

test('a job can catalog a procedure for the next', () => {
  const runner = new Runner(scratchFolder());
  runner.run(copy('A', ['// EXEC PGM=IEFBR14'], 'DSN=SYS1.PROCLIB(NOTHING),DISP=SHR'));
  expect(runner.run(['// EXEC NOTHING']).codes).toEqual([0]);
});

test('mutated JCL ends in a result or a diagnostic', () => {
  const deck = [
    ...PROCEDURE,
    ...copy(
      'A',
      ['./ ADD NAME=M', ' PRINT MAXFLDS=1', " RECORD FIELD=(3,'ABC',ZP,5)"],
      'DSN=X,DISP=(MOD,CATLG)',
    ),
    '//B EXEC PGM=IEBUPDTE,PARM=NEW',
    '//SYSUT2 DD DSN=&&L,DISP=(,PASS),SPACE=(TRK,(1,1,1))',
    '//SYSIN DD DSN=X,DISP=SHR',
    '//C EXEC PGM=IEBPTPCH,COND=((4,LT,B),EVEN)',
    '//SYSUT1 DD DSN=*.B.SYSUT2,DISP=OLD',
    '//SYSUT2 DD SYSOUT=(A,,F1),COPIES=2',
    '//SYSIN DD DSN=&&L(M),DISP=(OLD,PASS)',
    '//D EXEC TWO,OUT=B,PARM.ONE=X',
    '//ONE.SYSUT1 DD',
    '//  DD DSN=X,DISP=(OLD,DELETE,DELETE)',
  ];
  const runner = new Runner(scratchFolder());
  expect(runner.run(deck).codes).toEqual([0, 0, 0, 0, 0]);
  const pieces = [
    '',
    ...",()'=&.* 0\0ÿµ",
    '&P',
    '&&',
    'DD ',
    'PROC ',
    'DUMMY',
    'DDNAME=SYSUT1',
    ',DISP=',
    '(M)',
  ];
  const edit = fc.tuple(
    fc.nat(deck.length - 1),
    fc.nat(999),
    fc.nat(4),
    fc.constantFrom(...pieces, undefined),
  );
  const mutate = (cards, [index, place, length, piece]) => {
    const change = (text) => {
      const at = 2 + (place % text.length);
      return text.slice(0, at) + piece + text.slice(at + length);
    };
    const card = cards[index];
    if (piece === undefined) return cards.with(index, cards[place % cards.length]);
    const line = place % card.length;
    return cards.with(index, Array.isArray(card) ? card.with(line, change(card[line])) : change(card));
  };
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const { log } = runner.run(edits.reduce(mutate, deck));
      expect(log).toMatch(/^JCL ERROR ON CARD \d+.*\n +\d+ {2}\/\/|^IEF142I|^IEF450I/m);
      expect(log).not.toContain('S0C1');
    }),
    { numRuns: 200 },
  );
});
