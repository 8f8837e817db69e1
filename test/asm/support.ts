import { assemble } from '../../src/asm/assemble.js';

export const deckOf = (text, name = 'test.asm') => ({ name, lines: text.replace(/^\n/, '').split('\n') });

export const libraryOf = (members) => ({
  member: (name) => (name in members ? deckOf(members[name], name) : undefined),
});

export const assembleText = (text, options = {}) => assemble(deckOf(text), options);

export const recordsOfKind = ({ records }, kind) => records.filter((record) => record.kind === kind);
export const itemsOfKind = (assembly, kind) => recordsOfKind(assembly, kind).flatMap(({ items }) => items);

/** All the text of the deck, in the order it is punched. */
export const textOf = (assembly) =>
  Buffer.concat(recordsOfKind(assembly, 'TXT').map(({ data }) => data))
    .toString('hex')
    .toUpperCase();
