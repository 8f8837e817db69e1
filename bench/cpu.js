// npm run bench -- cpu [--ibm1130 PATH] [--system3 PATH] [--rounds N] [--idle SECONDS] [--library DIR]
// A mixed instruction loop on each CPU, beside simh where it is installed, and the cost of an idle workstation.
// Every figure is processor time, which a loaded machine disturbs far less than it does the wall clock.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { HASPKIT, medians, scratchFolder, showRatio, timeProcess } from './support.js';

const { values: options } = parseArgs({
  options: {
    ibm1130: { type: 'string' },
    system3: { type: 'string' },
    rounds: { type: 'string', default: '3' },
    idle: { type: 'string', default: '20' },
    library: { type: 'string' },
  },
});
const folder = scratchFolder();
const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, '0');
const haspkit = (...args) => timeProcess([...HASPKIT, ...args], { cwd: folder });

const ORIGIN = 0x100;
/** Enough that the tenths of a second which V8 spends compiling do not decide the figure. */
const INSTRUCTIONS = 1e9;
const INNER_TURNS_1130 = 0x7fff;

// Each program is machine code for address 0100, and leaves a value at `result` that depends on every turn.
const CPUS = [
  {
    name: '1130',
    simh: 'ibm1130',
    converter: ['letrip', '--bootable', '-o', 'loop.cbn'],
    digits: 4,
    start: ['deposit IAR 100'],
    instructionsPerTurn: 8 * INNER_TURNS_1130 + 2,
    result: '10F',
    program: (turns) => [
      `6600 ${hex(0x10000 - turns, 4)} 6500 ${hex(0x10000 - INNER_TURNS_1130, 4)}`, // LDX both counts
      'C00A 800A D008 E009 1001 F005 7101 70F8', // LD, A, STO, AND, SLA, EOR, MDX, branch
      '7201 70F4 3000', // MDX, branch, WAIT
      '0000 1235 5A5A',
    ],
  },
  {
    name: 'System/3',
    simh: 'system3',
    converter: ['sys3cnvt', '-o', 'loop.c96'],
    digits: 2,
    start: ['deposit LEVEL 0', 'deposit IAR0 100'],
    instructionsPerTurn: 6,
    result: '129',
    program: (turns) => [
      'C2 01 0000', // LA
      '0C 07 0131 0139  0D 07 0131 0139', // MVC and CLC of 8 bytes
      'D2 01 01  38 01 0131  0F 03 013D 0141  C0 01 0104', // LA, TBN, SLC of 4 bytes, BC
      '34 01 0129  F0 6F 6F', // ST, HPL
      `0000  0000000000000000 C1C2C3C4C5C6C7C8  ${hex(turns, 8)} 00000001`,
    ],
  },
];

/** The processor seconds of a whole process, and the value that it shows for the result. */
function measure(command, { result }) {
  const { stdout, stderr } = spawnSync('sh', ['-c', '"$@" </dev/null; times', 'sh', ...command], {
    cwd: folder,
    encoding: 'utf8',
  });
  const value = new RegExp(`^0*${result}:\\s+(\\w+)`, 'im').exec(stdout)?.[1];
  if (value === undefined) throw new Error(`${command.join(' ')} failed: ${stdout}${stderr}`);
  const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return {
    value: parseInt(value, 16),
    seconds: times.reduce((sum, [, m, s]) => sum + 60 * m + Number(s), 0),
  };
}

