// node redraw.mjs NOTEBOOK: a benchmark, not a check. It times the first cell that plots a sweep, from "run" until the new figure is painted.
import { expectFigures } from "./chromium.mjs";
import { finished, withNotebook } from "./notebook.mjs";

const [warmUps, repeats] = [2, 9];

await withNotebook(process.argv[2], async page => {
  await page.evaluate(() => {
    Jupyter.notebook.set_autosave_interval(0);
    Jupyter.notebook.clear_all_output();
    const cells = Jupyter.notebook.get_cells();
    window.timed = cells.find(cell => cell.cell_type === "code" && cell.get_text().includes(".Plot()"));
    Jupyter.notebook.execute_cell_range(0, cells.indexOf(timed) + 1);
    timed.element[0].scrollIntoView();
  });
  await finished(page);
  await expectFigures(page, 1);

  const times = [];
  while (times.length < warmUps + repeats) {
    times.push(await page.evaluate(async () => {
      const replaced = selector => {
        const old = timed.element[0].querySelector(selector);
        return new Promise(done => new MutationObserver((_, observer) => {
          if ([null, old].includes(timed.element[0].querySelector(selector))) return;
          observer.disconnect();
          done(performance.now());
        }).observe(timed.element[0], { childList: true, subtree: true }));
      };
      const [output, curve, start] = [replaced(".dataorder-figure"), replaced(".plot .trace path"), performance.now()];
      timed.execute();
      await curve;
      await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
      return { "until the output arrives": await output - start, "until it is painted": performance.now() - start };
    }));
    await finished(page);
  }

  for (const stage of Object.keys(times[0])) {
    const sorted = times.slice(warmUps).map(time => Math.round(time[stage])).sort((a, b) => a - b);
    console.log(`${stage}: ${sorted[repeats >> 1]} ms (${sorted[0]}–${sorted.at(-1)})`);
  }
});
