import { createPlan, openPlan } from "../../ui/api.js";
import { field } from "../../ui/components.js";
import { formDialog } from "../../ui/dialog.js";
import { h } from "../../ui/dom.js";

const EXAMPLE =
  "Start\tEnd\tMon\tTue\tWed\tThu\tFri\tSat\tSun\n06:00\t14:00\t4\t4\t4\t4\t4\t2\t2\n14:00\t22:00\t3\t3\t3\t3\t3\t2\t2";
const BLANK = { kind: "shift-design", demand: [{ start: "06:00", end: "14:00", people: Array(7).fill(0) }] };

function start({ team }) {
  return formDialog({
    title: "Design shifts for a demand curve",
    action: "Create plan",
    wide: true,
    body: [
      field("Title", h("input", { name: "title", value: "New shift design", required: true, maxlength: 200 })),
      field(
        "Paste the demand",
        h("textarea", { name: "pasted", rows: 8, wrap: "off", placeholder: EXAMPLE }),
        "With its header: a start, an end, and the people needed on each weekday.",
      ),
      field(
        "Or import it",
        h("input", { type: "file", name: "file" }),
        "The same table as CSV or a workbook. With neither, you type it in next.",
      ),
    ],
    async submit(form) {
      const pasted = form.get("pasted").trim() && new File([form.get("pasted")], "The pasted table");
      const given = form.get("file").name ? form.get("file") : pasted;
      openPlan(await createPlan(given || BLANK, { team, title: form.get("title") }), given ? "" : "set-up");
    },
  });
}

export default [
  {
    title: "Shift design",
    description: "The shifts and head counts that fit a week's demand curve.",
    icon: "shift-design",
    order: 2,
    start,
  },
];
