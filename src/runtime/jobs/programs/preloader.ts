// The RSCS preloader as a job step. A filetype is a ddname, and the files of that type are its members.
import { CARD_COLUMNS, cardOf } from '../../../cards/card.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import { DEFAULT_FILETYPE } from '../../../preloader/load-list.js';
import type { InputFile } from '../../../preloader/module.js';
import { preload } from '../../../preloader/preload.js';
import { NAME_PATTERN } from '../jcl/statement.js';
import type { StepContext } from '../step-context.js';
import { fit } from '../step-output.js';

/** PARM names the output in the map. */
export function preloadStep(step: StepContext): number {
  const { codePage, date } = step;
  const name = step.parm || 'PROGRAM';
  if (!NAME_PATTERN.test(name)) throw new InputError('PARM must be a name of 1 to 8 letters or digits');
  const findFile = (filename: string, filetype: string): InputFile | undefined => {
    const ddname = filetype === DEFAULT_FILETYPE ? step.firstOf(filetype, 'SYSLIB') : filetype;
    const library = step.has(ddname) ? step.libraries(ddname).find((each) => each.has(filename)) : undefined;
    const records = library?.records(filename)?.read();
    if (!library || !records) return undefined;
    const cards = Array.from(records, (record, index) =>
      cardOf(fit(record, CARD_COLUMNS, ddname, index + 1)),
    );
    return { name: library.titleOf(filename), cards };
  };
  const control = step.has('CNTRL') ? step.textDeck('CNTRL') : undefined;
  const { returnCode, diagnostics, output } = preload(step.textDeck('SYSIN'), {
    name,
    findFile,
    control,
    codePage,
    date,
  });
  step.report(diagnostics);
  if (!output) return returnCode;
  step.writeCards('SYSPUNCH', output.cards);
  step.print(output.map.map((line, index) => (index === 0 ? '1' : ' ') + line));
  return returnCode;
}
