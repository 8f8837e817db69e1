// Turns a network file into a user's file, a piece at a time.
import { type CodePage, EBCDIC_BLANK, trimBlanks } from '../../../cards/codepage.js';
import { Paper } from '../../../cards/paper.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import { imagesOf, printLinesOf } from '../content.js';
import type { FileStore, SpoolFile } from '../file-store.js';
import { isNetdata, type NetdataFile, readNetdata } from './netdata.js';
import { IS_BINARY } from './text.js';

export interface UnpackOptions {
  /** If none is asked for, the content decides. `raw` leaves NETDATA as its cards. */
  readonly content?: 'text' | 'binary' | 'raw';
  readonly codePage: CodePage;
}

export interface Unpacked {
  /** The parts of a name for it, which come from the network and may be anything. */
  readonly name: readonly string[];
  /** As in `NETDATA text`. */
  readonly form: string;
}

/** Gives its text or bytes in small pieces, some of them empty, so that no step takes long. */
type Pieces<Result> = Generator<string | Uint8Array, Result>;

const NOTHING = '';

function* holdsText(records: Iterable<Uint8Array>, { toLatin1 }: CodePage): Pieces<boolean> {
  let isText = true;
  for (const record of records) {
    for (let index = 0; isText && index < record.length; index++) {
      const code = toLatin1[record[index]];
      isText = IS_BINARY[code] === 0 && code !== 0x0a;
    }
    yield NOTHING;
  }
  return isText;
}

function* converted(
  records: Iterable<Uint8Array>,
  isText: boolean,
  isPadded: boolean,
  codePage: CodePage,
): Pieces<void> {
  for (const record of records) {
    const isBlankLine = record.length === 1 && record[0] === EBCDIC_BLANK;
    yield isText ? `${codePage.decode(isPadded || isBlankLine ? trimBlanks(record) : record)}\n` : record;
  }
}

/** CMS puts its file mode first. */
function nameOf({ name }: NetdataFile): readonly string[] {
  return name.length === 3 && /^[A-Z]\d?$/.test(name[0]) ? name.slice(1) : name;
}

/** What is not one whole sequential file is kept as its cards, for a program that knows more. */
function* unpackNetdata(
  cards: () => Iterable<Uint8Array>,
  tagName: readonly string[],
  options: UnpackOptions,
): Pieces<Unpacked> {
  const { content, codePage } = options;
  let file: NetdataFile | undefined;
  function* records(): Generator<Uint8Array, void> {
    for (const item of readNetdata(cards())) {
      if (item instanceof Uint8Array) yield item;
      else file = item;
    }
  }
  let [isText, obstacle] = [false, ''];
  try {
    if (content !== 'raw') isText = yield* holdsText(records(), codePage);
  } catch (error) {
    if (!(error instanceof InputError) || error.location) throw error;
    obstacle = `: ${error.message}`;
  }
  if (!file || obstacle) {
    yield* cards();
    return { name: [...tagName, 'xmi'], form: `NETDATA, not unpacked${obstacle}` };
  }
  isText = content ? content === 'text' : isText && file.format !== 'undefined';
  yield* converted(records(), isText, file.format === 'fixed', codePage);
  return {
    name: file.name.length > 0 ? nameOf(file) : tagName,
    form: `NETDATA ${isText ? 'text' : 'binary'}`,
  };
}

export function* unpack(store: FileStore, file: SpoolFile, options: UnpackOptions): Pieces<Unpacked> {
  const { content, codePage } = options;
  const { kind, name, type } = file.tag;
  const named = (extension: string): string[] =>
    type.toLowerCase() === extension ? [name, type] : [name, type, extension];
  if (kind === 'print') {
    const paper = new Paper();
    for (const line of printLinesOf(store, file, codePage, Infinity)) {
      paper.write(line, codePage);
      yield paper.takePrinted();
    }
    yield paper.tearOff();
    return { name: named('txt'), form: 'print' };
  }
  const cards = (): Iterable<Uint8Array> => imagesOf(store, file);
  const [first] = cards();
  if (first && isNetdata(first)) return yield* unpackNetdata(cards, [name, type], options);
  const isText = content ? content === 'text' : yield* holdsText(cards(), codePage);
  yield* converted(cards(), isText, true, codePage);
  return { name: named(isText ? 'txt' : 'ebc'), form: `punch ${isText ? 'text' : 'binary'}` };
}
