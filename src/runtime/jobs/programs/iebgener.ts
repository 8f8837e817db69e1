import { trimBlanks } from '../../../cards/codepage.js';
import { Severity } from '../../../diagnostics/diagnostic.js';
import { counted } from '../../../diagnostics/format.js';
import type { StepContext } from '../step-context.js';

const HEADING = '1DATA SET UTILITY - GENERATE';

/** Copies SYSUT1 to SYSUT2 unchanged. */
export function iebgener(step: StepContext): number {
  for (const record of step.has('SYSIN') ? step.records('SYSIN') : []) {
    const statement = step.codePage.decode(trimBlanks(record));
    if (statement === '' || statement.startsWith('*')) continue;
    step.print([HEADING, `0${statement}`, ' THIS IEBGENER ONLY COPIES. SYSIN MUST BE DUMMY OR EMPTY']);
    return Severity.severe;
  }
  const inherited = step.carriageOf('SYSUT1');
  const write = step.openOutput('SYSUT2', step.carriageOf('SYSUT2') ?? inherited);
  let count = 0;
  for (const record of step.records('SYSUT1')) {
    write(record);
    count++;
  }
  step.print([HEADING, `0PROCESSING ENDED AT EOD. ${counted(count, 'record').toUpperCase()} COPIED`]);
  return 0;
}
