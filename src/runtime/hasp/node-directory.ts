import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readTextDeck } from '../../cards/text.js';
import { type Diagnostic, InputError } from '../../diagnostics/diagnostic.js';
import { readHaspParameters } from '../../gen/haspgen/parameters.js';
import { attempt, makeFolder, readFile } from '../files/files.js';
import { openSite } from '../jobs/site.js';
import { WorkerExecutor } from '../jobs/worker-executor.js';
import { Spool } from '../spool/spool.js';
import { HaspNode, type HaspNodeOptions } from './node.js';
import { type HaspSettings, settingsOf } from './settings.js';

export interface DirectoryOptions extends Omit<
  HaspNodeOptions,
  'spool' | 'executor' | 'settings' | 'outputFolder' | 'site'
> {
  /** Takes what is wrong with the directory's configuration. */
  readonly report: (diagnostics: readonly Diagnostic[]) => void;
}

function readSettings(file: string, options: DirectoryOptions): HaspSettings | undefined {
  if (!existsSync(file)) return undefined;
  const { diagnostics, parameters } = readHaspParameters(
    readTextDeck(readFile(file), file, options.codePage),
  );
  options.report(diagnostics);
  if (!parameters) throw new InputError('the node cannot start with these parameters', { file });
  return settingsOf(parameters, options);
}

/** Starts the node that lives in a directory, which is made if need be. */
export function openNodeDirectory(directory: string, options: DirectoryOptions): HaspNode {
  attempt('make a node directory of', directory, () => makeFolder(directory));
  const settings = readSettings(join(directory, 'hasp.parm'), options);
  const spool = new Spool(join(directory, 'spool.db'));
  try {
    const site = openSite(directory, (job) => spool.isStillToRun(job));
    const outputFolder = join(directory, 'output');
    return new HaspNode({
      ...options,
      spool,
      settings,
      site,
      outputFolder,
      executor: () => new WorkerExecutor(),
    });
  } catch (error) {
    spool.close();
    throw error;
  }
}
