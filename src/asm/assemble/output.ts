// The statements that speak to the listing, the card punch and the programmer.
import { CARD_COLUMNS } from '../../cards/card.js';
import { Flaw, NAME_FIELD } from '../flaw.js';
import type { Statement } from '../statement.js';
import { checkEncodable } from '../syntax/cursor.js';
import { lineCountOf, optionsOf, parseMnote, parseString, PRINT_OPTIONS } from '../syntax/text-operands.js';
import type { Assembler } from './assembler.js';

const MAX_TITLE_LENGTH = 100;
const MAX_DECK_NAME_LENGTH = 8;
const MAX_PUSH_DEPTH = 4;

function punch(assembler: Assembler, statement: Statement, text: string): void {
  checkEncodable(text, assembler.codePage, 0);
  const card = assembler.codePage.encode(text, CARD_COLUMNS);
  if (assembler.section) assembler.later(statement, () => assembler.text.punch(card));
  else assembler.leadingCards.push(card);
}

export function assemblePunch(assembler: Assembler, statement: Statement): void {
  const text = parseString(statement.operand.text, assembler.codePage);
  if (text === '' || text.length > CARD_COLUMNS)
    throw new Flaw(165, `PUNCH takes 1 to ${CARD_COLUMNS} characters, not ${text.length}`);
  punch(assembler, statement, text);
}

export function assembleRepro(assembler: Assembler, statement: Statement): void {
  const { deck, firstCard, cardCount } = statement.source;
  if (cardCount < 2) throw new Flaw(177, 'REPRO needs a card after it, and cannot be generated or renamed');
  punch(assembler, statement, deck.lines[firstCard + cardCount - 1]);
}

export function assembleTitle(assembler: Assembler, { name, operand }: Statement): void {
  if (name !== '') {
    if (assembler.deckName !== '') throw new Flaw(104, 'only one TITLE can name the deck', NAME_FIELD);
    if (name.length > MAX_DECK_NAME_LENGTH)
      throw new Flaw(16, 'the name of a deck has at most 8 characters', NAME_FIELD);
    checkEncodable(name, assembler.codePage, NAME_FIELD);
    assembler.deckName = name;
  }
  if (parseString(operand.text, assembler.codePage).length > MAX_TITLE_LENGTH) {
    throw new Flaw(171, `the title is longer than ${MAX_TITLE_LENGTH} characters`);
  }
}

export function assembleMnote(assembler: Assembler, statement: Statement): void {
  const { severity, message } = parseMnote(statement.operand.text, assembler.codePage);
  if (!severity) return;
  const operand = { offset: 0, value: severity, first: undefined, second: undefined };
  assembler.report.note(statement, assembler.evaluator.inRange(operand, 255, 183, 'severity'), message);
}

function requiredOptions({ mnemonic, operand }: Statement): string[] {
  if (operand.text === '') throw new Flaw(177, `${mnemonic} needs an operand`);
  return optionsOf(operand.text);
}

export function assemblePrint(_: Assembler, statement: Statement): void {
  const unknown = requiredOptions(statement).find((option) => !PRINT_OPTIONS.includes(option));
  if (unknown !== undefined) throw new Flaw(194, `"${unknown}" is none of ${PRINT_OPTIONS.join(', ')}`);
}

export function assembleSpace(_: Assembler, { operand }: Statement): void {
  if (lineCountOf(operand.text) === undefined) throw new Flaw(242, 'SPACE takes a decimal number');
}

export function assemblePush(assembler: Assembler, statement: Statement): void {
  const { bases } = assembler;
  const tooDeep = (): Flaw => new Flaw(191, `PUSH is nested more than ${MAX_PUSH_DEPTH} deep`);
  for (const option of requiredOptions(statement)) {
    if (option === 'USING') {
      assembler.later(statement, () => {
        if (bases.saved.push(bases.contents.slice()) > MAX_PUSH_DEPTH) throw tooDeep();
      });
    } else if (option !== 'PRINT') throw new Flaw(190, 'PUSH takes USING, PRINT or both');
    else if (++assembler.savedPrintOptions > MAX_PUSH_DEPTH) throw tooDeep();
  }
}

export function assemblePop(assembler: Assembler, statement: Statement): void {
  const { bases } = assembler;
  for (const option of requiredOptions(statement)) {
    const unmatched = (): never => {
      throw new Flaw(193, `POP ${option} has no PUSH ${option} before it`);
    };
    if (option === 'USING')
      assembler.later(statement, () => (bases.contents = bases.saved.pop() ?? unmatched()));
    else if (option !== 'PRINT') throw new Flaw(192, 'POP takes USING, PRINT or both');
    else if (assembler.savedPrintOptions === 0) unmatched();
    else assembler.savedPrintOptions--;
  }
}
