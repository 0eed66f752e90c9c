import { el } from "../dom";
import type { Shell, View } from "../shell";
import { drawArticle } from "./parts/article";
import { failure, fetchData } from "./parts/common";
import { SampleRunner } from "./parts/runner";

/** An item of manual.json. The id of each heading is its route. */
export interface ManualPage {
  name: string;
  title: string;
  html: string;
}

const firstPage = "tutorial";

const pageOf = (place: string) => place.replace(/\/.*/, "");

export function manualView(shell: Shell): View {
  const runner = new SampleRunner(shell);
  const links = el("ul");
  const contents = el("details", { class: "contents" }, el("summary", {}, "Contents"), el("nav", { "aria-label": "Pages of the manual" }, links));
  const body = el("div", { class: "manual-page" });
  const pages = fetchData<ManualPage[]>("manual.json");

  // Beside the page the list is always open. Above it, on a narrow screen, it folds away.
  const wide = matchMedia("(min-width: 56rem)");
  const fold = () => (contents.open = wide.matches);
  wide.addEventListener("change", fold);

  let shownPlace: string | undefined;

  function turnTo(all: ManualPage[], name: string): void {
    runner.stop();
    const at = all.findIndex((page) => page.name === name);
    const page = all[at];
    const article = page ? drawArticle(page.html, shell.interpreter, runner) : el("article", { class: "prose" }, el("h1", {}, "No such page"), el("p", {}, `The manual has no page called ${name}.`));
    const neighbour = (other: ManualPage | undefined, rel: string) => page && other && el("a", { href: `#manual/${other.name}`, rel }, other.title);
    body.replaceChildren(article, el("footer", {}, neighbour(all[at - 1], "prev"), neighbour(all[at + 1], "next")));

    const sections = [...article.querySelectorAll("h2")].map(({ id, textContent }) => el("li", {}, el("a", { href: `#${id}` }, textContent)));
    const item = (other: ManualPage) =>
      el("li", {}, el("a", { href: `#manual/${other.name}`, "aria-current": other === page && "page" }, other.title), other === page && el("ul", {}, ...sections));
    links.replaceChildren(...all.map(item));
  }

  function goTo(all: ManualPage[], place: string): void {
    // A reader who comes back from another view finds the page as it was left.
    if (place === shownPlace) return;
    if (shownPlace === undefined || pageOf(place) !== pageOf(shownPlace)) turnTo(all, pageOf(place));
    shownPlace = place;
    fold();
    body.querySelector("article")?.dispatchEvent(new Event("reveal"));
    const section = document.getElementById(`manual/${place}`);
    // The focus follows the link, so that the keyboard goes on from the place that is shown.
    const target = section ?? body.querySelector("h1");
    target?.setAttribute("tabindex", "-1");
    target?.focus({ preventScroll: true });
    if (section) section.scrollIntoView();
    else scrollTo(0, 0);
  }

  return {
    element: el("div", { class: "sheet wide manual" }, contents, body),
    show(named) {
      const place = named || (shownPlace ?? firstPage);
      // The address names the page, so that Back and a reload return to it.
      if (named === "") history.replaceState(null, "", `#manual/${place}`);
      pages.then((all) => goTo(all, place)).catch((error) => body.replaceChildren(failure(error)));
    },
  };
}
