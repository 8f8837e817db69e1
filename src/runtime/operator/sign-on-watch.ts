import type { Card } from '../../cards/card.js';
import { HEADER_BYTES } from '../line/block.js';
import { FrameDecoder } from '../line/frame-decoder.js';
import { parseRecords } from '../line/records.js';
import type { Wire } from '../line/wire.js';

/** Learns which remote the workstation is from the sign-on that it sends. */
export class SignOnWatch {
  card?: Card;

  /** The same wire, listened to. */
  watching(wire: Wire): Wire {
    const decoder = new FrameDecoder();
    return {
      listen: (listener) => wire.listen(listener),
      send: (bytes) => {
        for (const frame of this.card ? [] : decoder.push(bytes)) {
          const record =
            frame.kind === 'text' ? parseRecords(frame.content.subarray(HEADER_BYTES))?.at(0) : undefined;
          if (record?.kind === 'signOn') this.card = record.card;
        }
        wire.send(bytes);
      },
      close: () => wire.close(),
    };
  }
}
