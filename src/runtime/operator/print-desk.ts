// Bursts the printers' continuous paper into one printout for each print file.
import { Paper } from '../../cards/paper.js';
import { SECOND } from '../clock/scheduler.js';
import type { LineEvent } from '../line/events.js';
import { separatorOf } from '../line/job-marks.js';
import { deviceOf } from '../line/records.js';
import type { Computer } from '../machine/machine.js';

/** A workstation may print a console message between two lines, but never pauses for this long. */
const REST = 2 * SECOND;

/**
 * The line says how many files have ended, but a workstation prints well behind the line. So the paper is
 * torn at the next file's separator or, failing that, when the printers have come to rest.
 */
export class PrintDesk {
  /** Gets each line first, and answers true to keep it off the paper. */
  divert?: (text: string) => boolean;
  private readonly papers: Paper[];
  private readonly openStreams = new Set<number>();
  private filesToTear = 0;
  private lastActivity = 0;

  constructor(
    private readonly machine: Computer,
    private readonly deliver: (printout: string) => void,
    noteProgress: () => void,
  ) {
    this.papers = machine.printers.map((printer) => {
      const paper = new Paper();
      let isPastFirstSeparator = false;
      printer.onMove = (move) => paper.move(move);
      printer.onPrint = (text) => {
        if (this.divert?.(text)) {
          // The next file does not start below the message.
          if (paper.isBlank) paper.tearOff();
          return;
        }
        const mark = separatorOf(text)?.mark;
        if (paper.isBlank) isPastFirstSeparator = false;
        if (mark === 'START' && isPastFirstSeparator && this.filesToTear > 0) {
          this.filesToTear--;
          this.tear(paper);
        }
        if (text !== '') isPastFirstSeparator = mark !== 'START';
        paper.print(text);
        this.lastActivity = machine.clock.now;
        noteProgress();
      };
      return paper;
    });
  }

  get hasWork(): boolean {
    return this.filesToTear > 0;
  }

  take(event: LineEvent): void {
    if (!('stream' in event) || deviceOf(event.stream) !== 'printer') return;
    this.lastActivity = this.machine.clock.now;
    if (event.kind === 'print') this.openStreams.add(event.stream);
    else if (event.kind !== 'grant' && this.openStreams.delete(event.stream)) this.filesToTear++;
  }

  attend(): void {
    const { clock, printers } = this.machine;
    if (printers.some((printer) => printer.isBusy)) this.lastActivity = clock.now;
    if (this.hasWork && this.openStreams.size === 0 && clock.now - this.lastActivity >= REST) this.clear();
  }

  /** Takes whatever has been printed, finished or not. */
  clear(): void {
    this.filesToTear = 0;
    for (const paper of this.papers) this.tear(paper);
  }

  private tear(paper: Paper): void {
    if (!paper.isBlank) this.deliver(paper.tearOff());
  }
}
