import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { messagesOf } from '../support/errors.js';
import { link } from './support.js';

const sd = (esdid, name, address, length) => ({ type: name ? 'SD' : 'PC', esdid, name, address, length });
const esd = (...items) => ({ kind: 'ESD', items });
const txt = (address, data) => ({ kind: 'TXT', section: 1, address, data: bytesOf(data) });
const constant = (target, address, more) => ({
  target,
  section: 1,
  type: 'A',
  length: 4,
  negative: false,
  address,
  ...more,
});
const rld = (...items) => ({ kind: 'RLD', items });
const END = { kind: 'END' };
const plain = (name, ...more) => [esd(sd(1, name, 0, 4), ...more), txt(0, '00000000'), END];
const textOf = ({ records }) =>
  records.filter(({ kind }) => kind === 'TXT').map(({ address, data }) => [address, hexOf(data)]);

test('sections merge on doublewords; later ones become entries and private code disappears', () => {
  const result = link({
    'A.TEXT': [
      esd(sd(1, 'A', 0x100, 9), { type: 'ER', esdid: 2, name: 'GO' }),
      txt(0x100, '00000000'),
      rld(constant(2, 0x100, { type: 'V' })),
      END,
    ],
    'B.TEXT': plain(''),
    'C.TEXT': plain('C', { type: 'LD', name: 'GO', address: 2, section: 1 }),
  });
  expect(result.esd).toEqual([
    sd(1, 'A', 0, 0x1c),
    { type: 'LD', name: 'C', address: 0x18, section: 1 },
    { type: 'LD', name: 'GO', address: 0x1a, section: 1 },
  ]);
  expect(textOf(result)).toEqual([
    [0, '0000001A'],
    [0x10, '00000000'],
    [0x18, '00000000'],
  ]);
  expect(result.rld).toEqual([constant(1, 0)]);
  expect([result.returnCode, result.records.at(-1)]).toEqual([0, END]);
});

test('a constant that spans two cards carries from one into the other', () => {
  const second = [esd(sd(1, 'B', 0, 0x10000)), txt(0, '0000'), txt(2, 'FFF8'), rld(constant(1, 0)), END];
  expect(textOf(link({ 'A.TEXT': plain('A'), 'B.TEXT': second })).slice(1)).toEqual([
    [8, '0001'],
    [10, '0000'],
  ]);
});

test('a section takes its length from the END card when the ESD has none', () => {
  const { esd: items } = link({
    'A.TEXT': [esd(sd(1, 'A', 0, 0)), txt(0, '01'), { kind: 'END', sectionLength: 17 }],
    'B.TEXT': plain('B'),
  });
  expect(items[1].address).toBe(24);
});

test('common areas, pseudo registers and externals stay open, merged by name', () => {
  const open = (length, alignment, type) => [
    { type: 'CM', esdid: 2, name: 'AREA', address: 0, length },
    { type: 'PR', esdid: 3, name: 'AREA', alignment, length: 20 - length },
    { type, esdid: 4, name: 'LOST' },
    { type: 'WX', esdid: 5, name: 'WEAK' },
  ];
  const items = [
    constant(2, 0),
    constant(3, 4, { type: 'Q' }),
    constant(0, 8, { type: 'CXD' }),
    constant(4, 12, { type: 'V' }),
  ];
  const result = link({
    'A.TEXT': plain('A', ...open(4, 2, 'WX')),
    'B.TEXT': [esd(sd(1, 'B', 0, 16), ...open(12, 8, 'ER')), txt(0, '00000004 00*12'), rld(...items), END],
  });
  expect(result.esd.filter(({ esdid }) => esdid > 1)).toEqual([
    { type: 'CM', esdid: 2, name: 'AREA', address: 0, length: 12 },
    { type: 'PR', esdid: 3, name: 'AREA', alignment: 8, length: 16 },
    { type: 'ER', esdid: 4, name: 'LOST' },
    { type: 'WX', esdid: 5, name: 'WEAK' },
  ]);
  expect(result.rld).toEqual(items.map((item) => ({ ...item, address: item.address + 8 })));
  expect(textOf(result)[1]).toEqual([8, hexOf(bytesOf('00000004 00*12'))]);
  expect(messagesOf(result.diagnostics)).toEqual(['B.TEXT, card 2: warning: LOST is unresolved']);
});

