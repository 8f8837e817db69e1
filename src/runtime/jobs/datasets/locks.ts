// As under OS, a job reserves all its permanent data sets before its first step, so no two jobs can deadlock.

export type Claims = ReadonlyMap<string, 'shared' | 'exclusive'>;

export interface Reservation {
  readonly claims: Claims;
  /** Called when a reservation that had to wait is granted. */
  readonly wake: () => void;
}

export class DataSetLocks {
  /** Granted and waiting alike, oldest first, so that readers cannot starve a writer. */
  private readonly queue = new Set<Reservation>();
  private readonly waiting = new Set<Reservation>();

  /** Gives the names that the reservation must wait for. */
  reserve(reservation: Reservation): string[] {
    this.queue.add(reservation);
    const names = this.conflictsOf(reservation);
    if (names.length > 0) this.waiting.add(reservation);
    return names;
  }

  release(reservation: Reservation): void {
    this.queue.delete(reservation);
    this.waiting.delete(reservation);
    for (const next of this.waiting) {
      if (this.conflictsOf(next).length > 0) continue;
      this.waiting.delete(next);
      next.wake();
    }
  }

  private conflictsOf(reservation: Reservation): string[] {
    const queue = [...this.queue];
    const older = queue.slice(0, queue.indexOf(reservation));
    return [...reservation.claims].flatMap(([name, use]) => {
      const clashes = ({ claims }: Reservation): boolean =>
        claims.has(name) && (use === 'exclusive' || claims.get(name) === 'exclusive');
      return older.some(clashes) ? name : [];
    });
  }
}
