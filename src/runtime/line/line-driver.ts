import type { Wire } from './wire.js';

/** What serves a line once its protocol is known. */
export interface LineDriver {
  /** Hangs up, and reports the end before it returns. */
  close(reason: string): void;
}

/** Takes a wire over, and calls `ended` once, however the line ends. */
export type LineAnswerer = (wire: Wire, ended: (reason: string) => void) => LineDriver;
