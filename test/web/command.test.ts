import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { haspkit, ROOT, scratchFolder, startHaspkit } from '../support/cli.js';
import { copyJob, pageAt, startPage } from './support.js';

const STATE = 'workstation?after=0';
const hasStatus = (pattern) => (state) => pattern.test(state.machine.status) && state;

function folderWithDeck(files) {
  const folder = scratchFolder(files);
  haspkit(folder, ['rmtgen', join(ROOT, 'samples/remote1.rmtgen'), '-o', '.']);
  return folder;
}

test('demo --web runs its job, saves the output and stays up until Ctrl-C', async () => {
  const { post, until, url, folder, child, status } = await startPage(['demo', 'system3', '-o', 'out']);
  await post('workstation/speed?speed=max');
  const { outputs } = await until(STATE, hasStatus(/ready for work/));
  expect(outputs).toMatchObject([{ name: 'JOB1-HELLO', forms: ['txt', 'pdf'] }]);
  expect(await (await fetch(`${url}workstation/file?id=1&form=pdf`)).text()).toMatch(/^%PDF/);
  expect(readdirSync(join(folder, 'out'))).toContain('HELLO.txt');
  child.kill('SIGINT');
  expect(await status).toBe(0);
});

test('demo network --web has a page for each workstation, and the job goes from one to the other', async () => {
  const { post, get, waitFor, url, child, status } = await startPage(['demo', 'network']);
  const [, other] = await waitFor(/page is at \S+\n.*page is at (\S+)\n/);
  const bravo = pageAt(other);
  expect(other).not.toBe(url);
  for (const ask of [post, bravo.post]) await ask('workstation/speed?speed=max');
  const output = await bravo.until(STATE, ({ outputs }) => outputs[0]);
  expect(await (await fetch(`${other}workstation/file?id=${output.id}&form=txt`)).text()).toContain(
    'READ ON AN 1130 AT ALPHA',
  );
  expect((await get('node?after=0')).network).toMatchObject({ local: 'ALPHA', links: [{ name: 'BRAVO' }] });
  child.kill('SIGINT');
  expect(await status).toBe(0);
});

test('STOP holds the machine, START lets it go on, and PROGRAM LOAD signs on again', async () => {
  const { get, post, until } = await startPage(['run', 'remote1.cbn', '--speed', 'max'], folderWithDeck());
  await until(STATE, hasStatus(/ready for work/));
  await post('workstation/key?key=stop');
  const stopped = (await get(STATE)).machine;
  await post('workstation/keyboard', '$DA');
  await post('workstation/hopper?name=job', copyJob('LATER', ['X']));
  expect((await get(STATE)).machine).toMatchObject({
    seconds: stopped.seconds,
    status: 'Stopped. START goes on.',
  });
  await post('workstation/key?key=start');
  await until(STATE, ({ outputs }) => outputs.length > 0);

  await post('workstation/key?key=load');
  await until(STATE, hasStatus(/ready for work/));
  const { messages } = await get('node?after=0');
  expect(messages.filter(({ text }) => /REMOTE1 STARTED/.test(text))).toHaveLength(2);
});

test('cards and lines that cannot be used are refused with the cause, and the machine goes on', async () => {
  const { post, until } = await startPage(['run', 'remote1.cbn', '--speed', 'max'], folderWithDeck());
  const refusal = async (body) => (await post('workstation/hopper?name=my.jcl', body)).text();
  expect(await refusal('')).toBe('my.jcl: there are no cards');
  expect(await refusal('HELLO\n')).toMatch(/^my.jcl: there is no JOB card/);
  expect(await refusal(copyJob('WIDE', ['X'.repeat(81)]))).toMatch(/^my.jcl, card 7/);
  expect((await post('workstation/hopper?name=big', Buffer.alloc(17 << 20))).status).toBe(413);
  await post('workstation/keyboard', '$D€');
  await until(STATE, ({ notices }) => /no key for "€"/.test(notices[0]));
  await until(STATE, hasStatus(/ready for work/));
});

