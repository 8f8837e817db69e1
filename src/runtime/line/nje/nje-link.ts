// What an NJE session needs from the line below it and from the system above it. Every call returns at once.
import type { FileRecord } from './data.js';
import type { SignOn, StreamKind } from './records.js';

/** The records of one buffer, without its BCB, FCS and end of block. */
export interface OutgoingBuffer {
  readonly records: Uint8Array;
  readonly purpose?: 'signOn' | 'signOff';
}

export interface NjeLine {
  /** What the line adds to a buffer's records, within the agreed size. */
  readonly overhead: number;
  /** Whether the other end's FCS lets the stream flow. */
  allows(stream: number): boolean;
  /** Says that there may be something to send. */
  wake(): void;
  end(reason: string): void;
}

/** One call, from before it is known who is at the other end. */
export interface NjeCall {
  /** This side's sign-on, if it placed the call. */
  readonly opening?: SignOn;
  /** Gives this side's sign-on and the link, or throws an NjeError to refuse the other end. */
  admit(theirs: SignOn): { readonly ours: SignOn; readonly link: NjeLink };
  /** Gives where to write the line trace, while one is wanted. */
  tracer(): ((text: string) => void) | undefined;
  ended(reason: string): void;
}

export interface NjeLink {
  /** How many files of each kind may be on their way at once. */
  readonly streams: number;
  /** Once true, no file is begun in either direction, and the session signs off when the open ones end. */
  readonly isDraining: boolean;
  signedOn(bufferSize: number): void;
  /** Takes the next file of one of these kinds. */
  nextFile(kinds: readonly StreamKind[]): OutgoingFile | undefined;
  /** Gives undefined to deny the stream for now. */
  openFile(kind: StreamKind): IncomingFile | undefined;
  nextNmr(): Uint8Array | undefined;
  takeNmr(nmr: Uint8Array): void;
}

export interface OutgoingFile {
  readonly kind: StreamKind;
  /** Once true, the transmitter gives the file up and calls `requeue`. */
  readonly isWithdrawn: boolean;
  /** From the job header to the trailer; then undefined. */
  read(): FileRecord | undefined;
  /** The other end has committed it. */
  sent(): void;
  /** It goes back to its queue, to be sent again from the start. */
  requeue(): void;
  /** The other end does not want this file. */
  cancelled(): void;
}

export interface IncomingFile {
  /** Headers come whole and in a proper order. An NjeError cancels the file; any other ends the line. */
  write(record: FileRecord): void;
  /** The file is on the disk when this returns, and only then is it acknowledged. */
  commit(): void;
  /** With `isRefused`, this side has cancelled the file. */
  discard(reason: string, isRefused: boolean): void;
}
