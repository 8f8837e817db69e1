// Assembles the one-card loaders that SYS3CNVT puts in front of a System/3 program.
import { assemble } from '../asm/assemble.js';
import type { SourceLibrary } from '../cards/library.js';
import { InputError, Severity } from '../diagnostics/diagnostic.js';
import { CAPTION_OFFSET, type LoadDevice } from '../sys3cnvt/load-cards.js';
import { CARD_COLUMNS } from '../cards/card.js';

export const SYSTEM_3 = 'system3';

const ROOM: Readonly<Record<LoadDevice, number>> = { '5424': CAPTION_OFFSET, '1442': CARD_COLUMNS };

/** The source comes from the first of `libraries` that has it. */
export function buildSystem3Loader(device: LoadDevice, ...libraries: SourceLibrary[]): Uint8Array {
  const name = `LOAD${device}`;
  const library = libraries.find((candidate) => candidate.member(name));
  const source = library?.member(name);
  if (!source) throw new InputError(`the library has no member ${name}`);
  const { diagnostics, records } = assemble(source, { library, listing: false });
  const error = diagnostics.find(({ severity }) => severity >= Severity.error);
  if (error) throw new InputError(error.message, error.location);
  const text = records.filter((record) => record.kind === 'TXT');
  const length = Math.max(0, ...text.map(({ address, data }) => address + data.length));
  if (length > ROOM[device])
    throw new InputError(`${name} has ${length} bytes, but its card holds ${ROOM[device]}`, {
      file: source.name,
    });
  const code = new Uint8Array(length);
  for (const { address, data } of text) code.set(data, address);
  return code;
}
