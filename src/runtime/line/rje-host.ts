// What a line driver needs from the system behind it. Everything is EBCDIC, and every call returns at once.
import type { Card } from '../../cards/card.js';
import type { PrintLine } from '../../cards/carriage.js';
import type { LineDefinition, RemoteDefinition } from '../../gen/haspgen/lines.js';

export interface RjeHost {
  /** Takes the workstation's sign-on card. */
  signOn(card: Card, line: RemoteLine): RemoteSession | Refusal;
}

export interface Refusal {
  readonly refusal: string;
  /** The caller should be slowed down. */
  readonly isWrongPassword?: boolean;
}

/** What the host may ask of the line that a remote is on. */
export interface RemoteLine {
  /** Says that there is something new to send, so that an idle line need not wait out its delay. */
  wake(): void;
  /** Ends the line at once. */
  hangUp?(reason: string): void;
  /** A 2770, 2780 or 3780. It has no console, so its messages come from `nextPrintFile`. */
  readonly isHardwareTerminal?: boolean;
}

export interface RemoteSession {
  /** As in `REMOTE1`. */
  readonly name: string;
  /** The remote's &MLBFSIZ. */
  readonly bufferSize: number;
  /** Where print lines are cut. */
  readonly printerWidth?: number;
  /** The remote's RMTnn: its type, features and buffer. Without one, the line goes by what the caller sends. */
  readonly definition?: RemoteDefinition;
  /** The LINEmm of the line that it was given. */
  readonly lineDefinition?: LineDefinition;
  /** How many of each the remote may have, up to 7. Units count from 1. */
  readonly printers: number;
  readonly punches: number;
  /** Once true, the line finishes the open files and the waiting messages, then hangs up. */
  readonly isSigningOff: boolean;

  /** Gives undefined to refuse the stream. */
  openReader(unit: number): InputStream | undefined;
  command(text: Uint8Array): void;
  /** Takes the next console message, of at most 120 bytes. */
  nextMessage(): Uint8Array | undefined;
  /** Takes the next file for a device that has none open. */
  nextPrintFile(unit: number): OutputFile<PrintLine> | undefined;
  nextPunchFile(unit: number): OutputFile<Card> | undefined;
  /** The session is over. The line has already aborted its open streams and files. */
  close(reason: string): void;
}

export interface InputStream {
  /** The 80-column cards of one block. Every job that they finish is committed before this returns. */
  write(cards: readonly Card[]): void;
  /** End of file. The last job is committed before this returns, and only then is the block acknowledged. */
  end(): void;
  /** Discards the job being read. */
  abort(reason: string): void;
}

export interface OutputFile<Record> {
  /** The next record, already cut to the device's width; undefined at the end. */
  read(): Record | undefined;
  /** The workstation has acknowledged the end of file, so the output may be deleted. */
  complete(): void;
  /** Puts the file back in its queue, to be sent again from the start. */
  abort(): void;
}
