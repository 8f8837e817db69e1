/** Times are in microseconds. */
export const MILLISECOND = 1_000;
export const SECOND = 1_000_000;

export interface Timer {
  /** Does nothing once the timer has fired. */
  cancel(): void;
}

/** The only source of time for machines and protocols, so that each runs on emulated or real time alike. */
export interface Scheduler {
  readonly now: number;
  after(delay: number, action: () => void): Timer;
}
