// Random instructions, one at a time, on our CPU and on simh's. Debian's package `simh` has it as `system3`.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hex } from '../../src/diagnostics/format.js';
import { Cpu } from '../../src/runtime/system3/cpu.js';
import { disassemble } from '../../src/runtime/system3/disassembler.js';
import { scratchFolder } from '../support/cli.js';

const CASES = 4000;
const [CODE, DATA, DATA_BYTES] = [0x1000, 0x2000, 32];
/** simh disassembles the next instruction, and random bytes there can crash it. */
const TARGETS = 0x4000;
const REGISTERS = { IAR0: 'iar', ARR0: 'arr', XR1: 'xr1', XR2: 'xr2', PSR: 'psr' };
const EDGES = [0x00, 0x00, 0x01, 0x20, 0x7f, 0x80, 0xf0, 0xf1, 0xff, 0xff];

/** Makes a case from a supply of random numbers. Operands often overlap, and often are equal. */
function makeCase(numbers) {
  let next = 0;
  const below = (limit) => numbers[next++ % numbers.length] % limit;
  const pick = (...choices) => choices[below(choices.length)];
  const style = below(4);
  const fill = pick(...EDGES);
  const anyByte = () => (style === 0 ? below(256) : style === 1 || below(8) === 0 ? pick(...EDGES) : fill);
  const data = Array.from({ length: DATA_BYTES }, anyByte);
  const operation = pick(
    ...'ZAZ AZ SZ MVX ED ITC MVC MVC CLC CLC ALC ALC SLC SLC ST L A TBN TBF SBN SBF MVI CLI BC LA JC'.split(
      ' ',
    ),
  );
  const base = operation === 'BC' ? TARGETS : DATA;
  const registers = {
    iar: CODE,
    arr: below(0x10000),
    xr1: base - below(200),
    xr2: base - below(200),
    psr: pick(1, 2, 4) | (below(8) << 3),
  };
  const address = (mode, offset) =>
    mode === 0 ? [base >> 8, offset] : [base + offset - registers[`xr${mode}`]];
  const [firstMode, secondMode] = [below(3), below(3)];
  const two = (low, q, first, second) => [
    (firstMode << 6) | (secondMode << 4) | low,
    q,
    ...address(firstMode, first),
    ...address(secondMode, second),
  ];
  const one = (low, q) => [
    (firstMode << 6) | 0x30 | low,
    q,
    ...address(firstMode, 1 + below(DATA_BYTES - 1)),
  ];
  const branch = (low, q) => [0xc0 | (secondMode << 4) | low, q, ...address(secondMode, below(DATA_BYTES))];
  const length = pick(0, 1, 2, 3, below(16));
  const anywhere = () => length + below(pick(4, DATA_BYTES - length));
  // simh does not count the digits of a zero, so a number's last digit is never 0.
  const putNumber = (end, digits, zone) => {
    for (let place = 1; place < digits; place++) data[end - place] = 0xf0 | pick(0, 9, below(10));
    data[end] = zone | (1 + below(9));
  };
  const decimal = (low) => {
    const [secondDigits, extra] = [1 + below(8), below(8)];
    putNumber(15, secondDigits + extra, pick(0xf0, 0xd0));
    putNumber(31, secondDigits, pick(0xf0, 0xd0));
    return two(low, (extra << 4) | (secondDigits - 1), 15, 31);
  };
  const makers = {
    ZAZ: () => decimal(4),
    AZ: () => decimal(6),
    SZ: () => decimal(7),
    MVX: () => two(8, below(4), anywhere(), anywhere()),
    ED() {
      for (let at = 0; at < 16; at++) data[at] = at === 15 ? 0x20 : pick(0x20, 0x20, 0x4b, 0x6b);
      putNumber(31, 16, pick(0xf0, 0xd0));
      return two(10, length, 15, 31);
    },
    ITC: () => two(11, length, below(16), 31),
    ...Object.fromEntries(
      ['MVC', 'CLC', 'ALC', 'SLC'].map((name, at) => [
        name,
        () => two(12 + at, length, anywhere(), anywhere()),
      ]),
    ),
    // simh stores and adds to IAR wrongly, and its versions differ in loading the PSR.
    ST: () => one(4, pick(1, 2, 4, 8)),
    L: () => one(5, pick(1, 2, 8)),
    A: () => one(6, pick(1, 2, 8)),
    ...Object.fromEntries(
      ['TBN', 'TBF', 'SBN', 'SBF', 'MVI', 'CLI'].map((name, at) => [name, () => one(8 + at, anyByte())]),
    ),
    BC: () => branch(0, below(256)),
    LA: () => branch(2, pick(1, 2)),
    JC: () => [0xf2, below(256), below(256)],
  };
  const code = Uint8Array.from(makers[operation]());
  return { operation, code, registers, data };
}

