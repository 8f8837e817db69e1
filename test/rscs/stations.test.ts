import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { moveOf } from '../../src/cards/carriage.js';
import { readTextDeck } from '../../src/cards/text.js';
import { generateRemotes } from '../../src/runtime/files/generate.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';
import { signOnCard, Workstation } from '../../src/runtime/line/workstation.js';
import { RemoteOperator } from '../../src/runtime/operator/remote-operator.js';
import { signOnStation } from '../../src/runtime/rscs/drivers/station.js';
import { System3 } from '../../src/runtime/system3/system3.js';
import { copyJob, readAll } from '../hasp/remote.js';
import { wireHex } from '../line/terminal/scripted-terminal.js';
import { bytesOf, card, hexOf } from '../support/bytes.js';
import { ROOT } from '../support/cli.js';
import { codePage, Network, numbered, pair, textOf } from './network.js';

const PRINT = { kind: 'print', dataSet: { carriage: 'asa', recordLength: 80 } };

/** A workstation's session at ALPHA, without a line. */
function station(options = '', signOn = '/*SIGNON       REMOTE7') {
  const nodes = pair('', '', { alpha: [`LINK PARIS SML REMOTE=7 ${options}`], bravo: ['ROUTE PARIS ALPHA'] });
  const session = signOnStation(nodes.alpha.rscs, card(signOn), { wake: () => {} });
  const read = (...cards) => {
    const reader = session.openReader(1);
    reader.write(cards.map(card));
    reader.end();
    nodes.network.run();
  };
  const messages = () => readAll({ read: () => session.nextMessage() }).map(textOf);
  return { ...nodes, session, read, messages };
}

