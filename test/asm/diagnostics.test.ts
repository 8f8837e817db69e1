import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/diagnostics/diagnostic.js';
import { formatDiagnostic } from '../../src/diagnostics/format.js';
import { messagesOf } from '../support/errors.js';
import { assembleText, libraryOf, textOf } from './support.js';

const idsOf = ({ diagnostics }) => diagnostics.map(({ id }) => id);

test('an error in a macro shows the generated statement and the calls that led there', () => {
  const library = libraryOf({
    OUTER: ' MACRO\n OUTER &X\n INNER &X\n MEND',
    INNER: ' MACRO\n INNER &Y\n DC A(1+&Y)\n MEND',
  });
  const { diagnostics, returnCode } = assembleText('* FIRST\n OUTER NONE\n END', { library });
  expect(returnCode).toBe(8);
  expect(diagnostics.flatMap(formatDiagnostic)).toEqual([
    'INNER, card 3, column 9: error IFO188: NONE is not defined',
    '     DC A(1+NONE)',
    '            ^',
    '    in INNER, called from OUTER, card 3',
    '    in OUTER, called from test.asm, card 2',
  ]);
});

test('an error on a continuation card names that card', () => {
  const source = `${` DC A(${'1,'.repeat(32)}1`}X\n               ,NONE)\n END`;
  expect(messagesOf(assembleText(source).diagnostics)).toEqual([
    'test.asm, card 2, column 17: error IFO188: NONE is not defined',
  ]);
});

test.each([
  [" DC X'00'", 'test.asm, card 1: error IFO047: the source ends without an END statement'],
  [' MACRO\n M\n END', 'test.asm, card 1, column 2: error IFO055: this macro definition has no MEND'],
  [" MNOTE 12,'IT''S BAD'\n END", "test.asm, card 1: error IFO197: IT'S BAD"],
])('%j gives one message', (source, message) => {
  expect(messagesOf(assembleText(source).diagnostics)).toEqual([message]);
});

test('the flag option drops warnings but no errors', () => {
  expect(assembleText(' DC Y(*)\n END').returnCode).toBe(4);
  expect(assembleText(' DC Y(*)\n END', { flag: 5 }).returnCode).toBe(0);
  expect(assembleText(' DC Y(NONE)\n END', { flag: 99 }).returnCode).toBe(8);
});

test('ICTL moves the columns and ISEQ checks the numbers', () => {
  const moved = [' ICTL 5,41,10', `001  DC C'${'A'.repeat(31)}X`, "002      B'", '003  END'];
  expect(textOf(assembleText(moved.join('\n')))).toBe(`${'C1'.repeat(31)}C2`);
  const cards = [' ISEQ 73,74', '*', '*', '*', ' ISEQ', ' END'];
  const numbers = ['', 'A1', '10', '09', '20', '01'];
  const { diagnostics } = assembleText(
    cards.map((card, index) => card.padEnd(72) + numbers[index]).join('\n'),
  );
  expect(diagnostics.map(({ id, location }) => [id, location.line])).toEqual([['IFO025', 4]]);
});

describe('libraries', () => {
  test('COPY works in open code and in macros, and may bring definitions', () => {
    const library = libraryOf({
      DEFS: ' MACRO\n BYTE &V\n COPY BODY\n MEND',
      BODY: ' DC AL1(&V)',
      XIO: " MACRO\n XIO\n DC X'EE'\n MEND",
    });
    expect(textOf(assembleText(' COPY DEFS\n BYTE 7\n XIO\n END', { library }))).toBe('07EE');
  });

  test('a member is read once for all assemblies, which share no values', () => {
    const members = libraryOf({ NEXT: ' MACRO\n NEXT\n GBLA &N\n&N SETA &N+1\n DC AL1(&N,V)\n MEND' });
    const asked = [];
    const library = { member: (name) => asked.push(name) && members.member(name) };
    const texts = [5, 6].map((value) =>
      textOf(assembleText(` NEXT\n NEXT\nV EQU ${value}\n END`, { library })),
    );
    expect(texts).toEqual(['01050205', '01060206']);
    expect(asked).toEqual(['NEXT']);
  });

  test('a fault in a member is reported by every assembly that uses it', () => {
    const library = libraryOf({ BAD: " MACRO\n BAD\n LCLA &A,&A\n DC C'&B'\n MEND" });
    for (let run = 0; run < 2; run++) {
      expect(idsOf(assembleText(' BAD\n END', { library }))).toEqual(['IFO005', 'IFO006']);
    }
  });

  test('a fault in a member counts only where a call reaches it', () => {
    const library = libraryOf({
      RARE: ' MACRO\n RARE &GO\n AIF (&GO).ON\n MEXIT\n.ON ANOP\n COPY NONE\n MEND',
    });
    const idsFor = (go) => idsOf(assembleText(` RARE ${go}\n RARE ${go}\n END`, { library }));
    expect([idsFor(0), idsFor(1), idsFor(0)]).toEqual([[], ['IFO068'], []]);
  });

  test('a fault in a source macro counts even where a branch passes the definition', () => {
    const source = " AGO .ON\n MACRO\n BAD\n DC C'&NONE'\n MEND\n.ON END";
    expect(idsOf(assembleText(source))).toEqual(['IFO006']);
  });

  test.each([
    [' COPY NONE', 'IFO068'],
    [' COPY SELF', 'IFO061'],
    [' SELF', 'IFO085'],
    [' ALIAS', 'IFO088'],
    [' OPEN', 'IFO055'],
  ])('%j is %s', (statement, id) => {
    const library = libraryOf({ SELF: ' COPY SELF', ALIAS: ' MACRO\n OTHER\n MEND', OPEN: ' MACRO\n OPEN' });
    expect(idsOf(assembleText(`${statement}\n END`, { library }))).toEqual([id]);
  });

  test('a member that cannot be read is a diagnostic', () => {
    const member = () => {
      throw new InputError('it is damaged', { file: 'BAD.mac', line: 3 });
    };
    const { diagnostics } = assembleText(' BAD\n END', { library: { member } });
    expect(diagnostics[0].message).toBe(
      'the library member BAD cannot be used: BAD.mac, card 3: it is damaged',
    );
  });
});

describe('limits', () => {
  const forever = (body) => ` MACRO\n M\n.L ACTR 9\n${body}\n AGO .L\n MEND\nP CSECT\n M\n END`;

  test.each([
    ['macro nesting depth', ' MACRO\n M\n M\n MEND\n M\n END'],
    ['conditional assembly steps', forever(' ANOP')],
    ['statements', '.L ACTR 9\n AGO .L\n END'],
    ['characters of generated operands', forever(" LCLC &C\n&C SETC (250)'A'\n DS 0C'&C'")],
    ['bytes of object code', `P CSECT\n${" DC 16000000X'00'\n ORG P\n".repeat(3)} END`],
    ['relocatable constants', ' DC 2000000A(*)\n END'],
    ['diagnostics', forever(" MNOTE 4,'AGAIN'")],
  ])('too many %s end the assembly and leave no deck', (limit, source) => {
    const { returnCode, diagnostics, cards } = assembleText(source, { listing: false });
    expect(diagnostics.at(-1).message).toContain(`the limit on ${limit} (`);
    expect([returnCode, cards.length]).toEqual([16, 0]);
  });

  test('a long statement in a loop cannot fill memory with its listing', () => {
    const comment = `${'*'.padEnd(71)}X\n${`${'X'.padStart(72)}\n`.repeat(2000)}${'.'.padStart(16)}`;
    expect(assembleText(forever(comment)).diagnostics.at(-1).message).toContain('cards in the listing');
  });

  test.each(['-', '('])('an expression of thousands of %j is flagged', (sign) => {
    const cards = `${' '.repeat(15)}${sign.repeat(56)}X\n`.repeat(500);
    for (const start of [' DC A(', '&A SETA ']) {
      const source = ` LCLA &A\n${start.padEnd(71, sign)}X\n${cards}${'1)'.padStart(17)}\n END`;
      expect(assembleText(source).returnCode).toBe(8);
    }
  });

  test('a huge duplication factor is refused with its range', () => {
    expect(messagesOf(assembleText(" DC 2000000000X'00'\n END").diagnostics)).toEqual([
      'test.asm, card 1, column 5: error IFO206: the duplication factor is 2000000000, outside the limits of 0 to 16,777,215',
    ]);
  });

  test('an operand that doubles at each call stops growing', () => {
    const source =
      ' MACRO\n M &A,&N\n LCLA &I\n&I SETA &N+1\n AIF (&I GT 60).E\n M (&A,&A),&I\n.E MEND\n M X,0\n END';
    expect(new Set(idsOf(assembleText(source)))).toEqual(new Set(['IFO042']));
  });
});

test('damaged source never makes the assembler throw or overrun a listing line', () => {
  const folder = join(import.meta.dirname, 'cases');
  const sources = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  const edit = fc.tuple(fc.nat(3000), fc.nat(3), fc.constantFrom(...`&'(),.*=+-/ \n0L€`, '', '99999999'));
  fc.assert(
    fc.property(
      fc.constantFrom(...sources),
      fc.array(edit, { minLength: 5, maxLength: 40 }),
      (source, edits) => {
        const damaged = edits.reduce((text, [place, length, insert]) => {
          const at = place % text.length;
          return text.slice(0, at) + insert + text.slice(at + length);
        }, source);
        expect(assembleText(damaged).listing.filter((line) => !/^[ 01-][ -~¡-ÿ]{0,120}$/.test(line))).toEqual(
          [],
        );
      },
    ),
    { numRuns: 300 },
  );
});
