// Every step waits for something to appear on the page, so a slow machine only makes these take longer.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { haspkit, ROOT, scratchFolder } from '../support/cli.js';
import { copyJob, findChromium, QUIET_FLAGS, startPage } from './support.js';

const HANG_MS = 300_000;
const MARKUP = '<script>alert(1)</script><img src=x>';

const executablePath = findChromium();
let browser;
afterAll(async () => (await browser)?.close());

function browserTest(name, body) {
  test(name, { timeout: HANG_MS }, (context) => {
    context.skip(!executablePath, 'chromium is not on PATH, and CHROMIUM names no browser');
    return body();
  });
}

/** `surprises` gets each dialog, script error, breach of the page's policy and request to anywhere else. */
async function visit(url, viewport = { width: 1280, height: 900 }) {
  browser ??= chromium.launch({ executablePath, args: QUIET_FLAGS, timeout: HANG_MS });
  const page = await (await browser).newPage({ viewport });
  onTestFinished(() => page.close());
  const surprises = [];
  page.setDefaultTimeout(HANG_MS - 30_000);
  page.on('dialog', (dialog) => surprises.push(`dialog ${dialog.message()}`));
  page.on('pageerror', (error) => surprises.push(String(error)));
  page.on('console', (message) => /Content Security/.test(message.text()) && surprises.push(message.text()));
  page.on('request', (request) => request.url().startsWith(url) || surprises.push(request.url()));
  await page.goto(url);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const download = async (name) => {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name }).click(),
    ]);
    return readFileSync(await file.path());
  };
  return {
    page,
    surprises,
    button,
    download,
    open: (view) => page.getByRole('link', { name: view, exact: true }).click(),
    see: (text, region) =>
      (region ? page.getByRole('region', { name: region }) : page)
        .getByText(text)
        .filter({ visible: true })
        .first()
        .waitFor(),
    enter: async (label, text) => {
      await page.getByRole('textbox', { name: label }).fill(text);
      await page.keyboard.press('Enter');
    },
    submit: async (job) => {
      await page.getByLabel('Cards, one to a line').fill(job);
      await button('Read these cards').click();
    },
  };
}

// The 1403 has 48 characters, and none for < or >.
const MACHINES = [
  {
    machine: '1130',
    switches: [],
    printer: '1403',
    printed: ' SCRIPT ALERT(1) /SCRIPT  IMG SRC=X',
    ribbon: 'red',
  },
  {
    machine: 'System/3',
    switches: ['5471 typewriter'],
    printer: '5203',
    printed: MARKUP.toUpperCase(),
    ribbon: 'black',
  },
];

for (const { machine, switches, printer, printed, ribbon } of MACHINES) {
  browserTest(`a deck from the form boots on the ${machine}, runs a typed job and takes $DA`, async () => {
    const { url } = await startPage(['node', 'node', '--listen', '0']);
    const { page, surprises, button, download, open, see, enter, submit } = await visit(url);
    await open('Workstation');
    await page.getByRole('radio', { name: 'Max' }).check();
    await open('Generation');
    await page.getByRole('radio', { name: `IBM ${machine}` }).check();
    await page.getByLabel('Remote number').fill('7');
    for (const name of switches) await page.getByLabel(name).check();
    await button('Build and boot').click();
    await see('Signed on, and ready for work.', `IBM ${machine}`);

    await enter('Keyboard', '$DA');
    await page.locator(`.workstation .roll .${ribbon}`, { hasText: 'NO ACTIVE JOBS' }).waitFor();
    await submit(copyJob('TYPED', ['FROM THE HOPPER', MARKUP.toUpperCase()]));
    expect(String(await download('Download JOB1-TYPED.txt'))).toContain(`\fFROM THE HOPPER\n${printed}\n`);
    await see('END JOB', `${printer} printer`);
    const sheets = await page
      .getByRole('document', { name: `Paper of ${printer}` })
      .locator('pre')
      .allTextContents();
    expect(sheets).toContainEqual(expect.stringContaining(`\nFROM THE HOPPER\n${printed}\n`));
    expect(sheets.map((sheet) => sheet.split('\n').length)).toEqual(sheets.map(() => 66));

    await submit(copyJob('CARDS', ['A1'], 'B'));
    const deck = await download(/Download JOB2\.(ebc|c96)/);
    expect([...deck.subarray(0, 3)]).toEqual([0xc1, 0xf1, 0x40]);
    await page.waitForFunction(() => document.querySelector('.stacker img')?.naturalWidth > 0);

    await open('Line');
    await page.getByRole('button', { name: /^reader 1: .*\/\/CARDS JOB/ }).click();
    await see('//CARDS JOB (1,1),TEST', 'Block');
    await open('Node');
    await see('REMOTE7', 'Links and routes');
    expect(surprises).toEqual([]);
  });
}

