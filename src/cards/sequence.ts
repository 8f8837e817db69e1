/** Follows the numbers of a deck's cards, so that one missing or misplaced card makes one complaint. */
export class CardSequence {
  private readonly seen = new Set<number>();
  /** The number of the card before, if that was out of place. */
  private stray?: number;

  /** Without `next`, the first card may have any number. Numbers start again from 0 at `modulus`. */
  constructor(
    private readonly modulus: number,
    private next?: number,
  ) {}

  /** The number that the next card should have. */
  get due(): number {
    return (this.next ?? 0) % this.modulus;
  }

  hasSeen(number: number): boolean {
    return this.seen.has(number);
  }

  /** Whether a card with this number would be in place next. */
  expects(punched: number): boolean {
    const number = this.unwrap(punched);
    const followsStray = this.stray !== undefined && number === this.stray + 1;
    return number === (this.next ?? number) || followsStray;
  }

  /** Takes the next card's number, or undefined for a card that has none. Gives what is wrong with it. */
  take(punched: number | undefined): string | undefined {
    const number = punched === undefined ? this.next : this.unwrap(punched);
    if (number === undefined) return undefined;
    const isInPlace = this.expects(number % this.modulus);
    const isRepeat = this.seen.has(number);
    // After a second gap, what is due counts on from the first.
    const { stray = -1, next = 0 } = this;
    const due = number > stray && stray > next ? stray + 1 : next;
    this.seen.add(number);
    this.stray = isInPlace ? undefined : number;
    if (isInPlace) {
      for (this.next = number + 1; this.seen.has(this.next);) this.next++;
      return undefined;
    }
    const cause = isRepeat ? 'an earlier card has that number too' : 'a card is missing or out of order';
    return `this card is numbered ${punched} where ${due % this.modulus} is due: ${cause}`;
  }

  /** Of the counts that a punched number can stand for, the one nearest to that which is due. */
  private unwrap(punched: number): number {
    const turns = Math.round(((this.next ?? punched) - punched) / this.modulus);
    return punched + Math.max(0, turns) * this.modulus;
  }
}
