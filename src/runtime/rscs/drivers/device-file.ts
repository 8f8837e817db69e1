import type { OutputFile } from '../../line/rje-host.js';
import type { Transfer } from '../link.js';

/**
 * A file on a printer or a punch, which the operator may stop or move within. A place is found by reading up to
 * it from the start. `endsUnit` tells the last record of a page or a card, and `newPage` goes before
 * the page at which printing takes up again.
 */
export function deviceFile<Item>(
  transfer: Transfer,
  open: () => Iterator<Item, void>,
  endsUnit: (item: Item) => boolean,
  newPage?: Item,
): OutputFile<Item> {
  let items = open();
  let unit = 0;
  let firstWanted = 0;
  let isWhole = false;
  transfer.reposition = (count) => {
    firstWanted = Math.max(0, Math.max(unit, firstWanted) + count);
    if (count > 0) return;
    items = open();
    unit = 0;
  };
  return {
    read: () => {
      while (!transfer.disposition) {
        const item = transfer.read(items);
        isWhole = item === undefined;
        if (item === undefined) break;
        const isWanted = unit >= firstWanted;
        if (endsUnit(item)) unit++;
        if (isWanted) return item;
        if (unit === firstWanted && newPage) return newPage;
      }
      transfer.reposition = undefined;
      return undefined;
    },
    complete: () => (isWhole ? transfer.sent() : transfer.end()),
    abort: () => transfer.end(),
  };
}
