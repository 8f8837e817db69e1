// The accounting card (section 12.4).
import { type Card, cardOf } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { DAY_MILLISECONDS } from '../clock/date.js';
import type { Job } from '../spool/model.js';

const IDENTIFIER = 0xff;

function hundredthsSinceMidnight(date: Date): number {
  return (
    (date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds()) * 100 + date.getMilliseconds() / 10
  );
}

function dayOfYear(date: Date): number {
  const year = date.getFullYear();
  return (Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 0)) / DAY_MILLISECONDS;
}

export function accountingCard(job: Job, date: Date, codePage: CodePage): Card {
  const { programmer, room, account, cardsRead, used } = job.details;
  const card = cardOf();
  const text = (first: number, last: number, value: string): void =>
    card.set(codePage.encode(value, last - first + 1), first - 1);
  const digits = (first: number, last: number, value: number): void =>
    text(
      first,
      last,
      String(value)
        .padStart(3, '0')
        .slice(first - last - 1),
    );
  // A count that is too large for its field stays at the largest that fits.
  const binary = (first: number, last: number, value: number): void => {
    const length = last - first + 1;
    const fitted = Math.min(Math.max(0, Math.floor(value)), 256 ** length - 1);
    Buffer.from(card.buffer).writeUIntBE(fitted, first - 1, length);
  };
  text(1, 20, programmer);
  text(21, 24, room);
  text(28, 31, account);
  binary(32, 32, job.priority);
  binary(33, 35, hundredthsSinceMidnight(new Date(job.enteredAt)));
  binary(36, 38, hundredthsSinceMidnight(date));
  binary(39, 40, cardsRead);
  binary(41, 43, used.lines);
  binary(44, 45, used.cards);
  binary(46, 48, used.reader / 10);
  binary(49, 51, used.execution / 10);
  binary(52, 54, used.print / 10);
  binary(55, 57, used.punch / 10);
  text(58, 65, job.name);
  binary(72, 72, IDENTIFIER);
  digits(73, 74, date.getFullYear());
  digits(75, 77, dayOfYear(date));
  digits(78, 80, job.number);
  return card;
}
