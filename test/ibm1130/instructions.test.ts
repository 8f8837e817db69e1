// Expected values are worked out from the descriptions in IBM 1130 Functional Characteristics (GA26-5881).
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hex } from '../../src/diagnostics/format.js';
import { disassemble } from '../../src/runtime/ibm1130/disassembler.js';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';
import { settle } from '../support/machines.js';
import { machineWith } from './support.js';

/** Reads `acc=1234 0200=0001`: registers and words of storage. */
const settingsOf = (text) => Array.from(text.matchAll(/(\w+)=(\w+)/g), ([, name, value]) => [name, value]);
const placeOf = (machine, name) =>
  /^\d/.test(name) ? [machine.storage, parseInt(name, 16)] : [machine.cpu, name];

// Each instruction stands at 0100 in an 8K machine. Words 1-3 are the index registers.
// prettier-ignore
test.each([
  ['C005', 'LD      /0106', '106=1234', 'acc=1234 iar=101'],
  ['C0FE', 'LD      /00FF', '0FF=1234', 'acc=1234'],
  ['C1FF', 'LD    1 -1', '1=201 200=1234', 'acc=1234'],
  ['C600 0200', 'LD   L2 /0200', '2=FFFF 1FF=1234', 'acc=1234 iar=102'],
  ['C780 0200', 'LD   I3 /0200', '3=1 201=300 300=1234', 'acc=1234'],
  ['C400 2200', 'LD   L  /2200', '200=1234', 'acc=1234'],
  ['CC00 0200', 'LDD  L  /0200', '200=1 201=2', 'acc=1 ext=2'],
  ['CC00 0201', 'LDD  L  /0201', '201=2 202=3', 'acc=2 ext=2'],
  ['D400 0002', 'STO  L  /0002', 'acc=77', '2=77'],
  ['DC00 0200', 'STD  L  /0200', 'acc=1 ext=2', '200=1 201=2'],
  ['DC00 0201', 'STD  L  /0201', 'acc=1 ext=2', '201=1 202=0'],
  ['61FE', 'LDX   1 -2', '', '1=FFFE'],
  ['6680 0200', 'LDX  I2 /0200', '2=5 200=8123', '2=8123'],
  ['6030', 'LDX     48', '', 'iar=30'],
  ['6905', 'STX   1 /0106', '1=9', '106=9'],
  ['6C00 0200', 'STX  L  /0200', '', '200=102'],
  ['2002', 'LDS     2', 'overflow=1', 'carry=1 overflow=0'],
  ['2805', 'STS     /0106', 'carry=1 overflow=1 106=20FC', '106=2003 carry=0 overflow=0'],
  ['8000', 'A       /0101', 'acc=7FFF 101=1 carry=1', 'acc=8000 carry=0 overflow=1'],
  ['8000', 'A       /0101', 'acc=FFFF 101=1 overflow=1', 'acc=0 carry=1 overflow=1'],
  ['9000', 'S       /0101', 'acc=0 101=1', 'acc=FFFF carry=1 overflow=0'],
  ['9000', 'S       /0101', 'acc=8000 101=1', 'acc=7FFF carry=0 overflow=1'],
  ['A000', 'M       /0101', 'acc=FFFE 101=3', 'acc=FFFF ext=FFFA'],
  ['A000', 'M       /0101', 'acc=8000 101=8000', 'acc=4000 ext=0'],
  ['A800', 'D       /0101', 'acc=FFFF ext=FFF9 101=2', 'acc=FFFD ext=FFFF overflow=0'],
  ['A800', 'D       /0101', 'acc=0 ext=8000 101=1', 'overflow=1'],
  ['A800', 'D       /0101', 'acc=0 ext=0 101=0', 'overflow=1'],
  ['E000', 'AND     /0101', 'acc=0FF0 101=3C3C', 'acc=0C30'],
  ['E800', 'OR      /0101', 'acc=0FF0 101=3C3C', 'acc=3FFC'],
  ['F000', 'EOR     /0101', 'acc=0FF0 101=3C3C', 'acc=33CC'],
  ['1000', 'NOP', 'acc=8000 carry=1', 'acc=8000 carry=1'],
  ['1004', 'SLA     4', 'acc=1234 ext=FFFF', 'acc=2340 ext=FFFF carry=1'],
  ['1011', 'SLA     17', 'acc=FFFF ext=FFFF carry=1', 'acc=0 carry=0'],
  ['1180', 'SLT   1', '1=FFC8 acc=1234 ext=5678', 'acc=3456 ext=7800 carry=0'],
  ['10A0', 'SLT     32', 'acc=1234 ext=1', 'acc=0 ext=0 carry=1'],
  ['1140', 'SLCA  1', '1=AAC6 acc=1000', 'acc=8000 1=AA03 carry=1'],
  ['1140', 'SLCA  1', '1=6 acc=0 carry=1', 'acc=0 1=0 carry=0'],
  ['1042', 'SLCA    2', 'acc=8001', 'acc=4'],
  ['12C0', 'SLC   2', '2=20 acc=0 ext=0300', 'acc=C000 ext=0 2=A carry=1'],
  ['1804', 'SRA     4', 'acc=8421 carry=1', 'acc=0842 carry=1'],
  ['1820', 'SRA     32', 'acc=FFFF', 'acc=0'],
  ['1884', 'SRT     4', 'acc=8421 ext=1234', 'acc=F842 ext=1123'],
  ['18A8', 'SRT     40', 'acc=8000', 'acc=FFFF ext=FFFF'],
  ['18D0', 'RTE     16', 'acc=1234 ext=5678', 'acc=5678 ext=1234'],
  ['18E4', 'RTE     36', 'acc=1234 ext=5678', 'acc=8123 ext=4567'],
  ['4820', 'BSC     Z', 'acc=0', 'iar=102'],
  ['4808', 'BSC     +', 'acc=0', 'iar=101'],
  ['4814', 'BSC     -E', 'acc=2', 'iar=102'],
  ['4802', 'BSC     C', 'carry=1', 'iar=101 carry=1'],
  ['4801', 'BSC     O', 'overflow=1', 'iar=101 overflow=0'],
  ['4C18 0200', 'BSC  L  /0200,-+', 'acc=0', 'iar=200'],
  ['4C18 0200', 'BSC  L  /0200,-+', 'acc=8000', 'iar=102'],
  ['4CC0 0200', 'BOSC I  /0200', '200=300', 'iar=300'],
  ['4020', 'BSI     /0121', 'acc=0', '121=101 iar=122'],
  ['4420 0200', 'BSI  L  /0200,Z', 'acc=0', '200=0 iar=102'],
  ['4420 0200', 'BSI  L  /0200,Z', 'acc=1', '200=102 iar=201'],
  ['70FF', 'MDX     /0100', '', 'iar=100'],
  ['71FF', 'MDX   1 -1', '1=2', '1=1 iar=101'],
  ['71FF', 'MDX   1 -1', '1=1', '1=0 iar=102'],
  ['71FF', 'MDX   1 -1', '1=0', '1=FFFF iar=102'],
  ['7680 0200', 'MDX  I2 /0200', '2=7FFF 200=1', '2=8000 iar=103'],
  ['74FE 0200', 'MDX  L  /0200,-2', '200=5', '200=3 iar=102'],
  ['7400 0200', 'MDX  L  /0200,0', '200=0', 'iar=103'],
  ['0805', 'XIO     /0106', 'acc=1234 107=FF00', 'acc=0'],
  ['3400', 'WAIT', '', 'iar=101'],
  ['FC00', 'DC      /FC00', '', 'iar=101'],
])('%s %s with %s', (words, source, before, after) => {
  const machine = machineWith(`0100: ${words}`, { storageWords: 8192 });
  expect(disassemble(0x100, machine.storage[0x100], machine.storage[0x101])).toBe(source);
  for (const [name, value] of settingsOf(before)) Reflect.set(...placeOf(machine, name), parseInt(value, 16));
  machine.run(1);
  const found = settingsOf(after).map(([name, { length }]) => `${name}=${hex(Reflect.get(...placeOf(machine, name)), length)}`);
  expect(found.join(' ')).toBe(after);
});

