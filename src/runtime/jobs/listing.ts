// The JCL as it comes back in a job's listing.
import type { JclMessage, JobPlan } from './jcl/plan.js';

const MAX_MESSAGE_LENGTH = 200;

function listCard(label: string, text: string): string {
  const masked = text.replace(/(?<=[ ,]PASSWORD=)(\([^)]*\)|[^ ,]+)/i, (password) =>
    '*'.repeat(password.length),
  );
  return `${label.padStart(5)}  ${masked}`;
}

export function listJcl(jcl: readonly string[], expansions: JobPlan['expansions'] = new Map()): string[] {
  return jcl.flatMap((text, index) => [
    listCard(String(index + 1), text),
    ...(expansions.get(index + 1) ?? []).map((line) => listCard('', line)),
  ]);
}

export function listMessage(heading: string, { message, card }: JclMessage): string[] {
  const place = `CARD ${card.number}${card.procedure === undefined ? '' : ` OF PROCEDURE ${card.procedure}`}`;
  return [
    '',
    `${heading} ON ${place} - ${message.slice(0, MAX_MESSAGE_LENGTH)}`,
    listCard(String(card.number), card.text),
  ];
}
