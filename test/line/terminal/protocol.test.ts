import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SECOND } from '../../../src/runtime/clock/scheduler.js';
import { crc16 } from '../../../src/runtime/line/bsc.js';
import { FrameDecoder } from '../../../src/runtime/line/frame-decoder.js';
import { traceFrame } from '../../../src/runtime/line/trace.js';
import { bytesOf, cardsOf, hexOf } from '../../support/bytes.js';
import { lineOf } from '../fake-host.js';
import { ScriptedTerminal, SIGN_ON_CARD, wireHex } from './scripted-terminal.js';

const [FIRST, SECOND_BLOCK, LAST] = ["STX ESC '/A' ETB", "STX ESC '/B' ETB", "STX ESC '/C' ETX"].map(wireHex);

/** An unblocked 2780 to which the host has just bid with a file of three blocks. */
function bidTo() {
  const terminal = new ScriptedTerminal('3120').signOn();
  terminal.host.printQueue.push(['A', 'B', 'C'].map(lineOf));
  expect(terminal.next()).toBe('ENQ');
  return terminal;
}

describe('from the terminal', () => {
  test('ENQ gets the last answer again, and TTD or an aborted block gets NAK', () => {
    const terminal = new ScriptedTerminal().signOn();
    expect(
      terminal.turns('ENQ', 'ENQ', "STX 'A' ETB", 'ENQ', 'STX ENQ', "STX 'X' ENQ", 'ENQ', "STX 'B' ETX"),
    ).toEqual(['ACK0', 'ACK0', 'ACK1', 'ACK1', 'NAK', 'NAK', 'NAK', 'ACK0']);
    expect(terminal.files).toEqual([['A', 'B']]);
  });

  test('a single card with ETX ends the file only at EOT', () => {
    const terminal = new ScriptedTerminal().signOn();
    terminal.turns('ENQ', "STX 'A' ETX", "STX 'B' ETX");
    expect(terminal.files).toEqual([]);
    terminal.send('EOT');
    expect(terminal.files).toEqual([['A', 'B']]);
  });

  test('EOT after ETB leaves the file open for the next transmission', () => {
    const terminal = new ScriptedTerminal().signOn().transmit("STX 'A' ETB").transmit("STX 'B' ETX");
    expect(terminal.files).toEqual([['A', 'B']]);
    terminal.transmit("STX 'C' ETB").send('DLE EOT');
    expect(terminal.host.history).toEqual([
      'reader aborted: the terminal disconnected',
      'closed: the terminal disconnected',
    ]);
  });

  test('a block that cannot be committed is not acknowledged', () => {
    const terminal = new ScriptedTerminal().signOn();
    terminal.host.onFile = () => {
      throw new Error('the disk is full');
    };
    expect(terminal.turns('ENQ', "STX 'A' IRS 'B' IRS ETX")).toEqual(['ACK0', 'DLE EOT']);
    expect(terminal.served.endReason).toBe('the disk is full');
  });

  test('a refused reader is answered with EOT', () => {
    const terminal = new ScriptedTerminal().signOn();
    terminal.host.openReader = () => undefined;
    expect(terminal.turns('ENQ', "STX 'A' ETX")).toEqual(['ACK0', 'EOT']);
  });

  test('jobs may follow the sign-on card in its block, and a terminal may sign on again', () => {
    const terminal = new ScriptedTerminal().transmit(`STX ${SIGN_ON_CARD} IRS 'A' IRS ETX`).signOn();
    expect([terminal.files, terminal.host.signOnCards.length]).toEqual([[['A']], 2]);
    expect([terminal.host.history, terminal.host.line.isHardwareTerminal]).toEqual([
      ['closed: signed on again'],
      true,
    ]);
  });

  test('after a refused sign-on no card is acknowledged, and the cause is printed', () => {
    const terminal = new ScriptedTerminal();
    terminal.host.signOn = () => ({ refusal: 'invalid password', isWrongPassword: true });
    expect(terminal.turns('ENQ', `STX ${SIGN_ON_CARD} ETB`, "STX 'A' ETX")).toEqual(['ACK0', 'ACK1', 'EOT']);
    expect(terminal.receive()).toEqual([wireHex("STX ESC '/SIGN-ON REFUSED: INVALID PASSWORD' IRS ETX")]);
    expect([terminal.next(), terminal.log]).toEqual([
      'DLE EOT',
      ['line ended: sign-on refused: invalid password'],
    ]);
  });

  test('a wrong password is answered only after three seconds', () => {
    const terminal = new ScriptedTerminal();
    terminal.host.signOn = () => ({ refusal: 'invalid password', isWrongPassword: true });
    expect(terminal.turns('ENQ', `STX ${SIGN_ON_CARD} ETX`)).toEqual(['ACK0', 'ACK1']);
    expect(terminal.clock.now).toBeGreaterThanOrEqual(3 * SECOND);
  });

  test('a sign-off disconnects after the transmission, and leaves output that has not begun', () => {
    const terminal = bidTo();
    terminal.send('ENQ');
    terminal.host.isSigningOff = true;
    terminal.transmit("STX '/*SIGNOFF' ETX");
    expect([terminal.next(), terminal.host.history]).toEqual([
      'DLE EOT',
      ['print aborted', 'closed: signed off'],
    ]);
  });

  test('the host may hang up while it is being called', () => {
    const terminal = new ScriptedTerminal().signOn();
    terminal.host.onFile = () => terminal.host.line.hangUp('restarted');
    expect(terminal.turns('ENQ', "STX 'A' IRS 'B' ETX")).toEqual(['ACK0', 'DLE EOT']);
    terminal.clock.advance(SECOND);
    expect([terminal.heard, terminal.log, terminal.clock.nextDue]).toEqual([
      [],
      ['line ended: restarted'],
      Infinity,
    ]);
  });
});

