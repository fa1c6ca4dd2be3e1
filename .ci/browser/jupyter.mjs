// node jupyter.mjs NOTEBOOK: runs all its cells in Jupyter's own page. The figures draw offline, also after a reload,
// the kernel listens on loopback only, and the stop button ends a sweep without losing it.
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

const connected = page => page.waitForFunction(() => window.Jupyter?.notebook?.kernel?.info_reply?.language_info, null, { timeout: 120_000 });

const submit = (page, code) => page.evaluate(text => {
  const cell = Jupyter.notebook.insert_cell_at_bottom("code");
  cell.set_text(text);
  cell.execute();
}, code);

/** Waits for every cell, expects no error, and returns all outputs. */
async function finished(page) {
  await page.waitForFunction(() => Jupyter.notebook.get_cells().every(cell => cell.input_prompt_number !== "*") && !Jupyter.notebook.kernel_busy, null, { timeout: 300_000 });
  const outputs = await page.evaluate(() => Jupyter.notebook.get_cells().flatMap(cell => cell.output_area?.outputs ?? []));
  assert.deepEqual(outputs.filter(output => output.output_type === "error" || output.name === "stderr"), []);
  return outputs;
}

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
    await page.evaluate(() => Jupyter.notebook.execute_all_cells());
    const figures = (await finished(page)).filter(output => output.data?.["text/html"]?.startsWith('<div class="dataorder-figure')).length;
    assert.ok(figures > 0, "The notebook shows no figure.");
    await expectFigures(page, figures);
    const sliders = await moveSliders(page);

    await page.evaluate(() => Jupyter.notebook.save_notebook());
    await page.reload();
    await connected(page);
    await expectFigures(page, figures);

    await submit(page, `var endless = Sgd.Sweep(new LogisticRegression(Datasets.Load("ionosphere")), [Order.RandomReshuffle], [0.1], epochs: 200_000, seeds: 200);
      endless.Plot()`);
    await page.waitForSelector(".output progress", { timeout: 120_000 });
    await page.click('[data-jupyter-action="jupyter-notebook:interrupt-kernel"]');
    await finished(page);
    await expectFigures(page, figures + 1);
    assert.equal(await page.locator(".output progress").count(), 0);

    // The kernel still has the stopped runs, and the next cell is not stopped.
    await submit(page, `Console.Write($"{endless.Runs[0].Status} {endless.Runs[0].Losses.Count() > 1} {Sgd.Run(Quadratic.Random(2, 4, 0.1, seed: 0), Order.Incremental, 0.1, epochs: 3).Status}");`);
    assert.equal((await finished(page)).at(-1).text, "Cancelled True Completed");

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
