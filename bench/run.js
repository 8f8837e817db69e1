// npm run bench [NAME [ARGUMENT...]]: one benchmark with its arguments, or all of them.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';

const names = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.js') && !/^(run|support)\.js$|-/.test(file))
  .map((file) => basename(file, '.js'));
const [asked, ...args] = process.argv.slice(2);
if (asked !== undefined && !names.includes(asked)) {
  console.error(`There is no benchmark ${asked}. The benchmarks are ${names.join(', ')}.`);
  process.exit(2);
}
for (const name of asked === undefined ? names : [asked]) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${name}.js`), ...args], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