describe('the SML driver as a host', () => {
  test.each([
    ['1130', () => new Ibm1130(), 1, 'decks'],
    ['System/3', () => new System3(), 2, 'ebcdicDecks'],
  ])('serves our %s: a deck with an ID card, a command and a print file', (_, makeMachine, remote, decks) => {
    const { network, alpha, bravo } = pair('', '', {
      alpha: [`LINK PARIS SML REMOTE=${remote}`],
      bravo: ['ROUTE PARIS ALPHA'],
    });
    const options = readTextDeck(readFileSync(join(ROOT, `samples/remote${remote}.rmtgen`)), 'options');
    const [machine, typed, printed] = [makeMachine(), [], []];
    const operator = new RemoteOperator(machine, {
      patience: 300 * SECOND,
      onTyped: (text) => typed.push(text),
      onPrintout: (text) => printed.push(text),
      onDeck: () => {},
    });
    operator.connect(alpha.call().ends[0]);
    operator.boot(generateRemotes(options, { codePage })[decks].get(remote));
    operator.submit(['ID RSCS NAME MY DECK / BRAVO BOB', 'FIRST', 'SECOND'].map(card));
    operator.type('QUERY BRAVO');
    bravo.send('PARIS', ['1HELLO', '0PARIS'], PRINT);
    while (printed.length === 0 || bravo.filesOf('BOB').length === 0 || !/670I/.test(typed.join())) {
      expect(operator.attend().kind).not.toBe('stuck');
      expect(machine.clock.now).toBeLessThan(300 * SECOND);
      machine.run(SECOND / 20);
      network.run(1 / 20);
    }
    expect(printed).toEqual(['HELLO\n\nPARIS\n']);
    expect(
      bravo.filesOf('BOB').map((file) => [file.tag.name, file.tag.from.user, ...bravo.cardsOf(file)]),
    ).toEqual([['MY', 'PARIS', 'FIRST', 'SECOND']]);
    expect(typed.join('\n')).toContain('DMTCMX670I LINK BRAVO CONNECT');
  });

  test('reads commands, then the ID card, and tells the station of each hop', () => {
    const { alpha, bravo, read, messages } = station();
    read('', 'QUERY PARIS', 'ID RSCS CLASS C / BRAVO BOB 7', 'ID AS DATA', 'DRAIN');
    read('ID ANN', 'LOCAL');
    expect(
      bravo.files.map((file) => [file.tag.spoolClass, file.tag.priority, ...bravo.cardsOf(file)]),
    ).toEqual([['C', 7, 'ID AS DATA', 'DRAIN']]);
    expect(alpha.filesOf('ANN')).toHaveLength(1);
    expect(messages().map((text) => text.slice(0, 10))).toEqual([
      'DMTCMX670I',
      'DMTSML145I',
      'DMTNCM147I',
      'DMTRGX170I',
      'DMTSML145I',
    ]);
  });

  test.each([
    ['//A JOB', 'ID CARD MISSING'],
    ['ID RSCS', 'ID CARD INVALID (ID RSCS needs a tag'],
    ['ID RSCS / BRAVO BOB 100', 'ID CARD INVALID (a priority'],
  ])('purges a deck that starts with %s', (first, reason) => {
    const { alpha, read, messages } = station();
    read(first, 'DRAIN', 'ID ANN');
    expect([messages(), alpha.files]).toEqual([[expect.stringContaining(`DMTSML934E ${reason}`)], []]);
  });

  test("a station's job runs at another node, and its output comes to the station", () => {
    const { session, read } = station();
    read('ID RSCS / BRAVO JOB', ...copyJob('FAR', ['CARD'], 'SYSOUT=B'));
    expect(readAll(session.nextPunchFile(1)).map(textOf)).toEqual(['CARD']);
    expect(readAll(session.nextPrintFile(1)).map(({ text }) => textOf(text))).toContainEqual(
      expect.stringContaining('//FAR JOB'),
    );
  });

  test('a station commands its own link without naming it, and no other', () => {
    const { session, messages } = station();
    for (const text of ['HOLD', 'HOLD BRAVO', 'SHUTDOWN', 'DRAIN']) session.command(codePage.encode(text));
    expect(messages().map((text) => text.slice(0, 10))).toEqual([
      'DMTSML611I',
      'DMTCMX209E',
      'DMTCMX209E',
      'DMTSML570I',
    ]);
    expect(session.isSigningOff).toBe(true);
  });

  test('BACKSPAC and FWDSPACE move by pages, and a file that is given up is sent again', () => {
    const { alpha, session } = station();
    alpha.send('PARIS', numbered(9, '1PAGE'), PRINT);
    session.nextPrintFile(1).abort();
    const file = session.nextPrintFile(1);
    const nextPage = () => {
      for (let line = file.read(); ; line = file.read())
        if (moveOf(line.control).channel === 1 && line.text.length > 0) return textOf(line.text);
    };
    const pages = [nextPage()];
    for (const command of ['FWDSPACE PARIS 4', 'BACKSPAC PARIS 3']) {
      expect(alpha.command(command)[0]).toMatch(/SPACED$/);
      pages.push(nextPage());
    }
    expect(pages).toEqual(['PAGE 0', 'PAGE 5', 'PAGE 3']);
    readAll(file);
    file.complete();
    expect(alpha.files).toEqual([]);
  });

  test('a file that is too wide for the punch goes back', () => {
    const { alpha, session } = station();
    alpha.send('R7@ALPHA', [new Uint8Array(81).fill(0xc1)]);
    expect(session.nextPunchFile(1)).toBeUndefined();
    expect(alpha.filesOf('ALICE')[0].tag.note).toContain('MORE THAN 80 COLUMNS');
  });

  test('checks the password, and leaves other remotes to HASP', () => {
    const { network, alpha } = pair('', '', { alpha: ['LINK REMOTE7 SML PASSWORD=SECRET'] });
    const signOn = (remote, password) => {
      new Workstation(alpha.call(`W${remote}${password}`).ends[0], network.clock, {
        signOn: signOnCard(remote, password),
        event: () => {},
        ended: () => {},
      });
      network.run(5);
      return alpha.status('REMOTE7');
    };
    expect([signOn(7, 'WRONG'), signOn(8, ''), signOn(7, 'SECRET')]).toEqual(['ACTIVE', 'ACTIVE', 'CONNECT']);
    expect(alpha.logged(/903E|STARTED/)).toEqual([
      'DMTSML903E LINK REMOTE7 SIGN-ON REFUSED -- invalid password',
      'REMOTE8 STARTED ON LINE8',
    ]);
  });

  test('dials a workstation that waits to be called', async () => {
    const network = new Network();
    const far = network.add('FAR', []);
    far.serve = (wire) =>
      new Workstation(wire, network.clock, { signOn: signOnCard(7), event: () => {}, ended: () => {} });
    const alpha = network.add('ALPHA', ['LINK REMOTE7 SML FAR:2703']);
    network.run();
    network.cables[0].cut();
    network.run();
    await Promise.resolve();
    network.run();
    expect(alpha.logged(/905I/)).toHaveLength(2);
  });
});

