import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { copyJob } from '../hasp/remote.js';
import { haspkit, scratchFolder, startHaspkit } from '../support/cli.js';

async function startNode(folder, name) {
  const node = startHaspkit(folder, ['node', name, '--listen', '0']);
  const [, port] = await node.waitFor(/listening on 127.0.0.1:(\d+)/);
  return { ...node, port };
}

test('two nodes over TCP: a file sent while the node is down, a command, and a job that runs at the other', async () => {
  const text = Array.from(
    { length: 20_000 },
    (_, index) => `Line ${index} of a file that takes several requests\n`,
  ).join('');
  const [jobCard, ...steps] = copyJob('AWAY', ['FROM BRAVO']);
  const folder = scratchFolder({
    'alpha/rscs.direct': 'LOCAL ALPHA\nLINK BRAVO NJI\n',
    'bravo/rscs.direct': 'LOCAL BRAVO\n',
    'my notes.text': text,
    'job.jcl': [jobCard, '/*ROUTE XEQ BRAVO', ...steps].join('\n'),
  });
  const run = (...args) => startHaspkit(folder, args);
  const finished = async (...args) => {
    const command = run(...args);
    return { status: await command.status, ...command.output };
  };
  expect(
    await finished('send', 'my notes.text', '--node', 'alpha', '--from', 'ann', '--to', 'bob@bravo'),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^file 0001 \(MY TEXT, NETDATA text, \d+ records\) queued on link BRAVO for BOB@BRAVO\n$/,
    ),
    stderr: 'the node is not running; the file waits for it to start\n',
  });
  const [alpha, bravo] = await Promise.all([startNode(folder, 'alpha'), startNode(folder, 'bravo')]);
  bravo.child.stdin.write(`DEFINE ALPHA NJI 127.0.0.1:${alpha.port}\nSTART ALPHA\n`);
  await alpha.waitFor(/FROM BRAVO: DMTAXM104I/);

  const submitted = await finished('submit', 'job.jcl', '--connect', alpha.port);
  expect([submitted.status, submitted.stdout]).toEqual([0, expect.stringContaining('FROM BRAVO\n')]);
  expect(bravo.output.stderr).toContain('AWAY -- BEGINNING EXEC');
  expect(await finished('command', 'alpha', 'HOLD', 'MARS')).toEqual({
    status: 1,
    stdout: 'DMTCMX302E LINK MARS IS NOT DEFINED\n',
    stderr: '',
  });
  expect((await finished('receive', '--node', 'alpha', '--user', 'ann')).stderr).toMatch(
    /147I SENT FILE 0001[^]*SPOOLED TO BRAVO \(BOB\)/,
  );

  bravo.child.kill('SIGKILL');
  await bravo.status;
  const { files } = JSON.parse(
    (await finished('receive', '--node', 'bravo', '--user', 'BOB', '-o', 'in', '--json')).stdout,
  );
  expect(files).toMatchObject([{ path: join('in', 'my.text'), from: { node: 'ALPHA', user: 'ANN' } }]);
  expect(readFileSync(join(folder, 'in/my.text'), 'utf8')).toBe(text);
  expect(readFileSync(join(folder, 'bravo/rscs-accounting.ebc')).length % 80).toBe(0);
});

test.each([
  [['send', 'x', '--node', 'good', '--to', 'BOB@MARS'], 1, 'GOOD has no link or route to MARS'],
  [['send', 'x', '--node', '.', '--to', 'BOB@GOOD'], 1, 'it has no rscs.direct'],
  [['send', 'x', '--node', 'good', '--to', 'BOB@../X'], 2, "a node's name must be"],
  [['node', 'bad', '--listen', '0'], 1, 'rscs.direct, card 2: error: the driver must be'],
])('%j is refused', (args, status, cause) => {
  const folder = scratchFolder({
    x: 'text\n',
    'good/rscs.direct': 'LOCAL GOOD\n',
    'bad/rscs.direct': 'LOCAL BAD\nLINK X Y\n',
  });
  expect(haspkit(folder, args)).toMatchObject({ status, stderr: expect.stringContaining(cause) });
});

test('demo network reads a job on an 1130, runs it two nodes away and prints it on a System/3', () => {
  const { status, stdout, stderr } = haspkit(scratchFolder(), ['demo', 'network']);
  expect(stderr).toMatch(
    /^ALPHA +JOB 1 ON RM1.RD1 [^]*^CHARLIE +JOB 1 -- TRAVEL -- BEGINNING EXEC[^]*^BRAVO +JOB 1 PRINTING ON RM2.PR1/m,
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('TO BE PRINTED ON A SYSTEM/3.')]);
});
