import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { CodePage } from '../../cards/codepage.js';
import { concatenate, type SourceLibrary } from '../../cards/library.js';
import type { HaspSource } from '../../gen/build-program.js';
import { packagePath } from './files.js';
import { openSourceLibrary } from './source-library.js';
import { NODE_SOURCE_LIBRARY } from './tailored-library.js';

/** The bundled library unless a folder is named. A node's directory stands for the library in it. */
export function haspSourceFolder(folder: string | undefined): string {
  if (folder === undefined) return packagePath('library');
  return existsSync(join(folder, NODE_SOURCE_LIBRARY)) ? join(folder, NODE_SOURCE_LIBRARY) : folder;
}

/** Opens a folder of HASP source, or the bundled one. A subfolder named after a machine is searched first. */
export function openHaspSource(folder: string | undefined, codePage: CodePage): HaspSource {
  const root = haspSourceFolder(folder);
  const common = openSourceLibrary(root, codePage);
  // The assembler keeps parsed macros for each library object, so a machine always gets the same one.
  const views = new Map<string, SourceLibrary>();
  return (machine) => {
    if (machine === undefined || !existsSync(join(root, machine))) return common;
    const view =
      views.get(machine) ?? concatenate([openSourceLibrary(join(root, machine), codePage), common]);
    views.set(machine, view);
    return view;
  };
}
