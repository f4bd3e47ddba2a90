// Puts the plan page together from its parts, the plan's kind and the extensions.

import { api } from "../ui/api.js";
import { notice } from "../ui/components.js";
import { fill, whenChanged } from "../ui/dom.js";
import { mountComparison } from "./comparison.js";
import { mountHeader } from "./header.js";
import { PlanPage } from "./page.js";
import { listenForShortcuts } from "./shortcuts.js";
import { mountStepPanel } from "./step-panel.js";
import { addTimelineTab } from "./timeline.js";
import { addViolationsTab } from "./violations.js";

const part = (id) => document.getElementById(id);
const setup = JSON.parse(part("setup").textContent);

function mountPicture(page, panel) {
  page.picture = page.kind.picture(panel, page);
  const draw = whenChanged((view, edits) => {
    const { picture, names, violations } = view;
    const step = page.comparison ? null : page.proposal;
    const own = page.comparison ? [] : edits;
    page.picture.draw({
      picture,
      names,
      violations,
      base: page.base.picture,
      changes: page.changes,
      edits: own,
      step,
      facts: step?.facts ?? {},
      editable: !page.comparison,
    });
  });
  const update = () => page.tabs.current === "picture" && draw(page.view, page.edits, page.plan.step?.id);
  page.on("change", update);
  update();
}

async function start() {
  const page = new PlanPage(setup);
  const modules = Promise.all([setup.kind, ...setup.extensions].map((address) => import(address)));
  const [[kind, ...extensions], methods] = await Promise.all([
    modules,
    api.get(`${page.path}methods/`),
    page.refresh(),
  ]);
  Object.assign(page, { kind: kind.default, methods: methods.results });

  mountHeader(page);
  page.addTab({ id: "picture", title: setup.kindTitle, mount: (panel) => mountPicture(page, panel) });
  addViolationsTab(page);
  addTimelineTab(page);
  if (page.kind.editor)
    page.addTab({ id: "set-up", title: "Set-up", wide: true, mount: (panel) => page.kind.editor(panel, page) });
  mountStepPanel(page, part("step-panel"));
  mountComparison(page, part("comparison"));
  listenForShortcuts(page);
  await page.kind.extend?.(page);
  for (const extension of extensions) await extension.default(page);

  const asked = () => location.hash.slice(1).split("/")[0];
  addEventListener("hashchange", () => page.tabs.has(asked()) && page.openTab(asked()));
  page.listen();
  await page.openTab(page.tabs.has(asked()) ? asked() : "picture");
}

try {
  await start();
} catch (error) {
  fill(part("plan-notice"), notice("error", `This plan could not be shown. ${error.message}`));
  throw error;
} finally {
  part("plan-body").ariaBusy = false;
}
