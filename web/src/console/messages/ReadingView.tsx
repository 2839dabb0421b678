import type { Reading } from "@shared/api/types";
import { coordinates } from "@shared/map/geometry";
import { me } from "@shared/session";
import { dateAndTime } from "@shared/text/time";
import { Notice } from "@shared/ui/Notice";
import { t } from "../text";
import { CallerMap } from "./CallerMap";

interface Props {
  reading: Reading;
  layout?: string;
}

export function ReadingView({ reading, layout }: Props) {
  const { kind, position, written_at } = reading;
  const facts = [
    [t("reading.kind"), t(`kind.${kind}`)],
    [t("source.layout"), layout],
    [t("part.summary"), reading.summary],
    [t("part.address"), reading.address],
    [t("part.place"), reading.place],
    [t("part.position"), position && coordinates(position)],
    [t("part.hazards"), reading.hazards],
    [t("part.callsigns"), reading.callsigns.join(", ")],
    [t("part.reference"), reading.reference],
    [t("part.time"), written_at && dateAndTime(written_at)],
    // A message that could not be read is all notes, and stands beside this already.
    [t("part.notes"), reading.notes !== reading.text && reading.notes],
  ];
  return (
    <div class="stack tight">
      <dl class="reading">
        {facts
          .filter(([, value]) => value)
          .map(([title, value]) => (
            <div key={title}>
              <dt class="muted">{title}</dt>
              <dd class="prose">{value}</dd>
            </div>
          ))}
      </dl>
      {reading.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          <span lang={me().organisation.language}>{warning}</span>
        </Notice>
      ))}
      {kind === "location" && position && (
        <CallerMap position={position} accuracy={reading.accuracy_metres} />
      )}
    </div>
  );
}
