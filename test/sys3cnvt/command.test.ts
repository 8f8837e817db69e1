import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assembleLines } from '../library-system3/support.js';
import { haspkit, ROOT, scratchFolder } from '../support/cli.js';

const OBJECT = Buffer.concat(assembleLines(['P START 256', ' $HPL 00', ' END']).cards);
const sizeOf = (folder, name) => readFileSync(join(folder, name)).length;

test('the linked sample goes from source to printout', () => {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'samples/linked-system3'), folder, { recursive: true });
  for (const command of [
    'asm main.asm series.asm printer.asm --macros system3 -o build',
    'preload numbers.exec -I build -o build',
    'sys3cnvt build/numbers.TEXT -o numbers.c96',
  ]) {
    expect(haspkit(folder, command.split(' '))).toMatchObject({ status: 0 });
  }
  const { status, stdout } = haspkit(folder, ['run', 'numbers.c96', '--no-host']);
  const series = [1, 1];
  while (series.length < 20) series.push(series.at(-1) + series.at(-2));
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining(series.map((n) => String(n).padStart(6)).join('\n')),
  ]);
  expect(stdout).toContain('HALT 20');
});

test.each([
  ['a.c96', [], 4 * 96],
  ['a.ebc', [], 8 * 80],
  ['a.ebc', ['--device', '1442'], 4 * 80],
])('%s with %j has %d bytes', (name, options, size) => {
  const folder = scratchFolder({ object: OBJECT });
  expect(haspkit(folder, ['sys3cnvt', 'object', '-o', name, ...options]).status).toBe(0);
  expect(sizeOf(folder, name)).toBe(size);
});

test.each([
  [16, 'absent -o a.c96', 'absent: error: S3CNVT - UNABLE TO OPEN ONE OR BOTH DATASETS'],
  [16, 'object -o object/a.c96', 'S3CNVT - UNABLE TO OPEN ONE OR BOTH DATASETS'],
  [12, 'short -o a.c96', 'short, card 2: error: S3CNVT - UNEXPECTED OR MISSING END-OF-DATA'],
  [8, 'object -o a.c96 --storage 256', 'object, card 2: error: the program is larger than storage'],
  [2, 'object -o a.c96 --device 1442', 'the 1442 reads no 96-column cards'],
])('status %d and no deck for %s', (expected, call, message) => {
  const folder = scratchFolder({ object: OBJECT, short: OBJECT.subarray(0, 160) });
  const { status, stderr } = haspkit(folder, ['sys3cnvt', ...call.split(' ')]);
  expect([status, stderr]).toEqual([expected, expect.stringContaining(message)]);
  expect(existsSync(join(folder, 'a.c96'))).toBe(false);
});

test('rmtgen builds from a library that has no loader, and keeps to its FLAG', () => {
  const options = (program, member, ...steps) => [
    `$.${program},${member}`,
    '$.ASMBLR,NODECK,FLAG(5)',
    ...steps,
  ];
  const folder = scratchFolder({
    'source/HRTPOPTS': [...options('RMTSYS3', 'THREE', '$.SYS3CNVT'), ...options('RMT360', 'BIG')].join('\n'),
    'source/THREE': "P START 256\n MNOTE 4,'HIDDEN'\n DC X'F00000'\n END\n",
    'source/BIG': " PUNCH 'LOADER'\nP START 256\n BR 14\n END\n",
    cards: '$.RMTSYS3,1\n$.RMTEND\n$.RMT360,2\n$.RMTEND\n',
  });
  expect(haspkit(folder, ['rmtgen', 'cards', '-o', 'out', '--library', 'source'])).toMatchObject({
    status: 0,
    stderr: '',
  });
  const decks = ['remote1.c96', 'remote1-rmtsys3.ebc', 'remote2.ebc', 'remote2-rmt360.ebc'];
  expect(decks.map((name) => sizeOf(folder, `out/${name}`))).toEqual([4 * 96, 8 * 80, 4 * 80, 4 * 80]);
  expect(readdirSync(join(folder, 'out'))).toContain('remote1-rmtsys3.lst');
});

test('rmtgen says which member the System/360 programs lack', () => {
  const folder = scratchFolder({ cards: '$.RMT360,1\n$.RMTEND\n$.RMTM20,2\n$.RMTEND\n' });
  const { status, stderr } = haspkit(folder, ['rmtgen', 'cards', '-o', 'out']);
  expect([status, stderr.match(/no member HRTPB360.*--library supplies it/g)?.length]).toEqual([24, 2]);
});
