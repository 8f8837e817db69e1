// IEBGENER copies SYSUT1 to SYSUT2. Control statements can edit the records, and split them into members.
import { counted } from '../../../diagnostics/format.js';
import type { StepContext } from '../step-context.js';
import type { ControlStatement } from './control.js';
import { grouped, readSections, runUtility, type Section } from './editing.js';

function sectionsOf([first, ...statements]: readonly ControlStatement[], step: StepContext): Section[] {
  if (first && first.operation !== 'GENERATE') throw first.error('GENERATE MUST BE THE FIRST STATEMENT');
  // These sized the original's tables.
  first?.allow('MAXNAME MAXFLDS MAXGPS MAXLITS');
  const [plain, ...members] = readSections(statements, step.codePage);
  if (members.length > 0 && plain.groups.length > 0)
    throw statements[0].error('MEMBER MUST COME BEFORE RECORD');
  return members.length > 0 ? members : [plain];
}

export function iebgener(step: StepContext): number {
  return runUtility(step, 'DATA SET UTILITY - GENERATE', (statements, log) => {
    const sections = sectionsOf(statements, step);
    const inherited = step.carriageOf('SYSUT1');
    const carriage = step.declaredCarriage('SYSUT2') ?? inherited;
    const input = step.records('SYSUT1');
    let count = 0;
    for (const { names, groups } of sections) {
      const [member, ...aliases] = names;
      const write = step.openOutput('SYSUT2', carriage, member);
      const kept: Uint8Array[] = [];
      for (const [record, edit] of grouped(input, groups)) {
        const edited = edit?.(record) ?? record;
        write(edited);
        if (aliases.length > 0) kept.push(edited);
        count++;
      }
      for (const alias of aliases) kept.forEach(step.openOutput('SYSUT2', carriage, alias));
    }
    const end = input.next().done ? 'EOD' : 'LAST REC ID';
    log.push(`0PROCESSING ENDED AT ${end}. ${counted(count, 'record').toUpperCase()} COPIED`);
    return 0;
  });
}
