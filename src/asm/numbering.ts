import { LimitExceeded, LIMITS } from './limits.js';
import type { Statement } from './statement.js';

/** Numbers statements as the listing shows them: source, generated statements and literals in one series. */
export class Numbering {
  /** The latest number given out. */
  count = 0;
  /** The numbered statements, kept only if there is to be a listing. */
  readonly listed: Statement[] | undefined;

  private listedCards = 0;

  constructor(isListed: boolean) {
    this.listed = isListed ? [] : undefined;
  }

  list(statement: Statement): void {
    if (!this.listed) return;
    this.listed.push(statement);
    if ((this.listedCards += statement.source.cardCount) > LIMITS['cards in the listing'])
      throw new LimitExceeded('cards in the listing');
  }

  next(): number {
    if (this.count >= LIMITS.statements) throw new LimitExceeded('statements');
    return ++this.count;
  }
}
