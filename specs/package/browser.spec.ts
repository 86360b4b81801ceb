import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import express from 'express';
import { chromium } from 'playwright-core';
import { ROOT } from '../support/processes.js';

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);

describe('in Chromium', () => {
  it('the built package runs a mocha and chai spec', async function () {
    if (!executablePath && !process.env.CI) this.skip();
    this.timeout(120_000);
    const server = express().use(express.static(ROOT)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    let browser, results;
    try {
      browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
      const page = await browser.newPage();
      const crash = new Promise((_, reject) => page.on('pageerror', reject));
      await page.goto(`http://127.0.0.1:${server.address().port}/specs/package/fixtures/browser.html`);
      results = await Promise.race([
        crash,
        page.waitForFunction('globalThis.results').then((handle) => handle.jsonValue()),
      ]);
    } finally {
      await browser?.close();
      server.close();
    }

    const { 'fails a verification': verification, 'leaves a stubbing unused': unused, ...others } = results;
    expect(Object.values(others)).to.deep.equal(['passed', 'passed', 'passed']);
    expect(verification).to.match(/at \S+browser\.mjs:\d+:\d+\n.*total is 5, wanted 6\n +at .*browser\.mjs/);
    expect(unused).to.include('1 stubbing was never used');
  });
});
