// The formats of HASP manual section 12.12.2, and the 2780's.
import { describe, expect, test } from 'vitest';
import { moveOnly, printThen } from '../../../src/cards/carriage.js';
import { bytesOf, cardsOf, ebcdic } from '../../support/bytes.js';
import { lineOf } from '../fake-host.js';
import { ScriptedTerminal, wireHex } from './scripted-terminal.js';

const space = (lines) => ({ kind: 'space', lines });
const skip = (channel) => ({ kind: 'skip', channel });
const print = (text, move) => ({ control: printThen(move), text: ebcdic(text) });
const move = (how) => ({ control: moveOnly(how), text: ebcdic('IGNORED') });

function printed(wtdf, lines) {
  const terminal = new ScriptedTerminal(wtdf).signOn();
  terminal.host.printQueue.push(lines);
  return terminal.receive();
}

function punched(wtdf, cards) {
  const terminal = new ScriptedTerminal(wtdf).signOn();
  terminal.host.punchQueue.push(cards);
  return terminal.receive();
}

const blocks = (...texts) => texts.map(wireHex);

describe('input', () => {
  test.each([
    ["STX 'A' IRS IRS 'B' NL 'C' ETX", ['A', '', 'B', 'C']],
    ["STX 'A' IGS 7F IGS 42 'B' IRS ETX", [`A${' '.repeat(65)}B`]],
    ["STX 'A' 40*79 ITB 'B' EM ITB SYN SYN STX EM ITB 'C' 40*79 ETX", ['A', 'B', '', 'C']],
    ["STX 'A' EM IRS 'B' 40*79 'C' 40*79 ETX", ['A', 'B', 'C']],
    ["DLE STX 'A' 40*79 'B' 40*79 DLE ETX", ['A', 'B']],
    ["DLE STX 'A' 40*79 DLE ITB SYN SYN DLE STX 'B' DLE SYN 40*79 DLE ETX", ['A', 'B']],
    ["DLE STX 'A' IRS IGS ETX DLE DLE DLE HT DLE ETX", ['A\x1e\x1d\x03\x10\t']],
  ])('%s', (block, cards) => {
    expect(new ScriptedTerminal().signOn().transmit(block).files).toEqual([cards]);
  });

  test('a status message is acknowledged and is no card', () => {
    const terminal = new ScriptedTerminal().signOn();
    expect(terminal.turns('ENQ', "SOH '%S' STX 'X' ETX", "STX 'A' IRS 'B' ETX")).toEqual([
      'ACK0',
      'ACK1',
      'ACK0',
    ]);
    expect(terminal.files).toEqual([['A', 'B']]);
  });

  test('a card of more than 80 columns ends the call', () => {
    const terminal = new ScriptedTerminal().signOn();
    expect(terminal.turns('ENQ', 'STX C1*81 IRS ETX')).toEqual(['ACK0', 'DLE EOT']);
    expect(terminal.log).toEqual(['line ended: the terminal sent a card of 81 columns']);
  });
});

describe('printing', () => {
  const moves = [space(0), space(1), space(2), space(3), skip(1), skip(8), skip(12)];

  test('a 3780 has every move, and is sent no selection', () => {
    const records = [...'M/STAHL'].map((code) => `ESC '${code}X' IRS`);
    expect(
      printed(
        '3730',
        moves.map((how) => print('X  ', how)),
      ),
    ).toEqual(blocks(`STX ${records.join(' ')} ETX`));
  });

  test('a bare move is a blank line, unless the paper is already there', () => {
    const terminal = new ScriptedTerminal('3730').signOn();
    const lines = [move(skip(1)), move(skip(1)), move(space(0)), move(space(3)), print('X', skip(1))];
    terminal.host.printQueue.push(lines, lines);
    expect(terminal.receive()).toEqual(blocks("STX ESC 'A ' IRS ESC 'T ' IRS ESC 'AX' IRS ETX"));
    expect(terminal.receive()).toEqual(blocks("STX ESC 'T ' IRS ESC 'AX' IRS ETX"));
  });

  test('a 2780 joins strikes that do not meet, and spaces once for a move that it lacks', () => {
    const lines = [print('A', space(0)), print(' B', space(0)), print('A', space(0)), move(space(2))];
    lines.push(print('C', space(0)), print('_', skip(8)), print('D', skip(9)), print('E', space(0)));
    expect(printed('3132', lines)).toEqual(
      blocks("STX ESC 'SAB' ITB ESC '/C' ITB ESC 'H_' ITB ESC '/D' ITB ESC '/E' ETX"),
    );
  });

  test('control characters print as blanks, and a line is cut to the width', () => {
    const line = { ...lineOf(''), text: bytesOf('C1 03 1E 27 3F C2*80') };
    expect(printed('0730', [line])).toEqual(blocks("STX ESC '/A    ' C2*75 IRS ETX"));
  });

  test('runs of three blanks or more are compressed', () => {
    expect(printed('3738', [lineOf(`A  B   C${' '.repeat(70)}D`)])).toEqual(
      blocks("STX ESC '/A  B' IGS 43 'C' IGS 7F IGS 47 'D' IRS ETX"),
    );
  });

  test.each([
    ['0024', 'DC1', 'NL', 'IRS'],
    ['0734', '', 'NL', 'IRS'],
    ['0134', '', '', ''],
  ])('RMTnn ending in %s sets tabs every ten columns from column 11', (wtdf, selection, ending, irs) => {
    expect(printed(wtdf, [lineOf('A         123456789           B')])).toEqual(
      blocks(
        `STX ${selection} ESC HT 40*10 ${'HT 40*9 '.repeat(7)} ${ending} ETB`,
        `STX ESC '/A' HT '123456789 ' HT 'B' ${irs} ETX`,
      ),
    );
  });

  test.each([
    ['a basic 2770', '2020', 120, 1],
    ['a basic 2770', '2020', 30, 3],
    ['a 2770 with buffer expansion', '2030', 120, 2],
    ['a 2770 with both expansions', '2032', 120, 4],
    ['a 3780', '3730', 132, 3],
    ['a 3780', '3730', 7, 51],
    ['a 2780', '3130', 1, 2],
    ['an unblocked 2780', '3120', 1, 1],
    ['a 2780 with multiple records', '3132', 1, 7],
    ['a 2780 with multiple records', '3132', 120, 3],
    ['a 2780 with multiple records', '3132', 132, 2],
  ])('%s (%s) takes lines of %i bytes %i to a block', (_, wtdf, width, count) => {
    const sent = printed(wtdf, Array(count + 1).fill(lineOf('X'.repeat(width))));
    expect(sent.map((block) => bytesOf(block).filter((byte) => byte === 0x27).length)).toEqual([count, 1]);
  });

  test('a line too wide for a basic 2770 is cut to its buffer', () => {
    expect(printed('3020', [lineOf('A'.repeat(132))])).toEqual(blocks("STX DC1 ESC '/' C1*122 IRS ETX"));
  });

  test('an empty file is an empty block', () => {
    expect(printed('3130', [])).toEqual(blocks('STX ETX'));
  });
});

