import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/diagnostics/diagnostic.js';
import { receiveFile, safeFileName, sendFile } from '../../src/runtime/rscs/user/client.js';
import { readNetdata } from '../../src/runtime/rscs/user/netdata.js';
import { parcelOf } from '../../src/runtime/rscs/user/pack.js';
import { rscsService } from '../../src/runtime/rscs/user/service.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { scratchFolder } from '../support/cli.js';
import { codePage, pair } from './network.js';
import { ebcdic } from './peer.js';

function clientOf({ rscs }) {
  const { handlers } = rscsService(rscs);
  return { request: async (request) => handlers[request.kind](structuredClone(request)) };
}

/** In small pieces, so that lines, characters and records are cut. */
function sourceOf(content) {
  const bytes = new Uint8Array(Buffer.from(content));
  const size = bytes.length > 2000 ? 5000 : 13;
  return {
    name: 'in',
    pieces: () =>
      Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
        bytes.subarray(index * size, (index + 1) * size),
      ),
  };
}

function post() {
  const { network, alpha, bravo } = pair();
  const folder = join(scratchFolder(), 'inbox');
  const receive = async (options) => {
    network.run();
    const { path, form } = await receiveFile(clientOf(bravo), bravo.files[0].id, {
      folder,
      codePage,
      ...options,
    });
    return { path, name: basename(path), form, bytes: readFileSync(path) };
  };
  const send = (content, options) => {
    const details = {
      to: { node: 'BRAVO', user: 'BOB' },
      name: 'NOTES',
      type: 'TXT',
      spoolClass: 'A',
      priority: 50,
    };
    return sendFile(
      clientOf(alpha),
      parcelOf(sourceOf(content), { as: 'netdata', codePage, ...options }),
      'ALICE',
      details,
    );
  };
  return { network, alpha, bravo, folder, send, receive };
}

const ALL_BYTES = Buffer.from(Array.from({ length: 10_000 }, (_, index) => (index * 7) & 255));
const TEXT = `Grüße [a]\ttab  \n\n${'long '.repeat(200)}\nend\n`;

test.each([
  ['text', TEXT, {}, TEXT, 'notes.txt', 'NETDATA text'],
  [
    'text with CR LF, a mark and no last line end',
    '\ufeffone\r\ntwo',
    {},
    'one\ntwo\n',
    'notes.txt',
    'NETDATA text',
  ],
  ['nothing', '', {}, '', 'notes.txt', 'NETDATA text'],
  ['bytes', ALL_BYTES, {}, ALL_BYTES, 'notes.txt', 'NETDATA binary'],
  [
    'bytes that look like EBCDIC text',
    Buffer.alloc(300, 0xc1),
    {},
    Buffer.alloc(300, 0xc1),
    'notes.txt',
    'NETDATA binary',
  ],
  ['text that EBCDIC cannot hold', 'price: 5 €\n', {}, 'price: 5 €\n', 'notes.txt', 'NETDATA binary'],
  [
    'Latin-1, as text',
    Buffer.from('caf\xe9\n', 'latin1'),
    { content: 'text' },
    'café\n',
    'notes.txt',
    'NETDATA text',
  ],
  ['fixed records', 'a\tb\n\nc\n', { recordLength: 10 }, 'a       b\n\nc\n', 'notes.txt', 'NETDATA text'],
  [
    'cards',
    `A\tB\n\n${'X'.repeat(80)}   \n`,
    { as: 'punch' },
    `A       B\n\n${'X'.repeat(80)}\n`,
    'notes.txt',
    'punch text',
  ],
  ['an object deck', ALL_BYTES, { as: 'punch' }, ALL_BYTES, 'notes.txt.ebc', 'punch binary'],
  [
    'a printout',
    `ONE\r___\n\nTWO\n\f${'W'.repeat(300)}\n`,
    { as: 'print' },
    `ONE\r___\n\nTWO\n\f${'W'.repeat(300)}\n`,
    'notes.txt',
    'print',
  ],
  [
    'an ASA listing',
    '1ONE\n+___\n0TWO\n\n1TOP\n',
    { as: 'print', hasAsa: true },
    'ONE\r___\n\nTWO\n\fTOP\n',
    'notes.txt',
    'print',
  ],
])('sends and receives %s', async (_, content, options, expected, name, form) => {
  const { send, receive, bravo } = post();
  await send(content, options);
  expect(await receive()).toMatchObject({ name, form, bytes: Buffer.from(expected) });
  expect(bravo.files).toEqual([]);
});

test.each([
  [`ok\n${'X'.repeat(81)}\n`, { as: 'punch' }, '81 columns do not fit on a card', 2],
  ['ok\nok\n5 €\n', { content: 'text' }, 'has no "€"', 3],
  ['5 €\n', { as: 'punch' }, 'has no "€"', 1],
  [ALL_BYTES.subarray(0, 81), { as: 'punch' }, 'no whole number of 80-byte records', undefined],
  [`\f${'X'.repeat(80)}\n`, { as: 'punch' }, 'longer than 80 columns', undefined],
])('refuses what would not arrive whole (%#)', async (content, options, cause, line) => {
  const { send, alpha } = post();
  const error = await (async () => send(content, options))().catch((failure) => failure);
  expect([error.message, error.location.line, alpha.files]).toEqual([
    expect.stringContaining(cause),
    line,
    [],
  ]);
});

