import { expect, test } from 'vitest';
import { disassemble } from '../../src/runtime/system3/disassembler.js';
import { bytesOf, ebcdic, textOf } from '../support/bytes.js';
import { settle } from '../support/machines.js';
import { hexAt, machineWith } from './support.js';

const [EQUAL, LOW, HIGH, DECIMAL, FALSE, BINARY] = [1, 2, 4, 8, 0x10, 0x20];
const run = (code, data = '', options = {}) => settle(machineWith(`0100: ${code} F0 6F 6F ${data}`, options));

// The operands are at 0200-0203 and 0204-0207.
test.each([
  ['MVC', '0C 02 0203 0207', '11223344 55667788', '11667788', EQUAL],
  ['MVC repeats a byte to its left', '0C 02 0202 0203', '11223344', '44444444', EQUAL],
  ['CLC is unsigned', '0D 03 0203 0207', '80000000 7FFFFFFF', '80000000', HIGH],
  ['CLC looks from the left', '0D 01 0203 0207', '000001FF 00000200', '000001FF', LOW],
  ['ALC without a carry', '0E 01 0203 0207', 'AAAA00FF 00000001', 'AAAA0100', LOW],
  ['ALC with a carry', '0E 01 0203 0207', 'AAAAFFFF 00000002', 'AAAA0001', HIGH | BINARY],
  ['ALC to zero', '0E 03 0203 0207', 'FFFFFFFF 00000001', '00000000', EQUAL | BINARY],
  ['SLC below zero', '0F 00 0203 0207', '00000101 00000002', '000001FF', LOW],
  ['SLC above zero', '0F 01 0203 0207', '00000100 00000001', '000000FF', HIGH],
  ['MVX zone from digit', '08 01 0203 0207', '00000012 00000034', '00000042', EQUAL],
  ['MVX digit from zone', '08 02 0203 0207', '00000012 00000034', '00000013', EQUAL],
  ['ZAZ', '04 21 0203 0207', '11223344 0000F4D2', 'F0F0F4D2', LOW],
  ['ZAZ of minus zero', '04 00 0203 0207', '11223344 000000D0', '112233F0', EQUAL],
  ['ZAZ in place', '04 21 0203 0203', '1122F4F2', 'F0F0F4F2', HIGH],
  ['AZ carries', '06 30 0203 0207', 'F0F9F9F9 000000F1', 'F1F0F0F0', HIGH],
  ['AZ changes sign', '06 11 0203 0207', '00F0F0F5 0000F1D2', '00F0F0D7', LOW],
  ['AZ overflows', '06 01 0203 0207', '0000F9F9 0000F0F2', '0000F0F1', HIGH | DECIMAL],
  ['SZ keeps a minus sign', '07 00 0203 0207', '000000F1 000000F3', '000000D2', LOW],
  ['SZ of a negative number', '07 10 0203 0207', '0000F0D1 000000D3', '0000F0F2', HIGH],
  ['SZ to zero is plus', '07 00 0203 0207', '000000D4 000000D4', '000000F0', EQUAL],
  ['ED of zero is only equal', '0A 02 0203 0207', '00204B20 0000F0F0', '00F04BF0', EQUAL],
  ['MVI, SBN and SBF', '3C 81 0203 3A 06 0203 3B 82 0203', '00000000', '00000005', EQUAL],
  ['tests of bits are chained', '38 03 0203 39 F0 0203', '00000001', '00000001', EQUAL | FALSE],
  ['a jump turns test-false off', '38 03 0203 F2 90 00', '00000001', '00000001', EQUAL],
  ['CLI', '3D 02 0203', '00000001', '00000001', LOW],
  ['ST of IAR gives the next address', '34 10 0203', '00000000', '00000104', EQUAL],
  ['L and ST of the PSR', '35 04 0207 34 04 0203', 'FFFFFFFF 00000032', 'FFFF0032', 0x32],
  ['A carries', 'C2 02 FFFF 36 02 0207 34 02 0203', '00000000 00000003', '00000002', HIGH | BINARY],
  ["L of another level's IAR", '35 A0 0207 34 A0 0201 34 C0 0203', '11111111 00001234', '12340000', EQUAL],
  ['indexed addresses', 'C2 01 0200 D2 02 04 6C 00 03 03 BC 77 FC', '00000000 000000EE', '000000EE', EQUAL],
])('%s', (_, code, data, result, psr) => {
  const machine = run(code, `0200: ${data}`);
  expect([machine.haltCode, hexAt(machine, 0x200, 4), machine.cpu.psr]).toEqual(['00', result, psr]);
});

