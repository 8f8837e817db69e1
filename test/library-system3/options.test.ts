// The options of HASP manual section 7.7.
import { expect, test } from 'vitest';
import { messagesOf } from '../support/errors.js';
import { EVERYTHING, ONLY_1442 } from './station.js';
import { generate, largestBlock, library, programOf } from './support.js';

test.each([
  [{ COMP: 3 }, '&COMP is 3; it must be 0 to 2'],
  [{ COMP: -1 }, '&COMP is -1; it must be 0 to 2'],
  [{ S35471: 2 }, '&S35471 is 2; it must be 0 to 1'],
  [{ S3NRDRS: 4 }, '&S3NRDRS is 4; it must be 1 to 3'],
  [{ S3NPUNS: 0 }, '&S3NPUNS is 0; it must be 1 to 3'],
  [{ S3TRACE: 1 }, '&S3TRACE is 1;'],
  [{ S3FORML: 5 }, '&S3FORML is 5; it must be 6 to 112'],
  [{ 'PC(11)': 67 }, '&PC(11) is 67; it must be 0 to 66'],
  [{ MACHSIZ: 10000 }, '&MACHSIZ must be 8192, 12288'],
  [{ MLBFSIZ: 2000 }, '&MACHSIZ is 8192; with these options and &MLBFSIZ=2000 it must be at least'],
  [{ PASSWD: 'NINECHARS' }, '&PASSWD must be at most eight characters'],
  [{ DIAL: '555-1234' }, '&DIAL must be at most eight digits'],
  [{ DIAL1: '123456789' }, '&DIAL1 must be at most eight digits'],
  [{ S35424: 0 }, '&S35424 is 0, so &S31442 must be 1'],
  [{ S396COL: 1, ...ONLY_1442 }, '&S396COL is for the MFCU'],
  [{ S3OBJDK: 1, ...ONLY_1442 }, '&S3OBJDK is for the MFCU'],
])('%j is refused at its card', (options, message) => {
  const { diagnostics, punch } = generate(options);
  expect(messagesOf(diagnostics)).toEqual([expect.stringContaining(message)]);
  expect([diagnostics[0].location.line, punch]).toEqual([2, undefined]);
});

test('an option without its subscript is the first element, and the last card for it counts', () => {
  const { values } = generate({ 'PC(1)': 3, PC: 5 });
  expect([values.get('&PC(1)'), values.get('&PC(2)')]).toEqual([5, 0]);
});

test('a 5471 overrides &S35475 and &PRTCONS', () => {
  expect(programOf({ S35471: 1, S35475: 1, PRTCONS: 1 }).cards).toEqual(programOf({ S35471: 1 }).cards);
});

test.each([
  {},
  { PRTCONS: 0, COMP: 0 },
  { PRTCONS: 1, S35475: 1, S396COL: 1, S31442: 1 },
  { ...ONLY_1442, S3CMDS: 1, DEBUG: 1, COMP: 1 },
  { S3OBJDK: 1, S3NRDRS: 2, S3NPUNS: 2 },
  { ...EVERYTHING, S35471: 0, S35475: 1 },
])('with %j the estimate of storage is no less than the truth', (options) => {
  expect(messagesOf(generate({ ...options, MLBFSIZ: largestBlock(options) }).diagnostics)).toEqual([]);
});

test('HRTPOPTS and the source have the same defaults', () => {
  const settings = (lines) => lines.filter((line) => /^&\S+ +SET/.test(line) && !line.startsWith('&ENTRY'));
  const { lines } = library.member('HRTPOPTS');
  const listed = lines.slice(lines.indexOf('$.RMTSYS3,HRTPSYS3'));
  expect(settings(listed)).toEqual(settings(library.member('HRTPSYS3').lines));
});
