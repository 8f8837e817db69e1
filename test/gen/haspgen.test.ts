import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { haspgen } from '../../src/gen/haspgen/haspgen.js';
import { readHaspParameters } from '../../src/gen/haspgen/parameters.js';
import { haspkit, ROOT, scratchFolder, startHaspkit } from '../support/cli.js';
import { messagesOf } from '../support/errors.js';

const read = (...lines) => readHaspParameters({ name: 'parms', lines });
const numbered = (text, serial) => text.padEnd(72) + serial;

// The manual's figure 10.1.3.
const FIGURE = [
  '&NUMLINES=1',
  '&BSCCPU=YES',
  'LINE01=02011',
  'RMT01=01010100153643',
  'UPDATE                   (END if no source updates follow)',
  './ CHANGE NAME=HASPMISC',
  numbered('               (modifications to module HASPMISC)', 'nnnnnnnn'),
  './ CHNGE HASPWTR',
  numbered('               (modifications to module HASPWTR)', 'mmmmmmmm'),
  './             ENDUP',
  '/*',
];

test("an empty deck gives the manual's defaults", () => {
  const { parameters, diagnostics } = read('END');
  const numbers = ['&MAXPART', '&MINBUF', '$LINECT', '&RPRT(4)', '&XLIN(9)', '&RPRI(9)'].map((name) =>
    parameters.number(name),
  );
  expect(numbers).toEqual([3, 3 * 3 + 2 + 2 * 2 + 1, 61, 279620, 16777215, 1]);
  expect(['&CLS(3)', '&CLS(15)', '$$K', '&OSC(15)'].map((name) => parameters.text(name))).toEqual([
    'CBA',
    'ONMLKJIH',
    '2',
    'O',
  ]);
  expect(diagnostics).toEqual([]);
});

test('defaults follow the parameters that they depend on, and the last card counts', () => {
  const { parameters } = read(
    '&NUMLNES=9',
    '&BSC2780=YES',
    '',
    '&numlnes=4  lines',
    "$LINECT=X'10'*2+&NUMRJE",
    '&XZPRTY=0-1',
  );
  const names = ['&NUMRJE', '&SPOLMSG', '&NUMTPPR', '$LINECT', '&XZPRTY'];
  expect(names.map((name) => parameters.number(name))).toEqual([4, 40, 4, 36, -1]);
  expect(parameters.remotes[3]).toMatchObject({
    number: 4,
    line: undefined,
    printRoute: 4,
    punchRoute: 0,
    terminal: '2780',
    printerWidth: 132,
  });
});

test('LINEmm and RMTnn are decoded', () => {
  const { parameters } = read(...FIGURE);
  expect(parameters.lines).toEqual([{ number: 1, address: '020', isTransparent: true, isUsascii: false }]);
  expect(parameters.remotes).toMatchObject([
    {
      line: 1,
      printRoute: 1,
      punchRoute: 1,
      priorityLimit: 15,
      printerWidth: 132,
      terminal: 'System/3',
      hasConsole: true,
      isTransparent: true,
    },
  ]);
  const [terminal] = read('&NUMLNES=1', 'RMT01=**01010015303@').parameters.remotes;
  expect(terminal).toMatchObject({
    terminal: '2770',
    bufferSize: 512,
    hasSpaceCompression: true,
    hasHorizontalTabs: false,
    isTransparent: true,
  });
});

test.each([
  ['card 1: error: HASPGEN has no parameter &NUMLNS; did you mean &NUMLNES?', '&NUMLNS=1'],
  ['card 1: error: a parameter card reads option=value', '&NUMLNES = 1'],
  ['parms: error: there are no parameter cards', ''],
  ['card 1: error: &NUMLNES is "100": it must be 0 to 99', '&NUMLNES=100'],
  ['card 1: error: &ACCTNG is "1": it must be YES or NO', '&ACCTNG=1'],
  ['card 1: error: &MAXJOBS is "MANY"', '&MAXJOBS=MANY'],
  ['card 1: error: &MAXJOBS is "&MAXJOBS+1": its value depends on itself', '&MAXJOBS=&MAXJOBS+1'],
  ['parms: error: &MAXPART is &MAXXEQS by default, which is 16', '&MAXXEQS=16'],
  ['card 1: error: &MLBFSIZ is 500; it must not exceed &TPBFSIZ', '&MLBFSIZ=500'],
  ['card 1: error: &PID(2) and &PID(1) must differ', '&PID(2)=1'],
  ['card 1: error: &XLIN(2) is less than &XLIN(1)', '&XLIN(2)=100'],
  ['card 1: error: RMT01 is "0101"', 'RMT01=0101'],
  ['card 1: warning: RMT02 is not used, since &NUMRJE is 0', 'RMT02=**020200153543'],
  ['card 2: warning: RMT01 is a 1130, which needs &BSCCPU=YES', '&NUMLNES=1', 'RMT01=**010100153543'],
  [
    'card 3: error: RMT01 is on line 2, which is past &NUMLNES',
    '&NUMLNES=1',
    '&BSCCPU=YES',
    'RMT01=02010100153543',
  ],
  [
    'card 3: error: RMT01 is a 1130, whose features are one of 0 1 2 3',
    '&NUMLNES=1',
    '&BSCCPU=YES',
    'RMT01=01010100153549',
  ],
  ['card 2: error: this card follows the end of the parameters', 'END', './ CHANGE NAME=A'],
])('%s', (message, ...lines) => {
  const { diagnostics, parameters } = read(...lines);
  expect(messagesOf(diagnostics)).toEqual([expect.stringContaining(message)]);
  expect(parameters === undefined).toBe(message.includes('error'));
});

