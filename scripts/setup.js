// Installs the dependencies and bundles the command, each only when it is missing or out of date.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

function modified(path) {
  return existsSync(join(root, path)) ? statSync(join(root, path)).mtimeMs : 0;
}

function newestUnder(folder) {
  const names = readdirSync(join(root, folder), { recursive: true });
  return Math.max(...names.map((name) => modified(join(folder, name))));
}

function packagesIn(lockFile) {
  return modified(lockFile) ? JSON.parse(readFileSync(join(root, lockFile), 'utf8')).packages : {};
}

function dependenciesAreInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

if (!dependenciesAreInstalled()) {
  console.error('Installing dependencies. Where SQLite has to be compiled, this takes a few minutes.');
  const install = spawnSync('npm ci --include=dev', { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (install.status !== 0) process.exit(install.status ?? 1);
}

const newestInput = Math.max(newestUnder('src'), newestUnder('scripts'), modified('package-lock.json'));
if (process.argv.includes('--force') || modified('dist/haspkit.cjs') < newestInput) {
  const { bundle } = await import('./bundle.js');
  await bundle(root);
}
