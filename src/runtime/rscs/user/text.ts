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

class Surveyor {
  longest = 0;
  widest = { line: 1, columns: 0 };
  line = 1;
  binaryBytes = 0;
  private length = 0;
  private column = 0;

  take(piece: Uint8Array): void {
    let { length, column, longest, binaryBytes } = this;
    let widest = this.widest.columns;
    for (let index = 0; index < piece.length; index++) {
      const code = piece[index];
      binaryBytes += IS_BINARY[code];
      if (code > Ascii.blank) {
        length++;
        if (++column > widest) this.widest = { line: this.line, columns: (widest = column) };
      } else if (code === Ascii.lineFeed) {
        if (length > longest) longest = length;
        length = column = 0;
        this.line++;
      } else {
        length++;
        const isReturn = code === Ascii.carriageReturn || code === Ascii.formFeed;
        column = isReturn ? 0 : column + (code === Ascii.tab ? TAB_WIDTH - (column % TAB_WIDTH) : 1);
      }
    }
    Object.assign(this, { length, column, longest: Math.max(longest, length), binaryBytes });
  }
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
  const { longest, widest, binaryBytes } = surveyor;
  return { bytes, isUtf8, isPlainText: isUtf8 && !fault && binaryBytes === 0, fault, longest, widest };
}

/** Hands each line to `take`, without its LF or CR LF, and pauses after each piece of the file. */
export function* splitIntoLines(
  source: Source,
  isUtf8: boolean,
  take: (line: Uint8Array) => void,
): Generator<void, void> {
  let rest: Uint8Array = new Uint8Array();
  for (const piece of latin1Pieces(source, isUtf8)) {
    const text = rest.length > 0 ? joined([rest, piece]) : piece;
    let start = 0;
    for (
      let end = text.indexOf(Ascii.lineFeed);
      end >= 0;
      start = end + 1, end = text.indexOf(Ascii.lineFeed, start)
    ) {
      take(text.subarray(start, end > start && text[end - 1] === Ascii.carriageReturn ? end - 1 : end));
    }
    rest = text.slice(start);
    yield;
  }
  if (rest.length > 0) take(rest);
}
