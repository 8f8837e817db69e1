#!/usr/bin/env node
// Starts the bundled command from V8's compiled form of it, which spares parsing a megabyte at every call.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import packageJson from '../../package.json' with { type: 'json' };

type ModuleBody = (require: NodeJS.Require, filename: string, dirname: string) => void;

const BUNDLE = join(import.meta.dirname, process.argv[2] === 'asm' ? 'asm.cjs' : 'commands.cjs');
const CACHE = `${BUNDLE}.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

function launch(): void {
  // The bundle is in ASCII, and Latin-1 is the quickest way to read that.
  const source = `(function (require, __filename, __dirname) {${readFileSync(BUNDLE, 'latin1')}\n})`;
  // V8 ignores a cache that another version of it has made.
  const script = new Script(source, { filename: BUNDLE, cachedData: readCache() });
  (script.runInThisContext() as ModuleBody)(createRequire(BUNDLE), BUNDLE, import.meta.dirname);
}

if (process.argv.length === 3 && process.argv[2] === '--version')
  writeFileSync(1, `${packageJson.version}\n`);
else launch();
