import { expect, test } from 'vitest';
import { generated, startNode } from '../../hasp/remote.js';
import { bytesOf, textOf } from '../../support/bytes.js';
import { ScriptedTerminal, wireHex } from './scripted-terminal.js';

const received = (terminal) => textOf(bytesOf(terminal.receive().join('')));
const blocksOf = (cards) =>
  cards.map((card, index) => `STX '${card}' IRS ${index === cards.length - 1 ? 'ETX' : 'ETB'}`);

test('a terminal on a node with no parameters runs a job and a command, and signs off', () => {
  const { node, log } = startNode();
  const terminal = new ScriptedTerminal(undefined, node).signOn();
  terminal.transmit(...blocksOf(['//NOTHING JOB', '//S EXEC PGM=IEFBR14']));
  expect(received(terminal)).toMatch(/JOB 1 ON RM1.RD1 -- NOTHING[^]*START JOB[^]*COND CODE 0000[^]*END JOB/);
  expect(received(terminal.transmit(...blocksOf(['/*$DA'])))).toContain('NO ACTIVE JOBS');
  expect(terminal.transmit(...blocksOf(['/*SIGNOFF'])).next()).toBe('DLE EOT');
  expect(log).toEqual(expect.arrayContaining(['JOB 1 IS PURGED', 'REMOTE1 DISCONNECTED -- signed off']));
});

test('a printout that is broken off comes whole at the next sign-on, in the format of RMTnn', () => {
  const { node } = startNode({ settings: generated('&BSC2770=YES', 'RMT01=**010100152020') });
  const first = new ScriptedTerminal(undefined, node).signOn();
  first.transmit(...blocksOf(['//NOTHING JOB', '//S EXEC PGM=IEFBR14'])).next();
  first.turns('ACK0', 'ACK1', 'ACK0', 'DLE EOT');
  const blocks = new ScriptedTerminal(undefined, node).signOn().receive();
  expect(blocks[0].startsWith(wireHex('STX DC1 ESC'))).toBe(true);
  expect(Math.max(...blocks.map((block) => bytesOf(block).length))).toBeLessThanOrEqual(128);
  expect(textOf(bytesOf(blocks.join('')))).toMatch(/START JOB[^]*COND CODE 0000[^]*END JOB/);
});
