import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

const LAUNCHED = ['commands', 'asm'];

const FOR_NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['better-sqlite3', 'pdf-lib'],
  logLevel: 'warning',
};

/** Commander can start subcommands as programs of their own. Ours never are, so it need not load all that takes. */
const LATE_CHILD_PROCESS = {
  name: 'late-child-process',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: 'late' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'late' }, () => ({
      contents: "exports.spawn = (...args) => require('node:child_process').spawn(...args);",
    }));
  },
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

/** The launcher reads a bundle as Latin-1. esbuild escapes strings, but leaves regular expressions as they are. */
function escapeToAscii(file) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/[\x80-\uffff]/g, escape));
}

/** Runs each bundle once, on work that uses most of what matters for its speed. */
function makeCaches(root) {
  const scratch = mkdtempSync(join(tmpdir(), 'haspkit-'));
  const sources = ['library/1130/HRTPLOAD.asm', 'samples/linked-370/main.asm'];
  for (const args of [['demo'], ['asm', ...sources, '--macros', '1130', '-o', scratch, '-l', scratch]]) {
    const command = ['--require', './scripts/keep-cache.cjs', 'dist/haspkit.cjs', ...args];
    spawnSync(process.execPath, command, { cwd: root, stdio: 'ignore' });
  }
  rmSync(scratch, { recursive: true });
}

/** Bundles the command, and each `*-worker.ts` as a file of its own beside it. */
export async function bundle(root) {
  const workers = readdirSync(join(root, 'src'), { recursive: true })
    .filter((name) => name.endsWith('-worker.ts'))
    .map((name) => ({ in: join('src', name), out: basename(name, '.ts') }));
  await Promise.all([bundlePage(root), bundleApi(root)]);
  for (const name of LAUNCHED) rmSync(join(root, `dist/${name}.cjs.cache`), { force: true });
  await build({
    ...FOR_NODE,
    absWorkingDir: root,
    entryPoints: [
      { in: 'src/cli/launcher.ts', out: 'haspkit' },
      { in: 'src/cli/main.ts', out: 'commands' },
      { in: 'src/cli/main-asm.ts', out: 'asm' },
      ...workers,
    ],
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    // CommonJS starts faster than an ES module.
    format: 'cjs',
    define: { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' },
    // The launcher runs the bundle as a script, where only `require` works.
    supported: { 'dynamic-import': false },
    plugins: [LATE_CHILD_PROCESS],
    // Names stay, for the stack that HASPKIT_DEBUG shows.
    minifySyntax: true,
    minifyWhitespace: true,
  });
  for (const name of LAUNCHED) escapeToAscii(join(root, `dist/${name}.cjs`));
  makeCaches(root);
}
