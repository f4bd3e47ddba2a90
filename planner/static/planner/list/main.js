// The list of plans: the ways to start a new one.

import { createPlan, openPlan } from "../ui/api.js";
import { field, select } from "../ui/components.js";
import { formDialog, showDialog } from "../ui/dialog.js";
import { h, icon } from "../ui/dom.js";
import { reporting } from "../ui/toast.js";
import { moment } from "../ui/words.js";

const { teams, starters: addresses } = JSON.parse(document.getElementById("setup").textContent);

const upload = {
  title: "Upload a file",
  description: "A problem of any kind, with people's proposals or an earlier solution if you have them.",
  icon: "upload",
  start: ({ team }) =>
    formDialog({
      title: "Upload a file",
      action: "Create plan",
      body: [
        field(
          "Problem",
          h("input", { type: "file", name: "file", required: true }),
          "Steproster's JSON, or a benchmark's text or XML.",
        ),
        field(
          "Proposals (optional)",
          h("input", { type: "file", name: "start" }),
          "A roster to start from, such as the schedules people asked for.",
        ),
        field("Title (optional)", h("input", { name: "title", maxlength: 200 })),
      ],
      async submit(form) {
        const start = form.get("start").name ? form.get("start") : null;
        openPlan(await createPlan(form.get("file"), { team, start, title: form.get("title") }));
      },
    }),
};

async function chooseStart() {
  const modules = await Promise.all(addresses.map((address) => import(address)));
  const starters = [...modules.flatMap((module) => module.default), upload].sort(
    (a, b) => (a.order ?? 1) - (b.order ?? 1),
  );
  const team = select(teams.map(({ id, name }) => ({ value: id, label: name })));
  const card = (starter) => {
    const onclick = reporting(() => {
      dialog.close();
      return starter.start({ team: team.value });
    });
    return h(
      "button",
      { class: "starter", onclick },
      h("span", { class: "kind-mark" }, icon(starter.icon ?? "plus")),
      h("span", {}, h("strong", {}, starter.title), h("span", { class: "muted small" }, starter.description)),
    );
  };
  const body = [teams.length > 1 && field("Team", team), h("div", { class: "starters" }, starters.map(card))];
  const dialog = showDialog({ title: "New plan", body, wide: starters.length > 3 });
}

for (const opener of document.querySelectorAll("[data-new-plan]")) {
  opener.addEventListener("click", reporting(chooseStart));
  opener.disabled = false;
}
for (const time of document.querySelectorAll("time")) time.textContent = moment(time.dateTime);
