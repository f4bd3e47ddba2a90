// The fields for where a ward is: its time zone and whose public holidays it keeps.

import { api } from "../../../ui/api.js";
import { field, select } from "../../../ui/components.js";
import { fill, h } from "../../../ui/dom.js";
import { reporting } from "../../../ui/toast.js";
import { side } from "./parts.js";

const byName = (names) =>
  Object.entries(names)
    .map(([value, label]) => ({ value, label }))
    .sort((a, b) => a.label.localeCompare(b.label));

export const readHolidays = (query) => api.get(`holidays/?${new URLSearchParams(query)}`);

/** Gives `{ element, read }`. */
export async function placeFields({
  zone = Intl.DateTimeFormat().resolvedOptions().timeZone,
  holiday_calendar = "",
} = {}) {
  const known = await readHolidays({ calendar: holiday_calendar });
  const [, inCountry, inRegion] = holiday_calendar.match(/^(\w*)-?(.*)$/);
  const zones = select(
    [...new Set([zone, ...Intl.supportedValuesOf("timeZone"), "UTC"])]
      .sort()
      .map((value) => ({ value, label: value.replaceAll("_", " ") })),
    { value: zone },
  );
  const region = h("select");
  const regionField = field("Region", region);
  function offer(regions, value) {
    const options = [{ value: "", label: "The whole country" }, ...byName(regions)];
    fill(
      region,
      options.map((option) => h("option", { value: option.value }, option.label)),
    ).value = value;
    regionField.hidden = options.length === 1;
  }
  const onchange = reporting(async () => {
    offer({}, "");
    offer((await readHolidays({ calendar: country.value })).regions, "");
  });
  const country = select([{ value: "", label: "None" }, ...byName(known.countries)], { value: inCountry, onchange });
  offer(known.regions, inRegion);
  return {
    element: side(field("Time zone", zones), field("Public holidays", country), regionField),
    read: () => ({ zone: zones.value, holiday_calendar: [country.value, region.value].filter(Boolean).join("-") }),
  };
}
