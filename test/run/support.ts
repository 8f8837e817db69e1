import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { generateRemotes } from '../../src/runtime/files/generate.js';
import { writeDeck } from '../../src/cards/deck-file.js';
import { formatDiagnostic } from '../../src/diagnostics/format.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { openPrivateNode } from '../../src/runtime/hasp/private-node.js';
import { serveLine } from '../../src/runtime/line/serve-line.js';
import { wirePair } from '../../src/runtime/line/wire.js';
import { RemoteOperator } from '../../src/runtime/operator/remote-operator.js';
import { cardsOf } from '../support/bytes.js';
import { ROOT } from '../support/cli.js';

export const sample = (name) => join(ROOT, 'samples', name);
export const textOf = (...path) => readFileSync(join(...path), 'utf8');

/** The cards of a bootable workstation for remote 1. */
export function workstation(...options) {
  const lines = ['$.RTP1130,1', ...options, '$.RMTEND'];
  return generateRemotes(
    { name: 'options', lines },
    { codePage: DEFAULT_CODE_PAGE, listing: false },
  ).decks.get(1);
}

export const columnBinary = (cards) => writeDeck({ name: 'deck.cbn', code: 'holes', cards });

/** A job that copies `data` to the printer (A), the punch (B), or each in turn. */
export function copyJob(name, classes, data) {
  const steps = [...classes].flatMap((sysout) => [
    ...cardsOf(`//COPY${sysout} EXEC PGM=IEBGENER`, '//SYSPRINT DD DUMMY', '//SYSIN DD DUMMY'),
    ...cardsOf(`//SYSUT2 DD SYSOUT=${sysout}`, '//SYSUT1 DD DATA'),
    ...data,
    ...cardsOf('/*'),
  ]);
  return [...cardsOf(`//${name} JOB (1,1),TEST`), ...steps];
}

export const numberedCards = (count) =>
  cardsOf(...Array.from({ length: count }, (_, index) => `LINE ${index + 1}.`));
export const numberedLines = (printout) => printout.match(/LINE \d+\./g);

/** The cards of a System/3 workstation for that remote. */
export function system3(remote, ...options) {
  const lines = [`$.RMTSYS3,${remote}`, ...options, '$.RMTEND'];
  const remotes = generateRemotes(
    { name: 'options', lines },
    { codePage: DEFAULT_CODE_PAGE, listing: false },
  );
  return remotes.ebcdicDecks.get(remote);
}

/** A node on `clock`. Gives a function that makes a new line to it. */
export function nodeOn(clock) {
  const node = openPrivateNode({ codePage: DEFAULT_CODE_PAGE, now: () => new Date(0), log: () => {} });
  return (spoil = (wire) => wire) => {
    const [hostEnd, workstationEnd] = wirePair(clock);
    serveLine(spoil(hostEnd), node, clock);
    return workstationEnd;
  };
}

/** Boots `deck`, and keeps all that its operator hands over. */
export function attended(machine, deck, wire = nodeOn(machine.clock)(), options = {}) {
  const seen = { typed: [], printouts: [], decks: [], problems: [] };
  const operator = new RemoteOperator(machine, {
    patience: 120 * SECOND,
    onTyped: (text) => seen.typed.push(text),
    onPrintout: (text) => seen.printouts.push(text),
    onDeck: (cards) => seen.decks.push(cards),
    onRefusal: (error) => seen.problems.push(formatDiagnostic(error.toDiagnostic())[0]),
    onWarning: (warning) => seen.problems.push(formatDiagnostic(warning)[0]),
    ...options,
  });
  operator.connect(wire);
  operator.boot(deck, deck[0].length === 96 ? '5424' : '1442');
  const finish = () => {
    let verdict;
    while ((verdict = operator.attend()).kind === 'working') machine.run(SECOND / 10);
    return verdict.reason ?? verdict.kind;
  };
  return { ...seen, operator, finish };
}
