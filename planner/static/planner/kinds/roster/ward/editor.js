// A ward's Set-up tab. `#set-up/people` opens a section, and `#set-up/rules/12` the rule with that index.

import { api } from "../../../ui/api.js";
import { centre, fill, h } from "../../../ui/dom.js";
import { reporting, toast } from "../../../ui/toast.js";
import { demandSection } from "./demand.js";
import { peopleSection } from "./people.js";
import { periodSection } from "./period.js";
import { editRule } from "./rule-dialog.js";
import { rulesSection, sectionOf, wishesSection } from "./rule-lists.js";
import { shiftsSection } from "./shifts.js";

const SECTIONS = {
  people: ["People", peopleSection],
  shifts: ["Shifts", shiftsSection],
  demand: ["Demand", demandSection],
  requests: ["Leave and requests", wishesSection],
  rules: ["Rules", rulesSection],
  period: ["Period and holidays", periodSection],
};

/** The API's ward, with `save(fields)`, which makes a version in which those fields of the problem differ. */
export async function readWard(page, onSaved) {
  const ward = await api.get(`${page.path}ward/`);
  async function save(fields) {
    const version = await page.saveEdited(ward, { ...ward.problem, ...fields }).catch((error) => {
      throw Object.assign(error, { message: error.answer?.cause ?? error.message });
    });
    await onSaved?.();
    if (version) toast(`Saved as version ${version}.`);
  }
  return { ...ward, page, save };
}

export async function wardEditor(element, page) {
  const nav = h("nav", { class: "ward-nav", "aria-label": "Set-up" });
  const body = h("div", { class: "ward-body stack" });
  let [ward, section] = [null, "people"];

  async function draw() {
    const link = ([id, [title]]) =>
      h("a", { href: `#set-up/${id}`, "aria-current": id === section ? "page" : null }, title);
    const [asked, content] = [section, await SECTIONS[section][1](ward)];
    if (asked !== section) return;
    const focused = element.contains(document.activeElement);
    fill(nav, Object.entries(SECTIONS).map(link));
    fill(body, content);
    const current = nav.querySelector("[aria-current]");
    centre(current);
    if (focused) current.focus({ preventScroll: true });
  }

  async function follow() {
    const [tab, asked, index] = location.hash.slice(1).split("/");
    const rule = tab === "set-up" && /^\d+$/.test(index) && ward.problem.rules[index];
    if (tab === "set-up" && Object.hasOwn(SECTIONS, asked)) section = rule ? sectionOf(rule) : asked;
    await draw();
    if (!rule) return;
    history.replaceState(null, "", `#set-up/${section}`);
    editRule(ward, rule, Number(index));
  }

  async function reload() {
    const newest = await readWard(page, reload);
    if (newest.version < ward.version || JSON.stringify(newest.problem) === JSON.stringify(ward.problem)) return;
    ward = newest;
    await draw();
  }

  ward = await readWard(page, reload);
  let seen = ward.version;
  const isStale = () => page.tabs.current === "set-up" && page.plan.version !== seen && (seen = page.plan.version);
  page.on(
    "change",
    reporting(() => isStale() && reload()),
  );
  addEventListener(
    "hashchange",
    reporting(() => location.hash.startsWith("#set-up") && reload().then(follow)),
  );
  element.append(h("div", { class: "ward" }, nav, body));
  await follow();
}
