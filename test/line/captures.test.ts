// Recordings of real workstations. The host in them is a test program, so only its records are replayed.
import { expect } from 'vitest';
import { printThen } from '../../src/cards/carriage.js';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { Paper } from '../../src/cards/paper.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { monitorLine } from '../../src/runtime/line/monitor.js';
import { bytesOf, ebcdic, hexOf, textOf } from '../support/bytes.js';
import { readShared, testWithShared } from '../support/shared.js';
import { lineOf } from './fake-host.js';
import { ScriptedLine } from './scripted-line.js';

function readsOf(name) {
  const lines = readShared(`data/captures/${name}.txt`).toString().split('\n');
  return lines.filter((line) => /^[WH]>/.test(line)).map((line) => [line[0], bytesOf(line.slice(4))]);
}

function monitored(name) {
  const events = [];
  let far;
  const wire = monitorLine(
    { listen: (listener) => (far = listener), send() {} },
    { event: (event) => events.push(event) },
  );
  wire.listen({ received() {} });
  for (const [sender, bytes] of readsOf(name)) {
    if (sender === 'W') wire.send(bytes);
    else far.received(bytes);
  }
  return (kind) => events.filter((event) => event.kind === kind);
}

const JOB = ['//DEMO JOB (1),ALICE', '//S1   EXEC PGM=IEFBR14', '', '//'];

for (const name of ['hrtpb360-transparent', 'rje-station']) {
  testWithShared(`the host serves ${name}`, () => {
    const line = new ScriptedLine();
    line.host.onFile = () => {
      line.host.printQueue.push([lineOf('A')]);
      line.host.punchQueue.push([bytesOf('10*80')]);
    };
    for (const [sender, bytes] of readsOf(name)) {
      if (sender === 'W') line.wire.send(bytes);
      else expect(line.next()).toMatch(/^(ACK|8. 8F CF)/);
    }
    expect(line.host.signOnCards).toEqual(['/*SIGNON       REMOTE1  SECRET']);
    expect(line.host.files.map((file) => file.map(textOf))).toEqual([JOB]);
    expect([line.host.commands, line.host.history]).toEqual([['$DA'], ['print complete', 'punch complete']]);
  });

  testWithShared(`the monitor follows ${name}`, () => {
    const of = monitored(name);
    const paper = new Paper();
    for (const { line } of of('print')) paper.write(line, DEFAULT_CODE_PAGE);
    expect(paper.tearOff()).toBe(
      'LINE ONE\nLINE TWO THEN SKIP ONE\n\nA     ******\rOVER\n\n\nIMMEDIATE TEXT\rLAST THEN EJECT\n',
    );
    expect(of('read').map(({ card }) => textOf(card))).toEqual(JOB);
    expect(hexOf(of('punch')[1].card.subarray(0, 9))).toBe('021026321010FF0040');
    expect(of('end').map(({ stream }) => stream)).toEqual([0x93, 0x94, 0x95]);
    expect(of('message').map(({ text }) => textOf(text))).toEqual(['WELCOME REMOTE1', 'NO ACTIVE JOBS']);
  });
}

testWithShared("the monitor takes the blocks that IBM's 360 program takes", () => {
  const messages = monitored('hrtpb360-bcb-errors')('message').map(({ text }) => textOf(text));
  expect(messages).toEqual(['FIRST', 'SECOND', 'IGNORE', 'RESET7', 'SEVEN', 'EIGHT']);
});

/** Plays the terminal's part. Gives the host's transmissions beside the recorded ones, without SYNs. */
function replayed(name, line) {
  const [sent, recorded] = [[], []];
  for (const [sender, bytes] of readsOf(name)) {
    if (sender === 'W') line.wire.send(bytes);
    else {
      sent.push(line.nextBytes().replace(/^(32)*/, ''));
      recorded.push(hexOf(bytes));
    }
    line.clock.advance(0);
  }
  return [sent, recorded];
}

testWithShared('the host serves rje80', () => {
  const line = new ScriptedLine();
  const second = { control: printThen({ kind: 'space', lines: 2 }), text: ebcdic('LINE     TWO') };
  line.host.onFile = () => line.host.printQueue.push([lineOf('LINE ONE'), second]);
  const [sent, recorded] = replayed('rje80', line);
  // rje80 did not expand the run of blanks in the recording.
  expect(sent).toEqual(recorded.map((bytes) => bytes.replace('1D45', '40'.repeat(5))));
  expect(line.host.signOnCards).toEqual(['/*SIGNON       REMOTE001']);
  expect(line.host.files.map((file) => file.map(textOf))).toEqual([['//DEMO JOB (1),ALICE', '//']]);
  line.clock.advance(600 * SECOND);
  expect([line.host.history, line.heard, line.isHungUp]).toEqual([['print complete'], [], false]);
});

testWithShared('the host serves rje-2780', () => {
  const line = new ScriptedLine();
  const [sent, recorded] = replayed('rje-2780-send', line);
  expect(sent).toEqual(recorded);
  expect(line.host.signOnCards).toEqual(['/*SIGNON       REMOTE1']);
  expect(line.host.files.map((file) => file.map(textOf))).toEqual([
    ['/*MESSAGE SUBMITTING JOB 600001', '//DEMO JOB (1),ALICE', '//', '/*SIGNOFF'],
  ]);
  expect(line.served.endReason).toBe('the terminal disconnected');
});