describe('to the terminal', () => {
  test('output is complete only once its last block is acknowledged', () => {
    const terminal = bidTo();
    expect(terminal.turns('ACK0', 'ACK1', 'ACK0', 'WACK')).toEqual([FIRST, SECOND_BLOCK, LAST, 'ENQ']);
    expect(terminal.host.history).toEqual([]);
    expect([terminal.turn('ACK1'), terminal.host.history]).toEqual(['EOT', ['print complete']]);
  });

  test('a block goes again after NAK, or when ENQ brings the ACK before', () => {
    const terminal = bidTo();
    expect(terminal.turns('ACK0', 'NAK', 'ACK0', 'ACK0')).toEqual([FIRST, FIRST, 'ENQ', FIRST]);
    expect([terminal.next(), terminal.turn('ACK1')]).toEqual(['ENQ', SECOND_BLOCK]);
  });

  test('WACK has no limit', () => {
    const terminal = bidTo();
    terminal.turn('ACK0');
    for (let count = 0; count < 30; count++) expect(terminal.turn('WACK')).toBe('ENQ');
    expect(terminal.turn('ACK1')).toBe(SECOND_BLOCK);
  });

  test('when the bids cross, the terminal wins', () => {
    const terminal = bidTo();
    terminal.send('ENQ');
    terminal.clock.advance(3 * SECOND);
    expect(terminal.heard).toEqual([]);
    expect(terminal.transmit("STX 'A' ETX").files).toEqual([['A']]);
    expect(terminal.receive()).toEqual([FIRST, SECOND_BLOCK, LAST]);
  });

  test("rje80's idle poll is no answer to a bid", () => {
    const terminal = bidTo();
    expect(terminal.turn('10 10 10 70')).toBe('EOT');
  });

  test('a terminal that is not ready is bid to without limit', () => {
    const terminal = bidTo();
    for (let count = 0; count < 15; count++)
      expect([terminal.turn('NAK'), terminal.next()]).toEqual(['EOT', 'ENQ']);
    expect(terminal.turn('ACK0')).toBe(FIRST);
  });

  test('RVI acknowledges the block and gives the terminal the line; the file then goes on', () => {
    const terminal = bidTo();
    expect(terminal.turns('ACK0', 'RVI')).toEqual([FIRST, 'EOT']);
    expect(terminal.transmit("STX 'A' ETX").receive()).toEqual([SECOND_BLOCK, LAST]);
  });

  test('after EOT for an answer the block goes again, behind a new selection', () => {
    const terminal = new ScriptedTerminal('2020').signOn();
    terminal.host.punchQueue.push(cardsOf('A'.repeat(80), 'B'.repeat(80)));
    terminal.next();
    expect(terminal.turns('ACK0', 'ACK1')).toEqual(
      ['STX DC2 C1*80 IRS ETB', 'STX C2*80 IRS ETX'].map(wireHex),
    );
    terminal.send('EOT');
    expect(terminal.receive()).toEqual([wireHex('STX DC2 C2*80 IRS ETX')]);
  });

  test('decks go before printouts, but not before the answers to a transmission', () => {
    const terminal = new ScriptedTerminal('2020').signOn().transmit("STX '/*$DA' ETX");
    terminal.host.printQueue.push([lineOf('A')], [lineOf('B')]);
    terminal.host.punchQueue.push(cardsOf('C'));
    expect([1, 2, 3].flatMap(() => terminal.receive())).toEqual(
      ["STX DC1 ESC '/A' IRS ETX", "STX DC2 'C' IRS ETX", "STX DC1 ESC '/B' IRS ETX"].map(wireHex),
    );
  });
});

