// Assembles two 1130 modules, links them, and runs the result.
import { assemble, formatDiagnostic, letrip, preload, runProgram } from 'haspkit';

const MAIN = `
MAIN     START 0
         EXTRN FACTOR
         $BSS  40
         $LD   SIX
         $M    FACTOR,,L
         $WAIT
SIX      DC    H'6'
         END`;
const DATA = `
FACTOR   CSECT
         DC    H'7'
         END`;

function deckOf({ deck, diagnostics }) {
  if (!deck) throw new Error(diagnostics.flatMap(formatDiagnostic).join('\n'));
  return deck;
}

const modules = [MAIN, DATA].map((source) => deckOf(assemble(source, { macros: '1130' })));
const program = deckOf(letrip(deckOf(preload(modules)), { bootable: true }));
const { machine, registers } = await runProgram(program);
console.log(`The ${machine} makes it ${registers.EXT}.`);
