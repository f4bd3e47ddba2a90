// The facts that belong to what is on show: the proposed step's, or else those of the step that made the newest version.

import { api } from "../ui/api.js";
import { reporting } from "../ui/toast.js";

/** Gives a function to call with each scene. It calls `show(scene, facts)`, and again if the facts had to be fetched. */
export function withFacts(page, show) {
  let [latest, known] = [null, { step: null, facts: {} }];
  const wanted = () => (latest.step || !latest.editable ? null : page.head.step);
  const draw = () => show(latest, wanted() ? known.facts : latest.facts);

  const fetchFacts = reporting(async (step) => {
    known = { ...known, step };
    const { facts } = await api.get(`steps/${step}/`);
    if (known.step !== step) return;
    known.facts = facts;
    draw();
  });

  return (scene) => {
    latest = scene;
    if (wanted() && wanted() !== known.step) fetchFacts(wanted());
    draw();
  };
}
