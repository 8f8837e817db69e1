// Makes steps of EXEC statements and their DD statements, with the overrides of a procedure's caller.
import { type Condition, namesStep, readCondition } from './condition.js';
import { type Dd, type DdScope, readDd } from './dd.js';
import { Parameters, type Warn } from './parameters.js';
import { checkName, type Fields, type JclCard, NAME_PATTERN, Statement } from './statement.js';

const MAX_STEPS = 255;
const MAX_PARM_LENGTH = 100;

/** DD statements that a program gets unless the job has its own. */
const IMPLIED: ReadonlyMap<string, readonly string[]> = new Map([
  ['RMTGEN', ['//GENPDS DD DSN=SYS1.HASPSRC,DISP=SHR', '//SYSPRINT DD SYSOUT=A', '//SYSPUNCH DD SYSOUT=B']],
]);

export interface Step {
  /** `STEP.PROCSTEP` for a step of a procedure. */
  readonly name: string;
  readonly program: string;
  readonly parm: string;
  readonly condition: Condition;
  readonly card: JclCard;
  /** Each ddname's concatenation. */
  readonly dds: Map<string, Dd[]>;
}

/** An EXEC statement and the DD statements after it, each named one with those concatenated to it. */
export interface StepStatements {
  readonly exec: Fields;
  readonly dds: Fields[][];
}

export interface Reporter {
  readonly warn: Warn;
  /** Notes a JCL error, and goes on with the next statement. */
  readonly guard: <Result>(action: () => Result) => Result | undefined;
}

type Concatenations = Map<string, Parameters[]>;

function readParm(parameters: Parameters, keyword: string): string {
  const parm = parameters.subparameters(keyword).join(',').replaceAll('&&', '&');
  if (parm.length <= MAX_PARM_LENGTH) return parm;
  throw parameters.error(`PARM IS LONGER THAN ${MAX_PARM_LENGTH} CHARACTERS`, keyword);
}

/** `DDNAME=X` stands for the step's DD statement X, or for DUMMY if there is none. */
function resolveDdnames({ dds }: Step): void {
  for (const [ddname, concatenation] of [...dds]) {
    if (!dds.has(ddname)) continue;
    const resolved = concatenation.flatMap((dd): Dd[] => {
      if (dd.target.kind !== 'ddname') return [dd];
      const named = dds.get(dd.target.ddname) ?? [dd];
      dds.delete(dd.target.ddname);
      return named;
    });
    dds.set(ddname, resolved);
  }
}

export class StepBuilder {
  readonly steps: Step[] = [];
  messageClass = 'A';
  private unnamedDataSets = 0;

  constructor(private readonly reporter: Reporter) {}

  addProgramStep(exec: Parameters, dds: StepStatements['dds']): void {
    this.checkStepNames(exec, []);
    this.add(exec, this.sortDds(dds, [''])[0], { exec, prefix: '', isFirst: true }, '');
  }

  addProcedureSteps(
    call: Parameters,
    overrides: StepStatements['dds'],
    parts: readonly StepStatements[],
  ): void {
    const names = parts.map(({ exec }) => exec.name);
    this.checkStepNames(call, names);
    const overriding = this.sortDds(overrides, names);
    for (const [index, part] of parts.entries()) {
      this.reporter.guard(() => {
        const exec = new Parameters(part.exec, this.reporter.warn);
        if (part.exec.name !== '') checkName(part.exec.name, part.exec.card);
        if (!exec.mentions('PGM')) throw exec.error('A PROCEDURE CANNOT CALL ANOTHER');
        const [dds] = this.sortDds(part.dds, ['']);
        for (const [ddname, concatenation] of overriding[index]) {
          const base = dds.get(ddname) ?? [];
          concatenation.forEach((dd, position) => position < base.length && dd.inherit(base[position]));
          dds.set(ddname, [...concatenation, ...base.slice(concatenation.length)]);
        }
        this.add(
          exec,
          dds,
          { exec: call, prefix: call.statement.name, isFirst: index === 0 },
          part.exec.name,
        );
      });
    }
  }

  private checkStepNames(call: Parameters, names: readonly string[]): void {
    for (const keyword of call.keywordNames) {
      const [, part] = keyword.split('.');
      if (part !== undefined && !names.includes(part))
        throw call.error(`THE PROCEDURE HAS NO STEP ${part}`, keyword);
    }
  }

