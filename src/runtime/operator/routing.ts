// A job whose printout is routed elsewhere sends none back, so its operator must not wait for one.
import type { Card } from '../../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import { HEADER_BYTES } from '../line/block.js';
import { FrameDecoder } from '../line/frame-decoder.js';
import { JobCardScanner } from '../line/job-marks.js';
import { parseRecords } from '../line/records.js';
import type { Wire } from '../line/wire.js';

export interface RoutedJob {
  readonly name: string;
  /** Where its printout goes, if not to this remote. */
  elsewhere?: string;
}

const ROUTE_CARD = /^\/\*ROUTE +PRINT +(\S+)/;
const REMOTE_NAME = /^(?:REMOTE|RMT?|R)(\d+)$/;
/** The scanner takes it for a JOB card unless it is within data. */
const PROBE = DEFAULT_CODE_PAGE.encode('//PROBE JOB');

function numberOf(name: string | undefined): number {
  return Number(REMOTE_NAME.exec(name ?? '')?.[1]);
}

/** Learns which remote the workstation is from the sign-on that it sends. */
export class Routing {
  private remote = NaN;

  /** The same wire, listened to. */
  watching(wire: Wire): Wire {
    const decoder = new FrameDecoder();
    return {
      listen: (listener) => wire.listen(listener),
      send: (bytes) => {
        for (const frame of Number.isNaN(this.remote) ? decoder.push(bytes) : []) {
          const record =
            frame.kind === 'text' ? parseRecords(frame.content.subarray(HEADER_BYTES))?.at(0) : undefined;
          if (record?.kind === 'signOn')
            this.remote = numberOf(DEFAULT_CODE_PAGE.decode(record.card).split(/ +/)[1]);
        }
        wire.send(bytes);
      },
      close: () => wire.close(),
    };
  }

  jobsIn(cards: readonly Card[]): RoutedJob[] {
    const scanner = new JobCardScanner();
    const jobs: RoutedJob[] = [];
    for (const card of cards) {
      const name = scanner.scan(card);
      if (name !== undefined) jobs.push({ name });
      const job = jobs.at(-1);
      const destination = ROUTE_CARD.exec(DEFAULT_CODE_PAGE.decode(card))?.[1];
      if (job && destination && scanner.scan(PROBE))
        job.elsewhere = numberOf(destination) === this.remote ? undefined : destination;
    }
    return jobs;
  }
}
