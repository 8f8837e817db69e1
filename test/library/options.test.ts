import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assemble } from '../../src/asm/assemble.js';
import { ROOT } from '../support/cli.js';
import { assembleMember, library, loadProgram } from './support.js';

const DEVICES = ['RD1442', 'RD2501', 'PN1442', 'PR1403', 'PR1132'];
const COMBINATIONS = Array.from({ length: 32 }, (_, bits) =>
  Object.fromEntries(DEVICES.map((device, index) => [device, (bits >> index) & 1])),
);

function errorsOf(member, options) {
  const { diagnostics } = assembleMember(member, options);
  return diagnostics.filter(({ severity }) => severity >= 8).map(({ message }) => message);
}

test.each(COMBINATIONS)('%j fits 8K words, and the least storage that its message asks for', (devices) => {
  const largest = { ...devices, PRFOTLW: 132, TRANPRN: 0 };
  expect(loadProgram(assembleMember('HRTP1130', largest)).highest).toBeLessThan(0x1c00);

  const messages = errorsOf('HRTP1130', { ...largest, MACHSIZ: 4096, MLBFSIZ: 600, RTPLORG: 2048 }).join();
  const [, MACHSIZ] = /&MACHSIZ is 4096; .* at least (\d+)/.exec(messages);
  const [, RTPLORG] = /&RTPLORG is 2048; .* must be (\d+)/.exec(messages);
  expect(errorsOf('HRTP1130', { ...largest, MACHSIZ, MLBFSIZ: 600, RTPLORG })).toEqual([]);
});

test.each([
  ['HRTPLOAD', 'MACHSIZ', 40000, '4096 to 32768'],
  ['HRTPLOAD', 'RTPLORG', 14338, '2048 to 14336'],
  ['HRTPLOAD', 'RTPLORG', 14001, 'even'],
  ['HRTPLOAD', 'RMTID', 0, '1 to 99'],
  ['HRTPLOAD', 'FULLIST', 2, '0 or 1'],
  ['HRTP1130', 'RMTID', 100, '1 to 99'],
  ['HRTP1130', 'MLBFSIZ', 100, '150 to 4096'],
  ['HRTP1130', 'LINESPD', 0, '600 to 230400'],
  ['HRTP1130', 'CMPTYPE', 3, '0 to 2'],
  ['HRTP1130', 'DELAY', 9, '0 to 8'],
  ['HRTP1130', 'DELAY', -1, '0 to 8'],
  ['HRTP1130', 'PRFOTLW', 130, '120 or 132'],
  ...['CLOCK', 'TRANPRN', ...DEVICES].map((option) => ['HRTP1130', option, 2, '0 or 1']),
])('%s refuses &%s=%d', (member, option, value, allowed) => {
  expect(errorsOf(member, { [option]: value })).toEqual([
    expect.stringContaining(`&${option} is ${value}; it must be ${allowed}`),
  ]);
});

test('HRTPOPTS lists the same SET statements as the programs', () => {
  const isSet = (line) => /^&\w+ +SETA/.test(line);
  // The System/3 program's list comes last, and is checked with that program.
  const [for1130] = readFileSync(join(ROOT, 'library/HRTPOPTS'), 'utf8').split('$.RMTSYS3,');
  const lists = for1130.split(/^\$\.RTP\w+,/m);
  expect(lists).toHaveLength(3);
  for (const list of lists.slice(1)) {
    const [member, ...lines] = list.split('\n');
    expect(lines.filter(isSet)).toEqual(library.member(member).lines.filter(isSet));
  }
});

test('&FULLIST=0 leaves the expansions out of the listing', () => {
  const listingWith = (value) => {
    const lines = library
      .member('HRTPLOAD')
      .lines.map((line) => line.replace(/^(&FULLIST +SETA +)1/, `$1${value}`));
    return assemble({ name: 'HRTPLOAD', lines }, { library }).listing.length;
  };
  expect(listingWith(0)).toBeLessThan(listingWith(1) * 0.7);
});
