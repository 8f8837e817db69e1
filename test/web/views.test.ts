import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { readStandardOptions } from '../../src/gen/standard-options.js';
import { openHaspSource } from '../../src/runtime/files/hasp-source.js';
import { Fanfold, SHEETS_KEPT } from '../../src/runtime/web/fanfold.js';
import { LineView } from '../../src/runtime/web/line-view.js';
import { Log } from '../../src/runtime/web/log.js';
import { programForms } from '../../src/runtime/web/option-guide.js';
import { Tray } from '../../src/runtime/web/tray.js';

const NEW_PAGE = { kind: 'skip', channel: 1 };
const NEXT_LINE = { kind: 'space', lines: 1 };

test('a log keeps its latest entries, under their own serials', () => {
  const log = new Log(3);
  for (const name of 'ABCDE') log.add({ name });
  expect(log.after(0).map(({ serial, name }) => serial + name)).toEqual(['3C', '4D', '5E']);
  expect([log.after(4), log.after(5), log.after(99)]).toEqual([[{ serial: 5, name: 'E' }], [], []]);
  expect([2, 3, 6].map((serial) => log.at(serial))).toEqual([undefined, { name: 'C' }, undefined]);
});

test('paper folds every 66 lines, and a skip goes to the next sheet', () => {
  const paper = new Fanfold('1403');
  paper.move(NEW_PAGE);
  for (let line = 1; line <= 64; line++) {
    paper.print(`LINE ${line}`);
    paper.move(NEXT_LINE);
  }
  paper.move(NEW_PAGE);
  for (const strike of ['BOLD', '____']) paper.print(strike);
  expect([paper.sheet(0)[3], paper.sheet(0)[65], paper.sheet(1)[0]]).toEqual([
    'LINE 1',
    'LINE 63',
    'LINE 64',
  ]);
  expect(paper.sheet(1)[3]).toBe('BOLD\r____');
  paper.move(NEW_PAGE);
  paper.print('NEXT');
  expect(paper.sheet(2)[3]).toBe('NEXT');
});

test('paper holds 100,000 lines, and beyond its limit loses the oldest sheets', () => {
  expect(SHEETS_KEPT * 60).toBeGreaterThan(100_000);
  const paper = new Fanfold('1403');
  for (let sheet = 0; sheet < SHEETS_KEPT + 5; sheet++) {
    paper.print(`SHEET ${sheet}`);
    paper.move(NEW_PAGE);
  }
  expect([paper.state.firstSheet, paper.sheet(4), paper.sheet(5)[3]]).toEqual([5, [], 'SHEET 5']);
});

test('a full tray gives up its oldest files, but never the newest', async () => {
  const tray = new Tray();
  const add = (name, megabytes) =>
    tray.add({ name, summary: '', bytes: megabytes << 20, forms: { txt: () => name } });
  const names = () => tray.state.map(({ name }) => name);
  for (const name of 'ABC') add(name, 30);
  expect(names()).toEqual(['B', 'C']);
  add('D', 100);
  expect(names()).toEqual(['D']);
  expect(await tray.fetch(4, 'txt')).toEqual({ fileName: 'D.txt', body: 'D' });
  await expect(tray.fetch(1, 'txt')).rejects.toMatchObject({ status: 404 });
  await expect(tray.fetch(4, 'constructor')).rejects.toMatchObject({ status: 404 });
});

function decoded(sender, ...frames) {
  const view = new LineView(DEFAULT_CODE_PAGE);
  for (const frame of frames)
    view.hear({
      seconds: 0,
      line: '',
      sender,
      frame: Array.isArray(frame) ? { kind: 'text', content: Uint8Array.from(frame) } : frame,
    });
  return view.state(0);
}

// The control bytes are those of HASP manual section 12.11.2.
test('a block is taken apart into BCB, FCS, streams and expanded text', () => {
  const printLine = [0x94, 0x81, 0xc1, 0xc1, 0x83, 0xa4, 0x5c, 0x00];
  const [{ block }] = decoded('host', [0x85, 0x88, 0x40, ...printLine, 0x90, 0x95, 0x00, 0x00]).frames;
  expect(block.bcb).toEqual({ value: '85', meaning: expect.stringContaining('block 5') });
  expect(block.fcs).toEqual({ value: '8840', meaning: 'the host takes command, reader 1' });
  expect(block.records).toMatchObject([
    { stream: 'printer 1', rcb: '94', srcb: '81', text: 'A   ****' },
    { stream: 'control', rcb: '90', srcb: '95', text: 'request punch 1' },
  ]);
  expect(decoded('workstation', [0x80, 0xcf, 0xcf, 0x00]).frames[0].block.fcs.meaning).toMatch(/^wait a bit/);
});

test("the trace leaves out a sign-on's password, and the turns of an idle line", () => {
  const card = DEFAULT_CODE_PAGE.encode('/*SIGNON       REMOTE1  SESAME', 80);
  const state = decoded(
    'workstation',
    [0xa0, 0x8f, 0xcf, 0xf0, 0xc1, ...card, 0],
    ...Array(10).fill({ kind: 'ack' }),
    [0x80],
  );
  expect(state.frames.map(({ summary }) => summary)).toEqual([
    'sign-on "/*SIGNON       REMOTE1"',
    'ACK0',
    'ACK0',
    'text of 1 byte',
  ]);
  expect([state.idleFrames, JSON.stringify(state).includes('SESAME')]).toEqual([8, false]);
});

test('the form explains every option of both programs, and offers each default', () => {
  const library = openHaspSource(undefined, DEFAULT_CODE_PAGE)(undefined);
  const forms = programForms(library, {});
  expect(forms.map(({ program }) => program)).toEqual(['RTP1130', 'RMTSYS3']);
  for (const { program, fields } of forms) {
    const { options } = readStandardOptions(library).get(program);
    expect(fields.map(({ name }) => name).sort()).toEqual(options.map(({ name }) => name).sort());
    for (const { choices, standard } of fields.filter(({ choices }) => choices))
      expect(choices.map(([value]) => value)).toContain(standard);
  }
});
