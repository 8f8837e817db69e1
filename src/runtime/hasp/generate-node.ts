// HASPGEN, with its results written into a node's directory.
import { join } from 'node:path';
import type { CodePage } from '../../cards/codepage.js';
import { printFileOf } from '../../cards/paper.js';
import type { TextDeck } from '../../cards/text.js';
import { haspgen, type HaspgenResult } from '../../gen/haspgen/haspgen.js';
import { writeFile } from '../files/files.js';
import { haspSourceFolder, openHaspSource } from '../files/hasp-source.js';
import { machineFolders, NODE_SOURCE_LIBRARY, writeTailoredLibrary } from '../files/tailored-library.js';
import { EFFECTIVE_PARAMETERS } from './effective-parameters.js';

export const NODE_FILES = {
  parameters: 'hasp.parm',
  library: NODE_SOURCE_LIBRARY,
  listing: 'haspgen.lst',
} as const;

/** After an error nothing is written. */
export function generateNode(
  deck: TextDeck,
  directory: string,
  library: string | undefined,
  codePage: CodePage,
): HaspgenResult {
  const source = haspSourceFolder(library);
  const viewFor = openHaspSource(source, codePage);
  const libraries = [viewFor(), ...machineFolders(source).map((machine) => viewFor(machine))];
  const result = haspgen(deck, { libraries, effective: EFFECTIVE_PARAMETERS });
  if (!result.output) return result;
  writeTailoredLibrary(source, join(directory, NODE_FILES.library), result.output.members, codePage);
  writeFile(join(directory, NODE_FILES.listing), printFileOf(result.listing));
  writeFile(join(directory, NODE_FILES.parameters), `${result.output.parameterDeck.join('\n')}\n`);
  return result;
}
