// Green-bar paper of any length. Only the sheets near the window are fetched and drawn.
import type { JSX } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { LINES_PER_SHEET, type PaperState, type SheetLines } from '../protocol.js';
import { isAtEnd, useSize } from './parts.js';
import { get, IsShown } from './server.js';

/** 132 print positions and the two margins, in a font whose characters are about 0.6 em wide. */
const SHEET_EMS = 86;
const FONT_PX = { least: 10, most: 15 } as const;
const LINE_EMS = 1.25;
/** What shows below the last line of paper that is still in the printer. */
const LINES_BELOW = 3;
const NEIGHBOURS = [-2, -1, 0, 1, 2];

interface Props {
  readonly paper: PaperState;
  /** Where its sheets are fetched. */
  readonly path: string;
  /** Paper in a printer is followed as it moves, until the reader scrolls back. */
  readonly isInPrinter: boolean;
}

interface Fetched {
  /** As it was when the sheets were asked for. */
  readonly paper: PaperState;
  readonly sheets: ReadonlyMap<number, SheetLines>;
}

function lastSheetOf({ length }: PaperState): number {
  return Math.max(0, Math.ceil(length / LINES_PER_SHEET) - 1);
}

/** The paper moves only once its sheets have come, so that it is never seen blank. */
function useSheets(paper: PaperState, path: string, around: number): Fetched {
  const [fetched, setFetched] = useState<Fetched>({ paper, sheets: new Map() });
  const turns = useRef({ asked: 0, answered: 0 }).current;
  useEffect(() => {
    const turn = ++turns.asked;
    const fetchSheet = async (sheet: number): Promise<[number, SheetLines]> => {
      const finished = sheet < lastSheetOf(fetched.paper) ? fetched.sheets.get(sheet) : undefined;
      return [sheet, finished ?? (await get<SheetLines>(path, { paper: paper.id, sheet }))];
    };
    const wanted = NEIGHBOURS.map((offset) => around + offset);
    Promise.all(
      wanted.filter((sheet) => sheet >= paper.firstSheet && sheet <= lastSheetOf(paper)).map(fetchSheet),
    ).then(
      (sheets) => {
        if (turn < turns.answered) return;
        turns.answered = turn;
        setFetched({ paper, sheets: new Map(sheets) });
      },
      // The view's own requests find out that the paper or the server has gone.
      () => undefined,
    );
  }, [paper.strikes, around]);
  return fetched;
}

/** Each strike of the hammers is a layer, so that overprinting looks as it did. */
function Sheet({ lines, top }: { lines: SheetLines; top: number }): JSX.Element {
  const strikes = lines.map((line) => line.split('\r'));
  const layers = Math.max(0, ...strikes.map(({ length }) => length));
  return (
    <div class="sheet" style={{ top: `${top}px` }}>
      {Array.from({ length: layers }, (_, layer) => (
        <pre key={layer}>{strikes.map((line) => line[layer] ?? '').join('\n')}</pre>
      ))}
    </div>
  );
}

/** Give it the paper's id as its key. */
export function Paper({ paper: latest, path, isInPrinter }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  /** The sheet at the top of the window; undefined while the printer is followed. */
  const [reading, setReading] = useState(isInPrinter ? undefined : 0);
  const { paper, sheets } = useSheets(latest, path, reading ?? lastSheetOf(latest));
  const { width, height } = useSize(box);
  const fontPx = Math.min(FONT_PX.most, Math.max(FONT_PX.least, width / SHEET_EMS));
  const linePx = Math.round(fontPx * LINE_EMS);
  const sheetPx = linePx * LINES_PER_SHEET;
  const { firstSheet } = paper;
  const lastSheet = lastSheetOf(paper);
  const lines = isInPrinter ? paper.length + LINES_BELOW : (lastSheet + 1) * LINES_PER_SHEET;

  /** The line at the top of the window, counted from the start of the box of paper. */
  const topLine = useRef(0);
  const isShown = useContext(IsShown);
  useLayoutEffect(() => {
    if (box.current && reading === undefined) box.current.scrollTop = box.current.scrollHeight;
  }, [lines, firstSheet, linePx, height, isShown, reading]);
  useLayoutEffect(() => {
    if (box.current && reading !== undefined)
      box.current.scrollTop = topLine.current * linePx - firstSheet * sheetPx;
  }, [firstSheet, linePx, isShown]);
  const follow = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    topLine.current = (currentTarget.scrollTop + firstSheet * sheetPx) / linePx;
    const sheet = Math.floor((topLine.current + 1) / LINES_PER_SHEET);
    setReading(isInPrinter && isAtEnd(currentTarget) ? undefined : sheet);
  };
  const turnTo = (sheet: number): void => box.current?.scrollTo({ top: (sheet - firstSheet) * sheetPx });
  const current = reading ?? lastSheet;

  return (
    <>
      <div
        class="paper"
        role="document"
        aria-label={`Paper of ${paper.name}`}
        tabIndex={0}
        ref={box}
        onScroll={follow}
      >
        <div
          class="fanfold"
          style={{
            fontSize: `${fontPx}px`,
            '--line': `${linePx}px`,
            height: `${lines * linePx - firstSheet * sheetPx}px`,
          }}
        >
          {[...sheets].map(([number, sheet]) => (
            <Sheet key={number} lines={sheet} top={(number - firstSheet) * sheetPx} />
          ))}
          {[1, 2].map((offset) => (
            <Sheet key={`blank ${offset}`} lines={[]} top={(lastSheet + offset - firstSheet) * sheetPx} />
          ))}
        </div>
      </div>
      <div class="pager">
        <span class="quiet">
          Page {(current + 1).toLocaleString('en')} of {(lastSheet + 1).toLocaleString('en')}
        </span>
        <button onClick={() => turnTo(firstSheet)}>First</button>
        <button onClick={() => turnTo(current - 1)}>Back</button>
        <button onClick={() => turnTo(current + 1)}>On</button>
        <button onClick={() => (isInPrinter ? setReading(undefined) : turnTo(lastSheet))}>
          {isInPrinter ? 'Follow' : 'Last'}
        </button>
      </div>
    </>
  );
}
