// `asm` is called once for each file of a build, so it has a bundle of its own, which loads sooner.
import * as asm from './commands/asm.js';
import { runProgram } from './program.js';

void runProgram([() => Promise.resolve(asm)]).then(() => {
  // Left to end by itself, Node would first collect the garbage of the whole assembly.
  if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
});
