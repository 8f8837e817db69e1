// Goes between addresses and the names and cards of all the programs in a deck.
import { closest } from 'fastest-levenshtein';
import { InputError } from '../../diagnostics/diagnostic.js';
import { hex } from '../../diagnostics/format.js';
import type { ProgramMap } from '../../object/symbol-file.js';
import type { Controls } from './controls.js';
import { type Label, type PlacedCard, Program } from './program.js';

/** The value of an expression. `card` is there if it was given by a label or as a source card. */
export interface Place {
  readonly value: number;
  readonly card?: PlacedCard;
}

const LEAST_LIKENESS = 0.5;

export class Atlas {
  readonly programs: readonly Program[];

  constructor(
    maps: readonly ProgramMap[],
    private readonly controls: Controls,
  ) {
    this.programs = maps.map((map) => new Program(map, controls.machine.storage));
  }

  /** The card whose code is at this address just now. */
  codeAt(address: number): PlacedCard | undefined {
    let [best, most]: [PlacedCard | undefined, number] = [undefined, LEAST_LIKENESS];
    for (const program of this.programs) {
      for (const card of program.cardsAt(address)) {
        const likeness = program.hasCode(card) ? program.likeness(card) : 0;
        if (likeness >= most) [best, most] = [card, likeness];
      }
    }
    return best;
  }

  isLoaded(card: PlacedCard): boolean {
    const found = this.codeAt(card.start);
    return (
      !card.program.hasCode(card) ||
      (found !== undefined && card.program.likeness(card) >= found.program.likeness(found))
    );
  }

  /** The running program's work areas come before what another has left there. */
  cardAt(address: number): PlacedCard | undefined {
    const { running } = this;
    const code = this.codeAt(address);
    if (!running || code?.program === running) return code;
    return running.cardsAt(address).findLast((card) => !running.hasCode(card)) ?? code;
  }

  get running(): Program | undefined {
    return this.codeAt(this.controls.iar)?.program;
  }

  /** `0123 RTP1130.BEGIN+2` */
  describe(address: number, card: PlacedCard | undefined = this.cardAt(address)): string {
    const name = card?.program.nameOf(card, address);
    const prefix = this.programs.length > 1 ? `${card?.program.name}.` : '';
    return hex(address, 4) + (name === undefined ? '' : ` ${prefix}${name}`);
  }

  /** Terms joined by + and -. */
  evaluate(expression: string): Place {
    const source = /^(.+):(\d+)$/.exec(expression);
    if (source) return this.placeOfCard(source[1], Number(source[2]));
    let [value, card]: [number, PlacedCard | undefined] = [0, undefined];
    for (const signed of expression.toUpperCase().split(/(?=[+-])/)) {
      const term = this.term(signed.replace(/^[+-]/, ''));
      value += signed.startsWith('-') ? -term.value : term.value;
      card ??= term.card;
    }
    return { value, card: card && nearest(card, value) };
  }

  /** Where the CPU arrives when it goes to a place. */
  entryOf(place: Place): Place {
    const { value, card } = place;
    return card?.program.isReturnWord(card, value)
      ? { value: value + 1, card: nearest(card, value + 1) }
      : place;
  }

  /** The running program first, then the others from the last loaded to the first. */
  private get searchOrder(): Program[] {
    const { running } = this;
    return this.programs.toReversed().sort((a, b) => Number(b === running) - Number(a === running));
  }

  private term(text: string): Place {
    if (text === '*') return { value: this.controls.iar };
    // The 1130's carry and overflow are no terms: C is also a number.
    const register = this.controls.machine.registers.find(({ name, digits }) => name === text && digits > 1);
    if (register) return { value: register.value };
    const label = this.find(text);
    if (label) return { value: label.value, card: label.home };
    const digits = /^(?:X'([0-9A-F]+)'|(?:0X|\/)?([0-9A-F]+))$/.exec(text);
    if (digits) return { value: parseInt(digits[1] ?? digits[2], 16) };
    const names = this.programs.flatMap(({ labels }) => [...labels.keys()]);
    if (names.length === 0)
      throw new InputError(`"${text}" is no hex number or register, and there is no symbol file`);
    const similar = closest(text.slice(text.lastIndexOf('.') + 1), names);
    throw new InputError(`"${text}" is no symbol, register or hex number; the nearest symbol is ${similar}`);
  }

  private find(text: string): Label | undefined {
    const dot = text.lastIndexOf('.');
    const programs = this.searchOrder.filter(
      ({ name }) => dot < 0 || name.toUpperCase() === text.slice(0, dot),
    );
    return programs.map(({ labels }) => labels.get(text.slice(dot + 1))).find(Boolean);
  }

  /** The first card from that line on that takes storage. The file's extension may be left out. */
  private placeOfCard(name: string, line: number): Place {
    const isNamed = (file: string): boolean =>
      [file, file.replace(/\.[^.]*$/, '')].some((known) => known.toUpperCase() === name.toUpperCase());
    for (const { placed, cards } of this.searchOrder) {
      const card = placed.find(({ index }) => cards[index].line >= line && isNamed(cards[index].file));
      if (card) return { value: card.start, card };
    }
    throw new InputError(`no file ${name} has code or data from card ${line} on`);
  }
}

/** For `LABEL+N`: the card at that address in the label's own program and overlay. */
function nearest(home: PlacedCard, address: number): PlacedCard | undefined {
  const distance = ({ index }: PlacedCard): number => Math.abs(index - home.index);
  return home.program
    .cardsAt(address)
    .sort((a, b) => distance(a) - distance(b))
    .at(0);
}
