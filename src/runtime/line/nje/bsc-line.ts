// An NJE session on a BSC line, where the MULTI-LEAVING link does the turn-taking and the error recovery.
// The side that placed the call bids and signs on first, as a workstation does.
import type { Scheduler } from '../../clock/scheduler.js';
import { OVERHEAD_BYTES } from '../block.js';
import type { Link, LinkUser } from '../link.js';
import type { LineRecord } from '../records.js';
import type { Outgoing } from '../sent-blocks.js';
import type { NjeCall, NjeLine } from './nje-link.js';
import { fcsStreamOf } from './records.js';
import { NjeSession } from './session.js';

export class BscLine implements NjeLine, LinkUser {
  readonly overhead = OVERHEAD_BYTES;
  readonly session: NjeSession;
  readonly link: Link;

  constructor(attach: (user: LinkUser) => Link, scheduler: Scheduler, call: NjeCall) {
    this.session = new NjeSession(this, call, scheduler);
    this.session.lead();
    this.link = attach(this);
  }

  allows(stream: number): boolean {
    return this.link.allows(fcsStreamOf(stream));
  }

  wake(): void {
    this.link.wake();
  }

  end(reason: string): void {
    this.link.end(reason);
  }

  received(_records: readonly LineRecord[], bytes?: Uint8Array): void {
    if (bytes) this.session.receive(bytes);
  }

  nextBlock(): Outgoing | undefined {
    const buffer = this.session.nextBuffer();
    return buffer && { records: [...buffer.records], purpose: buffer.purpose };
  }

  /** Every open file starts again on the next call. */
  interrupted(cause: 'inputLost' | 'outputLost' | 'bid'): void {
    this.end(cause === 'bid' ? 'the other end has started again' : 'blocks were lost on the line');
  }

  ended(reason: string): void {
    this.session.ended(reason);
  }
}
