// node jupyter.mjs NOTEBOOK: runs all its cells in Jupyter's own page. The figures draw offline, also after a reload,
// the kernel listens on loopback only, and the stop button ends a sweep without losing it.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { basename } from "node:path";
import { expectFigures, moveSliders } from "./chromium.mjs";
import { connected, finished, withNotebook } from "./notebook.mjs";

const path = process.argv[2];

const submit = (page, code) => page.evaluate(text => {
  const cell = Jupyter.notebook.insert_cell_at_bottom("code");
  cell.set_text(text);
  cell.execute();
}, code);

await withNotebook(path, async (page, faults, server) => {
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
