export class Hopper<C> {
  private cards: readonly C[] = [];
  private next = 0;

  get count(): number {
    return this.cards.length - this.next;
  }

  load(cards: readonly C[]): void {
    this.cards = [...this.takeAll(), ...cards];
  }

  take(): C | undefined {
    return this.count > 0 ? this.cards[this.next++] : undefined;
  }

  takeAll(): C[] {
    const rest = this.cards.slice(this.next);
    this.cards = [];
    this.next = 0;
    return rest;
  }
}
