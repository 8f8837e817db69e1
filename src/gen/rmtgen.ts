// RMTGEN (HASP manual, section 10.3). In: remote descriptions on cards, and a source library. Out: a listing
// and a punched deck for each description. A faulty description is reported and the next one is still built.
import type { Card } from '../cards/card.js';
import type { TextDeck } from '../cards/text.js';
import { type Diagnostic, highestSeverity } from '../diagnostics/diagnostic.js';
import { counted, formatDiagnostic } from '../diagnostics/format.js';
import { describeProgram } from '../letrip/letrip.js';
import { describeSystem3Program } from '../sys3cnvt/sys3cnvt.js';
import { type Build, buildProgram, type GenerationOptions } from './build-program.js';
import { type Description, type DescriptionCards, readDescriptions } from './descriptions.js';
import { paragraph } from './listing.js';
import { statementOf } from './source-card.js';

export interface Generation extends Build {
  /** Absent when the cards could not be read as one. */
  readonly description?: Description;
  /** Lines with ASA carriage control. */
  readonly listing: readonly string[];
}

export interface RmtgenResult {
  readonly returnCode: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly generations: readonly Generation[];
  /** All the listings and all the decks, as HASP puts them on SYSOUT=A and SYSOUT=B. */
  readonly listing: readonly string[];
  readonly punch: readonly Card[];
}

export function describeBuild({ punch = [], loadProgram, system3Program }: Build): string {
  if (system3Program) {
    const halves = system3Program.device === '5424' ? `${counted(punch.length, 'half card')} for ` : '';
    return halves + describeSystem3Program(system3Program);
  }
  return loadProgram ? describeProgram(loadProgram) : counted(punch.length, 'card');
}

function listingOf(input: DescriptionCards, build: Build): string[] {
  const title =
    'description' in input ? `${input.description.program} FOR REMOTE ${input.description.remote}` : '';
  const standard = (build.standardOptions ?? []).map(({ card }) => statementOf(card));
  return [
    `1RMTGEN   ${title}`,
    ...paragraph('STANDARD OPTIONS', standard),
    ...paragraph(
      'INPUT CARDS',
      input.cards.map(({ text }) => text),
    ),
    ...paragraph('MESSAGES', build.diagnostics.flatMap(formatDiagnostic)),
    build.punch ? `0PUNCHED ${describeBuild(build).toUpperCase()}` : '0GENERATION SUPPRESSED',
    ...(build.assemblyListing ?? []),
  ];
}

export function generate(input: DescriptionCards, options: GenerationOptions): Generation {
  const description = 'description' in input ? input.description : undefined;
  const build =
    'refusal' in input ? { diagnostics: [input.refusal] } : buildProgram(input.description, options);
  return { ...build, description, listing: listingOf(input, build) };
}

export function rmtgen(cards: TextDeck, options: GenerationOptions): RmtgenResult {
  const generations = readDescriptions(cards).map((input) => generate(input, options));
  const diagnostics = generations.flatMap((generation) => generation.diagnostics);
  return {
    returnCode: highestSeverity(diagnostics),
    diagnostics,
    generations,
    listing: generations.flatMap((generation) => generation.listing),
    punch: generations.flatMap((generation) => generation.punch ?? []),
  };
}
