// Takes over what release 0.1.0 kept of a review in the browser. The server translates its keys.

import { drafts, settings } from "./api.js";
import { draftName } from "./correction.js";
import { festivalValue, productionKey } from "./destination.js";

const KINDS = { rejected: "rejection", corrections: "correction", additions: "addition", answers: "answer" };

/** The decisions in such a draft. None of them replaces a colleague's without asking. */
export function releasedDecisions(kept, pageId) {
  const { year, layout, title, festival } = kept;
  const destination = {
    year: year && { value: year },
    layout: layout && { value: layout },
    festival: festival && festivalValue(festival),
    [productionKey(pageId)]: title && { title },
  };
  const groups = [...Object.entries(KINDS).map(([name, kind]) => [kind, kept[name] ?? {}]), ["destination", destination]];
  return groups.flatMap(([kind, values]) =>
    Object.entries(values).flatMap(([key, value]) => (value ? [{ kind, key, value, seen: [null] }] : [])),
  );
}

/** A correction that was left open is known by the printed words in its form. */
export function renameReleasedCorrections(proposals) {
  const prefix = `correction:${settings.programme}:`;
  for (const name of drafts.names().filter((name) => name.startsWith(prefix))) {
    if (!/^[0-9a-f]{16}\d*$/.test(name.slice(prefix.length))) continue;
    const typed = drafts.get(name);
    const agree = ({ values }, fields) => fields.every((field) => typed[field] === values[field]);
    const alike = proposals.filter((one) => agree(one, ["printed", "printed_name"]));
    const proposal = alike.find((one) => agree(one, ["printed_role", "character", "date", "time"])) ?? alike[0];
    if (proposal && drafts.set(draftName(proposal), { ...typed, piece: proposal.values.piece })) drafts.delete(name);
  }
}
