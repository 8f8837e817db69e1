// The macros of HASP manual section 4.23. Op codes and Q bytes are those of the System/3 Model 10.
import { expect, test } from 'vitest';
import { bytesOf, hexOf } from '../support/bytes.js';
import { messagesOf } from '../support/errors.js';
import { assembleLines } from './support.js';

/** Statements are separated by `;`, and a name ends in `:`. */
function assembled(statements) {
  const lines = statements
    .split('; ')
    .map((text) => (/^\w+:/.test(text) ? text.replace(':', '') : ` ${text}`));
  return assembleLines(["TEST START X'1000'", 'REG1 EQU 1', 'REG2 EQU 2', ...lines, ' END']);
}

function codeOf(statements) {
  const { diagnostics, records } = assembled(statements);
  expect(messagesOf(diagnostics)).toEqual([]);
  return records.map((record) => (record.kind === 'TXT' ? hexOf(record.data) : '')).join('');
}

test.each([
  ["$MVC X'1234',(0,REG2),5", '2C 04 1234 00'],
  ["$MVC X'0107',(12,XR1),8", '1C 07 0107 0C'],
  ['$CLC (1,1),(255,2),256', '6D FF 01 FF'],
  ['$ALC (1,XR2),TEST', '8E 00 01 1000'],
  ['$SLC 1,2,*-*', '0F 00 0001 0002'],
  ['$ED (9,REG1),(3,REG1),10', '5A 09 09 03'],
  ['$ITC (9,2),(3,1),2', '9B 01 09 03'],
  ['$MVX 1,2,3', '08 03 0001 0002'],
  [
    '$MZZ (1,2),(2,2); $MZN (1,2),(2,2); $MNZ (1,2),(2,2); $MNN (1,2),(2,2)',
    'A8000102 A8010102 A8020102 A8030102',
  ],
  ['$ZAZ 1,2,5,3; $AZ (1,1),(2,1),4; $SZ 1,2,31,16', '04 22 0001 0002  56 03 01 02  07 FF 0001 0002'],
  ["$LA XR1,X'50'; $LA 2,(3,REG1); $LA REG1,(3,2)", 'C2 01 0050  D2 02 03  E2 01 03'],
  ['$L IAR,(7,XR1); $A XR2,TEST; $ST ARR,(1,2)', '75 10 07  36 02 1000  B4 08 01'],
  ['$ST PSR,1; $L IAR1,1; $L IAR2,1; $L IAR0,1', '34040001 35C00001 35A00001 35800001'],
  ["$MVI 1,C' '; $CLI (1,1),C','; $CLI 1,C''''; $MVI 1,C'&&'", '3C400001 7D6B01 3D7D0001 3C500001'],
  ['$TBN 1,128; $TBF 1,1; $SBN (1,2),2; $SBF 1,255', '38800001 39010001 BA0201 3BFF0001'],
  ["$BC TEST,X'87'; $B (4,XR2); $NOPB *-*", 'C0871000 E00004 C0800000'],
  ['$B *; $MVC *+1,*+2,1', 'C0001000 0C00 1005 1006'],
  ["$JC ON,X'81'; $NOPJ ON; ON: $J *+258; $J *-*", 'F28103 F28000 F200FF F20000'],
  ['$LIO 5,0,4,3; $SNS 15,1,3,(1,1); $TIO 14,0,6,(2,2)', '31540003 70FB01 E1E602'],
  ["$SIO 15,0,1,X'45'; $SIO 5,0,1; $APL 5,0,2", 'F3F145 F35100 F15200'],
  ['$HPL F3; $HPL CA; $HPL EJ; $HPL *0', 'F03C57 F06C3F F07C63 F0006F'],
  ["A: $DC C'AB',X'01'; B: $DS XL2,X; $DC AL2(A,B)", 'C1C201 1002 1005'],
  ['$USING *+2,REG1; $MVI (TEST+9,REG1),0; $MVI (9,1),0', '7C0007 7C0009'],
  [
    '$USING TEST,1; $USING TEST+1,2; $MVC (TEST+5,1),(TEST+5,2); $DROP 1,2; $MVC (5,1),(5,2)',
    '6C000504 6C000505',
  ],
  ['$USING TEST,2; $USING TEST+1,2; $USING 0,1; $L 1,(TEST+5,2)', 'B50104'],
])('%s', (statements, code) => {
  expect(codeOf(statements)).toBe(hexOf(bytesOf(code)));
});

test('the extended mnemonics have their conditions', () => {
  const conditions = 'H84 L82 E81 NH04 NL02 NE01 P84 M82 Z81 NP04 NM02 NZ01 T10 F90 OZ88 NOZ08 OLA0 NOL20';
  for (const [, name, q] of conditions.matchAll(/(\w+)(\w\w)/g)) {
    expect(codeOf(`$B${name} 1; $J${name} *+3`)).toBe(`C0${q}0001F2${q}00`);
  }
});

test.each([
  '$MVC 1,2,257',
  '$MVC 1,2,0',
  '$MVC 1',
  '$MVI (256,1),0',
  '$MVI (-1,1),0',
  '$MVI (TEST,1),0',
  '$MVI (1,3),0',
  '$MVI (1,0),0',
  '$MVI (1,1,1),0',
  '$MVI 1',
  '$MVX 1,2,4',
  '$AZ 1,2,3,4',
  '$AZ 1,2,17,17',
  '$L ,1',
  '$J *+259',
  '$J TEST',
  '$J (1,1)',
  '$SIO 15,2,0,0',
  '$TIO 15,0,8,0',
  '$APL 15',
  '$HPL GG',
  '$HPL 123',
  '$USING 0,1; $USING 0,2; $USING 0,REG1',
])('%s is flagged', (statements) => {
  expect(assembled(statements).returnCode).toBeGreaterThanOrEqual(8);
});

test('an address is relocatable', () => {
  const { records } = assembled('EXTRN FAR; $MVC TEST,FAR,1; $B FAR');
  const items = records.flatMap((record) => (record.kind === 'RLD' ? record.items : []));
  expect(items.map(({ address, length }) => [address, length]).sort()).toEqual([
    [0x1002, 2],
    [0x1004, 2],
    [0x1008, 2],
  ]);
});
