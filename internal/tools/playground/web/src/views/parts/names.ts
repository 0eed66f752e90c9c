import { el } from "../../dom";

/** A field that narrows the reference to the rows whose names contain its text, or failing that, whose words do. */
export function nameSearch(article: HTMLElement): HTMLElement {
  const field = el("input", { type: "search", placeholder: "Find a name", "aria-label": "Find a name", autocapitalize: "off" });
  const status = el("span", { class: "task-status", role: "status" });
  const rows = [...article.querySelectorAll<HTMLTableRowElement>(".names > tbody > tr")].map((row) => ({
    row,
    names: [...row.querySelectorAll("td:first-child code")].map((name) => name.textContent.toLowerCase()),
    words: row.textContent.toLowerCase(),
  }));

  function narrow(): void {
    const text = field.value.trim().toLowerCase();
    const byName = rows.filter(({ names }) => names.some((name) => name.includes(text)));
    const found = new Set(byName.length > 0 ? byName : rows.filter(({ words }) => words.includes(text)));
    for (const entry of rows) entry.row.hidden = !found.has(entry);
    status.textContent = text === "" ? "" : `${found.size} found`;

    // A section's heading and remarks come before its table, and share its fate.
    let isShown = true;
    for (const part of [...article.querySelectorAll<HTMLElement>(":scope > :not(h1, .name-search)")].reverse()) {
      if (part.matches(".table-frame")) isShown = text === "" || part.querySelector(".names > tbody > tr:not([hidden], .result-row)") !== null;
      part.hidden = !isShown;
    }
  }

  field.addEventListener("input", narrow);
  // A link to a section must find it shown.
  article.addEventListener("reveal", () => {
    if (field.value === "") return;
    field.value = "";
    narrow();
  });
  return el("div", { class: "controls name-search" }, field, status);
}
