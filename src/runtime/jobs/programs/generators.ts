// RMTGEN and its post-processors as job steps (HASP manual, section 10.3).
import { InputError, Severity } from '../../../diagnostics/diagnostic.js';
import { describeBuild, rmtgen } from '../../../gen/rmtgen.js';
import { buildSystem3Loader, SYSTEM_3 } from '../../../gen/system3-loader.js';
import { letrip } from '../../../letrip/letrip.js';
import { readObjectDeck } from '../../../object/reader.js';
import { describeSystem3Program, OPEN_MESSAGE, sys3cnvt } from '../../../sys3cnvt/sys3cnvt.js';
import type { StepContext } from '../step-context.js';

const OBJECT_DDNAMES = ['SYSIN', 'SYSUT1', 'SYSLIN', 'SYSGO'];
const PUNCH_DDNAMES = ['SYSPUNCH', 'SYSUT2'];

export function rmtgenStep(step: StepContext): number {
  const { codePage, date } = step;
  const { returnCode, diagnostics, listing, punch } = rmtgen(
    step.textDeck(step.firstOf('OPTIONS', 'CARDIN', 'SYSIN')),
    {
      libraries: (machine) => step.sourceLibrary('GENPDS', machine),
      bundled: (machine) => step.bundledSource(machine),
      codePage,
      date,
    },
  );
  step.report(diagnostics);
  step.print(listing);
  step.writeCards('SYSPUNCH', punch);
  return returnCode;
}

/** A post-processor's PARM is the remote's number. */
function remoteOf({ parm }: StepContext): number {
  if (!/^(0?[1-9]|[1-9]\d)?$/.test(parm)) throw new InputError('PARM must be a remote number, 1-99');
  return Number(parm || 1);
}

export function letripStep(step: StepContext): number {
  const remote = remoteOf(step);
  const file = step.firstOf(...OBJECT_DDNAMES);
  const records = readObjectDeck(step.cards(file), file);
  const { returnCode, diagnostics, program } = letrip(records, { file, remote });
  step.report(diagnostics);
  if (!program) return returnCode;
  step.writeCards(step.firstOf(...PUNCH_DDNAMES), program.cards);
  step.print([
    `1LETRIP PUNCHED ${describeBuild({ diagnostics, punch: program.cards, loadProgram: program }).toUpperCase()}`,
  ]);
  return returnCode;
}

export function sys3cnvtStep(step: StepContext): number {
  const [file, output] = [step.firstOf(...OBJECT_DDNAMES), step.firstOf(...PUNCH_DDNAMES)];
  if (!step.has(file) || !step.has(output)) {
    step.tell(OPEN_MESSAGE);
    return Severity.critical;
  }
  const { returnCode, diagnostics, program } = sys3cnvt(step.cards(file), {
    file,
    remote: remoteOf(step),
    loader: (device) => buildSystem3Loader(device, step.bundledSource(SYSTEM_3)),
  });
  step.report(diagnostics);
  if (!program) return returnCode;
  step.writeCards(output, program.punch);
  step.print([`1SYS3CNVT PUNCHED ${describeSystem3Program(program).toUpperCase()}`]);
  return returnCode;
}
