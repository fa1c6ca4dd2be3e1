for (const formula of document.querySelectorAll(".math")) {
  window.katex?.render(formula.textContent, formula, { displayMode: formula.classList.contains("display"), throwOnError: false });
}
for (const plot of document.querySelectorAll(".plot")) {
  Plotly.newPlot(plot, JSON.parse(plot.nextElementSibling.textContent));
}
