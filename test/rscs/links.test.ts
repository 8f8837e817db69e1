import { describe, expect, test } from 'vitest';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { Cable, Network, numbered, pair } from './network.js';
import { block, opening, Peer } from './peer.js';

describe.each(['TCP', 'BSC'])('a link over %s', (line) => {
  const option = `LINE=${line}`;

  test('signs on with the smaller buffer, and carries files and messages both ways', () => {
    const { network, alpha, bravo } = pair(`${option} BUFFER=2000`, `${option} BUFFER=600`);
    alpha.send('BOB@BRAVO', numbered(300));
    bravo.send('ANN@ALPHA', numbered(200, 'BACK'));
    network.run(5);
    for (const node of [alpha, bravo])
      expect(node.logged(/905I/)).toEqual([expect.stringContaining('BUFFER SIZE 600')]);
    expect(bravo.filesOf('BOB').map((file) => bravo.cardsOf(file))).toEqual([numbered(300)]);
    expect(alpha.filesOf('ANN').map((file) => alpha.cardsOf(file))).toEqual([numbered(200, 'BACK')]);
    expect([alpha.files.length, bravo.files.length]).toEqual([1, 1]);
    bravo.command('MSG ALPHA ANN Hello there');
    network.run(2);
    expect(alpha.messagesOf('ANN')).toEqual(['DMTRGX170I FROM BRAVO: Hello there']);
  });

  test.each([0, 0.0005, 0.001, 0.002, 0.003, 0.01, 0.022])(
    'comes up once when both ends dial, %f s apart',
    (gap) => {
      for (const [first, second] of [
        ['ALPHA', 'BRAVO'],
        ['BRAVO', 'ALPHA'],
      ]) {
        const network = new Network();
        const add = (name, other) =>
          network.add(name, [`LINK ${other} NJI ${other}:175 ${option}`, `PROFILE DRAIN ${other}`]);
        const nodes = [add(first, second), add(second, first)];
        nodes[0].command(`START ${second}`);
        network.run(gap);
        nodes[1].command(`START ${first}`);
        network.run(120);
        expect([nodes[0].status(second), nodes[1].status(first)]).toEqual(['CONNECT', 'CONNECT']);
        expect(nodes.flatMap((node) => node.logged(/143I/))).toEqual([]);
      }
    },
  );

  test.each([
    ['PASSWORD=RIGHT', 'PASSWORD=right', undefined],
    ['TLPASS=A TNPASS=B RLPASS=C RNPASS=D', 'RLPASS=A RNPASS=B TLPASS=C TNPASS=D', undefined],
    ['PASSWORD=WRONG', 'PASSWORD=RIGHT', /CALL REFUSED -- ALPHA gave a wrong node password/],
    ['', 'RLPASS=RIGHT', /CALL REFUSED -- ALPHA gave a wrong line password/],
    ['RNPASS=RIGHT', '', /NOT CONNECTED.* BRAVO gave a wrong node password/],
  ])('checks the passwords %s against %s', (alphaOptions, bravoOptions, refusal) => {
    const { network, alpha, bravo } = pair(`${option} ${alphaOptions}`, `${option} ${bravoOptions}`);
    alpha.send('BOB@BRAVO', ['SECRET']);
    network.run(10);
    const log = [...alpha.log, ...bravo.log].join('\n');
    expect(bravo.files.length).toBe(refusal ? 0 : 1);
    if (refusal) expect(log).toMatch(refusal);
    expect(log).not.toMatch(/RIGHT|WRONG/);
  });

  test('refuses a node that has no link, while its other links go on', () => {
    const { network, alpha, bravo } = pair();
    const stranger = network.add('MALLORY', [`LINK BRAVO NJI BRAVO:175 ${option}`]);
    stranger.send('BOB@BRAVO', ['NO']);
    alpha.send('BOB@BRAVO', ['YES']);
    network.run(5);
    expect(bravo.logged(/914E/)[0]).toBe('DMTNCM914E CALL REFUSED -- no NJI link is defined for MALLORY');
    expect(bravo.files.map((file) => bravo.cardsOf(file))).toEqual([['YES']]);
  });

  test('drains: the open file is finished, the next stays, and both ends sign off', () => {
    const { network, alpha, bravo } = pair(`${option} STREAMS=1 BUFFER=300`, option);
    network.run(1);
    alpha.send('BOB@BRAVO', numbered(20_000));
    alpha.send('BOB@BRAVO', ['LATER']);
    while (bravo.logged(/144I/).length === 0) network.run(0.001);
    expect(alpha.command('DRAIN BRAVO')).toEqual(['DMTNCM570I LINK BRAVO NOW SET TO DEACTIVATE']);
    network.run(60);
    expect([bravo.files.map(({ tag }) => tag.records), alpha.files.length]).toEqual([[20_000], 1]);
    expect([alpha.status('BRAVO'), bravo.status('ALPHA')]).toEqual(['INACTIVE', 'ACTIVE']);
    expect(bravo.logged(/143I/)).toEqual(['DMTNCM143I LINK ALPHA DISCONNECTED -- the other end signed off']);
  });
});