describe('silence and noise', () => {
  const endOf = (terminal) => {
    terminal.clock.advance(400 * SECOND);
    expect([terminal.isHungUp, terminal.clock.nextDue]).toEqual([true, Infinity]);
    return terminal.served.endReason;
  };

  test('a terminal that answers no bid or block is given up, and keeps its output', () => {
    expect(endOf(bidTo())).toBe('gave up after 12 retries, the last for no answer to a bid');
    const terminal = bidTo();
    terminal.turns('ACK0', 'ACK1');
    expect(endOf(terminal)).toBe('gave up after 12 retries, the last for no answer');
    expect(terminal.host.printQueue).toHaveLength(1);
  });

  test('a caller that does not sign on is hung up on', () => {
    const terminal = new ScriptedTerminal();
    terminal.turn('ENQ');
    expect(endOf(terminal)).toBe('the terminal did not sign on');
  });

  test('silence within a file discards the rest of it', () => {
    const terminal = new ScriptedTerminal().signOn();
    terminal.turns('ENQ', "STX 'A' ETX");
    expect(endOf(terminal)).toBe('the terminal has sent no block for 300 seconds');
    expect([terminal.files, terminal.host.history[0]]).toEqual([
      [],
      expect.stringMatching(/^reader aborted/),
    ]);
  });

  test('an idle terminal stays signed on, however long it polls', () => {
    const terminal = new ScriptedTerminal().signOn();
    for (let count = 0; count < 40_000; count++) {
      terminal.wire.send(Uint8Array.of(0x10, 0x10, 0x10, 0x70));
      terminal.clock.advance(SECOND / 2);
    }
    expect([terminal.heard, terminal.isHungUp]).toEqual([[], false]);
  });

  test('any bytes leave the line ended for a reason of its own, or working', () => {
    const frames = [
      'ENQ',
      'ACK0',
      'ACK1',
      'NAK',
      'WACK',
      'RVI',
      'EOT',
      'STX',
      'DLE',
      'ITB',
      'ETB',
      'ETX',
      'IGS',
      'FF',
    ];
    const piece = fc.oneof(
      fc.constantFrom(...frames).map(wireHex),
      fc.uint8Array({ minLength: 1 }).map(hexOf),
    );
    const turns = fc.array(fc.tuple(fc.array(piece, { minLength: 1, maxLength: 4 }), fc.nat(4)), {
      maxLength: 30,
      size: 'max',
    });
    fc.assert(
      fc.property(turns, (script) => {
        const terminal = new ScriptedTerminal().signOn();
        terminal.host.release(1, 'A', ['B'], cardsOf('C'));
        for (const [pieces, seconds] of script) {
          terminal.send(pieces.join(' '));
          terminal.clock.advance(seconds * SECOND);
        }
        terminal.clock.advance(600 * SECOND);
        if (terminal.isHungUp) expect(terminal.served.endReason).toMatch(/^(gave up|the terminal)/);
        else expect(terminal.turn('ENQ')).toBe('ACK0');
      }),
      { numRuns: 200 },
    );
  });
});

describe('with CRC', () => {
  const checked = (text) => {
    const check = crc16(bytesOf(wireHex(text)));
    return `${text} ${hexOf([check & 0xff, check >> 8])}`;
  };

  test('a pad after the bid chooses it, and each ITB has a check', () => {
    const terminal = new ScriptedTerminal();
    const block = (second) =>
      `STX ${checked(`${SIGN_ON_CARD} ITB`)} ${checked("'A' ITB").replace('A', second)} ${checked("'B' ETX")} FF`;
    expect(terminal.turns('ENQ FF', block('X'), block('A'))).toEqual(['1070FF', '3DFF', '1061FF']);
    expect(terminal.files).toEqual([['A', 'B']]);
    terminal.send('EOT FF');
    terminal.host.printQueue.push(['C', 'D'].map(lineOf));
    expect(terminal.next()).toBe('2DFF');
    expect(terminal.turn('ACK0 FF')).toBe(
      wireHex(`STX ${checked("ESC '/C' ITB")} ${checked("ESC '/D' ETX")} FF`),
    );
  });

  test('a damaged ENQ gets no NAK', () => {
    const terminal = new ScriptedTerminal();
    terminal.turns('ENQ FF', `STX ${checked(`${SIGN_ON_CARD} ETB`)} FF`);
    expect(terminal.turns('2C FF', '02 FF', 'ENQ FF')).toEqual([undefined, undefined, '1061FF']);
  });
});

test('a trace shows no password', () => {
  const frames = new FrameDecoder('plain', 'terminal').push(
    bytesOf(wireHex("STX '/*SIGNON' IGS 47 'REMOTE1  SECRET' IRS ETX WACK DLE STX 'A' DLE ETB DLE EOT")),
  );
  expect(frames.map((frame) => traceFrame('workstation', frame))).toEqual([
    'W>H text of 26 bytes "/*SIGNON..." ETX',
    'W>H WACK',
    'W>H transparent text of 1 byte "A" ETB',
    'W>H DLE EOT',
  ]);
});
