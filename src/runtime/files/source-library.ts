// Source libraries on disk: a folder with a file for each member, or a stack of members in one file.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { CodePage } from '../../cards/codepage.js';
import type { SourceLibrary } from '../../cards/library.js';
import { splitStack } from '../../cards/stack.js';
import { readSourceDeck, type TextDeck } from '../../cards/text.js';
import { attempt, readFile } from './files.js';

export const STACK_FILE = /\.maclib$/i;
/** What the tools make from a member and leave beside it under the same name. */
const OUTPUT_FILE = /\.(obj|lst|listing|prn|cbn|c96|map|sym|bak)$|\.TEXT$|~$/i;
const SOURCE_FILE = /\.(mac|macro|cpy|copy|asm|assemble|mlc|s)$/i;

function readSource(path: string, codePage: CodePage): TextDeck {
  return readSourceDeck(readFile(path), path, codePage);
}

/** Of several files for one member, that without an extension is taken, then one whose extension says source. */
function rankOf(file: string): number {
  if (!file.includes('.')) return 0;
  return SOURCE_FILE.test(file) ? 1 : 2;
}

function openFolder(folder: string, codePage: CodePage): SourceLibrary {
  const entries = attempt('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  const names = entries
    .filter((entry) => !entry.isDirectory())
    .map(({ name }) => name)
    .sort();
  const files = new Map<string, string>();
  for (const name of names) {
    if (STACK_FILE.test(name) || OUTPUT_FILE.test(name)) continue;
    const member = name.replace(/\.[^.]*$/, '').toUpperCase();
    const rival = files.get(member);
    if (rival === undefined || rankOf(name) < rankOf(rival)) files.set(member, name);
  }
  let stacks: Map<string, TextDeck>[] | undefined;
  return {
    member(name) {
      const file = files.get(name);
      if (file !== undefined) return readSource(join(folder, file), codePage);
      stacks ??= names
        .filter((stack) => STACK_FILE.test(stack))
        .map((stack) => splitStack(readSource(join(folder, stack), codePage)));
      return stacks.find((stack) => stack.has(name))?.get(name);
    },
  };
}

/** In a folder, members are files in any letter case, with or without an extension, and those of `*.maclib` stacks. */
export function openSourceLibrary(path: string, codePage: CodePage): SourceLibrary {
  if (attempt('read', path, () => statSync(path)).isDirectory()) return openFolder(path, codePage);
  const members = splitStack(readSource(path, codePage));
  return { member: (name) => members.get(name) };
}
