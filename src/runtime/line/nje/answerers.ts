// How a node's one port hands a call from another node to whoever serves those.
import type { LineAnswerer } from '../line-driver.js';
import type { Link, LinkUser } from '../link.js';

/** Takes over a MULTI-LEAVING link whose first block is NJE's sign-on, and calls `ended` when it ends. */
export type BscAnswerer = (link: Link, ended: (reason: string) => void) => LinkUser;

export interface NodeAnswerers {
  readonly answerNje: LineAnswerer;
  readonly answerBscNje: BscAnswerer;
}

/** What keeps callers in check until they have signed on. */
export interface CallGate {
  /** False while the caller's address serves a penalty. */
  isOpen(): boolean;
  admit(): void;
  noteWrongPassword(): void;
}