test('double sums and differences agree with plain arithmetic', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer(), fc.constantFrom(1, -1), (left, right, sign) => {
      const machine = machineWith(`0100: C803 ${sign > 0 ? '8804' : '9804'} 3000`, { storageWords: 4096 });
      machine.storage.set([left >>> 16, left, right >>> 16, right], 0x104);
      const { acc, ext, carry, overflow } = settle(machine).cpu;
      const signed = left + sign * right;
      const unsigned = (left >>> 0) + sign * (right >>> 0);
      expect((acc << 16) | ext).toBe(signed | 0);
      expect([carry, overflow]).toEqual([+(unsigned !== unsigned >>> 0), +(signed !== (signed | 0))]);
    }),
  );
});

test('an invalid operation waits, and START goes on behind it', () => {
  const machine = settle(machineWith('0100: 5123 6105 3000'));
  expect(machine.describe()).toBe('the 1130 has stopped at the invalid operation 5123 (IAR 0101, ACC 0000)');
  machine.start();
  settle(machine);
  expect([machine.isAtInvalidOperation, machine.storage[1], machine.instructions]).toEqual([false, 5, 3]);
});

test("instructions take about the manual's times", () => {
  const machine = machineWith('0100: C000 8400 0000 A000 3000');
  machine.run(1000, () => machine.state === 'waiting');
  expect(Math.abs(machine.clock.now - (7.6 + 11.2 + 25.7 + 3.6))).toBeLessThan(2);
});

test('the trace shows each instruction with the registers that it finds', () => {
  const machine = machineWith('0100: 6500 0103 C100 3000');
  const lines = [];
  machine.onTrace = (line) => lines.push(line);
  settle(machine);
  expect(lines).toEqual([
    '0100  6500 0103  LDX  L1 /0103         ACC 0000 EXT 0000 XR 0000 0000 0000 --',
    '0102  C100       LD    1 0             ACC 0000 EXT 0000 XR 0103 0000 0000 --',
    '0103  3000       WAIT                  ACC 3000 EXT 0000 XR 0103 0000 0000 --',
  ]);
});

test('only real storage sizes exist', () => {
  expect(() => new Ibm1130({ storageWords: 5000 })).toThrow('no 1130 has 5000 words');
});