describe('punching', () => {
  const card = 'C1 10 26 40*77';
  const doubled = 'C1 10 10 26 40*77';

  test('a 2770 gets DC2 alone, then whole cards', () => {
    expect(punched('2031', Array(4).fill(bytesOf(card)))).toEqual(
      blocks(
        'STX DC2 ETB',
        `DLE STX ${doubled} ${doubled} ${doubled} DLE ETB`,
        `DLE STX ${doubled} DLE ETB`,
        'DLE STX DLE ETX',
      ),
    );
  });

  test('a 2780 gets ESC 4 alone, then four cards to a block', () => {
    const four = Array(4).fill(doubled).join(' DLE ITB SYN SYN DLE STX ');
    expect(punched('3133', Array(5).fill(bytesOf(card)))).toEqual(
      blocks("STX ESC '4' ETB", `DLE STX ${four} DLE ETB`, `DLE STX ${doubled} DLE ETB`, 'DLE STX DLE ETX'),
    );
  });

  test('without transparency the cards are records', () => {
    expect(punched('2028', cardsOf('A    B', ''))).toEqual(blocks("STX DC2 'A' IGS 44 'B' IRS ' ' IRS ETX"));
    expect(punched('3130', cardsOf('A', 'B'))).toEqual(blocks("STX ESC '4A' ITB ESC '4B' ETX"));
  });

  test('control characters are then punched as 00, which the log and the printer report', () => {
    const terminal = new ScriptedTerminal('3730').signOn();
    terminal.host.punchQueue.push([bytesOf(card)]);
    expect(terminal.receive()).toEqual(blocks('STX DC2 C1 00 00 IRS ETX'));
    expect(terminal.receive()[0]).toMatch(
      new RegExp(`^${wireHex("STX DC1 ESC '/LINE HAS NO TRANSPARENCY'")}`),
    );
    expect(terminal.log).toEqual([expect.stringMatching(/^REMOTE1: line has no transparency/)]);
  });
});

describe('without RMTnn, or with that of a workstation', () => {
  test.each([
    ["STX 'A' IRS ETX", "STX ESC '/A   B' IRS ESC '/C' IRS ESC '/D' IRS ETX"],
    ["STX 'A' IGS 43 'B' IRS ETX", "STX ESC '/A' IGS 43 'B' IRS ESC '/C' IRS ESC '/D' IRS ETX"],
    ["STX 'A' ITB 'B' ETX", "STX ESC '/A   B' ITB ESC '/C' ETB"],
    ["STX 'A' ITB 'B' ITB 'C' ETX", "STX ESC '/A   B' ITB ESC '/C' ITB ESC '/D' ETX"],
  ])('a terminal that sends %s is answered in kind', (block, expected) => {
    for (const wtdf of [undefined, '3543']) {
      const terminal = new ScriptedTerminal(wtdf).signOn().transmit(block);
      terminal.host.printQueue.push(['A   B', 'C', 'D'].map(lineOf));
      expect(terminal.receive()[0]).toBe(wireHex(expected));
    }
  });

  test('one that sends transparent text gets transparent cards', () => {
    const terminal = new ScriptedTerminal().signOn().transmit('DLE STX 40*80 DLE ETX');
    terminal.host.punchQueue.push(cardsOf('A', 'B'));
    expect(terminal.receive()).toEqual(
      blocks('STX DC2 ETB', 'DLE STX C1 40*79 DLE ETB', 'DLE STX C2 40*79 DLE ETB', 'DLE STX DLE ETX'),
    );
  });
});
