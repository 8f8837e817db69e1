// Hands each statement from the macro processor to the code for its operation.
import { Flaw, NAME_FIELD } from '../flaw.js';
import type { StatementSink } from '../macro/generator.js';
import type { DirectiveName, Operation } from '../operations.js';
import type { Statement } from '../statement.js';
import type { Assembler } from './assembler.js';
import { assembleStorage } from './data.js';
import {
  assembleDxd,
  assembleEnd,
  assembleEntry,
  assembleExternals,
  assembleSection,
  assembleStart,
} from './linkage.js';
import { makePool } from './literals.js';
import { assembleInstruction } from './machine.js';
import {
  assembleMnote,
  assemblePop,
  assemblePrint,
  assemblePunch,
  assemblePush,
  assembleRepro,
  assembleSpace,
  assembleTitle,
} from './output.js';
import { DOUBLEWORD } from './section.js';
import { assembleCcw, assembleCnop, assembleCxd, assembleEqu, assembleOrg } from './storage.js';
import { assembleDrop, assembleUsing } from './using.js';

type Handler = (assembler: Assembler, statement: Statement) => void;

function unnamed(handler: Handler): Handler {
  return (assembler, statement) => {
    if (statement.name !== '')
      assembler.report.flag(statement, new Flaw(16, `${statement.mnemonic} takes no name`, NAME_FIELD));
    handler(assembler, statement);
  };
}

function assembleLtorg(assembler: Assembler, statement: Statement): void {
  const section = assembler.openSection();
  const offset = assembler.locate(DOUBLEWORD);
  assembler.defineName(statement, section.at(offset), 1);
  assembler.place(statement, section, offset);
  makePool(assembler);
}

const HANDLERS: Readonly<Record<DirectiveName, Handler>> = {
  CCW: assembleCcw,
  CNOP: assembleCnop,
  COM: (assembler, statement) => assembleSection(assembler, statement, 'common'),
  CSECT: (assembler, statement) => assembleSection(assembler, statement, 'control'),
  CXD: assembleCxd,
  DC: (assembler, statement) => assembleStorage(assembler, statement, 'DC'),
  DROP: unnamed(assembleDrop),
  DS: (assembler, statement) => assembleStorage(assembler, statement, 'DS'),
  DSECT: (assembler, statement) => assembleSection(assembler, statement, 'dummy'),
  DXD: assembleDxd,
  EJECT: unnamed(() => undefined),
  END: unnamed(assembleEnd),
  ENTRY: unnamed(assembleEntry),
  EQU: assembleEqu,
  EXTRN: unnamed((assembler, statement) => assembleExternals(assembler, statement, 'EXTRN')),
  LTORG: assembleLtorg,
  MNOTE: unnamed(assembleMnote),
  ORG: assembleOrg,
  POP: unnamed(assemblePop),
  PRINT: unnamed(assemblePrint),
  PUNCH: unnamed(assemblePunch),
  PUSH: unnamed(assemblePush),
  REPRO: unnamed(assembleRepro),
  SPACE: unnamed(assembleSpace),
  START: assembleStart,
  TITLE: assembleTitle,
  USING: unnamed(assembleUsing),
  WXTRN: unnamed((assembler, statement) => assembleExternals(assembler, statement, 'WXTRN')),
};

export class FirstPass implements StatementSink {
  constructor(private readonly assembler: Assembler) {}

  get sectionName(): string {
    return this.assembler.section?.name ?? '';
  }

  get hasEnded(): boolean {
    return this.assembler.hasEnded;
  }

  assemble(statement: Statement, operation: Operation): void {
    const { assembler } = this;
    assembler.evaluator.statementNumber = statement.number;
    try {
      if (operation.kind === 'instruction') assembleInstruction(assembler, statement, operation);
      else HANDLERS[operation.name](assembler, statement);
    } catch (error) {
      assembler.flagEarly(statement, error);
    }
  }

  /** Puts the literals that are left at the end of the first control section. */
  finish(): void {
    const { assembler } = this;
    const [waiting] = assembler.literals.waiting.values();
    if (!waiting) return;
    assembler.section = assembler.sections.first;
    const section = assembler.openSection();
    section.counter = section.length;
    try {
      makePool(assembler);
    } catch (error) {
      assembler.flagEarly(waiting.user, error);
    }
  }
}
