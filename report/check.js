(() => {
  const search = /** @type {HTMLInputElement | null} */ (document.getElementById("search"));
  const failing = /** @type {HTMLSelectElement | null} */ (document.getElementById("failing"));
  const none = document.getElementById("none");
  if (!search || !failing || !none) return;
  const rows = /** @type {HTMLTableRowElement[]} */ ([...document.querySelectorAll(".worklist tbody tr")]);

  /** Shows the companies that match, in the worklist and below it. @returns {void} */
  const filter = () => {
    const words = search.value.trim().toLowerCase();
    for (const row of rows) {
      const text = `${row.cells[1].textContent} ${row.cells[2].textContent}`.toLowerCase();
      const fails = failing.value === "" || (row.dataset.failing ?? "").split(" ").includes(failing.value);
      row.hidden = !(text.includes(words) && fails);
      const section = document.getElementById(`policy-${row.dataset.rank}`);
      if (section) section.hidden = row.hidden;
    }
    none.hidden = rows.some((row) => !row.hidden);
  };
  search.addEventListener("input", filter);
  failing.addEventListener("change", filter);
})();
