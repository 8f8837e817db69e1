import { expect, test } from 'vitest';
import { highestSeverity } from '../../src/diagnostics/diagnostic.js';
import { hexOf } from '../support/bytes.js';
import { messagesOf } from '../support/errors.js';
import { assembleLines, loadProgram } from './support.js';

/** The statements start at word 0100, with BACK the word before them and NEAR word 0110. */
function program(statements) {
  const labels = ['BACK EQU TEST+510', 'NEAR EQU TEST+544', '$FIVE EQU 5', 'WBX EQU 3'];
  return assembleLines(['TEST START 0', ' ORG TEST+512', ...statements, ...labels, ' END']);
}

function wordsOf(...statements) {
  const { cards } = loadProgram(program(statements));
  const text = cards.slice(0, -1).map((card) => hexOf(card.subarray(4, 4 + 2 * card[3])));
  return text.join('').match(/.{4}/g).join(' ');
}

test('the REP example of section 4.14.1 is what its four statements assemble to', () => {
  expect(wordsOf(' $B 39,,L', ' $TSL 15', ' $MDM 0,-1', ' $MDX 1,1')).toBe(
    '4C00 0027 4400 000F 74FF 0000 7101',
  );
});

// The operation codes and condition bits are those of the 1130's Functional Characteristics.
const ENCODINGS = `
  $LD *             C000        | $MDX *+6          7002        | $MDX *-2          70FF
  $MDX -1,WA        71FF        | $ZAC              1810        | $LD 40,,L         C400 0028
  $LD NEAR          C00F        | $LD BACK          C0FE        | $LD NEAR,,L       C400 0110
  $LD NEAR,WB,I     C680 0110   | $LD 5,WC          C305        | $LD $FIVE         C005
  $LD WBX,1         C103        | $LD WB,,L         C400 0002   | $LD -128,1,X      C180
  $LD X'7F',1       C17F        | $LD 0,WBX         C300        | $LD NEAR+2,,L     C400 0111
  $LDD NEAR         C80F        | $STO NEAR         D00F        | $STD NEAR,,L      DC00 0110
  $LDX 5,2          6205        | $LDX NEAR,1,L     6500 0110   | $LXA NEAR,3       6780 0110
  $AXT *-*,WA,L     6500 0000   | $STX NEAR,2       6A0F        | $STL NEAR         680F
  $STL NEAR,L       6C00 0110   | $STS NEAR         280F        | $LDS 3            2003
  $A NEAR           800F        | $AD NEAR          880F        | $S NEAR           900F
  $SD NEAR          980F        | $M NEAR           A00F        | $D NEAR           A80F
  $AND NEAR         E00F        | $OR NEAR          E80F        | $EOR NEAR         F00F
  $SLA 8            1008        | $SLCA 0,1         1140        | $SLT 16           1090
  $SLC ,2           12C0        | $SRA 1            1801        | $SRT 32           18A0
  $RTE 16           18D0        | $NOP              1000        | $WAIT             3000
  $BSC ,,,X'28'     4828        | $BSC 4            4804        | $BSC NEAR,1,I,4   4D84 0110
  $BOSC NEAR,,I     4CC0 0110   | $BOSC ,,,X'38'    4878        | $BOSC NEAR,,L,8   4C48 0110
  $BP NEAR          4C30 0110   | $BNP NEAR         4C08 0110   | $BN NEAR          4C28 0110
  $BNN NEAR         4C10 0110   | $BZ NEAR,,I       4C98 0110   | $BNZ NEAR,2       4E20 0110
  $BC NEAR          4C02 0110   | $BO NEAR          4C01 0110   | $BOD NEAR,,L      4C04 0110
  $SKPP             4808        | $SKPN             4818        | $SKPZ             4820
  $SKPO             4801        | $SKPC             4802        | $SKPX             481A
  $B NEAR           700F        | $B 2,,X           7002        | $B NEAR,,I        4C80 0110
  $BSI NEAR         400F        | $BSI NEAR,,L,32   4420 0110   | $TSL NEAR,,I      4480 0110
  $MDX NEAR,1,I     7580 0110   | $MDM NEAR,127     747F 0110   | $XIO NEAR         080F
  $ADCON NEAR       0110        | $ADCON 5          0005        | $B BACK+258       707F
  $B BACK-252       7080`;

test.each(
  ENCODINGS.trim()
    .split(/\s*[|\n]\s*/)
    .map((entry) => entry.split(/ {2,}/)),
)('%s is %s', (statement, words) => {
  expect(wordsOf(` ${statement}`)).toBe(words);
});

test('storage is reserved in words, and named at its start or its end', () => {
  const areas = ['A $BSS 1', 'B $BSS 2,E', 'C $BES 1', 'D $BES 3,E', 'E $NULL'];
  expect(wordsOf(...areas, ' DC AL2(A,B,C,D,E)')).toBe('0100 0102 0105 0109 0109');
});

test('an instruction after an odd byte starts on the next word', () => {
  expect(wordsOf(" DC X'FF'", 'A $B A', " DC X'FF'", 'B $B B,,L')).toBe('FF00 70FF FF00 4C00 0103');
});

test('an external name makes an address constant for the linker', () => {
  const { diagnostics, records } = program([' EXTRN FAR', ' $TSL FAR', ' $ADCON FAR+4']);
  expect(diagnostics).toEqual([]);
  const items = records.filter(({ kind }) => kind === 'RLD').flatMap((record) => record.items);
  expect(items.map(({ target, length, address }) => [target, length, address])).toEqual([
    [2, 2, 514],
    [2, 2, 516],
  ]);
});

test.each([
  '$B BACK+260',
  '$B BACK-254',
  '$LD NEAR+1',
  '$LD BACK-1',
  '$LD 128,1',
  '$LDX -129,1',
  '$LDX NEAR,1',
  '$MDM NEAR,128',
  '$SLA 64',
  '$LDS 4',
  '$BSC NEAR,,L,64',
  '$LD 0,$FIVE',
])('%s is flagged', (statement) => {
  expect(highestSeverity(program([` ${statement}`]).diagnostics)).toBeGreaterThanOrEqual(8);
});

test.each([
  ['$LD 0,4', 'the tag is 4; it must be 0-3, WA, WB or WC'],
  ['$LD NEAR,,Q', 'the format is Q; it must be L, I, X or blank'],
  ['$BZ NEAR,,X', 'the format is X; it must be L, I or blank'],
  ['$LD', 'the address operand is missing'],
  ['$BSI NEAR,,,8', 'only the formats L and I can test conditions'],
  ['$BSS 1,O', 'the second operand is O; it must be E or blank'],
])('%s says that %s', (statement, message) => {
  expect(messagesOf(program([` ${statement}`]).diagnostics).join()).toContain(message);
});
