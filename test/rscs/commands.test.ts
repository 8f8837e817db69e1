import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { networkSnapshot } from '../../src/runtime/rscs/snapshot.js';
import { bytesOf } from '../support/bytes.js';
import { chain, Network, numbered, pair } from './network.js';
import { ebcdic, Peer } from './peer.js';

function heldQueue() {
  const nodes = pair('STREAMS=1', '', { alpha: ['PROFILE HOLD BRAVO'] });
  for (const name of ['ONE', 'TWO', 'THREE']) nodes.alpha.send('BOB@BRAVO', ['CARD'], { name });
  nodes.network.run();
  const release = () => {
    nodes.alpha.command('FREE BRAVO');
    nodes.network.run();
    return nodes.bravo.files.toSorted((first, second) => first.id - second.id).map(({ tag }) => tag);
  };
  return { ...nodes, release };
}

function midFile() {
  const nodes = pair();
  nodes.alpha.send('BOB@BRAVO', numbered(30_000));
  while (nodes.bravo.logged(/144I/).length === 0) nodes.network.run(0.001);
  return nodes;
}

test.each([
  ['ORDER BRAVO 3 2', 'DMTAXM523I LINK BRAVO QUEUE REORDERED', ['THREE', 'TWO', 'ONE']],
  ['ch bravo 2 pri 1', 'DMTAXM520I FILE 0002 CHANGED', ['TWO', 'ONE', 'THREE']],
  ['CHANGE 2 HOLD', 'DMTAXM521I FILE 0002 HELD', ['ONE', 'THREE']],
  ['CHANGE 1 NAME NEW TYPE', 'DMTAXM520I FILE 0001 CHANGED', ['NEW', 'TWO', 'THREE']],
  ['PURGE BRAVO 1 3', 'DMTAXM640I 2 FILES PURGED', ['TWO']],
  ['PURGE BRAVO ALL', 'DMTAXM640I 3 FILES PURGED', []],
  ['PURGE 1 9', 'DMTAXM526E FILE 0009 NOT FOUND -- NO ACTION TAKEN', ['ONE', 'TWO', 'THREE']],
  ['TRANSFER 2 TO ALPHA ANN', 'DMTAXM645I 1 FILE TRANSFERRED', ['ONE', 'THREE']],
  ['TRANSFER 2 TO MARS', 'DMTCMX310E LOCATION MARS IS NOT DEFINED', ['ONE', 'TWO', 'THREE']],
])('%s', (command, response, order) => {
  const { alpha, release } = heldQueue();
  expect(alpha.command(command)).toEqual([response]);
  expect(release().map(({ name }) => name)).toEqual(order);
});

test('what CHANGE and TRANSFER alter reaches the next node, and REORDER undoes ORDER', () => {
  const { alpha, release } = heldQueue();
  for (const command of [
    'CHANGE 1 CLASS Q PRIORITY 7',
    'TRANSFER 1 TO BRAVO ANN',
    'ORDER BRAVO 3',
    'REORDER',
  ])
    alpha.command(command);
  expect(release()[0]).toMatchObject({
    name: 'ONE',
    spoolClass: 'Q',
    priority: 7,
    to: { node: 'BRAVO', user: 'ANN' },
  });
});

test.each([
  ['FLUSH BRAVO *', 'DMTNCM580I FILE 0001 PROCESSING TERMINATED', [], 0],
  ['FLUSH BRAVO 1 HOLD', 'DMTNCM580I FILE 0001 PROCESSING TERMINATED', [true], 0],
  ['HOLD BRAVO IMMED', 'DMTNCM611I LINK BRAVO FILE TRANSMISSION SUSPENDED', [undefined], 0],
  ['HOLD BRAVO', 'DMTNCM610I LINK BRAVO TO SUSPEND FILE TRANSMISSION', [], 1],
  ['BACKSPAC BRAVO', 'DMTNCM510I FILE 0001 BACKSPACED', [], 1],
  ['FWDSPACE BRAVO 2', 'DMTNCM531E LINK BRAVO CANNOT MOVE WITHIN A FILE', [], 1],
  ['FORCE BRAVO', 'DMTCMX573I LINK BRAVO FORCED INACTIVE', [undefined], 0],
  ['PURGE 1', 'DMTAXM524E FILE 0001 ACTIVE -- NO ACTION TAKEN', [], 1],
  ['SHUTDOWN', 'DMTCMX570I 1 LINK NOW SET TO DEACTIVATE', [], 1],
])('%s while a file is being sent', (command, response, holds, arrivals) => {
  const { network, alpha, bravo } = midFile();
  expect(alpha.command(command)).toEqual([response]);
  network.run();
  expect(alpha.files.map(({ tag }) => tag.isHeld)).toEqual(holds);
  expect(bravo.files.map(({ tag }) => tag.records)).toEqual(Array(arrivals).fill(30_000));
});

