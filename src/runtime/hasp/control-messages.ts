// The messages of the control socket. Each is a line of JSON. A line `+N` before it announces N bytes that go
// with it as they are, since a whole file would cross several times as slowly as text.

const LINE_FEED = 0x0a;
const ANNOUNCEMENT = /^\+(\d+)$/;

export function encodeMessage(message: object, bytes?: Uint8Array): (string | Uint8Array)[] {
  const line = `${JSON.stringify(message)}\n`;
  return bytes ? [`+${bytes.length}\n`, bytes, line] : [line];
}

export class MessageReader {
  private line: Buffer[] = [];
  private lineLength = 0;
  private store = Buffer.alloc(0);
  private bytes?: Buffer;
  private filled = 0;

  /** The bytes that `take` is given are overwritten by those of the next message. */
  constructor(
    private readonly maxLength: number,
    private readonly take: (line: string, bytes?: Uint8Array) => void,
  ) {}

  /** Keeps nothing of `piece` itself. Gives false once a message is too long. */
  push(piece: Buffer): boolean {
    for (let start = 0; start < piece.length;) {
      if (this.bytes && this.filled < this.bytes.length) {
        const copied = piece.copy(this.bytes, this.filled, start);
        this.filled += copied;
        start += copied;
        continue;
      }
      const end = piece.indexOf(LINE_FEED, start);
      const part = Buffer.from(piece.subarray(start, end < 0 ? undefined : end));
      this.line.push(part);
      this.lineLength += part.length;
      if (this.lineLength > this.maxLength || (end >= 0 && !this.endLine())) return false;
      start += part.length + 1;
    }
    return true;
  }

  private endLine(): boolean {
    const { bytes } = this;
    const line = Buffer.concat(this.line).toString();
    this.line = [];
    this.lineLength = this.filled = 0;
    this.bytes = undefined;
    const announced = ANNOUNCEMENT.exec(line);
    if (!announced) this.take(line, bytes);
    else {
      const length = Number(announced[1]);
      if (length > this.maxLength) return false;
      if (length > this.store.length) this.store = Buffer.allocUnsafe(2 * length);
      this.bytes = this.store.subarray(0, length);
    }
    return true;
  }
}