test('a link backs off to half a minute, says so once, and comes up when the other end does', () => {
  const network = new Network();
  const alpha = network.add('ALPHA', ['LINK BRAVO NJI BRAVO:175']);
  const times = [];
  const { dial } = alpha.rscs;
  alpha.rscs.dial = (...call) => (times.push(network.clock.now / SECOND), dial(...call));
  network.run(600);
  const gaps = times.slice(1).map((time, index) => time - times[index]);
  expect(gaps[0]).toBeLessThan(0.3);
  for (const gap of gaps.slice(8)) expect(Math.abs(gap - 22.5)).toBeLessThan(7.6);
  expect(alpha.logged(/141I/)).toHaveLength(1);
  network.add('BRAVO', ['LINK ALPHA NJI']);
  network.run(31);
  expect(alpha.status('BRAVO')).toBe('CONNECT');
});

test('a caller that has not signed on keeps nobody out, and is dropped in the end', () => {
  const network = new Network();
  const bravo = network.add('BRAVO', ['LINK ALPHA NJI PASSWORD=SECRET']);
  const idler = new Peer(bravo, 'ALPHA').raw(opening('OPEN', 'ALPHA', 'BRAVO'));
  network.add('ALPHA', ['LINK BRAVO NJI BRAVO:175 PASSWORD=SECRET']);
  network.run(31);
  expect([idler.isClosed, bravo.status('ALPHA')]).toEqual([true, 'CONNECT']);
  expect(bravo.logged(/914E/)).toEqual(['DMTNCM914E CALL REFUSED -- no sign-on within 30 seconds']);
});

test.each([
  ['ALPHA', 'DELTA', '', 1, /ALPHA calls DELTA, and this node is BRAVO/],
  ['ALPHA', 'BRAVO', 'DRAIN ALPHA', 4, /link ALPHA is not active/],
  ['SLOW', 'BRAVO', '', 1, /link SLOW is not defined with LINE=TCP/],
  ['REMOTE7', 'BRAVO', '', 1, /no NJI link/],
])('an OPEN from %s to %s after "%s" gets NAK %i', (from, to, command, code, reason) => {
  const bravo = new Network().add('BRAVO', ['LINK ALPHA NJI', 'LINK SLOW NJI LINE=BSC', 'LINK REMOTE7 SML']);
  bravo.command(command);
  const peer = new Peer(bravo, from).raw(opening('OPEN', from, to));
  expect([hexOf(peer.heard.subarray(0, 3)), peer.heard[32], peer.isClosed]).toEqual(['D5C1D2', code, true]);
  expect(bravo.logged(/914E/)[0]).toMatch(reason);
});

test.each([
  [{ as: 'CHARLIE' }, /CHARLIE signs on where ALPHA was expected/],
  [{ buffer: 299 }, /a buffer size of 299/],
])('the sign-on %o is refused', (signOn, reason) => {
  const bravo = new Network().add('BRAVO', ['LINK ALPHA NJI', 'LINK CHARLIE NJI']);
  expect(new Peer(bravo, 'ALPHA').signOn(signOn).isClosed).toBe(true);
  expect(bravo.logged(/914E/)[0]).toMatch(reason);
});

test('a node that dials gives way to an end that insists on signing on first, as RSCS Release 3 does', () => {
  const network = new Network();
  const alpha = network.add('ALPHA', ['LINK BRAVO NJI BRAVO:175']);
  const cable = new Cable(network.clock);
  cable.isRecording = true;
  alpha.rscs.dial = (_, done) => network.clock.after(0, () => done(cable.ends[0]));
  network.run();
  const signOn = bytesOf('1002A08FCFF0C925 C2D9C1E5D6404040 01 00*6 0190 40*16 00 00');
  cable.ends[1].send(
    Buffer.concat([
      opening('ACK', 'BRAVO', 'ALPHA'),
      block(bytesOf('323D')),
      block(bytesOf('012D')),
      block(signOn),
    ]),
  );
  network.run();
  expect(hexOf(cable.sent[0].at(-1))).toContain('1002A08FCFF0D129C1D3D7C8C1404040');
  expect(alpha.logged(/905I/)).toEqual(['DMTNCM905I LINK BRAVO CONNECTED, BUFFER SIZE 400']);
});