test('DEFINE, ROUTE, START and DELETE change the tables', () => {
  const network = new Network();
  const [alpha, bravo] = [network.add('ALPHA', []), network.add('BRAVO', ['LINK ALPHA NJI PASSWORD=SECRET'])];
  const commands = [
    'DEFINE BRAVO NJI BRAVO:175 PASSWORD=SECRET',
    'ROUTE FAR TO BRAVO',
    'START',
    'DEFINE BRAVO NJI',
    'DELETE BRAVO',
  ];
  expect(commands.flatMap((text) => alpha.command(text))).toEqual([
    'DMTCMX540I NEW LINK BRAVO DEFINED',
    'DMTCMX630I FAR ROUTED THROUGH LINK BRAVO',
    'DMTCMX700I ACTIVATING LINK BRAVO NJI',
    'DMTCMX542E LINK BRAVO ACTIVE -- NOT REDEFINED',
    'DMTCMX551E LINK BRAVO ACTIVE -- NOT DELETED',
  ]);
  network.run();
  expect([bravo.status('ALPHA'), alpha.logged(/SECRET/)]).toEqual(['CONNECT', []]);
  alpha.command('FORCE BRAVO');
  alpha.send('BOB@FAR', []);
  expect(
    ['DELETE BRAVO', 'ROUTE FAR OFF', 'DELETE BRAVO', 'Q SYS Q', 'REORDER', 'Q SYS Q'].flatMap((text) =>
      alpha.command(text),
    ),
  ).toEqual([
    'DMTCMX552E LINK BRAVO HAS A FILE QUEUE -- NOT DELETED',
    'DMTCMX631I INDIRECT ROUTING FOR FAR DEACTIVATED',
    'DMTCMX550I LINK BRAVO NOW DELETED',
    'DMTCMX655I FILE 0001 (0001) PUNCH ALPHA (ALICE) TO FAR (BOB) CL A PR 50 REC 0 NO ROUTE',
    'DMTAXM109I FILE QUEUES REORDERED',
    'DMTCMX655I FILE 0001 (0001) PUNCH ALPHA (ALICE) TO ALPHA (ALICE) CL A PR 50 REC 0 ARRIVED',
  ]);
});

test('QUERY and the snapshot show links, routes and files', () => {
  const { alpha } = heldQueue();
  alpha.command('ROUTE * BRAVO');
  expect(
    ['Q SYS', 'Q SYS ROUTES', 'Q BRAVO DEF', 'Q MARS', 'Q FILE 9'].flatMap((text) => alpha.command(text)),
  ).toEqual([
    'DMTCMX670I LINK BRAVO CONNECT -- NJI TCP CLASS * HELD S=0 R=0 Q=3',
    'DMTCMX636I ALL OTHER LOCATIONS ROUTED THROUGH LINK BRAVO',
    'DMTCMX653I LINK BRAVO DEFAULT -- NJI TCP BRAVO:175 CLASS * BUFFER 8192',
    'DMTCMX636I MARS ROUTED THROUGH LINK BRAVO',
    'DMTCMX664E FILE 9 NOT FOUND',
  ]);
  expect(networkSnapshot(alpha.rscs)).toMatchObject({
    links: [{ name: 'BRAVO', status: 'CONNECT', queued: 3 }],
    routes: [{ node: '*', links: ['BRAVO'] }],
    files: ['ONE', 'TWO', 'THREE'].map((name) => ({
      name: `${name} DATA`,
      status: 'WAITING',
      link: 'BRAVO',
    })),
  });
});

test('TRACE shows each buffer, and sums up', () => {
  const { network, alpha } = pair('', '', { alpha: ['PROFILE TRACE BRAVO LOG'] });
  alpha.send('BOB@BRAVO', numbered(3));
  network.run();
  const lines = [
    'sign-on I ALPHA buffer 8192',
    'SYSOUT 1 request',
    'SYSOUT 1 job header',
    'SYSOUT 1 data set header',
    'SYSOUT 1 data set header',
    'SYSOUT 1 data (3 records)',
    'SYSOUT 1 job trailer',
    'SYSOUT 1 end',
  ];
  expect(alpha.logged(/^BRAVO OUT/)).toEqual(lines.map((line) => `BRAVO OUT ${line}`));
  expect(alpha.command('TRACE BRAVO SUM')).toEqual([
    'DMTNCM149I LINK BRAVO CONNECTIONS 1 SENT 1 RECEIVED 0 ERRORS 0',
  ]);
});

test('EXEC runs a file once, and only by a plain name', () => {
  const { alpha } = pair('', '', { alphaOptions: { execs: { LOOP: ['HOLD BRAVO', 'EXEC LOOP'] } } });
  expect(
    ['EXEC LOOP', 'EXEC NONE', 'EXEC ../X']
      .flatMap((text) => alpha.command(text))
      .map((text) => text.slice(6, 10)),
  ).toEqual(['611I', '678E', '675E', '205E']);
});

