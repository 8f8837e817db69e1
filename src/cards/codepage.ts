import { InputError } from '../diagnostics/diagnostic.js';
import { CODE_PAGE_TABLES } from './codepage-tables.js';

export type CodePageName = keyof typeof CODE_PAGE_TABLES;
export const CODE_PAGE_NAMES: readonly CodePageName[] = ['1047', '037', '500'];

export const EBCDIC_BLANK = 0x40;

/** A one-to-one mapping between EBCDIC bytes and the Latin-1 characters of a string. */
export class CodePage {
  readonly toLatin1: Uint8Array;
  readonly toEbcdic = new Uint8Array(256);

  constructor(readonly name: CodePageName) {
    this.toLatin1 = Uint8Array.from(Buffer.from(CODE_PAGE_TABLES[name].replace(/\s/g, ''), 'hex'));
    this.toLatin1.forEach((character, byte) => (this.toEbcdic[character] = byte));
  }

  /** With `width`, the result is padded with blanks or cut to that many bytes. */
  encode(text: string, width: number = text.length): Uint8Array {
    return this.encodeInto(text, new Uint8Array(width).fill(EBCDIC_BLANK));
  }

  /** Writes as much of the text as fits over the start of `bytes`. */
  encodeInto(text: string, bytes: Uint8Array): Uint8Array {
    const length = Math.min(text.length, bytes.length);
    for (let index = 0; index < length; index++) {
      const character = text.charCodeAt(index);
      if (character > 0xff) throw new InputError(this.describeMissing(text, index));
      bytes[index] = this.toEbcdic[character];
    }
    return bytes;
  }

  decode(bytes: Uint8Array): string {
    const characters = Buffer.allocUnsafe(bytes.length);
    for (let index = 0; index < bytes.length; index++) characters[index] = this.toLatin1[bytes[index]];
    return characters.toString('latin1');
  }

  describeMissing(text: string, index: number): string {
    const codePoint = text.codePointAt(index) ?? 0;
    const number = codePoint.toString(16).toUpperCase().padStart(4, '0');
    return `code page ${this.name} has no "${String.fromCodePoint(codePoint)}" (U+${number})`;
  }
}

const loaded = new Map<CodePageName, CodePage>();

export function codePageNamed(name: CodePageName): CodePage {
  const page = loaded.get(name) ?? new CodePage(name);
  loaded.set(name, page);
  return page;
}

export const DEFAULT_CODE_PAGE: CodePage = codePageNamed('1047');

/** The bytes up to the last one that is not an EBCDIC blank. */
export function trimBlanks(bytes: Uint8Array): Uint8Array {
  let length = bytes.length;
  while (length > 0 && bytes[length - 1] === EBCDIC_BLANK) length--;
  return bytes.subarray(0, length);
}
