import { button, el } from "../../dom";
import type { Judgement, Law } from "../../runtime/protocol";
import type { Shell } from "../../shell";
import { checkbox, failure, modelName, models } from "./common";
import { badge, drawVerdicts } from "./judgement";
import { Task } from "./task";

/** A line of the catalogue, which opens to show its verdicts in full. */
class Entry {
  readonly element: HTMLDetailsElement;
  readonly searchText: string;
  judgement?: Judgement;
  private readonly badges = el("span", { class: "law-badges" });
  private readonly body = el("div");

  constructor(
    private readonly shell: Shell,
    readonly index: number,
    readonly law: Law,
    onJudged: () => void,
  ) {
    this.searchText = `${law.topic} ${law.name} ${law.text}`.toLowerCase();
    this.element = el("details", { class: "law" }, el("summary", {}, el("span", {}, law.name), el("code", {}, law.text), this.badges), this.body);
    const task = new Task(this.element);
    this.element.addEventListener("toggle", () => {
      if (!this.element.open) return task.stop();
      if (this.judgement) return this.judge(this.judgement);
      this.body.replaceChildren(el("div", { class: "controls" }, task.status), task.error);
      void task.start("Checking…", async (signal) => {
        await shell.interpreter.checkCatalogue([index], (_, judgement) => this.judge(judgement), signal);
        onJudged();
      });
    });
  }

  get differs(): boolean {
    return this.judgement !== undefined && this.judgement.V6.status !== this.judgement.V4.status;
  }

  judge(judgement: Judgement): void {
    this.judgement = judgement;
    this.badges.replaceChildren(...models.map((model) => el("span", {}, modelName(model), " ", badge(judgement[model]))));
    if (this.element.open) this.body.replaceChildren(drawVerdicts(this.shell, judgement));
  }
}

const counted = (count: number) => `${count} ${count === 1 ? "law" : "laws"}`;

/** The catalogue of laws, to browse, search and run. */
export function catalogue(shell: Shell): HTMLElement {
  let entries: Entry[] = [];
  const topics = new Map<string, HTMLElement>();

  const search = el("input", { type: "search", placeholder: "Search, as in link or EACH", "aria-label": "Search the catalogue", autocapitalize: "off" });
  const topic = el("select", { "aria-label": "Topic" }, el("option", { value: "" }, "All topics"));
  const onlyDiffering = checkbox("Only where the models differ", () => {
    // Only a check can tell where they differ.
    if (onlyDiffering.input.checked && found().some((entry) => !entry.judgement)) run();
    refresh();
  });
  const runButton = button("Check all", run, { class: "primary", disabled: true });
  const progress = el("progress", { hidden: true, "aria-label": "Laws checked" });
  const tally = el("span", { class: "muted law-tally" }, "Loading the catalogue…");
  const list = el("div", { class: "law-list" });
  const task = new Task(runButton);

  function found(): Entry[] {
    const words = search.value.toLowerCase().split(/\s+/);
    return entries.filter(({ law, searchText }) => [law.topic, ""].includes(topic.value) && words.every((word) => searchText.includes(word)));
  }

  function refresh(): void {
    const matching = found();
    const shown = new Set(onlyDiffering.input.checked ? matching.filter((entry) => entry.differs) : matching);
    for (const entry of entries) entry.element.hidden = !shown.has(entry);
    const shownTopics = new Set([...shown].map((entry) => entry.law.topic));
    for (const [name, section] of topics) section.hidden = !shownTopics.has(name);

    const checked = matching.filter((entry) => entry.judgement).length;
    const differing = matching.filter((entry) => entry.differs).length;
    runButton.textContent = matching.length === entries.length ? "Check all" : `Check ${counted(matching.length)}`;
    runButton.disabled = checked === matching.length;
    if (matching.length === 0) tally.textContent = "No law matches.";
    else if (checked === 0) tally.textContent = `${counted(matching.length)}, not yet checked.`;
    else tally.textContent = `${checked} of ${counted(matching.length)} checked. The models differ on ${differing}.`;
  }

  let runs = 0;
  function run(): void {
    const thisRun = ++runs;
    const indices = found().flatMap((entry) => (entry.judgement ? [] : [entry.index]));
    Object.assign(progress, { hidden: false, max: indices.length, value: 0 });
    const onJudgement = (index: number, judgement: Judgement) => {
      entries[index]?.judge(judgement);
      progress.value++;
      refresh();
    };
    void task.start("", (signal) => shell.interpreter.checkCatalogue(indices, onJudgement, signal)).then(() => (progress.hidden = thisRun === runs));
  }

  function fill(laws: Law[]): void {
    entries = laws.map((law, index) => new Entry(shell, index, law, refresh));
    for (const name of new Set(laws.map((law) => law.topic))) {
      const ofTopic = entries.filter((entry) => entry.law.topic === name).map((entry) => entry.element);
      topics.set(name, el("section", {}, el("h3", {}, name), el("div", { class: "card" }, ...ofTopic)));
      topic.append(el("option", { value: name }, name));
    }
    list.append(...topics.values());
    refresh();
  }

  search.addEventListener("input", refresh);
  topic.addEventListener("change", refresh);
  shell.interpreter.catalogue().then(fill, (error) => tally.replaceWith(failure(error)));

  return el(
    "section",
    { class: "catalogue", id: "laws/catalogue" },
    el("h2", {}, "The catalogue"),
    el("p", { class: "muted" }, "Axioms and theorems from the literature of array theory. Every verdict is computed here: open a law to check it."),
    el(
      "div",
      { class: "catalogue-tools" },
      el("div", { class: "controls" }, search, topic, runButton, task.stopButton),
      el("div", { class: "controls" }, onlyDiffering.element, tally, task.status, progress),
    ),
    task.error,
    list,
  );
}
