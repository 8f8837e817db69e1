// Console messages that wait for a user who is not there to read them.
import type { SpoolDatabase } from './database.js';

const MAX_FOR_ONE_USER = 1000;

export interface KeptMessage {
  readonly id: number;
  readonly text: string;
}

export class KeptMessages {
  constructor(private readonly database: SpoolDatabase) {}

  /** A user who has too many loses the oldest. */
  keep(user: string, texts: readonly string[]): void {
    const { database } = this;
    database.transaction(() => {
      for (const text of texts.slice(-MAX_FOR_ONE_USER)) {
        database.run('INSERT INTO messages (user, text) VALUES (?, ?)', user, text);
      }
      const newest = `SELECT id FROM messages WHERE user = ? ORDER BY id DESC LIMIT 1 OFFSET ${MAX_FOR_ONE_USER}`;
      database.run(`DELETE FROM messages WHERE user = ? AND id <= (${newest})`, user, user);
    });
  }

  waitingFor(user: string): KeptMessage[] {
    return this.database.all('SELECT id, text FROM messages WHERE user = ? ORDER BY id', user);
  }

  delete(id: number): void {
    this.database.run('DELETE FROM messages WHERE id = ?', id);
  }
}
