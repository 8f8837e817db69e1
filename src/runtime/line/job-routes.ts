// A job whose printout is routed elsewhere sends none back, so a workstation must not wait for one.
import type { Card } from '../../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import { destinationCode } from '../hasp/remotes.js';
import { JobCardScanner } from './job-marks.js';

export interface AwaitedJobs {
  /** The jobs whose printout will come back. */
  readonly names: string[];
  /** One for each of the others, to tell the user. */
  readonly notes: string[];
}

const ROUTE_CARD = /^\/\*ROUTE +PRINT +(\S+)/;
/** The scanner takes it for a JOB card unless it is within data. */
const PROBE = DEFAULT_CODE_PAGE.encode('//PROBE JOB');

const textOf = (card: Card): string => DEFAULT_CODE_PAGE.decode(card).toUpperCase();
/** A remote has several names, and its printers stand for it. */
const placeOf = (name: string): number | string => destinationCode(name) ?? name;

/** `signOn` is the card with which the workstation has signed on. */
export function awaitedJobs(cards: readonly Card[], signOn: Card | undefined): AwaitedJobs {
  const here = signOn && placeOf(textOf(signOn).split(/ +/)[1] ?? '');
  const scanner = new JobCardScanner();
  const jobs: { readonly name: string; elsewhere?: string }[] = [];
  for (const card of cards) {
    const name = scanner.scan(card);
    if (name !== undefined) jobs.push({ name });
    const job = jobs.at(-1);
    const destination = ROUTE_CARD.exec(textOf(card))?.[1];
    if (job && destination && scanner.scan(PROBE))
      job.elsewhere = placeOf(destination) === here ? undefined : destination;
  }
  return {
    names: jobs.flatMap(({ name, elsewhere }) => (elsewhere ? [] : name)),
    notes: jobs.flatMap(({ name, elsewhere }) =>
      elsewhere ? `${name} prints at ${elsewhere}, so its output is not waited for` : [],
    ),
  };
}
