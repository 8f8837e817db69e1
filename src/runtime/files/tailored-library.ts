// The source library that HASPGEN leaves in a node directory.
import { cpSync, existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import type { CodePage } from '../../cards/codepage.js';
import { CARD_COLUMNS } from '../../cards/card.js';
import type { TailoredMember } from '../../gen/haspgen/haspgen.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { attempt, makeFolder, writeFile } from './files.js';

export const NODE_SOURCE_LIBRARY = join('datasets', 'SYS1.HASPSRC');

export function machineFolders(library: string): string[] {
  const entries = attempt('read', library, () => readdirSync(library, { withFileTypes: true }));
  return entries
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
    .map(({ name }) => name);
}

/** Text where it can be; a member with machine code in its PUNCH cards needs EBCDIC records. */
function contentOf(lines: readonly string[], codePage: CodePage): Uint8Array | string {
  if (lines.some((line) => /\p{Cc}/u.test(line)))
    return Buffer.concat(lines.map((line) => codePage.encode(line, CARD_COLUMNS)));
  return lines.map((line) => `${line.trimEnd()}\n`).join('');
}

/** A library that is already there is kept beside the new one, with `.OLD` after its name. */
export function writeTailoredLibrary(
  source: string,
  target: string,
  members: readonly TailoredMember[],
  codePage: CodePage,
): void {
  if (!statSync(source).isDirectory())
    throw new InputError('HASPGEN needs a folder of members', { file: source });
  const draft = join(dirname(target), `.${basename(target)}.part`);
  attempt('write', target, () => {
    rmSync(draft, { recursive: true, force: true });
    makeFolder(dirname(target));
    cpSync(source, draft, {
      recursive: true,
      dereference: true,
      filter: (path) => path === source || !basename(path).startsWith('.'),
    });
  });
  for (const { member, replaces, lines } of members) {
    const old = join(draft, replaces === undefined ? member : relative(source, replaces));
    // A member of a stack stays there, and is overruled by a file of its own.
    if (!/\.maclib$/i.test(old)) rmSync(old, { force: true });
    writeFile(join(dirname(old), member), contentOf(lines, codePage));
  }
  attempt('write', target, () => {
    if (existsSync(target)) {
      rmSync(`${target}.OLD`, { recursive: true, force: true });
      renameSync(target, `${target}.OLD`);
    }
    renameSync(draft, target);
  });
}
