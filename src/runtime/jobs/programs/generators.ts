// RMTGEN and its 1130 post-processor as job steps (HASP manual, section 10.3).
import { InputError } from '../../../diagnostics/diagnostic.js';
import { describeBuild, rmtgen } from '../../../gen/rmtgen.js';
import { letrip } from '../../../letrip/letrip.js';
import { readObjectDeck } from '../../../object/reader.js';
import { bundledSource } from '../libraries.js';
import type { StepContext } from '../step-context.js';

export function rmtgenStep(step: StepContext): number {
  const { codePage, date } = step;
  const { returnCode, diagnostics, listing, punch } = rmtgen(
    step.textDeck(step.firstOf('OPTIONS', 'CARDIN', 'SYSIN')),
    { libraries: (machine) => bundledSource(machine, codePage), codePage, date },
  );
  step.report(diagnostics);
  step.print(listing);
  step.writeCards('SYSPUNCH', punch);
  return returnCode;
}

/** PARM is the remote's number. */
export function letripStep(step: StepContext): number {
  if (!/^(0?[1-9]|[1-9]\d)?$/.test(step.parm)) throw new InputError('PARM must be a remote number, 1-99');
  const file = step.firstOf('SYSIN', 'SYSUT1', 'SYSLIN', 'SYSGO');
  const records = readObjectDeck(step.cards(file), file);
  const { returnCode, diagnostics, program } = letrip(records, { file, remote: Number(step.parm || 1) });
  step.report(diagnostics);
  if (!program) return returnCode;
  step.writeCards(step.firstOf('SYSPUNCH', 'SYSUT2'), program.cards);
  step.print([
    `1LETRIP PUNCHED ${describeBuild({ diagnostics, punch: program.cards, loadProgram: program }).toUpperCase()}`,
  ]);
  return returnCode;
}
