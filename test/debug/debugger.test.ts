import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { punchCard } from '../../src/cards/punches.js';
import { errorOf } from '../support/errors.js';
import { debug1130, debugSystem3, SUM } from './support.js';

// Both segments start at 0100, and the first has the loader put the second in its place.
const OVERLAYS = `TEST     START 256
FIRST    $LA   XR1,X'1111'
         $MVI  FLAG,1
         $B    0
         $END  START=FIRST
         ORG   FIRST
SECOND   $L    XR2,COUNT
AGAIN    $ALC  COUNT,ONE,2
         $CLI  COUNT,3
         $BNE  AGAIN
         $HPL  EJ
ONE      $DC   AL2(1)
COUNT    $DC   AL2(0)
FLAG     DS    X
         END   SECOND`;

test("a label's breakpoint is not tripped by the bootstrap, which runs at the same addresses", () => {
  const { ask } = debug1130(SUM.replace('$BSS  40', "$BSS  X'A0'"));
  for (const label of ['GO', 'LOOP', 'IDLE']) ask(`break ${label}`);
  expect(ask('continue')).toMatch(/^breakpoint 1\n00A0 TEST.GO /);
  expect(ask('points')).toMatch(/passed \d+ times? with other code there/);
});

test('a breakpoint stops each time round a loop, before its instruction', () => {
  const { ask, machine } = debug1130(SUM);
  ask('break loop');
  expect(ask('continue')).toMatch(
    /^breakpoint 1\n002A TEST.LOOP +8400 0001 +A +L +\/0001\ntest.asm:6 +LOOP +\$A +WA,,L$/,
  );
  const sums = [machine.cpu.acc, ...[1, 2].map(() => ask('c') && machine.cpu.acc)];
  expect(sums).toEqual([0, 10, 19]);
  ask('delete 1');
  expect(ask('until test:9')).toContain('$STO  TOTAL');
  expect(ask('registers')).toContain('ACC 0037');
  expect(ask('history 2')).toMatch(/^002A TEST.LOOP .*\n002C TEST.LOOP\+2 .*$/);
});

test('steps are counted exactly, also in an idle loop', () => {
  const { ask, machine } = debug1130(SUM);
  ask('until IDLE');
  const before = machine.instructions;
  expect(ask('step 100001')).toContain('TEST.IDLE+1');
  expect(machine.instructions - before).toBe(100_001);
  expect(ask('continue')).toContain('no stop');
  ask('break IDLE');
  expect(ask('continue')).toContain('breakpoint 1');
});

test('a watchpoint on a label waits for its program, and names the instruction that changed it', () => {
  const { ask } = debug1130(SUM);
  ask('watch TOTAL');
  expect(ask('continue')).toContain(
    'watchpoint 1: 0031 TEST.TOTAL has changed from 0000 to 0037, after the instruction at 002E TEST.LOOP+4',
  );
});

test("a watchpoint on an address sees the loader's work too", () => {
  const { ask } = debug1130(SUM);
  ask('set 1000 5');
  ask('watch 1000');
  expect(ask('continue')).toMatch(/from 0005 to 0000, after the instruction at \w+ RTPLOAD\./);
});

test('registers and storage can be set', () => {
  const { ask } = debug1130(SUM);
  ask('until LOOP');
  ask('set XR1 3');
  expect(ask('set ACC -1')).toContain('ACC FFFF  EXT');
  ask('until IDLE');
  expect(ask('show TOTAL')).toBe('0031: 0005  *..*');
  expect(ask("set TOTAL+1 X'C8C9' GO")).toBe('0032: C8C9 0028  *HI..*');
  ask('set IAR GO');
  expect(ask('list * 3')).toMatch(/\$BSS {2}40\n> 0028 +test.asm:3 +GO .*\n {2}0029 .*\$ZAC$/);
});

test('an instruction that a REP card has patched keeps its label', () => {
  const { ask } = debug1130(SUM, [punchCard(DEFAULT_CODE_PAGE.encode('RREP X0002A X9400', 80))]);
  expect(ask('until LOOP')).toMatch(/TEST.LOOP +9400 0001 +S +L[^]*\$A +WA,,L/);
});

test('each overlay of a System/3 has its own labels and cards', () => {
  const { ask } = debugSystem3(OVERLAYS);
  ask('break SECOND');
  expect(ask('until 100')).toMatch(/^0100 FIRST +C2011111 .*\ntest.asm:2 +FIRST/);
  expect(ask('continue')).toMatch(/^breakpoint 1\n0100 SECOND .*\ntest.asm:7 +SECOND +\$L +XR2,COUNT$/);
  expect(ask('points')).toBe('breakpoint 1 at 0100 SECOND, 1 stop, passed 1 time with other code there');
  expect(ask('disassemble * 2')).toMatch(/^> 0100 SECOND .* L +XR2,X'0118'\n {2}0104 AGAIN .* ALC /);
});

test('a System/3 field is watched and shown whole, by the name of its last byte', () => {
  const { ask } = debugSystem3(OVERLAYS);
  expect(ask('watch COUNT')).toContain('at 0117');
  expect(ask('continue')).toContain('0118 COUNT has changed from 00 to 01');
  ask('set COUNT 2');
  ask('delete');
  expect(ask('continue')).toContain('halted with code EJ');
  expect(ask('show COUNT')).toBe('0117: 00 03  *..*');
  ask('set IAR SECOND');
  ask('start');
  ask('step');
  expect(ask('r')).toContain('XR2 0003');
});

test.each([
  ['jump', 'there is no command "jump"'],
  ['break', 'the command is: break PLACE'],
  ['break AGAN', 'the nearest symbol is AGAIN'],
  ['break FIRST+', '"" is no symbol'],
  ['break 10000', 'outside storage'],
  ['break other:1', 'no file other has code'],
  ['step 0', 'no decimal number above 0'],
  ['show FFFF 2', 'at most 1'],
  ['set FFFF 1 2', 'past the end of storage'],
  ['set 200 1 100', 'the largest value is FF'],
  ['delete 1', 'there is no breakpoint or watchpoint 1'],
  ['list 0', 'no source card is known'],
  ['wait soon', 'no number of seconds'],
])('%s is refused', (line, message) => {
  const { ask, machine } = debugSystem3(OVERLAYS);
  expect(errorOf(() => ask(line))).toContain(message);
  expect([machine.instructions, machine.storage[0x200], machine.storage[0xffff]]).toEqual([0, 0, 0]);
});
