import type { Complain } from '../cards/deck.js';
import { checkLimit } from '../cards/limits.js';
import { type Diagnostic, type Location, Severity } from '../diagnostics/diagnostic.js';

export interface Finding extends Diagnostic {
  readonly location: Location;
  /** Every column of the card that has this kind of flaw. The location has the first. */
  readonly columns: number[];
}

/** `3, 7-9` */
function formatColumns(columns: readonly number[]): string {
  return columns
    .map((column, index) => {
      const continues = columns[index - 1] === column - 1;
      if (!continues) return `, ${column}`;
      return columns[index + 1] === column + 1 ? '' : `-${column}`;
    })
    .join('')
    .slice(2);
}

/** Gathers complaints. Those about the columns of one card make one finding, if they are of one kind. */
export class Findings {
  private readonly found = new Map<string, Finding>();

  complaint(severity: number = Severity.error): Complain {
    return (message, location) => {
      const { line, column } = location;
      // Messages of one kind start with the same two words.
      const key = `${line} ${column === undefined ? message : message.split(' ', 2).join(' ')}`;
      const finding = this.found.get(key) ?? { severity, message, location, columns: [] };
      this.found.set(key, finding);
      checkLimit('flaws in a deck', this.found.size, location);
      if (column !== undefined && !finding.columns.includes(column)) finding.columns.push(column);
    };
  }

  inCardOrder(): Finding[] {
    return [...this.found.values()]
      .sort((a, b) => (a.location.line ?? 0) - (b.location.line ?? 0))
      .map((finding) => {
        const others = finding.columns.slice(1);
        if (others.length === 0) return finding;
        const also = ` (also column${others.length > 1 ? 's' : ''} ${formatColumns(others)})`;
        return { ...finding, message: finding.message + also };
      });
  }
}
