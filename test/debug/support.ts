import { assemble } from '../../src/asm/assemble.js';
import { DEFAULT_CODE_PAGE as codePage } from '../../src/cards/codepage.js';
import { bootDeck, buildBootstrap, loaderAbove } from '../../src/gen/boot-deck.js';
import { buildSystem3Loader } from '../../src/gen/system3-loader.js';
import { letrip } from '../../src/letrip/letrip.js';
import { readObjectDeck } from '../../src/object/reader.js';
import { programMapOf } from '../../src/object/symbol-file.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { obey } from '../../src/runtime/debug/commands.js';
import { Debugger } from '../../src/runtime/debug/debugger.js';
import { stopLines } from '../../src/runtime/debug/views.js';
import { openHaspSource } from '../../src/runtime/files/hasp-source.js';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';
import { System3 } from '../../src/runtime/system3/system3.js';
import { sys3cnvt } from '../../src/sys3cnvt/sys3cnvt.js';

const libraries = openHaspSource(undefined, codePage);

export const SUM = `SUM      START 0
         $BSS  40
GO       $LDX  10,WA
         $ZAC
* Add XR1, which is word 1.
LOOP     $A    WA,,L
         $MDX  -1,WA
         $B    LOOP
         $STO  TOTAL
IDLE     $NOP
         $B    IDLE
TOTAL    DC    H'0'
         END   GO`;

function assembled(source, machine) {
  const assembly = assemble(
    { name: 'src/test.asm', lines: source.split('\n') },
    { library: libraries(machine), listing: false, mapsSource: true },
  );
  if (assembly.returnCode > 0) throw new Error(assembly.diagnostics[0].message);
  return { cards: assembly.cards, map: programMapOf('TEST', assembly.sourceMap()) };
}

/** `ask` gives a command's answer, or what is shown when the machine next stops. */
function debug(machine, cards, programs) {
  const [reader] = machine.readers;
  reader.onHopperEmpty = () => reader.start();
  reader.load(cards);
  reader.start();
  machine.programLoad(reader);
  const session = new Debugger(machine, programs);
  const ask = (line) => {
    const answer = obey({ session, codePage }, line);
    if (session.isHolding) return answer.join('\n');
    machine.run(60 * SECOND);
    if (!session.isHolding) session.hold('no stop');
    return stopLines(session).join('\n');
  };
  return { machine, ask };
}

let loaders;

/** `extra` cards go behind the deck. */
export function debug1130(source, extra = []) {
  const { cards, map } = assembled(source, '1130');
  const { program } = letrip(readObjectDeck(cards, 'test.obj'), { file: 'test.obj' });
  loaders ??= {
    bootstrap: buildBootstrap(libraries),
    loader: loaderAbove(program, 1, 'test.obj', { libraries }),
  };
  const deck = [...bootDeck(loaders.bootstrap, loaders.loader.loadProgram, program), ...extra];
  return debug(new Ibm1130(), deck, [loaders.loader.programMap(), map]);
}

export function debugSystem3(source) {
  const { cards, map } = assembled(source, 'system3');
  const loader = (device) => buildSystem3Loader(device, libraries('system3'));
  return debug(new System3(), sys3cnvt(cards, { file: 'test.obj', loader }).program.cards, [map]);
}
