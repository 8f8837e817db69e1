const LINE_WIDTH = 120;
const INDENT = ' '.repeat(4);
const PIECE = new RegExp(`.{1,${LINE_WIDTH - INDENT.length}}`, 'gs');

/** A heading and indented lines, with ASA carriage control; nothing at all if there are no lines. */
export function paragraph(heading: string, lines: readonly string[]): string[] {
  const pieces = lines.flatMap((line) => line.trimEnd().match(PIECE) ?? ['']);
  return pieces.length === 0 ? [] : [`0${heading}`, ...pieces.map((piece) => ` ${INDENT}${piece}`)];
}
