// node jupyter.mjs NOTEBOOK: runs all its cells in Jupyter's own page. The figures draw offline, and the kernel listens on loopback only.
import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { basename, dirname } from "node:path";
import { createInterface } from "node:readline";
import { expectFigures, moveSliders, withPage } from "./chromium.mjs";

const path = process.argv[2];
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
    await page.waitForFunction(() => window.Jupyter?.notebook?.kernel?.info_reply?.language_info, null, { timeout: 120_000 });
    await page.evaluate(() => Jupyter.notebook.execute_all_cells());
    await page.waitForFunction(() => Jupyter.notebook.get_cells().every(cell => cell.input_prompt_number !== "*") && !Jupyter.notebook.kernel_busy, null, { timeout: 300_000 });

    const outputs = await page.evaluate(() => Jupyter.notebook.get_cells().flatMap(cell => cell.output_area?.outputs ?? []));
    assert.deepEqual(outputs.filter(output => output.output_type === "error" || output.name === "stderr"), []);
    const figures = outputs.filter(output => output.data?.["text/html"]?.startsWith('<div class="dataorder-figure')).length;
    assert.ok(figures > 0, "The notebook shows no figure.");
    await expectFigures(page, figures);
    const sliders = await moveSliders(page);

    const kernel = execSync(`pgrep -P ${server.pid}`).toString().trim();
    const ports = execSync("ss -Hltnp").toString().split("\n").filter(line => line.includes(`pid=${kernel},`)).map(line => line.split(/\s+/)[3]);
    assert.ok(ports.length > 0);
    assert.deepEqual(ports.filter(port => !/^(127\.0\.0\.1|\[::1\]|\[::ffff:127\.0\.0\.1\]):/.test(port)), []);
    assert.deepEqual(faults, []);
    console.log(`${basename(path)} in Jupyter: ${figures} figures, ${sliders} sliders, ${ports.length} ports on loopback`);
  });
} finally {
  server.kill();
  await ended;
}
