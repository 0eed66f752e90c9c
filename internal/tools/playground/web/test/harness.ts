// Runs tests against the built site in headless Chromium.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";

export const siteFolder = fileURLToPath(new URL("../../../../../dist/site/", import.meta.url));

/** The site is served below the root, so that a test fails if the page relies on being at the root. */
const prefix = "/some/folder/";

const contentTypes: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

function findChromium(): string | undefined {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

async function serveSite(): Promise<Server> {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    const name = pathname.slice(prefix.length) || "index.html";
    if (!pathname.startsWith(prefix)) return void response.writeHead(404).end();
    readFile(path.join(siteFolder, name)).then(
      (content) => response.writeHead(200, { "Content-Type": contentTypes[path.extname(name)] ?? "application/octet-stream" }).end(content),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return server;
}

const executablePath = findChromium();
let started: Promise<{ browser: Browser; server: Server }> | undefined;

async function start(): Promise<{ browser: Browser; server: Server }> {
  assert.ok(existsSync(path.join(siteFolder, "index.html")), "dist/site is missing: run make site");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-sync"] });
  return { browser, server: await serveSite() };
}

after(async () => {
  const running = await started;
  await running?.browser.close();
  running?.server.close();
});

export interface PageOptions extends BrowserContextOptions {
  /** Where the page starts, such as "#laws". */
  fragment?: string;
}

export const phone: PageOptions = { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true };

/**
 * Declares a test that gets the site in a new page, with empty storage, and the site's address. The test also fails if a page
 * throws, asks for anything outside the site's folder, or asks for a file that the site lacks.
 */
export function browserTest(name: string, body: (page: Page, address: string) => Promise<void>, { fragment = "", ...options }: PageOptions = {}): void {
  const skip = executablePath === undefined && "there is no Chromium on PATH, and the variable CHROMIUM is not set";
  test(name, { skip, timeout: 300_000 }, async () => {
    const { browser, server } = await (started ??= start());
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`;
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    context.setDefaultTimeout(60_000);

    const problems: string[] = [];
    context.on("weberror", (error) => problems.push(`the page threw ${error.error().stack ?? error.error().message}`));
    context.on("response", (response) => {
      if (response.status() >= 400) problems.push(`the site lacks ${response.url()}`);
    });
    await context.route(
      (url) => url.protocol.startsWith("http") && !url.href.startsWith(address),
      (route) => {
        problems.push(`the page asked for ${route.request().url()}`);
        return route.abort();
      },
    );

    try {
      const page = await context.newPage();
      // The functions that tsx compiles call this, also when they are sent to the page by evaluate.
      await context.addInitScript("globalThis.__name = (f) => f");
      await page.goto(address + fragment);
      await body(page, address);
    } finally {
      await context.close();
      // A problem of the page is often why the test failed, so it is reported in place of that failure.
      assert.deepEqual([...new Set(problems)], []);
    }
  });
}
