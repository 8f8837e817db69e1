import { Flaw, OPERATION_FIELD } from '../flaw.js';
import type { Cell, Frame } from './frame.js';
import type { Scope, SetVariable } from './scope.js';

const NO_CELLS: Cell[] = [];

/** The global SET symbols of one assembly. */
export class Globals {
  private readonly declared = new Map<string, { readonly variable: SetVariable; readonly cell: Cell }>();
  private readonly bindings = new Map<Scope, readonly (Cell | undefined)[]>();

  /** The cells for a new frame. The caller is flagged, once, for a declaration that contradicts an earlier one. */
  cellsFor(scope: Scope, caller: Frame | undefined): (Cell | undefined)[] {
    if (scope.setVariables.length === 0) return NO_CELLS;
    let cells = this.bindings.get(scope);
    if (!cells) {
      cells = scope.setVariables.map((variable) =>
        variable.isGlobal ? this.bind(variable, caller) : undefined,
      );
      this.bindings.set(scope, cells);
    }
    return cells.slice();
  }

  private bind(variable: SetVariable, caller: Frame | undefined): Cell {
    const { name, type, dimension } = variable;
    const first = this.declared.get(name) ?? { variable, cell: [] };
    this.declared.set(name, first);
    if (first.variable.type !== type) {
      caller?.flag(
        new Flaw(
          81,
          `${name} is declared GBL${type} here and GBL${first.variable.type} elsewhere`,
          OPERATION_FIELD,
        ),
      );
      return [];
    }
    if (first.variable.dimension !== dimension) {
      caller?.flag(
        new Flaw(67, `the global ${name} is declared elsewhere with another dimension`, OPERATION_FIELD),
      );
    }
    return first.cell;
  }
}