const unit = (key, ...values) =>
  Buffer.concat([
    bytesOf(key),
    Buffer.from([0, values.length]),
    ...values.flatMap((value) => [Buffer.from([0, value.length]), value]),
  ]);
const segment = (flags, ...parts) =>
  Buffer.concat([Buffer.from([Buffer.concat(parts).length + 2, flags]), ...parts]);
const control = (name, ...parts) => segment(0xe0, ebcdic(name), ...parts);

/** A transmission laid out by hand from IBM's description. */
function transmission({
  name = ['SYS2', 'NOTES', 'TEXT'],
  utility = 'INMCOPY',
  trailer = [control('INMR06')],
} = {}) {
  const description = [
    unit('1028', ebcdic(utility)),
    unit('0049', bytesOf('9000')),
    unit('0042', bytesOf('0008')),
    unit('1026'),
    unit('0002', ...name.map((part) => ebcdic(part))),
  ];
  const data = [
    segment(0xc0, ebcdic('FIRST   ')),
    segment(0x80, ebcdic('SEC')),
    segment(0x00, ebcdic('ON')),
    segment(0x40, ebcdic('D  ')),
  ];
  const bytes = Buffer.concat([
    control('INMR01', unit('1011', ebcdic('MVS'))),
    control('INMR02', bytesOf('00000001'), ...description),
    control('INMR03'),
    ...data,
    ...trailer,
  ]);
  return Array.from({ length: Math.ceil(bytes.length / 80) }, (_, index) =>
    Buffer.concat([bytes.subarray(80 * index), Buffer.alloc(80, 0x40)], 80),
  );
}

test.each([
  [{}, 'sys2.notes.text', 'NETDATA text'],
  [{ name: ['A', 'PROFILE', 'EXEC'] }, 'profile.exec', 'NETDATA text'],
  [{ name: ['..', '/ETC/X', '\\Y'] }, '_etc_x._y', 'NETDATA text'],
  [{ utility: 'IEBCOPY' }, 'test.data.xmi', 'NETDATA, not unpacked: it was unloaded by IEBCOPY'],
  [{ trailer: [] }, 'test.data.xmi', expect.stringContaining('not unpacked')],
])('receives the transmission %o', async (shape, name, form) => {
  const { alpha, receive, folder } = post();
  const cards = transmission(shape);
  alpha.send('BOB@BRAVO', cards);
  const file = await receive();
  expect([file.name, file.form, dirname(file.path)]).toEqual([name, form, folder]);
  expect(file.bytes).toEqual(name.endsWith('xmi') ? Buffer.concat(cards) : Buffer.from('FIRST\nSECOND\n'));
});

test('NETDATA that we send has the text units that IBM requires, and an .xmi file goes as it is', async () => {
  const { send, receive } = post();
  await send('Hi\n');
  const { bytes } = await receive({ content: 'raw' });
  const required = [
    unit('1011', ebcdic('ALPHA')),
    unit('1012', ebcdic('ALICE')),
    unit('1001', ebcdic('BRAVO')),
    unit('1002', ebcdic('BOB')),
    bytesOf('1024 0001 000E'),
  ];
  required.push(
    unit('1028', ebcdic('INMCOPY')),
    unit('003C', bytesOf('4000')),
    unit('0002', ebcdic('A'), ebcdic('NOTES'), ebcdic('TXT')),
  );
  for (const part of [...required, Buffer.concat([segment(0xc0, ebcdic('Hi')), control('INMR06')])])
    expect(hexOf(bytes)).toContain(hexOf(part));
  await send(bytes);
  expect(String((await receive()).bytes)).toBe('Hi\n');
});

test('mutated NETDATA is read or refused with a reason', () => {
  const whole = Buffer.concat(transmission());
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 4 }), (edits) => {
      const bytes = Uint8Array.from(whole);
      for (const [offset, value] of edits) bytes[offset] = value;
      try {
        expect([...readNetdata([bytes])][0]).toHaveProperty('format');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 2000 },
  );
});

test('no name from the network is a path, a hidden file, an option or a device', () => {
  const part = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 60 }),
    fc.constantFrom('..', '.', '', '/', '-rf', 'NUL', 'C:\\', '.BASHRC', '.'.repeat(200)),
  );
  fc.assert(
    fc.property(fc.array(part, { maxLength: 5 }), (parts) => {
      expect(safeFileName(parts)).toMatch(/^(?!nul(\.|$))[a-z0-9_@#$][a-z0-9_@#$+.-]{0,100}$/);
    }),
    { numRuns: 2000 },
  );
});

test('a file never replaces another, and stays on the spool if it cannot be written', async () => {
  const { send, receive, folder, bravo } = post();
  for (const text of ['one\n', 'two\n', 'three\n']) await send(text);
  await receive();
  await receive();
  expect(readdirSync(folder).sort()).toEqual(['notes.2.txt', 'notes.txt']);
  await expect(receive({ folder: join(folder, 'notes.txt', 'sub') })).rejects.toThrow('cannot write');
  expect([bravo.files.length, existsSync(join(folder, 'notes.3.txt'))]).toEqual([1, false]);
});
