import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';

const SHARED = join(import.meta.dirname, '../../../shared');

export const readShared = (path) => readFileSync(join(SHARED, path));

/** A test that reads the reference material kept beside the repository. */
export function testWithShared(name, body) {
  test(name, (context) => {
    context.skip(!existsSync(SHARED), 'the reference folder ../shared is missing');
    return body(context);
  });
}
