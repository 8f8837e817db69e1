// Whatever is done to a good file, its reader gives a result or a diagnostic.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../src/asm/assemble.js';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { eightyColumnCards } from '../../src/cards/deck.js';
import { DECK_FORMATS, readDeck, writeDeck } from '../../src/cards/deck-file.js';
import { decodeText } from '../../src/cards/encoding.js';
import { splitRecords } from '../../src/cards/records.js';
import { splitStack } from '../../src/cards/stack.js';
import { readSourceDeck, readTextDeck } from '../../src/cards/text.js';
import { sheetsOf } from '../../src/deck/green-bar.js';
import { highestSeverity, InputError, Severity } from '../../src/diagnostics/diagnostic.js';
import { haspgen } from '../../src/gen/haspgen/haspgen.js';
import { rmtgen } from '../../src/gen/rmtgen.js';
import { letrip } from '../../src/letrip/letrip.js';
import { readObjectDeck } from '../../src/object/reader.js';
import { programMapOf, readSymbolFile, writeSymbolFile } from '../../src/object/symbol-file.js';
import { preload } from '../../src/preloader/preload.js';
import { buildSystem3Loader, SYSTEM_3 } from '../../src/gen/system3-loader.js';
import { openHaspSource } from '../../src/runtime/files/hasp-source.js';
import { readDirectory } from '../../src/runtime/rscs/directory.js';
import { sys3cnvt } from '../../src/sys3cnvt/sys3cnvt.js';
import { ROOT } from '../support/cli.js';
import { cleanFile, SAVED_FORMS } from '../support/saved-forms.js';

const text = (...lines) => Buffer.from(cleanFile(lines));
const deckOf = (...lines) => ({ name: 'in', lines });
const BYTE = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("\0\n\t ,.=*&$'()019AZ@\xff", 'latin1')));

/** Edits that keep the length reach into fixed-length records; the others shift everything after them. */
function mutationsOf(good) {
  const place = fc.noBias(fc.nat(good.length - 1));
  const replacement = fc.tuple(place, fc.constant(1), fc.tuple(BYTE));
  const splice = fc.tuple(place, fc.nat(12), fc.array(BYTE, { maxLength: 4 }));
  const edits = (edit) => fc.array(edit, { minLength: 1, maxLength: 3 });
  return fc.oneof(edits(replacement), edits(splice)).map((chosen) => {
    const bytes = [...good];
    for (const [at, dropped, added] of chosen) bytes.splice(at, dropped, ...added);
    return Buffer.from(bytes);
  });
}

/** For a tool that gathers diagnostics: it gives its result exactly if none of them is an error. */
function outcome({ diagnostics }, result) {
  expect(result !== undefined).toBe(highestSeverity(diagnostics) < Severity.error);
  return result;
}

const PROGRAM = assemble(deckOf('P START 256', ' ENTRY B', 'A DC Y(B),Y(A)', "B DC 70X'01'", ' END A'), {
  mapsSource: true,
});
const OBJECT = Buffer.concat(PROGRAM.cards);
const JOB = readFileSync(join(ROOT, 'samples/hello.jcl'));
const MEMBERS = {
  HRTPOPTS: deckOf('$.RTP1130,MAIN', '$.LETRRIP', '&MACHSIZ SETA 8192', '&RMTID SETA 1', "&WORD SETC 'AB'"),
  MAIN: deckOf(
    ...[' GBLA &MACHSIZ,&RMTID', ' GBLC &WORD', '&MACHSIZ SETA 0', '&RMTID SETA 0', "&WORD SETC ''"],
    ...[' START 80', " DC H'&RMTID',CL2'&WORD'", " DC H'0'", ' END'],
  ),
};
const library = { member: (name) => MEMBERS[name] };
const UPDATES = [" DC H'7'".padEnd(72) + '00007500', './ DELETE SEQ1=8000,SEQ2=8000'];
const LOADER = buildSystem3Loader('5424', openHaspSource(undefined, DEFAULT_CODE_PAGE)(SYSTEM_3));

function linking(list, control) {
  const findFile = (filename) => (filename === 'P' ? { name: 'P', cards: PROGRAM.cards } : undefined);
  const result = preload(list, { name: 'ALL', findFile, control });
  return outcome(result, result.output);
}

