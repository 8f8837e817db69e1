// The cards of a System/3 load deck (HASP manual, section 4.23). Offsets count from 0.
import { type Card, cardOf, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import { DEFAULT_CODE_PAGE, EBCDIC_BLANK } from '../cards/codepage.js';
import { LOAD_MODE_BYTES, punchLoadMode } from '../cards/column96.js';
import { hex } from '../diagnostics/format.js';

/** The device that a deck is loaded from. */
export type LoadDevice = '5424' | '1442';

/** What one card tells the loader. `card` is its place in the object deck, from 1. */
export type LoadStep = { readonly card: number; readonly address: number } & (
  { readonly kind: 'text'; readonly data: Uint8Array } | { readonly kind: 'pseudo-end' | 'end' }
);

export const ADDRESS_SPACE = 0x10000;
export const MOVE_OP = 0x1c;
export const BRANCH_OP = 0xc0;
export const MOVE_BYTES = 5;
export const CAPTION_OFFSET = 32;
export const NUMBER_OFFSET = 61;
export const NUMBER_MODULUS = 1000;
export const CAPTIONS = { loader: 'FIRST CARD', 'pseudo-end': 'PSEUDO-END', end: 'LAST  CARD' } as const;

/** Within a TXT card's data. */
export const PSEUDO_END = { start: 2, markOffset: 4, mark: '$$$$ PSEUDO-END CARD $$$$' } as const;
export const HALF = { offset: 2, columns: 48, markOffset: 72, mark: 0x80 } as const;

/** LA of the card area's address into XR1. */
const LOADER_1442_START = [0xc2, 0x01, 0x00, 0x50];

export function is1442Loader(card: Card): boolean {
  return LOADER_1442_START.every((byte, index) => card[index] === byte);
}

export function isPseudoEnd(data: Uint8Array): boolean {
  return DEFAULT_CODE_PAGE.decode(data).startsWith(PSEUDO_END.mark, PSEUDO_END.markOffset);
}

export function beyondStorage(what: string, address: number, storageBytes: number): string {
  return `the program is larger than storage: ${what} ${hex(address, 4)}; the last address is ${hex(storageBytes - 1, 4)}`;
}

export function endOfReps(columns: number): Card {
  return DEFAULT_CODE_PAGE.encode(' EOR', columns);
}

function captioned(code: ArrayLike<number>, caption: string): Uint8Array {
  const bytes = cardOf(code, LOAD_MODE_BYTES);
  bytes.set(DEFAULT_CODE_PAGE.encode(`*********  ${caption}  *********`), CAPTION_OFFSET);
  return bytes;
}

function digits(value: number, count: number): string {
  return String(value % 10 ** count).padStart(count, '0');
}

/** The loader's card, a card for each step, and EOR. */
export function ninetySixColumnDeck(loader: Uint8Array, steps: readonly LoadStep[]): Card[] {
  const cards = [punchLoadMode(captioned(loader, CAPTIONS.loader))];
  // As in IBM's decks, the columns after a short text repeat the card before.
  let bytes: Uint8Array = new Uint8Array(LOAD_MODE_BYTES).fill(EBCDIC_BLANK);
  for (const step of steps) {
    if (step.kind === 'text') {
      const { length } = step.data;
      const last = step.address + length - 1;
      bytes.set([MOVE_OP, length - 1, last >> 8, last, MOVE_BYTES + length - 1, ...step.data]);
    } else {
      bytes = captioned([BRANCH_OP, 0, step.address >> 8, step.address], CAPTIONS[step.kind]);
    }
    const card = punchLoadMode(bytes);
    cards.push(card);
    bytes = card.slice(0, LOAD_MODE_BYTES);
  }
  cards.push(endOfReps(SYSTEM3_CARD_COLUMNS));
  cards.forEach((card, index) => card.set(DEFAULT_CODE_PAGE.encode(digits(index + 1, 3)), NUMBER_OFFSET));
  return cards;
}

/** Each card as the two 80-column cards that a workstation with &S396COL=1 joins again. */
export function halvesOf(cards: readonly Card[], remote: number): Card[] {
  return cards
    .flatMap((card) => [card.subarray(0, HALF.columns), card.subarray(HALF.columns)])
    .map((columns, index) => {
      const half = cardOf();
      const identification = DEFAULT_CODE_PAGE.encode(`R${digits(remote, 2)}${digits(index + 1, 4)}`);
      half.set(columns, HALF.offset);
      half.set([HALF.mark, ...identification], HALF.markOffset);
      return half;
    });
}
