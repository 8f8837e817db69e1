import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as api from '../../src/api/index.js';
import { ROOT, scratchFolder } from '../support/cli.js';
import { errorOf, messagesOf } from '../support/errors.js';

test('the exports are these; none may ever go', () => {
  expect(Object.keys(api).sort().join(' ')).toBe(
    'InputError assemble ebcdicCards formatDiagnostic haspgen letrip preload punchedCards readDeck rmtgen runJobs runProgram ' +
      'startNode submit sys3cnvt writeDeck',
  );
});

test.each([
  ['link-and-run.js', 'The 1130 makes it 42.\n'],
  ['workstation.js', '1130: HELLO FROM THE API\nSystem/3: HELLO FROM THE API\n'],
  ['node.js', 'ONE CARD\nNO ACTIVE JOBS\n'],
])('the example %s runs', (name, stdout) => {
  const result = spawnSync(process.execPath, [join(ROOT, 'examples', name)], {
    cwd: scratchFolder(),
    encoding: 'utf8',
  });
  expect(result).toMatchObject({ status: 0, stdout, stderr: '' });
});

test.each(['5424', '1442'])('a System/3 program is converted for the %s and runs', async (device) => {
  // MVI X'5A' to 0300, then halt.
  const object = api.assemble(" START 512\n DC X'3C5A0300F00000'\n END").deck;
  const { machine, storage } = await api.runProgram(api.sys3cnvt(object, { device }).deck);
  expect([machine, storage[0x300]]).toEqual(['System/3', 0x5a]);
});

test('errors in the cards are diagnostics, and leave no deck', () => {
  const { returnCode, diagnostics, deck, listing } = api.assemble(' WHAT\n END');
  expect([returnCode, deck, listing]).toEqual([8, undefined, expect.stringContaining('WHAT')]);
  expect(messagesOf(diagnostics)).toEqual([expect.stringContaining('source, card 1')]);
  expect(api.rmtgen('$.RTP1130,1\n&WHAT=1\n$.RMTEND')).toMatchObject({ returnCode: 24, decks: [] });
});

test('input that cannot be used at all is an InputError', async () => {
  expect(errorOf(() => api.assemble(' END', { codePage: '273' }))).toContain('there is no code page 273');
  const object = api.assemble("A START 80\n DC X'70FF'\n END").deck;
  expect(errorOf(() => api.letrip(object, { remote: 100 }))).toContain('from 1 to 99');
  await expect(api.runProgram(api.letrip(object, { bootable: true }).deck)).rejects.toThrow(
    /idling in a loop/,
  );
});
