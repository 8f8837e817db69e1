import { createInterface } from 'node:readline';
import type { Card } from '../../cards/card.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import type { RemoteOperator } from '../../runtime/operator/remote-operator.js';
import { reportFailure } from '../terminal.js';

/** Standard input as the machine's keyboard. A line `<FILE` puts that file's cards in the reader instead. */
export class Keyboard<C> {
  isOpen = true;
  private readonly lines = createInterface({ input: process.stdin, terminal: false });

  constructor(operator: RemoteOperator<C>, readJobs: (file: string) => readonly Card[], onInput: () => void) {
    this.lines.on('line', (line) => {
      const text = line.trim();
      try {
        const file = text.slice(1).trim();
        if (text.startsWith('<')) operator.submit(readJobs(file), file);
        else if (text !== '') operator.type(text);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        reportFailure(error);
      }
      onInput();
    });
    this.lines.on('close', () => {
      this.isOpen = false;
      onInput();
    });
  }

  close(): void {
    this.lines.close();
    process.stdin.destroy();
  }
}
