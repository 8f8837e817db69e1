import { CARD_COLUMNS } from '../../cards/card.js';
import { MILLISECOND } from '../clock/scheduler.js';
import { CardDevice, OPERATION_COMPLETE } from './card-device.js';
import { type Attachment, IoFunction } from './device.js';

/** Model A2: 1,000 cards a minute. */
const CARD_TIME = 60 * MILLISECOND;
const COUNT_BITS = 0x7f;

/** The 2501 Card Reader. It stores columns by itself, behind a word that says how many. */
export class Reader2501 extends CardDevice {
  readonly name = '2501';
  readonly area = 9;
  readonly interruptLines = [{ responses: OPERATION_COMPLETE, level: 4, identity: 0x1000 }];

  constructor(attachment: Attachment) {
    super(attachment, false);
  }

  command(action: IoFunction, _modifier: number, address: number): boolean {
    if (action !== IoFunction.InitiateRead || !this.begin()) return false;
    const count = Math.min(this.attachment.read(address) & COUNT_BITS, CARD_COLUMNS);
    this.motion.set(CARD_TIME, () => {
      const columns = this.path.atReadStation?.subarray(0, count);
      columns?.forEach((holes, index) => this.attachment.write(address + 1 + index, holes));
      if (count > 0) this.cardsRead++;
      this.complete();
    });
    return true;
  }
}
