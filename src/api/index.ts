// The package's public interface. Whatever is exported here must keep working in every later release.
export type { Card, PunchedCard } from '../cards/card.js';
export type { CodePageName } from '../cards/codepage.js';
export { type Deck, ebcdicCards, punchedCards } from '../cards/deck.js';
export type { DeckFormat } from '../cards/deck-file.js';
export { type Diagnostic, InputError, type Location, type MacroCall } from '../diagnostics/diagnostic.js';
export { formatDiagnostic } from '../diagnostics/format.js';
export { type Cards, type CodePageOption, type DeckOptions, readDeck, writeDeck } from './decks.js';
export { type MachineState, type Output, runJobs, type RunOptions, runProgram } from './machines.js';
export { type NodeOptions, type RunningNode, startNode, submit, type SubmitOptions } from './node.js';
export {
  assemble,
  type AssembleOptions,
  type GenerateOptions,
  haspgen,
  letrip,
  type LetripOptions,
  preload,
  type Result,
  rmtgen,
  type RmtgenResult,
  sys3cnvt,
  type Sys3cnvtOptions,
} from './tools.js';