const MEMBERS = {
  HRTPOPTS: ['$.X,MAIN', numbered('&MLBFSIZ SETA  400                 SIZE', 'A0000100')],
  MAIN: ['ONE', 'TWO', 'THREE'].map((text, index) => numbered(text, `A0000${index + 1}00`)),
};
const library = { member: (name) => MEMBERS[name] && { name, lines: MEMBERS[name] } };
const generate = (...lines) =>
  haspgen({ name: 'parms', lines }, { libraries: [library], effective: ['&CLS', '$$'] });

test('updates of either utility and the buffer size go into the library, also from a deck in its JCL', () => {
  const { output } = generate(
    ...['//HASPGEN JOB', '//GEN EXEC HASPGEN', '//HASPGEN.OPTIONS DD *', '&MLBFSIZ=300', 'UPDATE'],
    ...['./ ADD NAME=NEW,LIST=ALL', 'FRESH', './       CHNGE MAIN,01,0,1', './ NUMBER NEW1=10,INCR=10'],
    ...['./ DELETE SEQ1=A0000100,SEQ2=A0000100', numbered('HALF', 'A0000250'), './ ENDUP', '/*', '//'],
  );
  const members = output.members.map(({ member, lines }) => [
    member,
    ...lines.map((line) => line.slice(0, 18).trimEnd()),
  ]);
  expect(members).toEqual([
    ['NEW', 'FRESH'],
    ['MAIN', 'TWO', 'HALF', 'THREE'],
    ['HRTPOPTS', '$.X,MAIN', '&MLBFSIZ SETA  300'],
  ]);
  expect(output.parameterDeck).toEqual(['&MLBFSIZ=300', 'END']);
});

test.each([
  ['card 2: error: the library has no member MIAN', './ CHANGE NAME=MIAN'],
  ['card 2: error: a ./ CHANGE card must first name the member', 'STRAY'],
  ['card 3: error: a ./ card must be one of', './ CHANGE NAME=MAIN', './ ALIAS NAME=B'],
  [
    'card 4, column 73: error: sequence numbers must ascend',
    './ CHNGE MAIN',
    numbered('', 'A0000200'),
    numbered('', 'A0000100'),
  ],
])('an update error gives no output: %s', (message, ...lines) => {
  const { diagnostics, output } = generate('UPDATE', ...lines);
  expect([messagesOf(diagnostics), output]).toEqual([[expect.stringContaining(message)], undefined]);
});

test('the listing says which parameters have no effect', () => {
  const listing = generate('&CLS(1)=X', '&NUMDA=3').listing.join('\n');
  expect(listing).toMatch(/\*&CLS\(1\) +X +A\n/);
  expect(listing).toMatch(/\*&NUMDA +3 +NO EFFECT HERE +2\n/);
});

test('a mutated deck ends in an output or an error', () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(30), fc.constantFrom(...'&$=*/+-() 019#AX.')), {
    maxLength: 4,
  });
  fc.assert(
    fc.property(changes, (edits) => {
      const lines = [...FIGURE];
      for (const [card, column, character] of edits) {
        const text = lines[card % lines.length].padEnd(31);
        lines[card % lines.length] = text.slice(0, column) + character + text.slice(column + 1);
      }
      const { output, returnCode } = generate(...lines);
      expect(output === undefined).toBe(returnCode >= 8);
    }),
    { numRuns: 300 },
  );
});

test('figure 10.1.3 works as typed', () => {
  const folder = scratchFolder({ deck: FIGURE.join('\n') });
  const { status, stderr } = haspkit(folder, ['haspgen', 'deck', '-o', 'node']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('HASPWTR is part of HASP itself')]);
  expect(readFileSync(join(folder, 'node/hasp.parm'), 'utf8')).toBe(
    [...FIGURE.slice(0, 4), 'END\n'].join('\n'),
  );
  haspkit(folder, ['haspgen', 'deck', '-o', 'node']);
  expect(existsSync(join(folder, 'node/datasets/SYS1.HASPSRC.OLD/HRTPOPTS'))).toBe(true);
});

test("a deck built from HASPGEN's library runs a job on the node that it configured", async () => {
  const folder = scratchFolder();
  const sample = (name) => join(ROOT, 'samples', name);
  expect(haspkit(folder, ['haspgen', sample('node.haspgen'), '-o', 'node'])).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(haspkit(folder, ['rmtgen', sample('remote1.rmtgen'), '--library', 'node', '-o', '.']).status).toBe(
    0,
  );
  expect(readFileSync(join(folder, 'remote1-rtp1130.lst'), 'utf8')).toMatch(/&MLBFSIZ SETA +360/);

  const [, address] = await startHaspkit(folder, ['node', 'node', '--listen', '0']).waitFor(
    /listening on (\S+)/,
  );
  const run = startHaspkit(folder, [
    'run',
    'remote1.cbn',
    '--connect',
    address,
    '--submit',
    sample('hello.jcl'),
  ]);
  expect(await run.status).toBe(0);
  expect(run.output.stdout).toContain('THEY CAME BACK TO THE 1403');
  expect(run.output.stdout.match(/START JOB/g)).toHaveLength(2);
});
