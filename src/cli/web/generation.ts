// The generation view: it takes the form's option cards, builds the deck and boots it.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { CodePage } from '../../cards/codepage.js';
import { writeDeck } from '../../cards/deck-file.js';
import { readTextDeck, type TextDeck } from '../../cards/text.js';
import { counted } from '../../diagnostics/format.js';
import { packagePath } from '../../runtime/files/files.js';
import { openHaspSource } from '../../runtime/files/hasp-source.js';
import { DEFAULT_BUFFER_SIZE } from '../../runtime/line/block.js';
import { programForms } from '../../runtime/web/option-guide.js';
import type { GenerationResult } from '../../runtime/web/protocol.js';
import { json, Refusal, type Route } from '../../runtime/web/routes.js';
import { Tray } from '../../runtime/web/tray.js';
import type { Delivery, Order } from './generation-worker.js';
import type { Workstation } from './workstation.js';

const OPTION_CARDS = 'the option cards';
const MAX_OPTION_BYTES = 8 * 1024;
const TIME_LIMIT_MS = 120_000;

export interface GenerationOptions {
  readonly codePage: CodePage;
  /** The host's &MLBFSIZ. */
  readonly bufferSize: number;
}

function blockSizeWarnings({ lines }: TextDeck, hostSize: number): GenerationResult['messages'] {
  const card = lines.findLastIndex((line) => line.startsWith('&MLBFSIZ=')) + 1;
  const size = card > 0 ? parseInt(lines[card - 1].split('=')[1]) : DEFAULT_BUFFER_SIZE;
  if (size === hostSize || Number.isNaN(size)) return [];
  return [
    {
      text: `&MLBFSIZ is ${size} here and ${hostSize} at the host; a block that is too long ends the line`,
      card,
    },
  ];
}

async function deliveryOf(order: Order): Promise<Delivery> {
  const worker = new Worker(packagePath('dist', 'generation-worker.cjs'), { workerData: order });
  const delivery = once(worker, 'message', { signal: AbortSignal.timeout(TIME_LIMIT_MS) });
  // Ctrl-C does not wait for it.
  worker.unref();
  try {
    return ((await delivery) as [Delivery])[0];
  } finally {
    await worker.terminate();
  }
}

export function generationRoutes(
  workstation: Workstation,
  { codePage, bufferSize }: GenerationOptions,
): Route[] {
  const tray = new Tray();
  let isBuilding = false;

  const build = async (optionCards: Uint8Array): Promise<GenerationResult> => {
    const cards = readTextDeck(optionCards, OPTION_CARDS, codePage);
    const { diagnostics, listing, load } = await deliveryOf({ cards, codePage: codePage.name });
    tray.clear();
    if (load) {
      const { deck } = load;
      const [name, extension] = deck.name.split('.');
      const summary = counted(deck.cards.length, 'card');
      tray.add({ name, summary, bytes: 0, forms: { [extension]: () => writeDeck(deck) } });
      workstation.boot(load);
    }
    const forms = { lst: () => listing, rmtgen: () => optionCards };
    tray.add({ name: 'rmtgen', summary: 'listing and cards', bytes: listing.length, forms });
    const messages = diagnostics.map(({ message, location }) => ({
      text: message,
      card: location?.file === OPTION_CARDS ? location.line : undefined,
    }));
    const warnings = load ? blockSizeWarnings(cards, bufferSize) : [];
    return { isBooted: load !== undefined, messages: [...messages, ...warnings], files: tray.state };
  };

  return [
    {
      method: 'GET',
      path: 'generation',
      handle: () =>
        json(
          programForms(openHaspSource(undefined, codePage)(undefined), { '&MLBFSIZ': String(bufferSize) }),
        ),
    },
    {
      method: 'POST',
      path: 'generation',
      maxBytes: MAX_OPTION_BYTES,
      handle: async ({ body }) => {
        if (isBuilding) throw new Refusal(409, 'another deck is being built');
        isBuilding = true;
        return json(await build(body).finally(() => (isBuilding = false)));
      },
    },
    {
      method: 'GET',
      path: 'generation/file',
      handle: (request) => tray.fetch(request.number('id'), request.text('form')),
    },
  ];
}
