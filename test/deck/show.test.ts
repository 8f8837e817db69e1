import { expect, test } from 'vitest';
import { cardOf } from '../../src/cards/card.js';
import { readDeck } from '../../src/cards/deck-file.js';
import { decodeDeck } from '../../src/deck/show.js';
import { halvesOf } from '../../src/sys3cnvt/load-cards.js';
import { bytesOf } from '../support/bytes.js';
import { readShared, testWithShared } from '../support/shared.js';
import { bytesDeck, OBJECT_CARDS, system3Cards, typed } from './support.js';

const decode = (cards) => decodeDeck(bytesDeck(cards)).cards;

test("LETRIP cards, and the REP cards of the manual's example in section 4.14.1", () => {
  const load = ['E3 10 00 03 C0 01 30 00 12 FF 00*62 02 F8', 'C5 10 00 00*69 00 D5'].map((text) =>
    cardOf(bytesOf(text)),
  );
  const control = [
    'RREP L02208 X4C00,L004E,X4400,X000F',
    'RREP        X74FF,X0000,X7101',
    'RREP X0110',
    '/*SIGNON       REMOTE7  SECRET',
    'THE END',
    '',
  ];
  expect(decode([...load, ...control.map((text) => typed(text))])).toMatchObject([
    {
      kind: 'letrip-text',
      summary: '3 words at 1000-1002, checksum 02F8',
      details: ['1000: C001 3000 12FF'],
    },
    { kind: 'letrip-end', address: 0x1000 },
    { kind: 'REP', address: 0x1104, data: '4C0000274400000F' },
    { kind: 'REP', address: 0x1108, data: '74FF00007101' },
    { kind: 'damaged' },
    { kind: 'sign-on', summary: 'as REMOTE7, password SECRET' },
    { kind: 'text', summary: 'THE END' },
    { kind: 'blank' },
  ]);
});

test('System/3 cards, whole and as halves', () => {
  const tiers = (...texts) => typed(texts.map((text) => text.padEnd(32)).join(''), 96);
  const cards = [
    system3Cards()[0],
    tiers('*GAG<0#@ }}&&', '002'.padStart(32), '4@@@4 4 4@8@8'),
    tiers('  A', '*********  PSEUDO-END  ******003', '84@4'),
    tiers('  B', '*********  LAST  CARD  ******004', '84@4'),
    typed(' REP    0200    F03B,7C', 96),
    typed(' REP            00', 96),
    typed(' EOR', 96),
  ];
  const text = { address: 0x100, data: 'F03B7C002A6AAAEA' };
  expect(decode(cards)).toMatchObject([
    { kind: 's3-loader', data: 'F1F000' },
    { kind: 's3-text', ...text },
    { kind: 's3-pseudo-end', address: 0x100 },
    { kind: 's3-end', address: 0x200 },
    { kind: 'REP', address: 0x200, data: 'F03B7C' },
    { kind: 'REP', address: 0x203, data: '00' },
    { kind: 'EOR' },
  ]);
  expect(decode(halvesOf(cards, 2)).slice(2, 4)).toMatchObject([
    { kind: 'half', summary: 'R020003, columns 1-48' },
    { kind: 'half', ...text },
  ]);
});

test('object cards', () => {
  expect(decode(OBJECT_CARDS).toSpliced(2, 4)).toMatchObject([
    { kind: 'ESD', details: ['SD MAIN      ESDID 1  at 000000  length 000118'] },
    { kind: 'TXT', summary: '56 bytes at 000000-000037 in ESDID 1' },
    { kind: 'RLD', details: ['A of 4 bytes at 000008 in ESDID 1: + ESDID 1'] },
    { kind: 'END', summary: 'entry 000004 in ESDID 1' },
  ]);
});

testWithShared("the manual's bootstrap", () => {
  const { cards } = decodeDeck(readDeck(readShared('data/rtpboot.cbn'), 'rtpboot.cbn'));
  expect(cards.slice(0, 4).map(({ address }) => address)).toEqual([0, 0x4f, 0x76, 0x9d]);
  expect(cards[7].summary).toBe('the card codes of EBCDIC 00-4F');
});
