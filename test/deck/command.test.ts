import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeDeck } from '../../src/cards/deck-file.js';
import { haspkit, scratchFolder } from '../support/cli.js';
import { holesDeck, LOAD_CARDS } from './support.js';

// In load mode, 12-11-9 is the word C001 and 0-1 is 3000.
const LOAD_MODE_CARD = new Uint16Array(80).with(0, 0xc010).with(1, 0x3000).with(2, 0x1800);
const DECK = writeDeck(holesDeck([LOAD_MODE_CARD, ...LOAD_CARDS]), { format: 'cbn' });

test('show disassembles the load-mode card', () => {
  const { stdout } = haspkit(scratchFolder({ 'a.cbn': DECK }), [
    'deck',
    'show',
    'a.cbn',
    '--cards',
    '1',
    '--data',
  ]);
  expect(stdout).toContain('a.cbn: an 1130 load deck with 1 program behind a bootstrap of 1 card (21 cards');
  expect(stdout).toMatch(/0000 +C001 +LD +\/0002\n +0001 +3000 +WAIT/);
});

test('check goes on past damage to the file, and fails', () => {
  const folder = scratchFolder({ 'a.holes': '12-1,13\n12-2\n12-3,1-2\n' });
  const { status, stdout } = haspkit(folder, ['deck', 'check', 'a.holes', '--json']);
  expect([status, JSON.parse(stdout).flaws.map(({ location }) => location.line)]).toEqual([1, [1, 3]]);
});

test('convert writes nothing that has lost a column, unless it is forced', () => {
  const folder = scratchFolder({ 'a.cbn': DECK });
  const refused = haspkit(folder, ['deck', 'convert', 'a.cbn', '-o', 'a.ebc']);
  expect(refused.stderr).toContain('a.cbn, card 1, column 3: error: the punch 1-2 is no EBCDIC character');
  expect([refused.status, readdirSync(folder)]).toEqual([1, ['a.cbn']]);
  expect(haspkit(folder, ['deck', 'convert', 'a.cbn', '-o', 'a.ebc', '--force']).status).toBe(0);
  expect(readFileSync(join(folder, 'a.ebc'))).toHaveLength(21 * 80);
});

test('draw fills a folder with cards, and makes a PDF of a print file', () => {
  const folder = scratchFolder({ 'a.cbn': DECK, 'job.txt': 'ONE\n\fTWO\n' });
  haspkit(folder, ['deck', 'draw', 'a.cbn', '--cards', '20-', '-o', 'cards']);
  expect(readdirSync(join(folder, 'cards'))).toEqual(['card0020.svg', 'card0021.svg']);
  expect(haspkit(folder, ['deck', 'draw', 'job.txt', '-o', 'job.pdf']).stdout).toBe('job.pdf: 2 pages\n');
  expect(readFileSync(join(folder, 'job.pdf'), 'latin1')).toMatch(/^%PDF-/);
});