browserTest("a job's output, its name and the console show markup as characters", async () => {
  const { url, folder } = await startPage(['node', 'node', '--listen', '0']);
  const { page, surprises, button, download, see, enter } = await visit(url);
  const job = copyJob('MARKUP', [MARKUP]).replace('\n', '\n/*ROUTE  PRINT REMOTE9\n');
  writeFileSync(join(folder, 'job.jcl'), job);
  expect(haspkit(folder, ['submit', 'job.jcl', '--node', 'node']).status).toBe(0);
  await see('AWAITING PRINT 9', 'Job queue');
  await button('Output of job 1, MARKUP').click();
  await see(MARKUP, 'Output of job 1');
  expect(String(await download('Download the printout'))).toContain(`\f${MARKUP}\n`);
  await enter('Operator command', '$<b>bold</b>');
  await see('<b>bold</b>', "Operator's console");
  expect(await page.locator('main script, main img[src=x], .roll b').count()).toBe(0);
  expect(surprises).toEqual([]);
});

browserTest('the map follows the links and routes as the operator changes them', async () => {
  const directory = 'LOCAL LONDON\nLINK PARIS NJI\nLINK DUBLIN NJI\nROUTE ROME PARIS DUBLIN\n';
  const { url } = await startPage(
    ['node', '.', '--listen', '0'],
    scratchFolder({ 'rscs.direct': directory }),
  );
  const { page, surprises, enter } = await visit(url);
  const place = (title) => page.locator('.map title', { hasText: title }).waitFor({ state: 'attached' });
  for (const title of ['LONDON: this node', 'PARIS: NJI, waiting', 'ROME: via PARIS, DUBLIN'])
    await place(title);
  expect(await page.locator('.map path').count()).toBe(4);
  await enter('Operator command', 'DRAIN PARIS');
  await place('PARIS: NJI, inactive');
  expect(surprises).toEqual([]);
});

browserTest(
  'the form names a wrong option, and a dropped deck loads by the keyboard, on a small window',
  async () => {
    const folder = scratchFolder();
    haspkit(folder, ['rmtgen', join(ROOT, 'samples/remote2.rmtgen'), '-o', '.']);
    const { url } = await startPage(['demo']);
    const { page, surprises, button, open, see } = await visit(url, { width: 360, height: 640 });
    await open('Generation');
    await page.getByLabel('Idle delay').fill('9');
    await page.keyboard.press('Enter');
    await see('&DELAY is 9', 'Option cards');
    expect(await page.getByLabel('Idle delay').getAttribute('aria-invalid')).toBe('true');

    await open('Workstation');
    await page.getByRole('radio', { name: 'Max' }).check();
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], 'remote2.c96'));
        return transfer;
      },
      [...readFileSync(join(folder, 'remote2.c96'))],
    );
    await page.getByLabel('Cards, one to a line').dispatchEvent('drop', { dataTransfer });
    await see('Press PROGRAM LOAD');
    await button('STOP').press('Tab');
    await page.keyboard.press('Enter');
    await see('Signed on', 'IBM System/3');

    for (const [view, heading] of [
      ['Line', 'Trace'],
      ['Node', 'Job queue'],
      ['Generation', 'Devices'],
      ['Workstation', 'Hopper'],
    ]) {
      await open(view);
      await page.getByRole('heading', { name: heading, exact: true }).waitFor();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBeLessThanOrEqual(360);
    }
    expect(surprises).toEqual([]);
  },
);
