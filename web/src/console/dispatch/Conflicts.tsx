import { coordinates } from "@shared/map/geometry";
import { Notice } from "@shared/ui/Notice";
import type { Fact, Facts } from "./model";
import { commit, PLACE } from "./saving";
import type { Sheet } from "./sheet";
import { t } from "./text";

const ADDING_UP: Fact[] = ["hazards", "access", "notes"];

function spoken(name: Fact, facts: Facts): string {
  if (name === "priority") return t(`priority.${facts.priority}`);
  if (name === "position") return facts.position ? coordinates(facts.position) : "–";
  if (name === "answers") return Object.values(facts.answers).join(", ") || "–";
  return String(facts[name]) || "–";
}

export function Conflicts({ sheet }: { sheet: Sheet }) {
  const theirs = sheet.incident.value?.facts;
  if (!theirs) return null;
  const all = sheet.conflicts.value;
  const shown = all.filter((name) => name !== "position" || !all.includes("address"));
  return (
    <>
      {shown.map((name) => {
        // One dispatcher's address must not end up with the other's pin.
        const names = PLACE.includes(name) ? PLACE : [name];
        const keep = () => {
          sheet.rebase(names.filter((each) => each in sheet.jottings.value.typed));
          commit(sheet, ...names);
        };
        const keepBoth = () => {
          sheet.type({ [name]: `${theirs[name]}; ${sheet.facts.value[name]}` });
          keep();
        };
        return (
          <Notice key={name} tone="danger">
            <div class="conflict">
              <strong>{t("conflict", { fact: t(`fact.${name}`) })}</strong>
              <span class="prose">{spoken(name, theirs)}</span>
              <button type="button" class="small" onClick={() => sheet.untype(names)}>
                {t("conflict.theirs")}
              </button>
              <span class="prose">{spoken(name, sheet.facts.value)}</span>
              <button type="button" class="small" onClick={keep}>
                {t("conflict.mine")}
              </button>
              {ADDING_UP.includes(name) && theirs[name] && sheet.facts.value[name] && (
                <button type="button" class="small both" onClick={keepBoth}>
                  {t("conflict.both")}
                </button>
              )}
            </div>
          </Notice>
        );
      })}
    </>
  );
}
