// Times `haspkit asm` as whole processes: on a folder of sources beside any other assembler, and on one
// generated source at two sizes. All figures are ratios or medians from this one run.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { sampleProgram } from './asm-sample.js';
import { median, PLAIN_ENVIRONMENT } from './support.js';

const USAGE = `Usage: node bench/asm.js [FOLDER|FILE] [-I LIBRARY]... [--sysparm TEXT] [--peer COMMAND] [--runs N]

COMMAND is run by sh once for each source, with {source} and {object} replaced. Only the sources that both
assemblers take with a return code of 4 or less are timed. Without a folder, only growth is measured.

Example: node bench/asm.js modules -I maclib --peer 'as370 {source} -I maclib -o {object}'`;

const COMMAND = join(import.meta.dirname, '../dist/haspkit.cjs');
const SAMPLE_ROUTINES = 2000;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    include: { type: 'string', short: 'I', multiple: true, default: [] },
    sysparm: { type: 'string', default: '' },
    peer: { type: 'string' },
    runs: { type: 'string', default: '5' },
    help: { type: 'boolean' },
  },
});
const scratch = mkdtempSync(join(tmpdir(), 'haspkit-bench-'));

const output = join(scratch, 'output');

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

function shell(script) {
  writeFileSync(join(scratch, 'script'), script);
  return spawnSync('sh', [join(scratch, 'script')], {
    env: PLAIN_ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  }).stdout;
}

/** Seconds of wall clock and of CPU. The shell's `times` gives the latter for all its children. */
function timeOnce(script) {
  rmSync(output, { recursive: true, force: true });
  mkdirSync(output);
  const start = process.hrtime.bigint();
  const times = shell(`{\n${script}\n} >/dev/null 2>&1\ntimes`);
  const wall = Number(process.hrtime.bigint() - start) / 1e9;
  const [user, system] = [...times.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .map(([, m, s]) => 60 * m + Number(s));
  return { wall, cpu: user + system };
}

/** The scripts take turns, so that a change in the machine's load falls on all of them. */
function timeAll(scripts) {
  const rounds = Array.from({ length: Number(options.runs) }, () => scripts.map(timeOnce));
  return scripts.map((_, index) => ({
    wall: median(rounds.map((round) => round[index].wall)),
    cpu: median(rounds.map((round) => round[index].cpu)),
  }));
}

function haspkitScript(sources, ...nodeOptions) {
  const libraries = options.include.flatMap((library) => ['-I', library]);
  const words = [process.execPath, ...nodeOptions, COMMAND, 'asm', ...sources, ...libraries];
  return [...words, '--sysparm', options.sysparm, '-o', `${output}/`].map(quoted).join(' ');
}

function peerScript(source) {
  return options.peer
    .replaceAll('{source}', quoted(source))
    .replaceAll('{object}', quoted(join(output, `${basename(source)}.obj`)));
}

function showTimes(label, { wall, cpu }) {
  console.log(`  ${label.padEnd(10)} ${wall.toFixed(3)} s wall, ${cpu.toFixed(2)} s CPU`);
}

function compare(path) {
  const files = statSync(path).isDirectory()
    ? readdirSync(path).map((name) => resolve(path, name))
    : [resolve(path)];
  const all = files.filter((file) => statSync(file).isFile());
  const outcomes = JSON.parse(shell(`${haspkitScript(all)} --json`) || '[]');
  const ours = outcomes.filter(({ returnCode }) => returnCode <= 4).map(({ source }) => source);
  const peerTakes = (source) =>
    ['0', '4'].includes(shell(`(${peerScript(source)}) >/dev/null 2>&1; echo $?`).trim());
  const sources = options.peer ? ours.filter(peerTakes) : ours;
  const lines = sources.reduce(
    (sum, source) => sum + readFileSync(source, 'latin1').split('\n').length - 1,
    0,
  );
  console.log(`${sources.length} of ${all.length} sources assemble: ${lines} lines`);
  if (sources.length === 0) return void (process.exitCode = 1);

  const scripts = [`${quoted(process.execPath)} -e 0`, haspkitScript(sources)];
  if (options.peer) scripts.push(sources.map(peerScript).join('\n'));
  const [idle, haspkit, peer] = timeAll(scripts);
  showTimes('node -e 0', idle);
  showTimes('haspkit', haspkit);
  if (!peer) return;
  showTimes('peer', peer);
  console.log(
    `  peer / haspkit: ${(peer.wall / haspkit.wall).toFixed(2)} wall, ${(peer.cpu / haspkit.cpu).toFixed(2)} CPU`,
  );
}

function measureGrowth() {
  const probe = join(scratch, 'probe.cjs');
  writeFileSync(
    probe,
    "process.on('exit', (status) => console.log(status, process.resourceUsage().maxRSS));",
  );
  const sources = [1, 10].map((factor) => {
    const source = join(scratch, `times${factor}.asm`);
    writeFileSync(source, sampleProgram(factor * SAMPLE_ROUTINES));
    return source;
  });
  const [smallMemory, largeMemory] = sources.map((source) => {
    const [status, kilobytes] = shell(haspkitScript([source], '--require', probe)).split(' ');
    if (status !== '0') throw new Error(`the sample program ended with return code ${status}`);
    return Number(kilobytes) / 1024;
  });
  const [small, large] = timeAll(sources.map((source) => haspkitScript([source])));
  console.log(`A generated program of ${SAMPLE_ROUTINES} routines, and one ten times as long`);
  showTimes('1 x', small);
  showTimes('10 x', large);
  const ratios = [large.wall / small.wall, large.cpu / small.cpu, largeMemory / smallMemory].map((ratio) =>
    ratio.toFixed(1),
  );
  console.log(
    `  growth: ${ratios[0]} wall, ${ratios[1]} CPU, ${ratios[2]} memory (to ${largeMemory.toFixed(0)} MB)`,
  );
}

try {
  mkdirSync(output);
  if (options.help) console.log(USAGE);
  else if (positionals.length > 0) positionals.forEach(compare);
  else measureGrowth();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