test('the map lists the control file, remarks, addresses, duplicates and unresolved names', () => {
  const remark = { kind: 'other', image: DEFAULT_CODE_PAGE.encode('UPDATE L2 APPLIED', 80) };
  const files = {
    'A.TEXT': [remark, ...plain('A')],
    'B.TEXT': plain('A', { type: 'ER', esdid: 2, name: 'LOST' }),
  };
  const result = link(files, { control: ['TEXT MACS DMTMAC'] });
  expect(result.returnCode).toBe(4);
  expect(result.map.join('\n')).toBe(`PRELOAD ALL TEXT

CONTROL ALL.CNTRL
  TEXT MACS DMTMAC

INPUT A.TEXT
  UPDATE L2 APPLIED
  NAME      TYPE  ADDRESS  LENGTH
  A         SD    000000   000004  OUTPUT SECTION, LENGTH 00000C

INPUT B.TEXT
  NAME      TYPE  ADDRESS  LENGTH
  A         SD    000008   000004  DUPLICATE
  LOST      ER                     UNRESOLVED`);
});

test('the highest update level wins unless the entry gives a filetype', () => {
  const names = ['A.TEXT', 'A.TXTL1', 'A.TXTL2', 'B.TEXT', 'B.TXTL1', 'C.TEXT', 'D.TEXT', 'D.TXTL2'];
  const files = Object.fromEntries(names.map((name) => [name, plain(name.replace('.', ''))]));
  const list = ['&CONTROL OFF', '* THE DRIVER', '&1 &2 &3 A', 'b', '', 'C', '&1 &2 D TEXT A1'];
  const result = link(files, { list, control: ['* LEVELS', 'TEXT MACS DMTMAC', 'L2 AUXL2', 'L1 AUXL1'] });
  expect(result.esd.map(({ name }) => name)).toEqual(['ATXTL2', 'BTXTL1', 'CTEXT', 'DTEXT']);
});

test.each([
  [8, 'ALL.EXEC, card 2: error: no folder searched holds B.TEXT or B.OBJ', undefined],
  [8, 'B.TEXT, card 2: error: the deck stops without an END card', plain('B').slice(0, -1)],
  [8, 'B.TEXT, card 2: error: the data at 000004 lies outside its section', plain('B').with(1, txt(4, '00'))],
  [
    8,
    'B.TEXT, card 3: error: no ESD card defines ESDID 0007',
    plain('B').toSpliced(2, 0, rld(constant(7, 0))),
  ],
  [8, 'B.TEXT, card 1: error: the sections add up to more than 16 MB', [esd(sd(1, 'B', 0, 0xfffff8)), END]],
  [
    4,
    'B.TEXT, card 4: warning: object cards after the first END are ignored',
    [...plain('B'), ...plain('C')],
  ],
  [
    4,
    'B.TEXT, card 3: warning: the address constant at 000000 is too short for 000100',
    [esd(sd(1, 'B', 0, 256)), txt(0, 'F8'), rld(constant(1, 0, { length: 1 })), END],
  ],
  [
    0,
    'B.TEXT, card 3: note: this entry point is dropped',
    plain('B').with(2, { kind: 'END', entry: { esdid: 1, address: 0 } }),
  ],
])('return code %i: %s', (returnCode, message, records) => {
  const result = link({ 'A.TEXT': plain('A'), 'B.TEXT': records }, { list: ['A', 'B'] });
  expect(messagesOf(result.diagnostics)).toEqual([expect.stringContaining(message)]);
  expect([result.returnCode, result.output === undefined]).toEqual([returnCode, returnCode === 8]);
});

test('a control file must start with its MACS record', () => {
  const result = link({ 'A.TEXT': plain('A') }, { control: ['L1 AUXL1'] });
  expect(messagesOf(result.diagnostics)).toEqual([
    expect.stringContaining('ALL.CNTRL, card 1: error: a control file starts'),
  ]);
});
