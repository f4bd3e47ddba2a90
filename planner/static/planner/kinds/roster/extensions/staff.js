// The team's part in a roster: the stage in the header, the tab "Team", and replies under the moves they are about.

import { api } from "../../../ui/api.js";
import { badge } from "../../../ui/components.js";
import { fill, h, icon } from "../../../ui/dom.js";
import { showMenu } from "../../../ui/menu.js";
import { betweenPresses } from "../../../ui/presses.js";
import { reporting } from "../../../ui/toast.js";
import { replyNotes } from "../staff/objections.js";
import { stageChoices, stageName } from "../staff/stages.js";
import { openItems, teamTab } from "../staff/team-tab.js";

const OF_THE_TEAM = /^(stage|proposal|ask|change|objection|swap|plan|problem)\./;
/** A step may decide a swap, or depart from what is published. */
const OF_A_PUBLICATION = /^step\.(?!requested)/;

export default async function (page) {
  const panel = h("div", { class: "stack padded" });
  const count = h("span");
  const handle = page.addTab({ id: "team", title: "Team", mount: (element) => element.append(panel) });
  handle.append(count);
  const stage = page.addAction({
    label: "Draft",
    icon: "people",
    "data-control": "stage",
    "aria-haspopup": "menu",
    run: () => showMenu(stage, stageChoices(team), "Stage"),
  });
  const stageLabel = stage.lastChild;
  stage.append(icon("down"));

  const team = {
    page,
    staff: null,
    async post(path, body) {
      await page.write(() => api.post(page.path + path, body));
      await refresh();
    },
  };

  let [reading, isOld] = [null, false];
  /** One request at a time, so that a burst of events costs two. */
  function refresh() {
    isOld = true;
    return (reading ??= (async () => {
      while (isOld) {
        isOld = false;
        show(await api.get(`${page.path}staff/`));
      }
    })().finally(() => (reading = null)));
  }

  function show(staff) {
    if (JSON.stringify(staff) === JSON.stringify(team.staff)) return;
    team.staff = staff;
    draw();
  }

  const draw = betweenPresses(() => {
    const { staff } = team;
    stageLabel.textContent = stageName(staff);
    fill(count, openItems(staff) > 0 && badge(openItems(staff), "warn"));
    fill(panel, teamTab(team));
    page.emit("notes");
  });

  await refresh();
  page.addMoveNote((move) => replyNotes(team, move));
  page.emit("notes");
  const matters = (type) => OF_THE_TEAM.test(type) || (team.staff.publication && OF_A_PUBLICATION.test(type));
  page.on(
    "event",
    reporting(({ type }) => matters(type) && refresh()),
  );
}
