// In: a job's JCL cards. Out: its steps with their DD statements, or every error that keeps it from running.
import { type Condition, namesStep, readCondition } from './condition.js';
import { type Dd, readDd } from './dd.js';
import { textOf } from './grammar.js';
import { Parameters, type Warn } from './parameters.js';
import { impliedDds, PROCEDURES, type ProcedureStep } from './procedures.js';
import { type JclCard, JclError, NAME_PATTERN, readStatements, type Statement } from './statement.js';

const MAX_STEPS = 255;
const MAX_PARM_LENGTH = 100;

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

export interface JclMessage {
  readonly message: string;
  readonly card: JclCard;
}

export interface JobPlan {
  readonly steps: readonly Step[];
  readonly condition: Condition;
  /** TYPRUN=SCAN. */
  readonly isScanOnly: boolean;
  readonly errors: readonly JclMessage[];
  readonly warnings: readonly JclMessage[];
}

function checkName(name: string, card: JclCard): void {
  if (NAME_PATTERN.test(name)) return;
  const rule = 'A NAME IS 1 TO 8 CAPITALS OR DIGITS, AND STARTS WITH A LETTER';
  throw new JclError(`${name === '' ? 'THE NAME IS MISSING' : `INVALID NAME ${name}`}. ${rule}`, card);
}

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

class Planner implements JobPlan {
  readonly steps: Step[] = [];
  readonly errors: JclMessage[] = [];
  readonly warnings: JclMessage[] = [];
  condition: Condition = { tests: [] };
  isScanOnly = false;
  /** The steps of the last EXEC statement: none if it was faulty, undefined before the first. */
  private called?: Step[];
  private stepInHand?: Step;
  private concatenation?: Dd[];
  private readonly warn: Warn = (message, card) => this.warnings.push({ message, card });

  take(statement: Statement): void {
    try {
      if (statement.operation === 'JOB') this.takeJob(statement);
      else if (statement.operation === 'EXEC') this.takeExec(statement);
      else if (statement.operation === 'DD') this.takeDd(statement);
      else throw new JclError(`UNIDENTIFIED OPERATION ${statement.operation}`.trim(), statement.card);
    } catch (error) {
      if (!(error instanceof JclError)) throw error;
      this.errors.push({ message: error.message, card: error.card });
    }
  }

  private takeJob(statement: Statement): void {
    checkName(statement.name, statement.card);
    const parameters = new Parameters(statement, this.warn);
    parameters.checked('CLASS', /^[A-Z0-9]$/);
    parameters.checked('PRTY', /^(0?\d|1[0-5])$/);
    const run = parameters.text('TYPRUN');
    if (run !== undefined && run !== 'SCAN' && run !== 'HOLD') {
      throw parameters.error(`TYPRUN=${run} IS NOT SUPPORTED ON THIS NODE`, 'TYPRUN');
    }
    this.isScanOnly = run === 'SCAN';
    this.condition = readCondition(parameters, 'COND', []);
  }

  private takeExec(statement: Statement): void {
    this.called = [];
    this.stepInHand = this.concatenation = undefined;
    if (statement.name !== '') checkName(statement.name, statement.card);
    const parameters = new Parameters(statement, this.warn);
    if (this.steps.length >= MAX_STEPS) throw parameters.error(`A JOB HAS AT MOST ${MAX_STEPS} STEPS`);
    const parts = this.partsOf(parameters);
    for (const keyword of parameters.keywordNames) {
      const [, part] = keyword.split('.');
      if (part !== undefined && !parts.some(({ name }) => name === part)) {
        throw parameters.error(`THE PROCEDURE HAS NO STEP ${part}`, keyword);
      }
    }
    const earlier = this.steps.map(({ name }) => name);
    this.called = parts.map(({ name, program }) => {
      const own = (keyword: string): string =>
        parameters.value(`${keyword}.${name}`) ? `${keyword}.${name}` : keyword;
      return {
        name: [statement.name, name].filter(Boolean).join('.'),
        program,
        parm: readParm(parameters, own('PARM')),
        condition: readCondition(parameters, own('COND'), earlier),
        card: statement.card,
        dds: new Map(),
      };
    });
    this.steps.push(...this.called);
    this.stepInHand = this.called[0];
  }

  private partsOf(parameters: Parameters): readonly ProcedureStep[] {
    const program = parameters.checked('PGM', NAME_PATTERN);
    const procedure = parameters.text('PROC') ?? parameters.positional.map(textOf).at(0);
    if (program !== undefined && procedure === undefined) return [{ name: '', program }];
    if (program !== undefined || procedure === undefined) {
      throw parameters.error('EXEC NEEDS EITHER PGM= OR THE NAME OF A PROCEDURE');
    }
    const steps = PROCEDURES.get(procedure);
    if (!steps) throw parameters.error(`PROCEDURE ${procedure} NOT FOUND`, 'PROC');
    return steps;
  }

  private takeDd(statement: Statement): void {
    if (statement.name !== '') this.concatenation = [];
    const parameters = new Parameters(statement, this.warn);
    if (!this.concatenation) throw parameters.error('THE DD STATEMENT NEEDS A NAME');
    // The steps of a faulty EXEC are unknown, so nothing more can be said about its DD statements.
    if (this.called?.length === 0) return;
    const dd = readDd(parameters, (reference) => this.referBack(reference));
    this.concatenation.push(dd);
    if (statement.name === '') return;
    if (!this.called) {
      // The programs are built in, so a job library has nothing to add.
      if (statement.name === 'JOBLIB' || statement.name === 'JOBCAT') return;
      throw parameters.error('MISPLACED DD STATEMENT. AN EXEC STATEMENT MUST COME FIRST');
    }
    const dot = statement.name.indexOf('.');
    const ddname = statement.name.slice(dot + 1);
    checkName(ddname, statement.card);
    if (dot >= 0) {
      const part = statement.name.slice(0, dot);
      this.stepInHand = this.called.find(({ name }) => `.${name}`.endsWith(`.${part}`));
      if (!this.stepInHand) throw parameters.error(`THE PROCEDURE HAS NO STEP ${part}`);
    }
    if (!this.stepInHand?.dds.has(ddname)) this.stepInHand?.dds.set(ddname, this.concatenation);
    else this.warn(`THE STEP HAS AN EARLIER ${ddname}, SO THIS ONE IS NOT USED`, statement.card);
  }

  private referBack(reference: string): Dd | undefined {
    const dot = reference.lastIndexOf('.');
    const step =
      dot < 0 ? this.stepInHand : this.steps.findLast(({ name }) => namesStep(reference.slice(0, dot), name));
    return step?.dds.get(reference.slice(dot + 1))?.[0];
  }
}

export function planJob(lines: readonly string[]): JobPlan {
  const planner = new Planner();
  // Copies of the manual's figure 10.3.2 have a blank in JOBLIB.
  const statements = readStatements(lines.map((line) => line.replace(/^\/\/JOB LIB DD /, '//JOBLIB  DD ')));
  for (const statement of statements) planner.take(statement);
  if (planner.steps.length === 0 && planner.errors.length === 0) {
    planner.errors.push({ message: 'THE JOB HAS NO STEPS', card: { number: 1, text: lines[0] } });
  }
  for (const step of planner.steps) {
    resolveDdnames(step);
    for (const [ddname, target] of impliedDds(step.program)) {
      if (!step.dds.has(ddname)) step.dds.set(ddname, [{ card: step.card, target }]);
    }
  }
  return planner;
}
