import { Add, Choice, Drop, each, Fault, type Place, Text } from "@shared/forms/editing";
import { useId } from "preact/hooks";
import { type Code, type Line, nameKey } from "./model";
import type { Fleet, Sectors } from "./own";
import { t } from "./text";

const LEVELS = [1, 2, 3, 4, 5];
const MOST_LINES = 200;
const MOST_TYPES = 20;

const isAmong = (name: string, names: string[]) =>
  !name.trim() || names.some((each) => nameKey(each) === nameKey(name));

const isUnknownSector = (name: string, sectors?: Sectors) =>
  !!sectors?.areAllKnown && !isAmong(name, sectors.names);

export const warningsAbout = ({ run_card }: Code, { types }: Fleet, sectors?: Sectors) =>
  run_card.some(
    ({ sector, needs }) =>
      isUnknownSector(sector, sectors) || needs.some(({ type }) => !isAmong(type, types)),
  );

/** A level says all that it needs, so the next one starts as a copy of the highest. */
function nextLine(lines: Line[], types: string[]): Line {
  const highest = lines.filter(({ sector }) => !sector).sort((a, b) => b.level - a.level)[0];
  if (!highest) return { sector: "", level: 1, needs: [{ count: "1", type: types[0] ?? "" }] };
  return { ...highest, level: Math.min(highest.level + 1, LEVELS.length) };
}

interface Props {
  card: Place<Line[]>;
  fleet: Fleet;
  sectors?: Sectors;
}

export function RunCard({ card, fleet: { types }, sectors }: Props) {
  const [typeList, sectorList] = [useId(), useId()];
  return (
    <div class="stack tight">
      <div>
        <h3>{t("field.run_card")}</h3>
        <p class="muted">{t(card.value.length ? "card.hint" : "card.none")}</p>
      </div>
      {each(card).map((line, index) => (
        <fieldset
          key={line.path}
          class="card-line"
          aria-label={t("card.line", { number: index + 1 })}
        >
          <Text
            at={line.at("sector")}
            label={t("field.sector")}
            placeholder={t("card.anywhere")}
            list={sectorList}
            warning={isUnknownSector(line.value.sector, sectors) && t("card.unknownSector")}
          />
          <Choice
            at={line.at("level")}
            label={t("field.level")}
            options={LEVELS.map((value) => ({ value, label: String(value) }))}
          />
          <Needs needs={line.at("needs")} types={types} list={typeList} />
          <Drop from={card} index={index} label={t("card.removeLine")} />
        </fieldset>
      ))}
      <Fault at={card} />
      <Add
        to={card}
        make={() => nextLine(card.value, types)}
        label={t("card.addLine")}
        most={MOST_LINES}
      />
      <Suggestions id={typeList} names={types} />
      <Suggestions id={sectorList} names={sectors?.names ?? []} />
    </div>
  );
}

function Needs({
  needs,
  types,
  list,
}: {
  needs: Place<Line["needs"]>;
  types: string[];
  list: string;
}) {
  const unused = types.find(
    (type) =>
      !isAmong(
        type,
        needs.value.map((need) => need.type),
      ),
  );
  return (
    <div class="field needs">
      <strong>{t("field.needs")}</strong>
      {each(needs).map((need, index) => (
        <div key={need.path} class="need">
          <Text at={need.at("count")} label={t("field.count")} inputMode="numeric" isLabelUnseen />
          <Text
            at={need.at("type")}
            label={t("field.type")}
            placeholder={t("field.type")}
            list={list}
            warning={!isAmong(need.value.type, types) && t("card.unknownType")}
            isLabelUnseen
          />
          <Drop from={needs} index={index} label={t("removeNamed", { name: need.value.type })} />
        </div>
      ))}
      <Add
        to={needs}
        make={() => ({ count: "1", type: unused ?? "" })}
        label={t("card.addType")}
        most={MOST_TYPES}
      />
    </div>
  );
}

function Suggestions({ id, names }: { id: string; names: string[] }) {
  return (
    <datalist id={id}>
      {names.map((name) => (
        <option key={name} value={name} />
      ))}
    </datalist>
  );
}