/** Gives our command and simh's, for the same program. */
function prepare(cpu, simh, turns) {
  const units = cpu
    .program(turns)
    .join('')
    .replaceAll(' ', '')
    .match(new RegExp(`.{${cpu.digits}}`, 'g'));
  const source = [
    `LOOP START ${(ORIGIN * cpu.digits) / 2}`,
    ...units.map((unit) => ` DC X'${unit}'`),
    ' END LOOP',
  ];
  writeFileSync(join(folder, 'loop.asm'), source.join('\n'));
  haspkit('asm', 'loop.asm');
  const deck = `${turns}-${cpu.converter.at(-1)}`;
  haspkit(...cpu.converter.with(-1, deck), 'loop.obj');
  const deposits = units.map((unit, index) => `deposit ${hex(ORIGIN + index, 4)} 0${unit}`);
  const script = [...deposits, ...cpu.start, 'cont', `examine ${cpu.result}`, 'quit', ''];
  writeFileSync(join(folder, `${deck}.ini`), script.join('\n'));
  const ours = [...HASPKIT, 'run', deck, '--no-host', '--timeout', '604800', '--dump', cpu.result];
  return simh ? [ours, [simh, `${deck}.ini`]] : [ours];
}

/** Starting up is taken out: each side's time for one turn is subtracted. */
function compareLoops(cpu) {
  const named = options[cpu.simh];
  const isOnPath = spawnSync('sh', ['-c', `command -v ${cpu.simh}`]).status === 0;
  const simh = named ? resolve(named) : isOnPath && cpu.simh;
  const turns = Math.round(INSTRUCTIONS / cpu.instructionsPerTurn) + 1;
  const [short, long] = [1, turns].map((count) => prepare(cpu, simh, count));
  const values = new Set();
  const [ours, theirs] = medians(
    Number(options.rounds),
    ...long.map((command, side) => () => {
      const { value, seconds } = measure(command, cpu);
      values.add(value);
      return ((turns - 1) * cpu.instructionsPerTurn) / 1e6 / (seconds - measure(short[side], cpu).seconds);
    }),
  );
  if (values.size > 1) throw new Error(`the ${cpu.name} loop ended with different results: ${[...values]}`);
  const unit = 'million instructions a second';
  if (simh) showRatio(`${cpu.name}, ours / simh`, ours, theirs, unit, 'at least 1');
  else console.log(`${cpu.name}: ${ours.toFixed(0)} ${unit}; no simh to compare (--${cpu.simh} PATH)`);
}

const REPORTS_USAGE = 'data:text/javascript,process.on("message", () => process.send(process.cpuUsage()))';

function start(...args) {
  const child = spawn(HASPKIT[0], ['--import', REPORTS_USAGE, HASPKIT[1], ...args], {
    cwd: folder,
    stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
  });
  process.on('exit', () => child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  return {
    child,
    async waitFor(pattern) {
      for (const deadline = Date.now() + 60_000; !pattern.test(output); await sleep(50)) {
        if (child.exitCode !== null || Date.now() > deadline) throw new Error(`no ${pattern} in: ${output}`);
      }
      return pattern.exec(output);
    },
    async microseconds() {
      child.send('');
      const [{ user, system }] = await once(child, 'message');
      return user + system;
    },
  };
}

async function measureIdle() {
  writeFileSync(join(folder, 'options'), '$.RTP1130,1\n$.RMTEND\n$.RMTSYS3,2\n$.RMTEND\n');
  haspkit(
    'rmtgen',
    'options',
    '-o',
    '.',
    ...(options.library ? ['--library', resolve(options.library)] : []),
  );
  const [, address] = await start('node', 'node', '--listen', '0').waitFor(/listening on (\S+)\n/);
  const shares = ['remote1.cbn', 'remote2.c96'].map(async (deck) => {
    const station = start('run', deck, '--connect', address);
    station.child.stdin.write('$DA\n');
    await station.waitFor(/NO ACTIVE JOBS/);
    await sleep(3000);
    const [before, since] = [await station.microseconds(), Date.now()];
    await sleep(1000 * Number(options.idle));
    return ((await station.microseconds()) - before) / (10 * (Date.now() - since));
  });
  for (const [index, share] of (await Promise.all(shares)).entries())
    console.log(
      `${CPUS[index].name}, signed on and idle on TCP: ${share.toFixed(1)}% of a core (target under 3)`,
    );
}

CPUS.forEach(compareLoops);
if (Number(options.idle) > 0) await measureIdle();
process.exit();
