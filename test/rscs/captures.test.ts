// Traffic recorded between two UnixNJE nodes.
import { expect } from 'vitest';
import { bytesOf, hexOf } from '../support/bytes.js';
import { readShared, testWithShared } from '../support/shared.js';
import { Cable, Network, textOf } from './network.js';
import { Peer } from './peer.js';

function recorded(name, direction) {
  const lines = String(readShared(`data/captures/tcpnje-${name}.txt`)).split('\n');
  return lines.filter((line) => line.startsWith(direction)).map((line) => line.slice(4).toUpperCase());
}

testWithShared("takes UnixNJE's call, message, command, print file and punch file, a byte at a time", () => {
  const network = new Network();
  const bravo = network.add('BRAVO', ['LINK ALPHA NJI']);
  const peer = new Peer(bravo, 'ALPHA');
  const [open, ...rest] = [...recorded('1-signon-nmr', 'A>B'), ...recorded('2-print-punch', 'A>B')];
  expect(hexOf(peer.raw(open).take())).toBe(recorded('1-signon-nmr', 'B>A')[0]);
  for (const line of rest) {
    for (const byte of bytesOf(line)) peer.wire.send(Uint8Array.of(byte));
    network.run();
  }
  expect(peer.controls()).toEqual(['F0D1', 'A099', 'C099', 'A099', 'C099']);
  expect(bravo.messagesOf('BOB')).toEqual(['DMTRGX171I FROM ALPHA (ALICE): Hello from Alpha']);
  expect(bravo.logged(/005I/)).toEqual(['DMTCMX005I LOCATION ALPHA (ALICE) EXECUTING: Q SYS']);
  const [print, punch] = bravo.filesOf('BOB');
  const from = { node: 'ALPHA', user: 'ALICE' };
  expect(print.tag).toMatchObject({
    kind: 'print',
    from,
    name: 'DEMO',
    type: 'LISTING',
    priority: 50,
    records: 4,
    originId: 1,
  });
  expect(punch.tag).toMatchObject({
    kind: 'punch',
    from,
    name: 'DEMO',
    type: 'DATA',
    records: 4,
    originId: 2,
  });
  const lines = ['FIRST CARD', 'SECOND     CARD  XXXXXXXXXX END', '', 'LAST'];
  expect(bravo.cardsOf(punch)).toEqual(lines);
  expect(
    bravo.recordsOf(print).map(({ carriage, data }) => [carriage, data[0], textOf(data.subarray(1))]),
  ).toEqual(lines.map((line) => ['machine', 0x09, line]));
});

testWithShared("places a call that UnixNJE's answers complete, and sends a message as UnixNJE does", () => {
  const network = new Network();
  const alpha = network.add('ALPHA', ['LINK BRAVO NJI BRAVO:175 BUFFER=4096']);
  const cable = new Cable(network.clock);
  cable.isRecording = true;
  const hosts = { local: '127.0.0.1', remote: '127.0.0.1' };
  alpha.rscs.dial = (_, done) => network.clock.after(0, () => done({ ...cable.ends[0], hosts }));
  for (const line of recorded('1-signon-nmr', 'B>A')) {
    network.run();
    cable.ends[1].send(bytesOf(line));
  }
  network.run();
  const [open, , signOn, , message] = recorded('1-signon-nmr', 'A>B');
  const sent = cable.sent[0].map(hexOf);
  // UnixNJE gives the record's length without the feature flags.
  expect(sent).toEqual([
    open,
    '000000120000000000000002012D00000000',
    signOn.replace('F0C925', 'F0C929'),
    '000000120000000000000002107000000000',
  ]);
  expect(alpha.messagesOf('ALICE').at(0)).toBe('DMTRGX170I FROM BRAVO: * BOB not logged in');
  expect(alpha.messagesOf('ALICE').at(-1)).toBe('DMTRGX170I FROM BRAVO: End of Q SYS display');

  alpha.rscs.messenger.send({
    isCommand: false,
    from: { node: 'ALPHA', user: 'ALICE' },
    to: { node: 'BRAVO', user: 'BOB' },
    text: 'Hello from Alpha',
  });
  network.run();
  const recordsOf = (bytes) =>
    Object.assign(Object.create(Peer.prototype), { heard: Buffer.from(bytes) }).records();
  expect(recordsOf(cable.sent[0].at(-1))).toEqual(recordsOf(bytesOf(message)));
});

testWithShared('refuses an unknown node and a second call with the codes that UnixNJE uses', () => {
  const bravo = new Network().add('BRAVO', ['LINK ALPHA NJI']);
  const [unknown, open, bid, signOn, message, again] = recorded('4-refusals', 'C>B');
  const answers = recorded('4-refusals', 'B>C');
  const typeAndReason = (text) => text.slice(0, 16) + text.slice(-2);
  const answerTo = (text) => typeAndReason(hexOf(new Peer(bravo, 'X').raw(text).take()));
  expect(answerTo(unknown)).toBe(typeAndReason(answers[0]));
  const peer = new Peer(bravo, 'ALPHA').raw(open).raw(bid).raw(signOn).raw(message);
  expect(answerTo(again)).toBe(typeAndReason(answers.at(-1)));
  expect([bravo.messagesOf('BOB'), peer.isClosed]).toEqual([
    ['DMTRGX171I FROM ALPHA (ALICE): Hi'],
    undefined,
  ]);
});
