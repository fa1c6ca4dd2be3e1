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
      const curve = () => timed.element[0].querySelector(".plot .trace path");
      const [old, start] = [curve(), performance.now()];
      timed.execute();
      while (!curve() || curve() === old) await new Promise(wake => setTimeout(wake, 10));
      await new Promise(requestAnimationFrame);
      return (performance.now() - start) / 1000;
    }));
    await finished(page);
  }

  const sorted = times.slice(warmUps).sort((a, b) => a - b).map(seconds => seconds.toFixed(2));
  console.log(`${sorted[repeats >> 1]} s (${sorted[0]}–${sorted.at(-1)})`);
});
