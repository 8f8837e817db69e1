// npm runs this before it packs the project, and in the clone that it makes to install from a git URL.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const root = realpathSync(join(import.meta.dirname, '..'));

function run(command) {
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * With --global, npm does not install the clone's dependencies. It puts a link to the clone in place of the
 * folder that it is unpacking the package and its dependencies into, and then deletes the clone.
 */
function undoGlobalLink() {
  // Building needs no compiled SQLite.
  run('npm ci --include=dev --ignore-scripts --global=false --prefix=.');
  const lib = process.platform === 'win32' ? '' : 'lib';
  const installed = join(process.env.npm_config_global_prefix, lib, 'node_modules/haspkit');
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink() || realpathSync(installed) !== root)
    return;
  unlinkSync(installed);
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  for (const [path, { dev }] of Object.entries(packages)) {
    if (path !== '' && !dev) cpSync(join(root, path), join(installed, path), { recursive: true });
  }
}

const isGlobalFromGit = process.env.npm_config_global === 'true' && basename(root).startsWith('git-clone');
if (isGlobalFromGit && !existsSync(join(root, 'dist'))) undoGlobalLink();
run('node scripts/setup.js');
run('tsc -p tsconfig.types.json');
