// Draws cards as SVG, at their real size. Lengths are in thousandths of an inch.
import { type Card, CARD_COLUMNS, type PunchedCard, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { punchesOfCharacter } from '../cards/column96.js';
import { byteOfColumn, punchCard } from '../cards/punches.js';

const Colour = {
  stock: '#f3e7c4',
  edge: '#b8a878',
  form: '#8c7a4e',
  ink: '#1c2340',
  hole: '#26221c',
} as const;
const FONT = "'DejaVu Sans Mono',Menlo,Consolas,monospace";
const GAP = 150;

const C80 = { width: 7375, height: 3250, left: 251, pitch: 87, top: 250, rowPitch: 250 } as const;
const C96 = {
  width: 3250,
  height: 2630,
  left: 276,
  pitch: 87,
  top: 930,
  rowPitch: 85,
  tierPitch: 560,
} as const;
const TIER_COLUMNS = 32;
const TIER_ROWS = 'BA8421';
const PRINT_LINES = { top: 280, pitch: 200 } as const;

interface Face {
  readonly width: number;
  readonly height: number;
  /** The card stock and what is printed on every card. */
  form(): string;
  /** The holes, and the characters that a keypunch prints. */
  punching(card: Card | PunchedCard, codePage: CodePage): string;
}

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

function escape(text: string): string {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function label(x: number, y: number, text: string | number): string {
  return `<text x="${x}" y="${y}">${escape(String(text))}</text>`;
}

function lettering(colour: string, size: number, labels: readonly string[], name?: string): string {
  return `<g${name ? ` class="${name}"` : ''} fill="${colour}" font-size="${size}">${labels.join('')}</g>`;
}

/** A column that stands for no visible character prints nothing. */
function printed(byte: number | undefined, x: number, y: number, codePage: CodePage): string {
  const character = byte === undefined ? ' ' : codePage.decode(Uint8Array.of(byte));
  return /[\p{C}\s]/u.test(character) ? '' : label(x, y, character);
}

function stock(width: number, height: number, cut: readonly [number, number], radius: number): string {
  const corner = (dx: number, dy: number): string =>
    `a${radius} ${radius} 0 0 1 ${dx * radius} ${dy * radius}`;
  const outline =
    `M${cut[0]} 4H${width - 4 - radius}${corner(1, 1)}V${height - 4 - radius}${corner(-1, 1)}` +
    `H${4 + radius}${corner(-1, -1)}V${cut[1]}Z`;
  return `<path d="${outline}" fill="${Colour.stock}" stroke="${Colour.edge}" stroke-width="8"/>`;
}

const x80 = (column: number): number => C80.left + column * C80.pitch;
const y80 = (row: number): number => C80.top + row * C80.rowPitch;

const FACE_80: Face = {
  ...C80,
  form: () => {
    const columns = range(CARD_COLUMNS);
    const digits = range(10).flatMap((digit) =>
      columns.map((at) => label(x80(at), y80(digit + 2) + 36, digit)),
    );
    const numbers = [y80(2) + 140, y80(11) + 140].flatMap((y) =>
      columns.map((at) => label(x80(at), y, at + 1)),
    );
    return (
      stock(C80.width, C80.height, [170, 300], 160) +
      lettering(Colour.form, 100, digits) +
      lettering(Colour.form, 48, numbers)
    );
  },
  punching: (card, codePage) => {
    const columns = Array.from(card instanceof Uint16Array ? card : punchCard(card));
    const holes = columns.flatMap((column, at) =>
      range(12)
        .filter((row) => column & (0x8000 >> row))
        .map((row) => `<rect x="${x80(at) - 28}" y="${y80(row) - 62}" width="56" height="124"/>`),
    );
    const bytes = columns.map(byteOfColumn);
    // On a binary card, the columns that happen to be characters mean nothing.
    const isBinary = bytes.filter((byte) => byte === undefined).length > CARD_COLUMNS / 10;
    const printing = isBinary ? [] : bytes.map((byte, at) => printed(byte, x80(at), 145, codePage));
    return `${lettering(Colour.ink, 125, printing, 'printing')}<g class="holes" fill="${Colour.hole}">${holes.join('')}</g>`;
  },
};

const x96 = (column: number): number => C96.left + (column % TIER_COLUMNS) * C96.pitch;
const tierOf = (column: number): number => Math.floor(column / TIER_COLUMNS);
const y96 = (tier: number, row: number): number => C96.top + tier * C96.tierPitch + row * C96.rowPitch;
const printLine = (column: number): number => PRINT_LINES.top + tierOf(column) * PRINT_LINES.pitch;

const FACE_96: Face = {
  ...C96,
  form: () => {
    const columns = range(SYSTEM3_CARD_COLUMNS);
    const tiers = range(3);
    const rows = tiers.flatMap((tier) =>
      [C96.left - 110, x96(TIER_COLUMNS - 1) + 110].flatMap((x) =>
        Array.from(TIER_ROWS, (name, row) => label(x, y96(tier, row) + 22, name)),
      ),
    );
    const numbers = columns.flatMap((at) => [
      label(x96(at), printLine(at) + 62, at + 1),
      label(x96(at), y96(tierOf(at), TIER_ROWS.length - 1) + 80, at + 1),
    ]);
    const rule = `<path d="M140 ${C96.top - 100}H${C96.width - 140}" stroke="${Colour.edge}" stroke-width="6"/>`;
    return (
      stock(C96.width, C96.height, [150, 150], 90) +
      rule +
      lettering(Colour.form, 64, rows) +
      lettering(Colour.form, 38, numbers)
    );
  },
  punching: (card, codePage) => {
    const columns = Array.from(card, punchesOfCharacter);
    const holes = columns.flatMap((punches = 0, at) =>
      range(TIER_ROWS.length)
        .filter((row) => punches & (0x20 >> row))
        .map((row) => `<circle cx="${x96(at)}" cy="${y96(tierOf(at), row)}" r="24"/>`),
    );
    const printing = columns.map((punches, at) =>
      printed(punches === undefined ? undefined : card[at], x96(at), printLine(at), codePage),
    );
    return `${lettering(Colour.ink, 120, printing, 'printing')}<g class="holes" fill="${Colour.hole}">${holes.join('')}</g>`;
  },
};

function faceOf(card: Card | PunchedCard): Face {
  return card.length === SYSTEM3_CARD_COLUMNS ? FACE_96 : FACE_80;
}

function picture(width: number, height: number, title: string, content: string): string {
  const size = `width="${width / 1000}in" height="${height / 1000}in" viewBox="0 0 ${width} ${height}"`;
  const head = `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img" font-family="${FONT}" text-anchor="middle">`;
  return `${head}<title>${title}</title>${content}</svg>\n`;
}

/** One card, as EBCDIC or as holes. It has no ids, so a page can hold any number of them. */
export function drawCard(card: Card | PunchedCard, codePage: CodePage = DEFAULT_CODE_PAGE): string {
  const face = faceOf(card);
  return picture(
    face.width,
    face.height,
    `${card.length}-column card`,
    face.form() + face.punching(card, codePage),
  );
}

/** Cards of one kind, each under the last. There must be at least one. */
export function drawCards(
  cards: readonly (Card | PunchedCard)[],
  codePage: CodePage = DEFAULT_CODE_PAGE,
): string {
  if (cards.length === 1) return drawCard(cards[0], codePage);
  const face = faceOf(cards[0]);
  const pitch = face.height + GAP;
  const drawn = cards.map(
    (card, index) =>
      `\n<g transform="translate(0 ${index * pitch})"><use href="#form"/>${face.punching(card, codePage)}</g>`,
  );
  const content = `<defs><g id="form">${face.form()}</g></defs>${drawn.join('')}`;
  return picture(face.width, cards.length * pitch - GAP, `${cards[0].length}-column cards`, content);
}
