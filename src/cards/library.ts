import type { TextDeck } from './text.js';

/** A partitioned data set of source members: macros, COPY text and whole programs. */
export interface SourceLibrary {
  /** `name` is in upper case. A member that cannot be read is an InputError. */
  member(name: string): TextDeck | undefined;
}

/** Searches the libraries in order. */
export function concatenate(libraries: readonly SourceLibrary[]): SourceLibrary {
  return {
    member(name) {
      for (const library of libraries) {
        const member = library.member(name);
        if (member) return member;
      }
      return undefined;
    },
  };
}
