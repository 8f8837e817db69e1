const LINES_PER_PAGE = 66;

/** The line at which each of channels 1-12 is punched. All are, so that no skip runs away. */
const TAPE: readonly number[] = [1, 7, 13, 19, 25, 31, 37, 43, 63, 49, 55, 61];

/** A printer's carriage and the paper tape loop that tells it where on the page it is. */
export class Carriage {
  private line = 1;

  /** The channel that is punched at this line, or 0. */
  get channel(): number {
    return TAPE.indexOf(this.line) + 1;
  }

  space(): void {
    this.line = (this.line % LINES_PER_PAGE) + 1;
  }

  /** Moves on to the next punch that `isWanted`, or by a whole page if none is. Gives the lines moved. */
  skip(isWanted: (channel: number) => boolean): number {
    let lines = 0;
    do {
      this.space();
      lines++;
    } while (lines < LINES_PER_PAGE && !(this.channel > 0 && isWanted(this.channel)));
    return lines;
  }
}
