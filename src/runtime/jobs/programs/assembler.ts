import { assemble } from '../../../asm/assemble.js';
import type { StepContext } from '../step-context.js';

/** NAME, NAME(VALUE) or NAME=VALUE. */
const OPTION = /([^,(=]+)(?:\(((?:[^()]|\([^()]*\))*)\)|=([^,]*))?/g;

interface AssemblerParm {
  /** Undefined unless the PARM says. */
  deck?: boolean;
  object?: boolean;
  list: boolean;
  sysparm?: string;
  flag?: number;
}

function readParm(step: StepContext): AssemblerParm {
  const parm: AssemblerParm = { list: true };
  for (const [option, written, inParentheses, afterEquals] of step.parm.matchAll(OPTION)) {
    const value = inParentheses ?? afterEquals ?? '';
    const name = written.toUpperCase();
    const isOn = !name.startsWith('NO');
    if (/^(NO)?DECK$/.test(name)) parm.deck = isOn;
    else if (/^(NO)?(OBJECT|OBJ|LOAD)$/.test(name)) parm.object = isOn;
    else if (/^(NO)?LIST$/.test(name)) parm.list = isOn;
    else if (name === 'SYSPARM') parm.sysparm = value;
    else if (name === 'FLAG' && /^\d+$/.test(value)) parm.flag = Number(value);
    else step.tell(`OPTION ${option} HAS NO EFFECT`);
  }
  return parm;
}

/** As with IBM's, DECK is the default and OBJECT is not. */
export function assembler(step: StepContext): number {
  const { deck = step.has('SYSPUNCH'), object, list, sysparm, flag } = readParm(step);
  const objectFile = step.firstOf('SYSGO', 'SYSLIN');
  if (object === undefined && step.has(objectFile))
    step.tell(`${objectFile} IS NOT WRITTEN WITHOUT PARM=OBJECT`);
  const listing = list && step.has('SYSPRINT');
  const assembly = assemble(step.textDeck('SYSIN'), {
    library: step.has('SYSLIB') ? step.sourceLibrary('SYSLIB') : undefined,
    codePage: step.codePage,
    date: step.date,
    sysparm,
    flag,
    listing,
  });
  step.report(assembly.diagnostics);
  if (listing) step.print(assembly.listing);
  if (deck) step.writeCards('SYSPUNCH', assembly.cards);
  if (object) step.writeCards(objectFile, assembly.cards);
  return assembly.returnCode;
}
