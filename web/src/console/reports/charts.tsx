/** A bar is the median, a whisker reaches the 90th percentile, and a diamond is the contract. */

import { duration, isTime, type Labelled, type Measure, read, spelt } from "./model";
import { t } from "./text";

interface Props {
  label: string;
  rows: Labelled[];
  measure: Measure;
}

const PLOT = { top: 10, height: 150, labels: 22 };
const ROUND_SECONDS = [0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800];
const MOST_LABELS = 4;

/** Round values from zero up to one that holds `highest`. */
function ticks(measure: Measure, highest: number): number[] {
  if (measure === "contract") return [0, 25, 50, 75, 100];
  const power = 10 ** Math.max(0, Math.floor(Math.log10(highest / 4)));
  const steps = [...(isTime(measure) ? ROUND_SECONDS : []), ...[1, 2, 5, 10].map((n) => n * power)];
  const step = steps.find((each) => each * 4 >= highest) ?? highest;
  return Array.from({ length: Math.max(1, Math.ceil(highest / step)) + 1 }, (_, at) => at * step);
}

const limitOf = ({ limit = null }: Labelled, measure: Measure) =>
  measure === "turnout" ? limit : null;

function highestOf(rows: Labelled[], measure: Measure): number {
  const readings = rows.map(({ group }) => read(group, measure));
  return Math.max(0, ...readings.map(({ value, p90 }) => p90 ?? value ?? 0));
}

function basisOf({ group }: Labelled, measure: Measure): string {
  if (measure === "callouts") return "";
  return t("knownOf", { known: read(group, measure).known, all: group.callouts });
}

function hint(row: Labelled, measure: Measure): string {
  const { value, p90 } = read(row.group, measure);
  const parts = [spelt(measure, value), p90 !== null && t("tile.p90", { time: duration(p90) })];
  return `${row.label}: ${[...parts, basisOf(row, measure)].filter(Boolean).join(" · ")}`;
}

export function Columns({ label, rows, measure }: Props) {
  const marks = ticks(measure, highestOf(rows, measure));
  const floor = PLOT.top + PLOT.height;
  const y = (value: number) => floor - (value / (marks.at(-1) ?? 1)) * PLOT.height;
  const x = (position: number) => `${(100 * position) / rows.length}%`;
  const every = Math.ceil(rows.length / MOST_LABELS);
  return (
    <svg class="report-columns" role="img" aria-label={label} height={floor + PLOT.labels}>
      {marks.map((mark) => (
        <g key={mark}>
          <line class="rule" x1="0" x2="100%" y1={y(mark)} y2={y(mark)} />
          <text x="-8" y={y(mark) + 4} text-anchor="end">
            {spelt(measure, mark).replace(":00", "")}
          </text>
        </g>
      ))}
      {rows.map((row, at) => {
        const { value, p90, missing } = read(row.group, measure);
        const height = value === null ? 0 : Math.max(floor - y(value), isTime(measure) ? 2 : 0);
        return (
          <g key={row.id} class="column">
            <title>{hint(row, measure)}</title>
            <rect class="slot" x={x(at)} width={x(1)} y={PLOT.top} height={PLOT.height} />
            <rect class="bar" x={x(at + 0.18)} width={x(0.64)} y={floor - height} height={height} />
            {value !== null && p90 !== null && (
              <g class="whisker">
                <line x1={x(at + 0.5)} x2={x(at + 0.5)} y1={y(value)} y2={y(p90)} />
                <line x1={x(at + 0.32)} x2={x(at + 0.68)} y1={y(p90)} y2={y(p90)} />
              </g>
            )}
            {value === null && missing > 0 && (
              <text x={x(at + 0.5)} y={floor - 4} text-anchor="middle">
                ?
              </text>
            )}
            {measure === "contract" && value === 0 && (
              <text x={x(at + 0.5)} y={floor - 4} text-anchor="middle">
                0
              </text>
            )}
            {at % every === 0 && (
              <text x={x(at + 0.5)} y={floor + 17} text-anchor="middle">
                {row.label}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}

export function Bars({ label, rows, measure }: Props) {
  const limits = rows.map((row) => limitOf(row, measure) ?? 0);
  const longest = Math.max(highestOf(rows, measure), ...limits) || 1;
  const top = measure === "contract" ? 100 : longest * 1.03;
  const x = (value: number) => `${(100 * value) / top}%`;
  return (
    <div class="report-bars" role="img" aria-label={label}>
      {rows.map((row) => {
        const { value, p90 } = read(row.group, measure);
        const limit = limitOf(row, measure);
        return (
          <div key={row.id} title={hint(row, measure)}>
            <span>{row.label}</span>
            <svg height="22" aria-hidden="true">
              <line class="rule" x1="0" x2="100%" y1="11" y2="11" />
              {value !== null && <rect class="bar" y="4" height="14" width={x(value)} />}
              {value !== null && p90 !== null && (
                <g class="whisker">
                  <line x1={x(value)} x2={x(p90)} y1="11" y2="11" />
                  <line x1={x(p90)} x2={x(p90)} y1="6" y2="16" />
                </g>
              )}
              {limit !== null && (
                <svg x={x(limit)} y="11" aria-hidden="true">
                  <path class="limit" d={DIAMOND} />
                </svg>
              )}
            </svg>
            <strong>{spelt(measure, value)}</strong>
            <span class="muted">{basisOf(row, measure)}</span>
          </div>
        );
      })}
    </div>
  );
}

const DIAMOND = "M0-7 6 0 0 7-6 0Z";

export function Legend({ measure }: { measure: Measure }) {
  if (measure === "callouts") return null;
  const keys = [
    isTime(measure) && { text: t("median"), mark: <path class="bar" d="M-8-6H8V6H-8Z" /> },
    isTime(measure) && { text: t("p90"), mark: <path class="whisker" d="M-8 0H7M7-5V5" /> },
    measure === "turnout" && { text: t("contracted"), mark: <path class="limit" d={DIAMOND} /> },
    { text: t("missing"), mark: <text y="4">?</text> },
  ];
  return (
    <ul class="report-legend">
      {keys.map(
        (key) =>
          key && (
            <li key={key.text}>
              <svg width="18" height="16" viewBox="-9 -8 18 16" aria-hidden="true">
                {key.mark}
              </svg>
              {key.text}
            </li>
          ),
      )}
    </ul>
  );
}
