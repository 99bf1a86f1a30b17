// Runs in each engine, on the containment chapter opened by a link. Resolves to what it saw.
(async () => {
  const until = async (check) => {
    for (let waited = 0; waited < 90_000; waited += 50) {
      const result = check();
      if (result) return result;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    throw new Error(`Timed out: ${check} ${document.querySelector("[role=alert]")?.textContent}`);
  };
  const find = (selector) => document.querySelector(selector);
  const peak = () => Number(find("#fig-containment [data-stat=peak_active]").dataset.value);

  await until(() => find("#fig-containment[data-state=live] .plot path.js-line"));
  const formula = find(".inline-maths svg > g").getBoundingClientRect();
  const linked = peak();
  const box = find("#fig-containment [name=change_day]");
  box.value = "24";
  box.dispatchEvent(new Event("input"));
  await until(() => peak() !== linked && location.search.includes("change_day=24"));
  const moved = peak();

  find(".md-nav a[href$='your-data/']").click();
  await until(() => find("#fig-your-data[data-state=live]"));
  const rows = Array.from({ length: 28 }, (_, day) => `2021-02-${String(day + 1).padStart(2, "0")},100`);
  const transfer = new DataTransfer();
  transfer.items.add(new File([`date,cases\n${rows.join("\n")}`], "cases.csv"));
  find("[type=file]").files = transfer.files;
  find("[type=file]").dispatchEvent(new Event("change"));
  await until(() => find(".preview table"));
  const rt = Number(find("[data-stat=rt]").dataset.value);
  return { formula: formula.width * formula.height, linked, moved, rt };
})();