test('a workstation on TCP has no node view, and says so when its host has gone', async () => {
  const folder = folderWithDeck({ 'job.jcl': copyJob('FAR', ['X']) });
  const node = startHaspkit(folder, ['node', 'node', '--listen', '0']);
  const [, address] = await node.waitFor(/listening on (\S+)\n/);
  const run = ['run', 'remote1.cbn', '--connect', address, '--submit', 'job.jcl', '--speed', 'max'];
  const { get, post, until } = await startPage(run, folder);
  expect((await get('room')).views).toEqual(['workstation', 'line', 'generation']);
  await until(STATE, ({ outputs }) => outputs.length > 0);
  node.child.kill('SIGTERM');
  await node.status;
  await until(STATE, hasStatus(/line has ended/));
  await post('workstation/key?key=load');
  await until(STATE, ({ notices }) => notices[0]?.includes(address));
});

test("the form starts with the host's block size, and warns of any other", async () => {
  const { get, post } = await startPage(['node', 'node', '--listen', '0', '--buffer-size', '360']);
  const [{ fields }] = await get('generation');
  expect(fields.find(({ name }) => name === '&MLBFSIZ')).toMatchObject({ standard: '400', preset: '360' });
  const result = await (await post('generation', '$.RTP1130,1\n&MLBFSIZ=200\n$.RMTEND\n')).json();
  expect(result).toMatchObject({
    isBooted: true,
    messages: [{ text: expect.stringContaining('200 here and 360'), card: 2 }],
  });
});

test('a program without a host has only the workstation view, and its printout comes when it halts', async () => {
  const folder = scratchFolder();
  const sample = join(ROOT, 'samples/linked-system3');
  haspkit(folder, [
    'asm',
    '--macros',
    'system3',
    ...['main', 'printer', 'series'].map((name) => join(sample, `${name}.asm`)),
    '-o',
    '.',
  ]);
  haspkit(folder, ['preload', join(sample, 'numbers.exec'), '-I', '.', '-o', '.']);
  haspkit(folder, ['sys3cnvt', 'numbers.TEXT', '-o', 'numbers.c96']);
  const { get, until } = await startPage(['run', 'numbers.c96', '--no-host', '--speed', 'max'], folder);
  expect((await get('room')).views).toEqual(['workstation']);
  const { outputs } = await until(STATE, hasStatus(/^HALT/));
  expect(outputs).toHaveLength(1);
});

test.each(['TCP', 'BSC'])(
  'the line view names what an NJE link sends over %s, and shows none of it',
  async (line) => {
    const options = `LINE=${line} PASSWORD=SESAME`;
    const { get, until, waitFor } = await startPage(
      ['node', '.', '--listen', '0'],
      scratchFolder({ 'rscs.direct': `LOCAL FAR\nLINK NEAR NJI ${options}\n` }),
    );
    const [, address] = await waitFor(/listening on (\S+)\n/);
    const near = scratchFolder({
      'rscs.direct': `LOCAL NEAR\nLINK FAR NJI ${address} ${options}\n`,
      'note.txt': 'SESAME\n',
    });
    expect(haspkit(near, ['send', 'note.txt', '--node', '.', '--to', 'JO@FAR']).status).toBe(0);
    startHaspkit(near, ['node', '.', '--listen', '0']);
    const trailer = await until('line?after=0', ({ frames }) =>
      frames.find(({ summary }) => summary.includes('job trailer')),
    );
    expect(trailer).toMatchObject({ line: 'NEAR', sender: 'workstation' });
    const { frames } = await get('line?after=0');
    expect(frames.flatMap(({ block }) => block?.records ?? [])).toEqual([]);
    expect(JSON.stringify(frames)).not.toContain('SESAME');
  },
);

test('a port that is taken ends the command with a message', async () => {
  const { url, folder } = await startPage(['node', 'first', '--listen', '0']);
  const { port } = new URL(url);
  for (const command of [['node', 'second', '--listen', '0'], ['demo']]) {
    const { status, stderr } = haspkit(folder, [...command, '--web', port]);
    expect([status, stderr.includes(`cannot listen on 127.0.0.1:${port}`)]).toEqual([1, true]);
  }
});