const READERS = {
  ...Object.fromEntries(
    DECK_FORMATS.map((format) => [
      `a deck file in the form ${format}`,
      [writeDeck(readDeck(JOB, 'in'), { format }), (bytes) => readDeck(bytes, `in.${format}`)],
    ]),
  ),
  'a UTF-16 job': [
    SAVED_FORMS['UTF-16'](['//A JOB', '5¢']),
    (bytes) => eightyColumnCards(readDeck(bytes, 'in')),
  ],
  'a stack of macros': [
    text(
      ...[
        './ ADD NAME=TWO',
        ' MACRO',
        '&L TWO &A,&K=(1,2)',
        ' LCLA &I',
        ".A AIF (&I GE N'&K).Z",
        '&I SETA &I+1',
      ],
      ...[" DC C'&A',H'&K(&I)'", ' AGO .A', '.Z MEND', './ ALIAS NAME=N', './ ENDUP'],
    ),
    (bytes) => {
      const members = splitStack(readSourceDeck(bytes, 'in'));
      const { returnCode } = assemble(deckOf(' TWO X', ' END'), {
        library: { member: (name) => members.get(name) },
      });
      return returnCode < Severity.error || undefined;
    },
  ],
  'an object deck for the 1130': [
    OBJECT,
    (bytes) => {
      const result = letrip(readObjectDeck(splitRecords(bytes, 80, 'in'), 'in'), { file: 'in' });
      return outcome(result, result.program);
    },
  ],
  'an object deck for the System/3': [
    OBJECT,
    (bytes) => {
      const result = sys3cnvt(splitRecords(bytes, 80, 'in'), {
        file: 'in',
        loader: () => LOADER,
        device: '5424',
      });
      return outcome(result, result.program);
    },
  ],
  'a deck of option cards': [
    text('$.RTP1130,2', '&MACHSIZ=16*1024', '&WORD=XY', '$.UPDATE', ...UPDATES, '$.RMTEND'),
    (bytes) => {
      const result = rmtgen(readTextDeck(bytes, 'in'), { libraries: () => library });
      return outcome(result, result.generations.every(({ punch }) => punch) || undefined);
    },
  ],
  'a parameter deck with updates': [
    text('&NUMRJE=2', '&MLBFSIZ=200*&NUMRJE', 'UPDATE', './ CHANGE NAME=MAIN', ...UPDATES, './ ENDUP'),
    (bytes) => {
      const result = haspgen(readTextDeck(bytes, 'in'), { libraries: [library], effective: [] });
      return outcome(result, result.output);
    },
  ],
  'a load list': [
    text('&CONTROL OFF', '* all', '&1 &2 P TEXT A1', 'P.OBJ'),
    (bytes) => linking(readTextDeck(bytes, 'in')),
  ],
  'a control file': [
    text('TEXT MACS DMTMAC', 'LCL AUXLCL'),
    (bytes) => linking(deckOf('P'), readTextDeck(bytes, 'in')),
  ],
  'a symbol file': [
    Buffer.from(writeSymbolFile([programMapOf('P', PROGRAM.sourceMap())])),
    (bytes) => readSymbolFile(decodeText(bytes, 'in'), 'in'),
  ],
  'rscs.direct': [
    text(
      'LOCAL A HOPS=9',
      'LINK B NJI 127.0.0.1:175 PASSWORD=X BUFFER=400',
      'ROUTE * B',
      'AUTH B SYSTEM B',
      'PROFILE DRAIN B',
    ),
    (bytes) => {
      const result = readDirectory(decodeText(bytes, 'in'), 'in');
      return outcome(result, result.directory);
    },
  ],
  'a print file': [text('\fA\r_', '\tB\fC'), (bytes) => sheetsOf(decodeText(bytes, 'in'))],
};

test.each(Object.entries(READERS))('%s, mutated, ends in a result or a diagnostic', (_, [good, read]) => {
  expect(read(good)).toBeDefined();
  const property = fc.property(mutationsOf(good), (bytes) => {
    try {
      read(bytes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.location?.file).toMatch(/^in/);
    }
  });
  fc.assert(property, { numRuns: 200 });
});
