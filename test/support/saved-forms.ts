const lf = (lines) => `${lines.join('\n')}\n`;

/** The ways in which people save a file. Each takes the clean cards and a test for which are control cards. */
export const SAVED_FORMS = {
  'a byte-order mark': (lines) => `\ufeff${lf(lines)}`,
  'UTF-16': (lines) => Buffer.from(`\ufeff${lf(lines).replaceAll('\n', '\r\n')}`, 'utf16le'),
  'Latin-1': (lines) => Buffer.from(lf(lines), 'latin1'),
  CRLF: (lines) => lf(lines).replaceAll('\n', '\r\n'),
  CR: (lines) => lf(lines).replaceAll('\n', '\r'),
  'no last line end': (lines) => lines.join('\n'),
  'a closing 1A': (lines) => `${lf(lines).replaceAll('\n', '\r\n')}\x1a`,
  tabs: (lines, isControl) => lf(lines.map((line) => (isControl(line) ? line.replace(/ +/, '\t') : line))),
  'trailing blanks': (lines) => lf(lines.map((line, index) => line.padEnd(index % 2 ? 80 : 95))),
  'blank lines between control cards': (lines, isControl) =>
    lf(
      lines.flatMap((line, index) =>
        isControl(line) && isControl(lines[index - 1] ?? line) ? ['', line] : line,
      ),
    ),
  'lower-case control cards': (lines, isControl) =>
    lf(lines.map((line) => (isControl(line) ? line.toLowerCase() : line))),
};

export const cleanFile = lf;
