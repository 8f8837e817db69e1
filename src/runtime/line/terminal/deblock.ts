// The cards in a terminal's block (HASP manual, section 12.12.2). They do not depend on the model.
import { type Card, CARD_COLUMNS, cardOf } from '../../../cards/card.js';
import { EBCDIC_BLANK, trimBlanks } from '../../../cards/codepage.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import type { TerminalBlock } from '../bsc.js';
import { Format, LONGEST_BLANK_RUN } from './model.js';

const RECORD_ENDS: readonly number[] = [Format.endOfRecord, Format.newLine, Format.endOfMedium];

function cardFrom(record: Uint8Array): Card {
  const columns = trimBlanks(record);
  if (columns.length > CARD_COLUMNS)
    throw new InputError(`the terminal sent a card of ${columns.length} columns`);
  return cardOf(columns);
}

/** Text with no marks between its records is whole cards, or one short one. */
function unmarkedCards(text: Uint8Array): Card[] {
  if (text.length % CARD_COLUMNS !== 0) return [cardFrom(text)];
  return Array.from({ length: text.length / CARD_COLUMNS }, (_, index) =>
    text.slice(index * CARD_COLUMNS, (index + 1) * CARD_COLUMNS),
  );
}

function markedCards(text: Uint8Array): Card[] {
  const cards: Card[] = [];
  let record: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const byte = text[index];
    if (byte === Format.blanks)
      record.push(...Array<number>(text[++index] & LONGEST_BLANK_RUN).fill(EBCDIC_BLANK));
    else if (!RECORD_ENDS.includes(byte)) record.push(byte);
    else {
      cards.push(cardFrom(Uint8Array.from(record)));
      record = [];
      // EM cuts a card short, and the usual ending may still follow it.
      if (byte === Format.endOfMedium && text[index + 1] === Format.endOfRecord) index++;
    }
  }
  return [...cards, ...unmarkedCards(Uint8Array.from(record))];
}

export function cardsIn({ parts, isTransparent }: TerminalBlock): Card[] {
  return parts.flatMap(isTransparent ? unmarkedCards : markedCards);
}
