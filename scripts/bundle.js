import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

const FOR_NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['better-sqlite3', 'pdf-lib'],
  logLevel: 'warning',
};

/** The operator's page, for the browser. */
async function bundlePage(root) {
  await build({
    absWorkingDir: join(root, 'src/runtime/web/browser'),
    entryPoints: [
      { in: 'app.tsx', out: 'page' },
      { in: 'styles/page.css', out: 'page' },
      'index.html',
      'icon.svg',
    ],
    outdir: join(root, 'dist/page'),
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    target: 'es2022',
    logLevel: 'warning',
  });
}

/** What programs import. */
async function bundleApi(root) {
  await build({
    ...FOR_NODE,
    absWorkingDir: root,
    entryPoints: ['src/api/index.ts'],
    outdir: 'dist',
    format: 'esm',
  });
}

/** Bundles the command, and each `*-worker.ts` as a file of its own beside it. */
export async function bundle(root) {
  const workers = readdirSync(join(root, 'src'), { recursive: true })
    .filter((name) => name.endsWith('-worker.ts'))
    .map((name) => ({ in: join('src', name), out: basename(name, '.ts') }));
  await Promise.all([bundlePage(root), bundleApi(root)]);
  rmSync(join(root, 'dist/commands.cjs.cache'), { force: true });
  await build({
    ...FOR_NODE,
    absWorkingDir: root,
    entryPoints: [
      { in: 'src/cli/launcher.ts', out: 'haspkit' },
      { in: 'src/cli/main.ts', out: 'commands' },
      ...workers,
    ],
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    // CommonJS starts faster than an ES module.
    format: 'cjs',
    define: { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' },
    // The launcher runs the bundle as a script, where only `require` works.
    supported: { 'dynamic-import': false },
  });
  const env = { ...process.env, HASPKIT_BUILDS_CACHE: '1' };
  spawnSync(process.execPath, [join(root, 'dist/haspkit.cjs'), 'demo'], { env, stdio: 'ignore' });
}