test('CMD reaches a node two links away, or says where it stopped', () => {
  const { network, alpha } = chain();
  network.run();
  alpha.command('CMD CHARLIE QUERY SYSTEM LOCAL');
  network.run().cut('BRAVO', 'CHARLIE');
  network.run();
  alpha.command('CMD CHARLIE QUERY SYSTEM');
  network.run();
  expect(alpha.logged(/170I/)).toEqual([
    'DMTRGX170I FROM CHARLIE: DMTCMX625I THIS IS RSCS NODE CHARLIE, 0 FILES ON THE SPOOL',
    'DMTRGX170I FROM BRAVO: DMTRGX320E LINK CHARLIE IS NOT CONNECTED',
  ]);
});

describe('authority', () => {
  function guarded() {
    const lines = [
      'LINK ALPHA NJI',
      'LINK CHARLIE NJI',
      'ROUTE FAR ALPHA',
      'AUTH ALPHA BOSS',
      'AUTH FAR * CHARLIE',
      'AUTH CHARLIE BOSS',
    ];
    const bravo = new Network().add('BRAVO', lines);
    const peer = new Peer(bravo, 'ALPHA').signOn();
    peer.sendCards('CHARLIE', 'BOB', ['CARD']);
    return { bravo, peer };
  }

  test.each([
    ['ALPHA', 'ANYONE', 'QUERY SYSTEM QUEUE', true],
    ['ALPHA', 'ANYONE', 'MSG BRAVO BOB HELLO', true],
    ['ALPHA', 'ANYONE', 'HOLD ALPHA', false],
    ['ALPHA', 'ANYONE', 'PURGE 1', false],
    ['ALPHA', 'ANYONE', 'CMD CHARLIE SHUTDOWN', false],
    ['ALPHA', 'CAROL', 'PURGE 1', true],
    ['ALPHA', 'CAROL', 'ORDER CHARLIE 1', false],
    ['ALPHA', '', 'HOLD ALPHA', true],
    ['ALPHA', '', 'HOLD CHARLIE', false],
    ['ALPHA', '', 'PURGE 1', false],
    ['ALPHA', '', 'TRACE ALPHA LOG', false],
    ['ALPHA', '', 'DEFINE EVIL NJI', false],
    ['ALPHA', 'BOSS', 'DEFINE NEW NJI', true],
    ['FAR', 'ANYONE', 'DRAIN CHARLIE', true],
    ['FAR', 'ANYONE', 'TRANSFER 1 TO BRAVO X', true],
    ['FAR', '', 'HOLD ALPHA', false],
    ['FAR', 'ANYONE', 'ROUTE * ALPHA', false],
    ['FAR', 'ANYONE', 'SHUTDOWN', false],
  ])('%s (%s) entering %s: %s', (node, user, text, isAllowed) => {
    const responses = guarded().peer.command(text, user, node);
    expect(responses.at(-1)).toMatch(isAllowed ? /^DMT...\d{3}I / : /^DMTCMX209E /);
  });

  test.each(['CHARLIE', 'BRAVO'])(
    'a command that claims to be from %s, on a link that does not lead there, does nothing',
    (node) => {
      const { bravo, peer } = guarded();
      peer.command('SHUTDOWN', node === 'BRAVO' ? '' : 'BOSS', node);
      expect(bravo.status('CHARLIE')).toBe('ACTIVE');
    },
  );

  test("JES2's formatted commands become RSCS's", () => {
    const { bravo, peer } = guarded();
    const formatted = (operation) =>
      Buffer.concat([bytesOf(`${operation} 00 0001 40*16`), ebcdic('BRAVO', 8), ebcdic('ANN', 8)]);
    for (const operation of ['01', '04', '03', '05', '02'])
      peer.nmr({ flags: 0xa0, type: 2, user: 'BOSS', text: formatted(operation) });
    expect(bravo.logged(/005I/).map((line) => line.split(': ')[1])).toEqual([
      'QUERY FILE 1',
      'CHANGE 1 HOLD',
      'CHANGE 1 NOHOLD',
      'TRANSFER 1 TO BRAVO ANN',
      'PURGE 1',
    ]);
    expect(bravo.files).toEqual([]);
  });
});

test('any jumble of words gets numbered responses', () => {
  const verbs =
    'BA CH CLOSE CMD CP CPQ DEF DEL DISC DR EX FL FORCE FR FW HO HT M ORD PUR Q REORD ROU SHUTDOWN STA TR TRAN'.split(
      ' ',
    );
  const words = 'BRAVO ALPHA 1 2 99 * ALL TO OFF HOLD NOH CL PRI NA IMM SYS Q F NJI SML LOG ß 漢 = X=Y'.split(
    ' ',
  );
  const { network, alpha } = heldQueue();
  fc.assert(
    fc.property(
      fc.constantFrom(...verbs),
      fc.array(fc.constantFrom(...words), { maxLength: 5 }),
      (verb, operands) => {
        for (const response of alpha.command([verb, ...operands].join(' ')))
          expect(response).toMatch(/^DMT[A-Z]{3}\d{3}[IE] /);
        network.run(0.01);
      },
    ),
    { numRuns: 2000 },
  );
});
