import type { Card, PunchedCard } from '../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { counted, hex } from '../diagnostics/format.js';
import { hasLoadMark, isIntact, repFlawColumn, sequenceNumber } from '../letrip/check.js';
import {
  computedChecksum,
  END_CARD,
  LoadField,
  punchedChecksum,
  WORDS_PER_CARD,
} from '../letrip/load-card.js';
import { readNumber } from '../object/layout.js';
import { readBootstrap } from './bootstrap.js';
import { contents, type DecodedCard, type Disassemblers, span } from './decoded.js';

const REP_ADDRESS = { format: 5, digits: 7, data: 12 } as const;

export function decodeBootstrap(cards: readonly PunchedCard[], disassemblers?: Disassemblers): DecodedCard[] {
  const kind = 'bootstrap';
  return readBootstrap(cards).map((read, index) => {
    switch (read.form) {
      case 'load mode': {
        const summary = `load mode: 80 words at ${span(0, cards[index].length)}`;
        return { kind, summary, address: 0, details: disassemblers?.loadModeCard(cards[index]) };
      }
      case 'words': {
        const { address, words } = read;
        const summary = `${counted(words.length, 'word')} at ${span(address, words.length)}`;
        return { kind, summary, ...contents(Uint16Array.from(words), address) };
      }
      case 'codes':
        return { kind, summary: `the card codes of EBCDIC ${span(read.first, read.count, 2)}` };
      case 'unknown':
        return {
          kind,
          summary: 'in a form that only the load-mode card knows',
          ...contents(cards[index], 0),
        };
    }
  });
}

/** Text that starts with T or E is told from a damaged load card by its lack of a number. */
export function decodeLoadCard(card: Card, isInLoadDeck: boolean): DecodedCard | undefined {
  const number = sequenceNumber(card);
  if (!isIntact(card) && !(isInLoadDeck && hasLoadMark(card) && number !== undefined)) return undefined;
  const address = readNumber(card, LoadField.address, 2);
  const checksum = `checksum ${hex(punchedChecksum(card), 4)}${isIntact(card) ? '' : ` but sum ${hex(computedChecksum(card), 4)}`}`;
  const remote = DEFAULT_CODE_PAGE.decode(card.subarray(LoadField.remote, LoadField.sequence));
  const rest = number === undefined ? checksum : `${checksum}, remote ${Number(remote)}, number ${number}`;
  if (card[LoadField.kind] === END_CARD)
    return { kind: 'letrip-end', summary: `entry ${hex(address, 4)}, ${rest}`, address };
  const count = card[LoadField.count];
  const words = Uint16Array.from({ length: Math.min(count, WORDS_PER_CARD) }, (_, word) =>
    readNumber(card, LoadField.data + 2 * word, 2),
  );
  const summary = `${counted(count, 'word')} at ${span(address, Math.max(count, 1))}, ${rest}`;
  return { kind: 'letrip-text', summary, ...contents(words, address) };
}

/** `next` is where the REP card before left off. The format letter L halves a value from the listing. */
export function decodeRep1130(text: string, next?: number): DecodedCard | undefined {
  if (repFlawColumn(text) !== undefined) return undefined;
  const value = (format: string, digits: string): number => parseInt(digits, 16) >> (format === 'L' ? 1 : 0);
  const digits = text.slice(REP_ADDRESS.digits, REP_ADDRESS.digits + 4).trim();
  const address = digits === '' ? next : value(text[REP_ADDRESS.format], digits);
  const fields = text.slice(REP_ADDRESS.data).split(' ')[0].split(',');
  const words = Uint16Array.from(fields, (field) => value(field[0], field.slice(1)));
  if (address === undefined)
    return { kind: 'REP', summary: `${counted(words.length, 'word')}, continuing no card` };
  return {
    kind: 'REP',
    summary: `${counted(words.length, 'word')} at ${span(address, words.length)}`,
    ...contents(words, address),
  };
}
