import { Faults, Place } from "@shared/forms/editing";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { useLayoutEffect } from "preact/hooks";
import { Codes } from "./Codes";
import { edit, fetchHandbook, follow, outcome, work } from "./editing";
import { LeavingGuard } from "./LeavingGuard";
import type { Saved } from "./model";
import { type Fleet, fetchFleet, fetchSectors } from "./own";
import { Questions } from "./Questions";
import { Reach } from "./Reach";
import { SaveBar } from "./SaveBar";
import { SECTIONS } from "./sections";
import { Tones } from "./Tones";
import { t } from "./text";
import "./handbook.css";

const fetchAll = () => Promise.all([fetchHandbook(), fetchFleet()]);

export function Handbook({ id }: { id?: string }) {
  return (
    <Loaded resource={useResource(fetchAll, ["handbook", "roster"])}>
      {([saved, fleet]) => <Editor saved={saved} fleet={fleet} wanted={id} />}
    </Loaded>
  );
}

function Editor({ saved, fleet, wanted }: { saved: Saved; fleet: Fleet; wanted?: string }) {
  useLayoutEffect(() => follow(saved), [saved]);
  // Outlines can be large, and the rest does not wait for them.
  const sectors = useResource(fetchSectors, []).data.value;
  if (!work.value) return null;
  const book = new Place(work.value.draft, edit);
  const section = SECTIONS.find((each) => each === wanted) ?? "codes";
  return (
    <div class="handbook stack">
      <nav aria-label={t("sections")}>
        {SECTIONS.map((each) => (
          <a key={each} href={`#/handbook/${each}`} aria-current={each === section || undefined}>
            {t(`section.${each}`)}
          </a>
        ))}
      </nav>
      <Faults.Provider value={outcome.value?.is === "refused" ? outcome.value.problem.fields : []}>
        {section === "codes" && <Codes book={book} fleet={fleet} sectors={sectors} />}
        {section === "questions" && <Questions book={book} />}
        {section === "tones" && <Tones book={book} stations={fleet.stations} />}
        {section === "organisation" && <Reach book={book} sectors={sectors} />}
      </Faults.Provider>
      <SaveBar draft={book.value} />
      <LeavingGuard />
    </div>
  );
}
