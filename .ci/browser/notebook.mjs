// A notebook in Jupyter's own page, served on loopback.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { basename, dirname } from "node:path";
import { createInterface } from "node:readline";
import { withPage } from "./chromium.mjs";

export const connected = page => page.waitForFunction(() => window.Jupyter?.notebook?.kernel?.info_reply?.language_info, null, { timeout: 120_000 });

/** Waits for every cell, expects no error, and returns all outputs. */
export async function finished(page) {
  await page.waitForFunction(() => Jupyter.notebook.get_cells().every(cell => cell.input_prompt_number !== "*") && !Jupyter.notebook.kernel_busy, null, { timeout: 300_000 });
  const outputs = await page.evaluate(() => Jupyter.notebook.get_cells().flatMap(cell => cell.output_area?.outputs ?? []));
  assert.deepEqual(outputs.filter(output => output.output_type === "error" || output.name === "stderr"), []);
  return outputs;
}

/** Calls use(page, faults, server) once the notebook's kernel has answered. */
export async function withNotebook(path, use) {
  const token = randomUUID();
  const server = spawn("/usr/bin/jupyter-notebook", ["--ip=127.0.0.1", "--no-browser", "--allow-root"], {
    cwd: dirname(path),
    env: { ...process.env, JUPYTER_TOKEN: token },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const ended = once(server, "exit");

  try {
    const address = await new Promise((found, failed) => {
      const lines = [];
      createInterface(server.stderr).on("line", line => {
        lines.push(line);
        const match = line.match(/http:\/\/127\.0\.0\.1:\d+/);
        if (match) found(match[0]);
      });
      ended.then(() => failed(new Error(lines.join("\n"))));
    });

    await withPage(async (page, faults) => {
      await page.goto(`${address}/notebooks/${encodeURIComponent(basename(path))}?token=${token}`);
      await connected(page);
      await use(page, faults, server);
    });
  } finally {
    server.kill();
    await ended;
  }
}
