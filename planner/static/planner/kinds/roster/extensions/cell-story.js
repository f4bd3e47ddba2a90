// "Story of this cell": every change to it, by whom or by which method, why, and who approved it.

import { api } from "../../../ui/api.js";
import { badge } from "../../../ui/components.js";
import { showDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { dayName, moment } from "../../../ui/words.js";

export default function (page) {
  page.addCellAction({ label: "Story of this cell", when: ({ row }) => row !== "", run: (cell) => tell(page, cell) });
}

async function tell(page, { row, column, date }) {
  const { results } = await api.get(`${page.path}story/?${new URLSearchParams({ row, column })}`);
  showDialog({
    title: `${page.head.names[row]} on ${dayName(date)}`,
    body: results.length
      ? h(
          "ol",
          { class: "plain stack" },
          results.map((each) => chapter(page, each)),
        )
      : h("p", { class: "muted" }, "This has been a day off since the plan was created."),
  });
}

function chapter(page, { version, at, title, before, after, pinned, by, method, reason, comment, ...approval }) {
  const author = by ?? `the method “${page.methods.find(({ name }) => name === method)?.title ?? method}”`;
  const approved =
    approval.approved_by && `, approved by ${approval.approved_by}${approval.automatic ? " while running on" : ""}`;
  return h(
    "li",
    {},
    h(
      "p",
      { class: "row" },
      h("strong", {}, before === after ? after || "Off" : `${before || "Off"} → ${after || "off"}`),
      pinned !== null && badge(pinned ? "Pinned" : "Unpinned"),
      h("span", { class: "muted small" }, `Version ${version}, ${moment(at)}`),
    ),
    h("p", {}, `${title}. By ${author}${approved ?? ""}.`),
    [reason, comment].filter(Boolean).map((text) => h("p", { class: "quote" }, text)),
  );
}
