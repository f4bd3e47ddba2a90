// An employee's page of one roster. It draws what `my/rosters/ID/` gives, and then what the socket sends.

import { api } from "../ui/api.js";
import { fill, h } from "../ui/dom.js";
import { betweenPresses } from "../ui/presses.js";
import { follow } from "../ui/socket.js";
import { reporting } from "../ui/toast.js";
import { asksView } from "./asks.js";
import { draftView } from "./draft.js";
import { proposalView } from "./proposal.js";
import { shiftsView, teamView } from "./published.js";
import { swapsView, waitsForMe } from "./swaps.js";

const part = (id) => document.getElementById(id);
const { id } = JSON.parse(part("setup").textContent);
const CONNECTION = { live: "Live", reconnecting: "Reconnecting", refused: "No longer open to you" };
const ownChanges = ({ published, key }) => published.rows.find((row) => row.key === key)?.changes.length;

const TABS = [
  { name: "propose", title: "My proposal", needs: "proposal", view: proposalView },
  {
    name: "draft",
    title: "Draft",
    needs: "draft",
    view: draftView,
    news: (r) => r.draft.changes.some((c) => !c.reply),
  },
  { name: "shifts", title: "My shifts", needs: "published", view: shiftsView, news: ownChanges },
  { name: "team", title: "Team", needs: "published", view: teamView },
  { name: "swaps", title: "Swaps", needs: "published", view: swapsView, news: (r) => r.swaps.some(waitsForMe) },
  { name: "wishes", title: "Wishes", needs: "asks", view: asksView },
];

let [calls, underWay] = [0, 0];
const page = {
  path: `my/rosters/${id}/`,
  roster: null,

  /** Makes a call that answers with the roster, and shows that unless a later call has been made. */
  async send(verb, path, body) {
    const mine = ++calls;
    underWay++;
    const roster = await api[verb](page.path + path, body).finally(() => underWay--);
    if (mine === calls) page.show(roster);
  },

  show(roster) {
    page.roster = roster;
    page.draw();
  },

  draw: betweenPresses(() => {
    const { roster } = page;
    const tabs = TABS.filter(({ needs }) => roster[needs]);
    const open = tabs.find(({ name }) => `#${name}` === location.hash) ?? tabs[0];
    const focused = document.activeElement?.dataset.focus;
    const link = (tab) =>
      h(
        "a",
        { href: `#${tab.name}`, "aria-current": tab === open ? "page" : null, "data-focus": tab.name },
        tab.title,
        tab.news?.(roster) ? h("span", { class: "dot", role: "img", "aria-label": "(new)" }) : null,
      );
    fill(part("own-tabs"), tabs.map(link));
    fill(part("own-view"), open.view(page));
    if (focused) document.querySelector(`[data-focus="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
  }),
};

await reporting(() => page.send("post", "seen/"))();
addEventListener("hashchange", page.draw);
follow(`/ws/${page.path}`, 0, {
  // The answer to a call that is under way may be older than the socket's roster, so then it asks again.
  onTick: reporting(({ roster }) => (underWay ? page.send("get", "") : page.show(roster))),
  onState: (state) => (fill(part("plan-connection"), CONNECTION[state]).dataset.state = state),
});
