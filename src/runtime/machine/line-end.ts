import { SECOND } from '../clock/scheduler.js';
import type { Wire } from '../line/wire.js';

/** A long transmission goes on the wire in pieces, so that the peer does not take it for silence. */
export const PIECE_TIME = SECOND / 2;
/** Far more than a block. The rest of a flood is lost, as it would be on a line. */
export const QUEUE_LIMIT = 0x10000;

/** A communications adapter's end of a wire. A wire has no pace, so what arrives is queued. */
export class LineEnd {
  incoming: number[] = [];
  readonly characterTime: number;
  private wire?: Wire;

  constructor(bitsPerSecond: number) {
    this.characterTime = Math.round((8 * SECOND) / bitsPerSecond);
  }

  get isConnected(): boolean {
    return this.wire !== undefined;
  }

  connect(wire: Wire, arrived: () => void, closed: (reason: string) => void): void {
    this.wire = wire;
    wire.listen({
      received: (bytes) => {
        for (const byte of bytes.subarray(0, QUEUE_LIMIT - this.incoming.length)) this.incoming.push(byte);
        arrived();
      },
      closed: (reason) => {
        this.wire = undefined;
        closed(reason);
      },
    });
  }

  send(bytes: Uint8Array): void {
    this.wire?.send(bytes);
  }

  hangUp(): void {
    this.wire?.close();
    this.wire = undefined;
    this.incoming = [];
  }
}
