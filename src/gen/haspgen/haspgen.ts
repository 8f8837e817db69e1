// HASPGEN (HASP manual, section 10.1). In: a parameter deck, perhaps with source updates, and a source library.
// Out: the node's parameters, the library members that differ from the input, and a listing.
import type { SourceLibrary } from '../../cards/library.js';
import type { TextDeck } from '../../cards/text.js';
import {
  diagnosing,
  type Diagnostic,
  highestSeverity,
  InputError,
  Severity,
} from '../../diagnostics/diagnostic.js';
import { type MemberUpdate, readMemberUpdates } from '../member-updates.js';
import { cardsOf, locationOf, numberedCards, serialOf, withSerial } from '../source-card.js';
import { OPTIONS_MEMBER, readSetStatement } from '../standard-options.js';
import { applyChanges } from '../updater.js';
import { haspgenListing } from './listing.js';
import { readHaspParameters } from './parameters.js';
import type { HaspParameters } from './values.js';

export interface HaspgenOptions {
  /** The library as each machine sees it. */
  readonly libraries: readonly SourceLibrary[];
  /** The parameters that the node acts on; a subscripted or numbered family goes by its stem. */
  readonly effective: readonly string[];
}

export interface TailoredMember {
  readonly member: string;
  /** The name of the deck that it replaces, if there is one. */
  readonly replaces?: string;
  readonly lines: readonly string[];
}

export interface HaspgenResult {
  readonly returnCode: number;
  readonly diagnostics: readonly Diagnostic[];
  /** Lines with ASA carriage control. */
  readonly listing: readonly string[];
  /** Absent after an error. */
  readonly output?: {
    readonly parameterDeck: readonly string[];
    readonly members: readonly TailoredMember[];
  };
}

/** Both ends of a line must agree on these, so they become the workstations' defaults. */
const CARRIED = ['&MLBFSIZ', '&TPBFSIZ'];
/** The modules of the central system, whose place the node takes. */
const HOST_MODULE = /^HASP/;

class Tailoring {
  readonly members = new Map<string, TailoredMember>();

  constructor(
    private readonly libraries: readonly SourceLibrary[],
    private readonly diagnostics: Diagnostic[],
  ) {}

  update(update: MemberUpdate): void {
    const { member, control } = update;
    const location = locationOf(control);
    if (this.members.has(member))
      throw new InputError(`${member} is updated twice; join its updates`, location);
    const library = this.libraries.find((candidate) => candidate.member(member));
    const old = library?.member(member);
    if (HOST_MODULE.test(member)) {
      const message = `${member} is part of HASP itself, so changes to it have no effect on the node`;
      this.diagnostics.push({ severity: Severity.note, message, location });
      if (!old) return;
    }
    let cards = update.kind === 'replace' ? update.cards : undefined;
    if (update.kind === 'change' && library && old)
      cards = applyChanges(numberedCards(old, library), update.changes);
    if (!cards) throw new InputError(`the library has no member ${member}`, location);
    this.members.set(member, { member, replaces: old?.name, lines: cards.map(({ text }) => text) });
  }

  carry(parameters: HaspParameters): void {
    const old = this.libraries[0].member(OPTIONS_MEMBER);
    if (!old) throw new InputError(`the library has no member ${OPTIONS_MEMBER}`);
    const lines = cardsOf({ ...old, ...this.members.get(OPTIONS_MEMBER) }).map((card) => {
      const option = readSetStatement(card);
      if (!option || !CARRIED.includes(option.name)) return withSerial(card.text, serialOf(card));
      const value = String(parameters.number(option.name));
      return withSerial(
        `${option.name} SETA  ${value.padEnd(19)} ${option.remark}`.slice(0, 71),
        serialOf(card),
      );
    });
    this.members.set(OPTIONS_MEMBER, { member: OPTIONS_MEMBER, replaces: old.name, lines });
  }
}

export function haspgen(deck: TextDeck, { libraries, effective }: HaspgenOptions): HaspgenResult {
  const input = readHaspParameters(deck);
  const diagnostics = [...input.diagnostics];
  const tailoring = new Tailoring(libraries, diagnostics);
  diagnosing(diagnostics, () => {
    for (const update of readMemberUpdates(input.updateCards)) tailoring.update(update);
    if (input.parameters) tailoring.carry(input.parameters);
  });
  const returnCode = highestSeverity(diagnostics);
  const listing = haspgenListing(input, diagnostics, effective);
  if (returnCode >= Severity.error) return { returnCode, diagnostics, listing };
  const parameterDeck = [...input.parameterCards.map(({ text }) => text.trimEnd()), 'END'];
  return {
    returnCode,
    diagnostics,
    listing,
    output: { parameterDeck, members: [...tailoring.members.values()] },
  };
}
