// In: a job's JCL cards. Out: its steps with their DD statements, or every error that keeps it from running.
import { InputError } from '../../../diagnostics/diagnostic.js';
import { BUNDLED_PROCEDURES } from './bundled-procedures.js';
import { type Condition, readCondition } from './condition.js';
import { textOf } from './grammar.js';
import { Parameters, type Warn } from './parameters.js';
import { expand, type Procedure } from './procedures.js';
import { capitals, checkName, type Fields, type JclCard, JclError, readStatements } from './statement.js';
import { type Reporter, type Step, StepBuilder, type StepStatements } from './steps.js';

/** Over all calls, so that a short job cannot grow without bound. */
const MAX_PROCEDURE_CARDS = 20_000;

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
  /** The listing of each procedure that is called, by the last card of the call. */
  readonly expansions: ReadonlyMap<number, readonly string[]>;
}

/** Gives the cards of a member of the procedure library. One that cannot be read is an InputError. */
export type FindProcedure = (name: string) => readonly string[] | undefined;

class Planner implements JobPlan, Reporter {
  readonly errors: JclMessage[] = [];
  readonly warnings: JclMessage[] = [];
  readonly expansions = new Map<number, readonly string[]>();
  readonly warn: Warn = (message, card) => this.warnings.push({ message, card });
  readonly guard = <Result>(action: () => Result): Result | undefined => {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof JclError)) throw error;
      this.errors.push({ message: error.message, card: error.card });
      return undefined;
    }
  };
  private readonly builder = new StepBuilder(this);
  readonly steps = this.builder.steps;
  condition: Condition = { tests: [] };
  isScanOnly = false;
  private readonly procedures = new Map<string, Procedure>();
  private procedureCards = 0;

  constructor(
    private readonly lines: readonly string[],
    private readonly findProcedure: FindProcedure,
  ) {}

  plan(): void {
    // Copies of the manual's figure 10.3.2 have a blank in JOBLIB.
    const statements = readStatements(
      this.lines.map((line) => line.replace(/^\/\/JOB LIB DD /i, '//JOBLIB  DD ')),
    );
    const outside = this.takeInStreamProcedures(statements);
    if (outside.at(0)?.operation === 'JOB') this.guard(() => this.takeJob(outside.splice(0, 1)[0]));
    for (const step of this.group(outside)) this.guard(() => this.takeStep(step));
    if (this.steps.length === 0 && this.errors.length === 0) {
      this.errors.push({ message: 'THE JOB HAS NO STEPS', card: { number: 1, text: this.lines[0] } });
    }
    const placeOf = ({ card }: JclMessage): number =>
      card.procedure ? Number.MAX_SAFE_INTEGER : card.number;
    this.errors.sort((left, right) => placeOf(left) - placeOf(right));
  }

  private fault(message: string, { card }: Fields): void {
    this.errors.push({ message, card });
  }

  /** Gives the other statements. */
  private takeInStreamProcedures(statements: readonly Fields[]): Fields[] {
    const outside: Fields[] = [];
    let body: Fields[] | undefined;
    for (const statement of statements) {
      if (!body && statement.operation === 'PROC') body = [];
      if (body && statement.operation === 'PEND') {
        const [{ name, card }] = body;
        const lines = this.lines.slice(card.number - 1, statement.card.number - 1);
        this.guard(() => checkName(name, card));
        if (this.procedures.has(name)) this.fault(`THE JOB HAS AN EARLIER PROCEDURE ${name}`, body[0]);
        this.procedures.set(name, { name, isInStream: true, statements: body, lines });
        body = undefined;
      } else (body ?? outside).push(statement);
    }
    if (body) this.fault('THE PROCEDURE HAS NO PEND STATEMENT', body[0]);
    return outside;
  }

  private group(statements: readonly Fields[]): StepStatements[] {
    const steps: StepStatements[] = [];
    let concatenation: Fields[] | undefined;
    for (const statement of statements) {
      const { operation, name } = statement;
      if (operation === 'EXEC') {
        steps.push({ exec: statement, dds: [] });
        concatenation = undefined;
      } else if (['JOB', 'PROC', 'PEND'].includes(operation))
        this.fault(`MISPLACED ${operation} STATEMENT`, statement);
      else if (operation !== 'DD') this.fault(`UNIDENTIFIED OPERATION ${operation}`.trim(), statement);
      else if (statement.inStream && statement.card.procedure) {
        this.fault('A CATALOGED PROCEDURE CANNOT HOLD IN-STREAM DATA', statement);
      } else if (name === '') {
        if (!concatenation?.push(statement)) this.fault('THE DD STATEMENT NEEDS A NAME', statement);
      } else {
        concatenation = [statement];
        const step = steps.at(-1);
        if (step) step.dds.push(concatenation);
        // Programs are built in or listed, so a job library has nothing to add.
        else if (name === 'JOBLIB' || name === 'JOBCAT') this.guard(() => new Parameters(statement));
        else this.fault('MISPLACED DD STATEMENT. AN EXEC STATEMENT MUST COME FIRST', statement);
      }
    }
    return steps;
  }

  private takeJob(statement: Fields): void {
    checkName(statement.name, statement.card);
    const parameters = new Parameters(statement, this.warn);
    parameters.checked('CLASS', /^[A-Z0-9]$/);
    parameters.checked('PRTY', /^(0?\d|1[0-5])$/);
    this.builder.messageClass = parameters.checked('MSGCLASS', /^[A-Z0-9]$/) ?? 'A';
    this.isScanOnly = parameters.checked('TYPRUN', /^(SCAN|HOLD)$/) === 'SCAN';
    this.condition = readCondition(parameters, 'COND', () => undefined);
  }

  private takeStep({ exec, dds }: StepStatements): void {
    if (exec.name !== '') checkName(exec.name, exec.card);
    const call = new Parameters(exec, this.warn);
    const name = call.text('PROC') ?? call.positional.map(textOf).at(0);
    if (call.mentions('PGM') === (name !== undefined)) {
      throw call.error('EXEC NEEDS EITHER PGM= OR THE NAME OF A PROCEDURE');
    }
    if (name === undefined) return this.builder.addProgramStep(call, dds);
    checkName(name, exec.card);
    const procedure = this.procedures.get(name) ?? this.cataloged(name, call);
    this.procedureCards += procedure.lines.length;
    if (this.procedureCards > MAX_PROCEDURE_CARDS) {
      throw call.error(`THE JOB CALLS MORE THAN ${MAX_PROCEDURE_CARDS} CARDS OF PROCEDURES`);
    }
    const { statements, listing } = expand(procedure, call);
    this.expansions.set(exec.cardAt(Infinity).number, listing);
    const parts = this.group(statements);
    if (parts.length === 0) throw call.error(`PROCEDURE ${name} HAS NO STEPS`);
    this.builder.addProcedureSteps(call, dds, parts);
  }

  private cataloged(name: string, call: Parameters): Procedure {
    let lines: readonly string[] | undefined;
    try {
      lines = this.findProcedure(name) ?? BUNDLED_PROCEDURES.get(name);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = error.location?.line === undefined ? '' : ` AT ITS CARD ${error.location.line}`;
      throw call.error(`PROCEDURE ${name} CANNOT BE READ${place} - ${capitals(error.message)}`);
    }
    if (!lines) {
      throw call.error(
        `PROCEDURE ${name} NOT FOUND. BUILT IN ARE ${[...BUNDLED_PROCEDURES.keys()].join(' ')}`,
        'PROC',
      );
    }
    const statements = readStatements(lines, name);
    if (statements.at(-1)?.operation === 'PEND') statements.pop();
    const procedure = { name, isInStream: false, statements, lines };
    this.procedures.set(name, procedure);
    return procedure;
  }
}

export function planJob(lines: readonly string[], findProcedure: FindProcedure = () => undefined): JobPlan {
  const planner = new Planner(lines, findProcedure);
  planner.plan();
  return planner;
}
