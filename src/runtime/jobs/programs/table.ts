import type { Program } from '../step-context.js';
import { assembler } from './assembler.js';
import { letripStep, rmtgenStep, sys3cnvtStep } from './generators.js';
import { iebgener } from './iebgener.js';
import { iebptpch } from './iebptpch.js';
import { iebupdte } from './iebupdte.js';
import { preloadStep } from './preloader.js';

export const PROGRAMS: ReadonlyMap<string, Program> = new Map<string, Program>([
  ['IEFBR14', () => 0],
  ['IEBGENER', iebgener],
  ['IEBPTPCH', iebptpch],
  ['IEBUPDTE', iebupdte],
  ['IEUASM', assembler],
  ['IFOX00', assembler],
  ['ASMBLR', assembler],
  ['LETRRIP', letripStep],
  ['LETRIP', letripStep],
  ['SYS3CNVT', sys3cnvtStep],
  ['PRELOAD', preloadStep],
  ['RMTGEN', rmtgenStep],
]);