  /** Sorts DD statements by step. One without a step's name goes to the step named last, or to the first. */
  private sortDds(dds: StepStatements['dds'], stepNames: readonly string[]): Concatenations[] {
    const { warn, guard } = this.reporter;
    const sorted = stepNames.map((): Concatenations => new Map());
    let [current] = sorted;
    for (const statements of dds) {
      const concatenation = statements.flatMap(
        (statement) => guard(() => new Parameters(statement, warn)) ?? [],
      );
      if (concatenation.length < statements.length) continue;
      guard(() => {
        const [{ name, card }] = statements;
        const dot = name.indexOf('.');
        const [stepName, ddname] = [name.slice(0, Math.max(dot, 0)), name.slice(dot + 1)];
        checkName(ddname, card);
        if (dot >= 0 && (dot === 0 || !stepNames.includes(stepName))) {
          throw concatenation[0].error(`THE PROCEDURE HAS NO STEP ${stepName}`);
        }
        if (dot >= 0) current = sorted[stepNames.indexOf(stepName)];
        if (current.has(ddname)) warn(`THE STEP HAS AN EARLIER ${ddname}, SO THIS ONE IS NOT USED`, card);
        else current.set(ddname, concatenation);
      });
    }
    return sorted;
  }

  /** For a step outside any procedure, the caller is its own EXEC statement. */
  private add(
    exec: Parameters,
    dds: Concatenations,
    caller: { readonly exec: Parameters; readonly prefix: string; readonly isFirst: boolean },
    procedureStep: string,
  ): void {
    if (this.steps.length >= MAX_STEPS) throw exec.error(`A JOB HAS AT MOST ${MAX_STEPS} STEPS`);
    const findStep = (reference: string): string | undefined =>
      [`${caller.prefix}.${reference}`, reference].find((full) =>
        this.steps.some(({ name }) => namesStep(full, name)),
      );
    const source = (keyword: string): [Parameters, string] => {
      const given = [`${keyword}.${procedureStep}`, keyword].find((form) => caller.exec.mentions(form));
      return given === undefined ? [exec, keyword] : [caller.exec, given];
    };
    const [parmSource, parmKeyword] = source('PARM');
    // A caller's plain PARM goes to the first step, and nullifies that of the others.
    const isParmNullified = parmSource !== exec && parmKeyword === 'PARM' && !caller.isFirst;
    const program = exec.checked('PGM', NAME_PATTERN);
    if (program === undefined) throw exec.error('PGM NEEDS THE NAME OF A PROGRAM', 'PGM');
    const step: Step = {
      name: [caller.prefix, exec.statement.name].filter(Boolean).join('.'),
      program,
      parm: isParmNullified ? '' : readParm(parmSource, parmKeyword),
      condition: readCondition(...source('COND'), findStep),
      card: exec.statement.card,
      dds: new Map(),
    };
    for (const text of IMPLIED.get(program) ?? []) {
      const statement = new Statement({ ...step.card, text });
      if (!dds.has(statement.name)) dds.set(statement.name, [new Parameters(statement)]);
    }
    this.readDds(step, dds, findStep);
    this.steps.push(step);
  }

  private readDds(
    step: Step,
    dds: Concatenations,
    findStep: (reference: string) => string | undefined,
  ): void {
    const scope: DdScope = {
      messageClass: this.messageClass,
      // No name that a user can write starts with a digit.
      newName: () => `&&${++this.unnamedDataSets}`,
      referBack: (reference) => {
        const dot = reference.lastIndexOf('.');
        if (dot < 0) return step.dds.get(reference)?.[0];
        const [full, ddname] = [findStep(reference.slice(0, dot)), reference.slice(dot + 1)];
        const owner = this.steps.findLast(
          ({ name, dds }) => full && namesStep(full, name) && dds.has(ddname),
        );
        return owner?.dds.get(ddname)?.[0];
      },
    };
    for (const [ddname, concatenation] of dds) {
      const read = concatenation.flatMap((dd) => this.reporter.guard(() => readDd(dd, scope)) ?? []);
      step.dds.set(ddname, read);
    }
    resolveDdnames(step);
  }
}
