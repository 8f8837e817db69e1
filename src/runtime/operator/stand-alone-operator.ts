import { Operator, type Verdict } from './operator.js';
import { loadFile } from './reader-desk.js';

/** Runs a program that needs no host, until the machine stops. */
export class StandAloneOperator<C> extends Operator<C> {
  private readonly dataDecks: (readonly C[])[] = [];
  private loadedData = false;

  /** The cards go into the reader that loaded the program, once the machine can do nothing without them. */
  addCards(deck: readonly C[]): void {
    this.dataDecks.push(deck);
  }

  attend(): Verdict {
    const { machine, loadReader } = this;
    if (machine.isBusy || machine.state === 'running') {
      return this.isOutOfPatience
        ? this.stuck('the program neither stops nor does any input or output')
        : { kind: 'working' };
    }
    if (machine.isAtInvalidOperation) return this.stuck(this.describeLoad());
    if (loadReader?.cardsLeft === 0 && this.dataDecks.length > 0) {
      loadReader.takeOut();
      loadFile(loadReader, this.dataDecks.shift() ?? []);
      this.loadedData = true;
      machine.start();
      return { kind: 'working' };
    }
    const unfinishedLoad = this.loadedData ? undefined : this.describeLoad();
    return machine.state === 'waiting' && !unfinishedLoad ? { kind: 'done' } : this.stuck(unfinishedLoad);
  }

  protected readTyped(): void {
    this.noteProgress();
  }
}
