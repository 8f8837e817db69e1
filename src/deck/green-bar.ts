// Puts a print file on continuous forms: 14 7/8 by 11 inches, ten characters and six lines to the inch.
// Lengths are in points.
import type * as PdfLib from 'pdf-lib';
import { checkLimit, INPUT_LIMITS } from '../cards/limits.js';
import { expandTabs, splitLines } from '../cards/text.js';

const INCH = 72;
const PAGE = { width: 14.875 * INCH, height: 11 * INCH, margin: INCH / 2 } as const;
const LINE_PITCH = INCH / 6;
const LINES_PER_BAR = 3;
/** Courier's characters are 0.6 of its size wide. */
const FONT_SIZE = INCH / 10 / 0.6;
const PRINT_POSITIONS = 132;
const PRINT_LEFT = (PAGE.width - (PRINT_POSITIONS * INCH) / 10) / 2;
const FORM_LINES = 66;
/** The carriage tape's channel 1 is this many lines below the fold. */
const TOP_LINES = 3;

/** For each line of a sheet from the fold down, its strikes. */
export type Sheet = string[][];

/** A page that is longer than the form runs on over the fold. A line that is too long goes on in the next. */
export function sheetsOf(printFile: string, file?: string): Sheet[] {
  const location = file === undefined ? undefined : { file };
  const pages = printFile.replace(/^\f|\f\n?$/g, '').split('\f', INPUT_LIMITS['pages in a PDF'] + 1);
  checkLimit('pages in a PDF', pages.length, location);
  let printed = 0;
  return pages.flatMap((page) => {
    const lines = splitLines(page, '\n').flatMap((line) => {
      const strikes = line.split('\r').map((strike) => expandTabs(strike.trimEnd()));
      const longest = strikes.reduce((most, { length }) => Math.max(most, length), 1);
      const parts = Math.ceil(longest / PRINT_POSITIONS);
      checkLimit('lines in a PDF', (printed += parts), location);
      return Array.from({ length: parts }, (_, part) =>
        strikes
          .map((strike) => strike.slice(part * PRINT_POSITIONS, (part + 1) * PRINT_POSITIONS))
          .filter(Boolean),
      );
    });
    const top = lines.length > FORM_LINES - TOP_LINES && lines.length <= FORM_LINES ? 0 : TOP_LINES;
    const all = [...Array.from({ length: top }, (): string[] => []), ...lines];
    return Array.from({ length: Math.ceil(all.length / FORM_LINES) }, (_, sheet) =>
      all.slice(sheet * FORM_LINES, (sheet + 1) * FORM_LINES),
    );
  });
}

function drawForm({ rgb }: typeof PdfLib, page: PdfLib.PDFPage, font: PdfLib.PDFFont): void {
  const { width, height, margin } = PAGE;
  const [bar, rule, hole] = [rgb(0.86, 0.95, 0.86), rgb(0.5, 0.72, 0.52), rgb(0.8, 0.8, 0.8)];
  const barHeight = LINES_PER_BAR * LINE_PITCH;
  for (let y = height - 2 * barHeight; y >= 0; y -= 2 * barHeight)
    page.drawRectangle({ x: margin, y, width: width - 2 * margin, height: barHeight, color: bar });
  for (const x of [margin, width - margin]) {
    page.drawLine({
      start: { x, y: 0 },
      end: { x, y: height },
      thickness: 0.5,
      color: rule,
      dashArray: [2, 2],
    });
  }
  for (const x of [margin / 2, width - margin / 2]) {
    for (let y = INCH / 4; y < height; y += INCH / 2) page.drawCircle({ x, y, size: 5.6, color: hole });
  }
  for (let line = 1; line <= FORM_LINES; line++) {
    const y = height - line * LINE_PITCH + 4;
    page.drawText(String(line).padStart(2), { x: margin + 4, y, size: 6, font, color: rule });
  }
}

/** A character that Latin-1 lacks, or a control character, prints as `?`. */
export async function greenBarPdf(sheets: readonly Sheet[], title: string): Promise<Uint8Array> {
  const pdf = await import('pdf-lib');
  const size: [number, number] = [PAGE.width, PAGE.height];
  const blank = await pdf.PDFDocument.create();
  drawForm(pdf, blank.addPage(size), await blank.embedFont(pdf.StandardFonts.Courier));
  await blank.flush();

  // Without dates, the same printout always gives the same file.
  const document = await pdf.PDFDocument.create({ updateMetadata: false });
  document.setTitle(title);
  const form = await document.embedPage(blank.getPage(0));
  const font = await document.embedFont(pdf.StandardFonts.Courier);
  for (const sheet of sheets) {
    const page = document.addPage(size);
    page.drawPage(form);
    page.pushOperators(
      pdf.beginText(),
      pdf.setFontAndSize(page.node.newFontDictionary('F', font.ref), FONT_SIZE),
    );
    sheet.forEach((strikes, line) =>
      strikes.forEach((strike, count) => {
        // A hammer never strikes quite the same spot twice, which is what makes overprinting bold.
        const x = PRINT_LEFT + 0.3 * (count % 3);
        const latin1 = Buffer.from(strike.replace(/[^ -~\xa0-\xff]/gu, '?'), 'latin1');
        page.pushOperators(
          pdf.setTextMatrix(1, 0, 0, 1, x, PAGE.height - (line + 1) * LINE_PITCH + 2.5),
          pdf.showText(pdf.PDFHexString.of(latin1.toString('hex'))),
        );
      }),
    );
    page.pushOperators(pdf.endText());
  }
  return document.save();
}
