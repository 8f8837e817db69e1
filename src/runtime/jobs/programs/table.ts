import type { Program } from '../step-context.js';
import { assembler } from './assembler.js';
import { letripStep, rmtgenStep } from './generators.js';
import { iebgener } from './iebgener.js';

export const PROGRAMS: ReadonlyMap<string, Program> = new Map<string, Program>([
  ['IEFBR14', () => 0],
  ['IEBGENER', iebgener],
  ['IEUASM', assembler],
  ['IFOX00', assembler],
  ['ASMBLR', assembler],
  ['LETRRIP', letripStep],
  ['LETRIP', letripStep],
  ['RMTGEN', rmtgenStep],
]);