describe('the SML driver as a workstation', () => {
  function remoteJobEntry(options = '') {
    const network = new Network();
    const host = network.add('MVS', []);
    return {
      network,
      host,
      alpha: network.add('ALPHA', [`LINK MVS SML MVS:2703 MODE=RJE REMOTE=5 ${options}`]),
    };
  }

  test('sends jobs to a HASP host and files the output', () => {
    const { network, alpha, host } = remoteJobEntry('OUTPUT=ANN');
    alpha.send('MVS', copyJob('FIRST', numbered(200)), { kind: 'job' });
    alpha.send('MVS', copyJob('SECOND', ['CARD'], 'SYSOUT=B'));
    network.run(10);
    const files = alpha.filesOf('ANN');
    expect([files.map(({ tag }) => tag.kind).sort(), alpha.files.length, host.hasp.spool.jobCount]).toEqual([
      ['print', 'print', 'punch'],
      3,
      0,
    ]);
    expect(
      alpha
        .recordsOf(files.find(({ tag }) => tag.records > 200))
        .map(({ data }) => textOf(data.subarray(1)))
        .filter((text) => text.startsWith('CARD')),
    ).toEqual(numbered(200));
    expect(alpha.cardsOf(files.find(({ tag }) => tag.kind === 'punch')).at(-1)).toBe('CARD');
  });

  test("passes commands and the host's console, sends a print file back, and drains", () => {
    const { network, alpha, host } = remoteJobEntry();
    network.run(5);
    alpha.command('CMD MVS $DA');
    alpha.send('MVS', [' LINE'], PRINT);
    network.run(5);
    alpha.command('DRAIN MVS');
    network.run(10);
    expect(alpha.logged(/170I/)).toEqual(['DMTSML170I FROM MVS: NO ACTIVE JOBS']);
    expect(alpha.filesOf('ALICE')[0].tag.note).toContain('LEADS TO A CARD READER');
    expect([alpha.status('MVS'), host.logged(/DISCONNECTED/).length]).toEqual(['INACTIVE', 1]);
  });

  test('a job that is cut off is sent again', () => {
    const { network, alpha, host } = remoteJobEntry();
    alpha.send('MVS', copyJob('LONG', numbered(5000), 'DUMMY'), { kind: 'job' });
    while (alpha.logged(/146I/).length === 0) network.run(0.01);
    network.run(0.05).cables[0].cut();
    network.run(30);
    expect([
      host.logged(/NOT READ TO ITS END/).length,
      host.logged(/BEGINNING EXEC/).length,
      alpha.filesOf('OPERATOR').length,
    ]).toEqual([1, 1, 1]);
  });
});

describe('the NPT driver', () => {
  function terminal(signOn) {
    const nodes = pair('', '', { alpha: ['LINK LYON NPT REMOTE=9 PASSWORD=SECRET'] });
    const [wire] = nodes.alpha.call().ends;
    let heard = '';
    wire.listen({ received: (bytes) => (heard += hexOf(bytes)), closed: () => {} });
    const turn = (text, seconds = 0.1) => {
      heard = '';
      if (text) wire.send(bytesOf(wireHex(`SYN SYN ${text}`)));
      for (let waited = 0; heard === '' && waited < seconds; waited += 0.05) nodes.network.run(0.05);
      return heard.replace(/^(32)+/, '');
    };
    const transmit = (...cards) =>
      ['ENQ', ...cards.map((text) => `STX '${text}' ETX`), 'EOT'].forEach((text) =>
        turn(text, text === 'EOT' ? 0 : 3),
      );
    /** Takes every transmission that the host has. */
    const printed = () => {
      let text = '';
      while (turn(undefined, 5) === '2D') {
        for (let count = 0, block = turn('ACK0'); block !== '37'; block = turn(`ACK${++count % 2}`))
          text += block;
      }
      return text;
    };
    transmit(signOn);
    nodes.network.run(0.1);
    return { ...nodes, transmit, printed };
  }

  test.each([
    ['SIGNON LYON 3780 PWD=SECRET', "'HELLO' IRS"],
    ['SIGNON LYON 2770 B256 PWD=SECRET', "'HELLO' IRS"],
    ['SIGNON LYON 2780 PWD=SECRET', "'HELLO'"],
    ['/*SIGNON       REMOTE009SECRET', "'HELLO'"],
  ])('%s sends a deck, and prints a file and its messages', (signOn, expected) => {
    const { alpha, bravo, network, transmit, printed } = terminal(signOn);
    transmit('QUERY BRAVO', 'ID RSCS / BRAVO BOB', 'CARD');
    network.run(0.01);
    bravo.send('LYON@ALPHA', ['1HELLO', ' AGAIN'], PRINT);
    const output = printed();
    expect(bravo.filesOf('BOB').map((file) => bravo.cardsOf(file))).toEqual([['CARD']]);
    for (const text of [expected, "'DMTCMX670I'", "'DMTNPT145I'"]) expect(output).toContain(wireHex(text));
    expect(alpha.files).toEqual([]);
  });

  test('refuses a wrong password', () => {
    const { alpha } = terminal('SIGNON LYON 3780 PWD=WRONG');
    expect([alpha.status('LYON'), alpha.logged(/903E/).length]).toEqual(['ACTIVE', 1]);
  });
});
