// Reads a file of any size as lines of Latin-1, a piece at a time.
import { isAscii } from 'node:buffer';
import type { CodePage } from '../../../cards/codepage.js';
import { NOT_LATIN_1 } from '../../../cards/text.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import { joined } from '../../line/nje/fields.js';

/** A file that can be read more than once. A piece may be overwritten by the next. */
export interface Source {
  readonly name: string;
  pieces(): Iterable<Uint8Array>;
}

export const Ascii = {
  tab: 0x09,
  lineFeed: 0x0a,
  formFeed: 0x0c,
  carriageReturn: 0x0d,
  blank: 0x20,
} as const;
export const TAB_WIDTH = 8;

/** For each Latin-1 character, 1 if text does not hold it: the controls but for bell to CR, and escape. */
export const IS_BINARY = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(
    code < Ascii.blank
      ? (code < 0x07 || code > Ascii.carriageReturn) && code !== 0x1b
      : code >= 0x7f && code < 0xa0,
  ),
);

export interface Survey {
  readonly bytes: number;
  readonly isUtf8: boolean;
  /** It is UTF-8, and has only characters that text has and EBCDIC can hold. */
  readonly isPlainText: boolean;
  /** Why it cannot be sent as text at all. */
  readonly fault?: InputError;
  /** It has a form feed, or a carriage return that ends no line. */
  readonly hasStrikes: boolean;
  /** The longest line as it stands. */
  readonly longest: number;
  /** The widest line once tabs are expanded and trailing blanks dropped. */
  readonly widest: { readonly line: number; readonly columns: number };
}

const NOT_UTF_8 = 'ERR_ENCODING_INVALID_ENCODED_DATA';

/** `lacking` is told of a character beyond Latin-1, and of the text before it in its piece. */
function* latin1Pieces(
  source: Source,
  isUtf8: boolean,
  lacking?: (text: string, index: number) => void,
): Generator<Uint8Array, void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const piece of source.pieces()) {
    if (!isUtf8 || (!decoder && isAscii(piece))) yield piece;
    else {
      decoder ??= new TextDecoder('utf-8', { fatal: true });
      const text = decoder.decode(piece, { stream: true });
      const index = text.search(NOT_LATIN_1);
      if (index >= 0) lacking?.(text, index);
      yield joined([Buffer.from(text, 'latin1')]);
    }
  }
  decoder?.decode();
}

/** Finds a line that is more than printing characters and blanks. A CR before the LF is part of the line's end. */
const HAS_CONTROLS = /[^\n\r -~\xa0-\xff]|\r(?!\n)/;

class Surveyor {
  longest = 0;
  widest = { line: 1, columns: 0 };
  line = 1;
  isBinary = false;
  hasStrikes = false;
  private length = 0;
  private column = 0;
  private isAfterReturn = false;

  /** The pattern and `indexOf` are several times as fast as a loop, so plain whole lines are left to them. */
  take(piece: Uint8Array): void {
    const text = Buffer.from(piece.buffer, piece.byteOffset, piece.length).toString('latin1');
    const [first, last] = [text.indexOf('\n') + 1, text.lastIndexOf('\n') + 1];
    if (HAS_CONTROLS.test(text.slice(first, last))) return this.takeBytes(piece);
    this.takeBytes(piece.subarray(0, first));
    for (let start = first, end; start < last; start = end + 1) {
      end = text.indexOf('\n', start);
      const length = end - start - (piece[end - 1] === Ascii.carriageReturn ? 1 : 0);
      this.longest = Math.max(this.longest, length);
      const columns = length > this.widest.columns ? lengthWithoutBlanks(piece, start, length) : 0;
      if (columns > this.widest.columns) this.widest = { line: this.line, columns };
      this.line++;
    }
    this.takeBytes(piece.subarray(last));
  }

  end(): void {
    this.hasStrikes ||= this.isAfterReturn;
    this.longest = Math.max(this.longest, this.length);
  }

  private takeBytes(bytes: Uint8Array): void {
    for (let index = 0; index < bytes.length; index++) {
      const code = bytes[index];
      const { isAfterReturn } = this;
      this.isAfterReturn = code === Ascii.carriageReturn;
      if (code === Ascii.lineFeed) {
        this.longest = Math.max(this.longest, this.length - (isAfterReturn ? 1 : 0));
        this.length = this.column = 0;
        this.line++;
        continue;
      }
      this.length++;
      if (IS_BINARY[code]) this.isBinary = true;
      if (isAfterReturn || code === Ascii.formFeed) this.hasStrikes = true;
      if (this.isAfterReturn || code === Ascii.formFeed) this.column = 0;
      else if (code === Ascii.tab) this.column += TAB_WIDTH - (this.column % TAB_WIDTH);
      else if (++this.column > this.widest.columns && code !== Ascii.blank)
        this.widest = { line: this.line, columns: this.column };
    }
  }
}

function lengthWithoutBlanks(bytes: Uint8Array, start: number, length: number): number {
  let kept = length;
  while (kept > 0 && bytes[start + kept - 1] === Ascii.blank) kept--;
  return kept;
}

export function survey(source: Source, codePage: CodePage, isUtf8: boolean = true): Survey {
  const surveyor = new Surveyor();
  let bytes = 0;
  let fault: InputError | undefined;
  const counted: Source = {
    name: source.name,
    *pieces() {
      for (const piece of source.pieces()) {
        bytes += piece.length;
        yield piece;
      }
    },
  };
  const lacking = (text: string, index: number): void => {
    const line = surveyor.line + text.slice(0, index).split('\n').length - 1;
    fault ??= new InputError(codePage.describeMissing(text, index), { file: source.name, line });
  };
  try {
    for (const piece of latin1Pieces(counted, isUtf8, lacking)) surveyor.take(piece);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== NOT_UTF_8) throw error;
    return survey(source, codePage, false);
  }
  surveyor.end();
  const { longest, widest, isBinary, hasStrikes } = surveyor;
  return { bytes, isUtf8, isPlainText: isUtf8 && !fault && !isBinary, hasStrikes, fault, longest, widest };
}

/** Hands each line to `take`, without its LF or CR LF, and pauses after each piece of the file. */
export function* splitIntoLines(
  source: Source,
  isUtf8: boolean,
  take: (line: Uint8Array) => void,
): Generator<void, void> {
  let rest: Uint8Array = new Uint8Array();
  for (const piece of latin1Pieces(source, isUtf8)) {
    // A Buffer finds a byte faster, and a plain array is cut faster.
    const text = Buffer.from(piece.buffer, piece.byteOffset, piece.length);
    let start = 0;
    for (let end; (end = text.indexOf(Ascii.lineFeed, start)) >= 0; start = end + 1) {
      const line = start === 0 ? joined([rest, piece.subarray(0, end)]) : piece.subarray(start, end);
      take(line[line.length - 1] === Ascii.carriageReturn ? line.subarray(0, -1) : line);
    }
    rest = start === 0 ? joined([rest, piece]) : piece.slice(start);
    yield;
  }
  if (rest.length > 0) take(rest);
}