test('ED and ITC make an amount for printing', () => {
  const data = '0200: 20 6B 20 20 20 4B 20 20  0210: F0 F0 F1 F0 F5 D9 5C';
  const machine = run('0A 07 0207 0215  0B 07 0200 0216', data);
  expect([textOf(machine.storage.subarray(0x200, 0x208)), machine.cpu.psr]).toEqual(['***10.59', LOW]);
  expect(machine.cpu.arr).toBe(0x203);
});

test('the longest decimal operand has 31 digits', () => {
  const machine = run('06 FF 021E 022F', '0200: F0 F9*30  0220: F0*15 F1');
  expect(machine.storage.subarray(0x200, 0x21f)).toEqual(ebcdic('1'.padEnd(31, '0')));
});

test('decimal overflow stays on until it is tested', () => {
  const data = '0200: F9 F1';
  expect(run('06 00 0200 0201  06 00 0200 0201', data).cpu.psr).toBe(HIGH | DECIMAL);
  expect(run('06 00 0200 0201  06 00 0200 0201  F2 88 00', data).cpu.psr).toBe(HIGH);
});

test.each([
  ['BC always', 'C0 00 0300', 0x104],
  ['BC on equal', 'C0 81 0300', 0x104],
  ['JC, which leaves ARR alone', 'C0 80 0777 C0 87 02F0', 0x108],
  ['L of IAR', '35 10 0201', 0],
  ["L of the running level's IAR", '35 20 0201', 0],
  ['A to IAR', '36 10 0203', 0],
])('%s branches', (_, code, arr) => {
  const { haltCode, cpu } = run(code, '0200: 0300 01FC  02F0: F2 87 0D  0300: F0 03 03');
  expect([haltCode, cpu.arr]).toEqual(['11', arr]);
});

test.each(['80', '01', '07', '86'])('BC with Q %s does not branch on equal', (q) => {
  expect(run(`C0 ${q} 0300`).haltCode).toBe('00');
});

test('operands and instructions wrap round 64K', () => {
  const machine = run('C0 00 FFFE', 'FFFE: 0C 07  0000: 0307 0003 F0 03 03  FFFC: 11 22');
  expect([machine.haltCode, hexAt(machine, 0x300, 8)]).toEqual(['11', '11220C0703070003']);
});

test.each([
  ['FF 00 00', 'the invalid operation FF'],
  ['34 03 0200', 'the invalid Q byte 03 of operation 34'],
  ['C2 04 0200', 'the invalid Q byte 04 of operation C2'],
  ['F3 A0 00', 'the invalid Q byte A0 of operation F3'],
  ['3C 00 2000', 'an address outside its 8K of storage'],
  ['0C 03 0002 0200', 'an address outside its 8K of storage'],
])('%s is a processor check that START does not clear', (code, cause) => {
  const machine = run(code, '', { storageBytes: 8192 });
  machine.start();
  expect(settle(machine).describe()).toBe(
    `the System/3 has stopped with a processor check at ${cause} (IAR 0100)`,
  );
});

test('an instruction may end at the last byte of storage, but not go past it', () => {
  expect(run('C0 00 1FFD', '1FFD: F0 03 03', { storageBytes: 8192 }).haltCode).toBe('11');
  expect(run('C0 00 1FFE', '1FFE: F0 03', { storageBytes: 8192 }).describe()).toMatch(/outside.*IAR 1FFE/);
});

test.each([
  ['1C 07 0107 0C', "MVC X'0107',(12,1),8"],
  ['A6 21 01 02', 'AZ  (1,2),(2,2),4,2'],
  ['75 C0 10', 'L   IAR1,(16,1)'],
  ['3D 40 0200', "CLI X'0200',X'40'"],
  ['C1 E6 0200', "TIO 14,0,6,X'0200'"],
  ['F3 F9 04', "SIO 15,1,1,X'04'"],
  ['F2 81 10', "JC  X'0113',X'81'"],
  ['F0 7C 63', 'HPL EJ'],
  ['00 00 0000 0000', "DC  X'00'"],
])('%s disassembles', (code, text) => {
  expect(disassemble(0x100, bytesOf(code))).toBe(text);
});