function ourResult(cpu, { code, registers, data }) {
  cpu.storage.set(code, CODE);
  cpu.storage.set(data, DATA);
  Object.assign(cpu, registers);
  cpu.execute(1, -1, 0);
  return [
    ...Object.values(REGISTERS).map((name) => cpu[name]),
    ...cpu.storage.subarray(DATA, DATA + DATA_BYTES),
  ];
}

function simhResults(cases) {
  // Without the leading zero, a byte such as A is taken for a mnemonic.
  const store = (start, bytes) => bytes.map((byte, at) => `d ${hex(start + at, 4)} ${hex(byte, 3)}`);
  const script = cases.flatMap(({ code, registers, data }) => [
    ...store(CODE, [...code, 0, 0, 0].slice(0, 6)),
    ...store(DATA, data),
    ...Object.entries(REGISTERS).map(([name, own]) => `d ${name} ${hex(registers[own], 5)}`),
    'step',
    ...Object.keys(REGISTERS).map((name) => `e ${name}`),
    `e ${hex(DATA, 4)}-${hex(DATA + DATA_BYTES - 1, 4)}`,
  ]);
  const folder = scratchFolder({ 'cases.ini': ['d LEVEL 0', ...script, 'quit', ''].join('\n') });
  const { stdout } = spawnSync('system3', [join(folder, 'cases.ini')], {
    encoding: 'latin1',
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: 1 << 26,
  });
  const values = [...stdout.matchAll(/^\w+:\t(\w+)/gm)].map(([, value]) => parseInt(value, 16));
  const size = Object.keys(REGISTERS).length + DATA_BYTES;
  expect(values).toHaveLength(size * cases.length);
  return cases.map((_, index) => values.slice(size * index, size * (index + 1)));
}

/**
 * simh never stores a minus sign. It also turns decimal overflow off at each AZ and SZ, and sets no other
 * condition with it, where the machine keeps it on until it is tested.
 */
function withSimhFaults({ operation, registers }, result, theirs) {
  if (!['ZAZ', 'AZ', 'SZ'].includes(operation)) return result;
  const [psr, sign] = [4, 5 + 15];
  const adjusted = result.with(sign, result[sign] | 0xf0);
  if (operation === 'ZAZ') return adjusted;
  if (theirs[psr] & 0x08) return adjusted.with(psr, result[psr] & ~0x07);
  return adjusted.with(psr, result[psr] & ~(registers.psr & 0x08));
}

const isInstalled = spawnSync('sh', ['-c', 'command -v system3']).status === 0;

test("random instructions leave the same registers and storage as simh's", ({ skip }) => {
  skip(!isInstalled, "simh's system3 is not installed");
  const numbers = fc.noBias(fc.array(fc.nat(), { minLength: 150, maxLength: 150 }));
  const cases = fc.sample(numbers, CASES).map(makeCase);
  const cpu = new Cpu(0x10000);
  const show = (values) => values.map((value) => hex(value, 2)).join(' ');
  const differences = simhResults(cases).flatMap((theirs, index) => {
    const ours = withSimhFaults(cases[index], ourResult(cpu, cases[index]), theirs);
    if (show(ours) === show(theirs)) return [];
    const { code, registers, data } = cases[index];
    const before = show([...Object.values(registers), ...data]);
    return { instruction: disassemble(CODE, code), before, ours: show(ours), theirs: show(theirs) };
  });
  expect(differences.slice(0, 5)).toEqual([]);
  expect(new Set(cases.map(({ operation }) => operation)).size).toBe(22);
});
