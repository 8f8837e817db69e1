// IEBUPDTE builds a new master on SYSUT2 from the cards on SYSIN and, unless PARM=NEW, the old one on SYSUT1.
// A faulty function leaves its member as it was, and the next one is still carried out.
import { CARD_COLUMNS } from '../../../cards/card.js';
import { InputError, Severity } from '../../../diagnostics/diagnostic.js';
import { cardsOf, type SourceCard, statementOf } from '../../../gen/source-card.js';
import { capitals, NAME_PATTERN } from '../jcl/statement.js';
import type { StepContext } from '../step-context.js';
import { ControlError, ControlStatement } from './control.js';
import { type Detail, updateCards } from './update-cards.js';

const CONTROL_MARK = './';
const FUNCTIONS = ['ADD', 'REPL', 'CHANGE', 'REPRO'];

interface UpdateFunction {
  readonly statement: ControlStatement;
  readonly details: Detail[];
}

/** Also gives the first card that belongs to no function, if there is one. */
function readFunctions(cards: readonly SourceCard[]): { functions: UpdateFunction[]; stray?: SourceCard } {
  const functions: UpdateFunction[] = [];
  let stray: SourceCard | undefined;
  let last: ControlStatement | undefined;
  let hasEnded = false;
  for (const card of cards) {
    const isControl = card.text.startsWith(CONTROL_MARK);
    if (isControl && last?.isOpen) {
      last.continueWith(card);
      continue;
    }
    last = isControl ? new ControlStatement(card, CONTROL_MARK.length) : undefined;
    const current = hasEnded ? undefined : functions.at(-1);
    if (last?.operation === 'ENDUP') hasEnded = true;
    else if (last && !hasEnded && FUNCTIONS.includes(last.operation))
      functions.push({ statement: last, details: [] });
    else if (current) current.details.push(last ?? card);
    else if (statementOf(card) !== '') stray ??= card;
  }
  return { functions, stray };
}

function isNewMaster({ parm }: StepContext): boolean {
  return /^NEW/i.test(parm);
}

function oldMaster(step: StepContext, statement: ControlStatement, name: string | undefined): SourceCard[] {
  if (isNewMaster(step)) throw statement.error(`${statement.operation} CANNOT BE USED WITH PARM=NEW`);
  const deck = name === undefined ? step.textDeck('SYSUT1') : step.sourceLibrary('SYSUT1').member(name);
  if (!deck) throw statement.error(`SYSUT1 HAS NO MEMBER ${name}`);
  return cardsOf(deck);
}

function aliasesOf(details: readonly Detail[]): string[] {
  return details.flatMap((detail) => {
    if (!(detail instanceof ControlStatement) || detail.operation !== 'ALIAS') return [];
    detail.allow('NAME');
    const alias = detail.text('NAME', NAME_PATTERN);
    if (alias === undefined) throw detail.error('ALIAS NEEDS NAME');
    return alias;
  });
}

/** Gives the lines to list. */
function carryOut(step: StepContext, { statement, details }: UpdateFunction, isAlone: boolean): string[] {
  statement.allow('NAME MEMBER NEW UPDATE LIST LEVEL SOURCE SSI SEQFLD');
  statement.text('SEQFLD', /^738$/);
  const { operation } = statement;
  const name = statement.text('NAME', NAME_PATTERN);
  const output = statement.text('UPDATE', /^INPLACE$/) === undefined ? 'SYSUT2' : 'SYSUT1';
  const member =
    statement.text('NEW', /^P[SO]$/) === 'PS' ? undefined : (statement.text('MEMBER', NAME_PATTERN) ?? name);
  if (member === undefined && step.isLibrary(output)) throw statement.error(`${operation} NEEDS NAME`);
  if (member === undefined && !isAlone)
    throw statement.error('A SEQUENTIAL DATA SET TAKES ONE FUNCTION AT A TIME');
  const existed = member !== undefined && step.isLibrary(output) && step.libraries(output)[0].has(member);
  if (operation === 'ADD' && existed && !isNewMaster(step)) {
    throw statement.error(`${output} HAS A MEMBER ${member} ALREADY. REPL REPLACES IT`);
  }
  const old = operation === 'CHANGE' || operation === 'REPRO' ? oldMaster(step, statement, name) : undefined;
  const cards = updateCards(details, old);
  const aliases = aliasesOf(details);
  const isListed = statement.text('LIST', /^ALL$/) !== undefined;
  const records = cards.map(({ text }) => step.codePage.encode(text, CARD_COLUMNS));
  for (const target of [member, ...aliases]) step.writeCards(output, records, target);
  const verdict = `${member === undefined ? output : `MEMBER ${member}`} ${existed ? 'REPLACED' : 'WRITTEN'}`;
  return [...(isListed ? cards.map(({ text }) => `          ${text}`) : []), ` ${verdict}`];
}

export function iebupdte(step: StepContext): number {
  if (!/^(NEW|MOD|)(,|$)/i.test(step.parm)) throw new InputError('PARM must be NEW or MOD');
  const cards = cardsOf(step.textDeck('SYSIN'));
  const { functions, stray } = readFunctions(cards);
  const log = ['1IEBUPDTE LOG'];
  let returnCode = 0;
  const refuse = (error: ControlError): void => {
    log.push(...error.lines);
    if (step.has('SYSPRINT')) step.tell(`SYSIN, CARD ${error.card.line} - ${error.message}`);
    returnCode = Severity.warning;
  };
  if (stray) refuse(new ControlError(`THIS CARD BELONGS TO NO ./ ${FUNCTIONS.join(', ')}`, stray));
  for (const update of functions) {
    log.push(`0${update.statement.card.text}`);
    try {
      for (const line of carryOut(step, update, functions.length === 1)) log.push(line);
    } catch (error) {
      const line =
        error instanceof InputError && error.location?.file === 'SYSIN' ? error.location.line : undefined;
      if (error instanceof ControlError) refuse(error);
      else if (line !== undefined)
        refuse(new ControlError(capitals((error as Error).message), cards[line - 1]));
      else throw error;
    }
  }
  log.push(`0IEB818I HIGHEST CONDITION CODE WAS ${String(returnCode).padStart(8, '0')}`);
  step.print(log);
  return returnCode;
}
