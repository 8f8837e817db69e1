// npm runs this before it packs the project, and in the clone that it makes to install from a git URL.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const root = realpathSync(join(import.meta.dirname, '..'));

function run(command) {
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// With --global, npm does not install the clone's dependencies. It links the clone into the global folder
// instead, and later unpacks the package through that link, by when the clone is gone.
if (process.env.npm_config_global === 'true' && basename(root).startsWith('git-clone')) {
  const lib = process.platform === 'win32' ? '' : 'lib';
  const installed = join(process.env.npm_config_global_prefix, lib, 'node_modules/haspkit');
  if (existsSync(installed) && lstatSync(installed).isSymbolicLink() && realpathSync(installed) === root) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
  // Building needs no compiled SQLite.
  if (!existsSync(join(root, 'node_modules/esbuild')))
    run('npm ci --include=dev --ignore-scripts --global=false --prefix=.');
}

run('node scripts/setup.js');
run('tsc -p tsconfig.types.json');
