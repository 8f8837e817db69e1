// `asm` is called once for each file of a build, so it has a bundle of its own, which loads sooner.
import { runProgram } from './program.js';

runProgram([() => import('./commands/asm.js')]);
