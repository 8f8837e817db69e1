// The cards of a System/3, as HASP manual section 11.9 instructs its operator. A dormant hopper becomes a reader
// or a punch by the first card that it reads, so the operator must leave it empty in between.
import { type Card, CARD_COLUMNS, SYSTEM3_CARD_COLUMNS } from '../../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import { InputError, Severity } from '../../diagnostics/diagnostic.js';
import { SECOND } from '../clock/scheduler.js';
import type { JobTracker } from '../line/job-tracker.js';
import { deviceOf } from '../line/records.js';
import type { CardUnit, Machine } from '../machine/machine.js';
import type { PunchDesk } from './punch-desk.js';
import { type CardFile, type ReaderDesk, watchedSince } from './reader-desk.js';
import type { Routine, RoutineOptions } from './routine.js';
import { adaptCards, END_OF_FILE, fitUnit, splitStreams } from './system3-cards.js';

/** Time for the program to finish with a card, or to notice an empty hopper. */
const REST = SECOND / 2;
/** Longer than a workstation takes to ask for a reader stream, when it has read a card that needs one. */
const LONG_REST = 3 * SECOND;
const COMMANDS = 'the console';
const LOCAL_COMMAND = DEFAULT_CODE_PAGE.encode('/*CARRIAGE');

export class System3Routine<C> implements Routine {
  private readonly emptiedAt = new Map<CardUnit<C>, number>();
  private readonly codePage: CodePage;
  private isReadingLocalCommand = false;

  constructor(
    private readonly machine: Machine<C>,
    private readonly punchDesk: PunchDesk<C>,
    private readonly readerDesk: ReaderDesk<C>,
    private readonly tracker: JobTracker,
    private readonly options: RoutineOptions,
  ) {
    this.codePage = options.codePage ?? DEFAULT_CODE_PAGE;
  }

  submit(cards: readonly Card[], file: string): void {
    this.readerDesk.waiting.push(...splitStreams(cards, file));
  }

  /** Control cards always go to a reader, and so do commands if the program has not started a keyboard. */
  punchCommand(text: string): boolean {
    const isControlCard = text.startsWith('/*');
    if (!isControlCard && this.machine.console.lastCommanded > -Infinity) return false;
    const statement = (isControlCard ? text : `/*${text}`).replace(/[a-z]/g, (letter) =>
      letter.toUpperCase(),
    );
    if (!isControlCard && !text.startsWith('$'))
      throw new InputError(`"${text}" is neither a command, which starts with $, nor a /* control card`);
    if (statement.length > CARD_COLUMNS) throw new InputError(`"${text}" is too long for a command card`);
    const { waiting } = this.readerDesk;
    // Answers are thrown away while a job prints, so commands go ahead of the jobs. Signing off cannot.
    const firstJob = statement.startsWith('/*SIGNOFF')
      ? -1
      : waiting.findIndex(({ file }) => file !== COMMANDS);
    const streams = splitStreams([this.codePage.encode(statement, CARD_COLUMNS)], COMMANDS);
    waiting.splice(firstJob < 0 ? waiting.length : firstJob, 0, ...streams);
    return true;
  }

  attend(signOnTime: number): void {
    const { machine, readerDesk } = this;
    if (machine.clock.now - signOnTime < REST) return;
    const watched = watchedSince(machine, signOnTime);
    const { inUse } = readerDesk;
    if (inUse && this.isReadingLocalCommand && this.isDone(inUse)) readerDesk.inUse = undefined;
    this.servePunch(watched);
    const { next } = readerDesk;
    const reader = next && this.readerFor(next, watched);
    if (reader && this.makeDormant(reader)) this.load(reader, next);
  }

  /** The 1442 comes first, since it punches every byte as it was sent; then the secondary hopper. */
  private servePunch(watched: readonly CardUnit<C>[]): void {
    const { punchDesk } = this;
    if (!punchDesk.hasWork && !this.isOpen('punch')) {
      if (punchDesk.hasBlankCards && this.hasRested(punchDesk.unit, REST)) {
        punchDesk.removeBlankCards();
        this.emptiedAt.set(punchDesk.unit, this.machine.clock.now);
      }
    } else if (!punchDesk.hasBlankCards) {
      const unit = ofModel(watched, this.options.punch).at(-1);
      if (!unit || !this.makeDormant(unit)) return;
      punchDesk.unit = unit;
      punchDesk.supplyBlankCards();
    }
  }

  private readerFor({ cards }: CardFile, watched: readonly CardUnit<C>[]): CardUnit<C> | undefined {
    const units = ofModel(watched, this.options.reader);
    return units.find(({ columns }) => fitUnit(cards, columns)) ?? units.at(0);
  }

  private load(reader: CardUnit<C>, next: CardFile): void {
    const { readerDesk, options } = this;
    let cards: Card[];
    try {
      cards = adaptCards(next, reader.columns, this.codePage);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      readerDesk.waiting.shift();
      return options.onRefusal?.(error);
    }
    if (!fitUnit(next.cards, reader.columns)) {
      const message = 'a 96-column card has no small letters, so they are punched as capitals';
      options.onWarning?.({ severity: Severity.warning, message, location: { file: next.file } });
    }
    this.isReadingLocalCommand =
      cards.length === 1 && LOCAL_COMMAND.every((byte, column) => cards[0][column] === byte);
    // The 1442 marks the end of a file by itself, and a local command starts no stream.
    if (reader.columns === SYSTEM3_CARD_COLUMNS && !this.isReadingLocalCommand) cards.push(END_OF_FILE);
    readerDesk.loadNext(reader, cards);
  }

  /** Takes out any cards that the program has left alone. Answers true once it has found the unit empty. */
  private makeDormant(unit: CardUnit<C>): boolean {
    const { punchDesk, readerDesk } = this;
    const { now } = this.machine.clock;
    if (readerDesk.inUse === unit || (punchDesk.hasBlankCards && punchDesk.unit === unit)) return false;
    if (unit.cardsLeft === 0)
      return this.hasRested(unit, REST) && now - (this.emptiedAt.get(unit) ?? 0) >= REST;
    if (this.hasRested(unit, LONG_REST) && !this.isOpen('reader')) {
      unit.takeOut();
      this.emptiedAt.set(unit, now);
    }
    return false;
  }

  private isDone(unit: CardUnit<C>): boolean {
    return unit.cardsLeft === 0 && this.hasRested(unit, LONG_REST) && !this.isOpen('reader');
  }

  private isOpen(device: 'reader' | 'punch'): boolean {
    return this.tracker.openStreams.some((stream) => deviceOf(stream) === device);
  }

  private hasRested(unit: CardUnit<C>, time: number): boolean {
    return !unit.isBusy && this.machine.clock.now - unit.lastCommanded >= time;
  }
}

function ofModel<C>(units: readonly CardUnit<C>[], model = ''): readonly CardUnit<C>[] {
  return units.filter(({ name }) => name.startsWith(model));
}
