// The catalog's source libraries, read from the package. They stay open, since the assembler keeps what it has
// parsed from a library for as long as it is given the same one.
import type { CodePage } from '../../cards/codepage.js';
import type { SourceLibrary } from '../../cards/library.js';
import { openHaspSource } from '../files/hasp-source.js';

const opened = new Map<string, SourceLibrary>();

/** A member is called `SYS1.HASPSRC(NAME)` in messages, so that no listing shows a path of the host. */
export function bundledSource(machine: string | undefined, codePage: CodePage): SourceLibrary {
  const key = `${machine} ${codePage.name}`;
  const known = opened.get(key);
  if (known) return known;
  const files = openHaspSource(undefined, codePage)(machine);
  const library: SourceLibrary = {
    member(name) {
      const deck = files.member(name);
      return deck && { ...deck, name: `${machine ? `SYS1.MAC${machine}` : 'SYS1.HASPSRC'}(${name})` };
    },
  };
  opened.set(key, library);
  return library;
}
