import type { Program } from '../step-context.js';
import { iebgener } from './iebgener.js';

export const PROGRAMS: ReadonlyMap<string, Program> = new Map<string, Program>([
  ['IEFBR14', () => 0],
  ['IEBGENER', iebgener],
]);
