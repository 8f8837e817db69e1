// rje-2780 was written for the Michigan Terminal System, whose control cards start with hex E0.
import { type Card, cardOf } from '../../../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../../../cards/codepage.js';

const SIGN_ON = /^\\\$SIGNON .{6}/;
const CONTROL = /^\\\$(?=(MESSAGE|SIGNOFF) )/;
/** The card that names a deck's receipt number, of which HASP knows nothing. */
const RECEIPT = /^\\ +\d{6} +DECK /;

export function isMtsSignOn(card: Card): boolean {
  return SIGN_ON.test(DEFAULT_CODE_PAGE.decode(card));
}

/** Gives what HASP has in the place of a card. */
export function fromMts(card: Card): Card[] {
  const text = DEFAULT_CODE_PAGE.decode(card);
  if (RECEIPT.test(text)) return [];
  return [cardOf(DEFAULT_CODE_PAGE.encode(text.replace(SIGN_ON, '/*SIGNON       ').replace(CONTROL, '/*')))];
}
