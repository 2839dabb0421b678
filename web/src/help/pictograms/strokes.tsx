/** What every pictogram is drawn with, on a plate of 64 by 64. */

import type { ComponentChildren } from "preact";

export const INK = "#14181f";
export const WHITE = "#fff";
export const RED = "#d11a1a";
export const YELLOW = "#ffc61a";
export const BLUE = "#1467d2";
export const GREEN = "#1c7c3c";
export const GREY = "#6f7a89";

/** White in every colour scheme, like a road sign. The words beside it are its name. */
export const Plate = ({ children }: { children: ComponentChildren }) => (
  <svg class="pictogram" viewBox="0 0 64 64" width="64" height="64" aria-hidden="true">
    <rect width="64" height="64" rx="9" fill={WHITE} />
    <g stroke-linecap="round" stroke-linejoin="round">
      {children}
    </g>
  </svg>
);

export const Line = ({
  d,
  width = 5,
  colour = INK,
}: {
  d: string;
  width?: number;
  colour?: string;
}) => <path d={d} fill="none" stroke={colour} stroke-width={width} />;

export const Shape = ({ d, colour = INK }: { d: string; colour?: string }) => (
  <path d={d} fill={colour} fill-rule="evenodd" />
);

export const Dot = ({
  x,
  y,
  r = 5.5,
  colour = INK,
}: {
  x: number;
  y: number;
  r?: number;
  colour?: string;
}) => <circle cx={x} cy={y} r={r} fill={colour} />;

interface Placing {
  x: number;
  y: number;
  size?: number;
}

const placed = ({ x, y, size = 1 }: Placing) => `translate(${x} ${y}) scale(${size})`;

/** Placed by the middle of its foot, as are the car and the house. */
export const Flame = (placing: Placing) => (
  <g transform={placed(placing)}>
    <path
      d="M0 0c-13 0-21-8-21-19 0-8 4-12 6-20 4 3 5 6 6 9 4-7 7-14 6-24C9-48 12-38 11-28c3-2 4-5 5-9 3 6 5 11 5 18C21-8 13 0 0 0z"
      fill={RED}
      stroke={WHITE}
      stroke-width="5"
      paint-order="stroke"
    />
    <Shape d="M0-3c-6 0-10-4-10-9 0-7 7-9 10-18 3 8 10 11 10 18 0 5-4 9-10 9z" colour={YELLOW} />
  </g>
);

export const Car = (placing: Placing) => (
  <g transform={placed(placing)}>
    <Shape d="M-27-5v-10l7-3 6-10H8l8 10 11 3v10zM-14-18h10v-7h-8zM-1-18h12l-5-7h-7z" />
    {[-15, 15].map((x) => (
      <circle key={x} cx={x} cy="-5" r="6" fill={INK} stroke={WHITE} stroke-width="2" />
    ))}
  </g>
);

export const House = (placing: Placing) => (
  <g transform={placed(placing)}>
    <Shape d="M-18 0v-23h-7L0-44l25 21h-7V0H-2v-17h-10V0zM4-19v9h9v-9z" />
  </g>
);

export const Waves = ({ y }: { y: number }) => (
  <Shape d={`M4 ${y}q7 6 14 0q7 6 14 0q7 6 14 0q7 6 14 0V55q0 5-5 5H9q-5 0-5-5z`} colour={BLUE} />
);

export const Bang = (placing: Placing) => (
  <g transform={placed(placing)}>
    <Shape d="M0-12l3 7 7-4-3 7 7 3-8 2 3 8-7-5-4 7-1-8-9 1 6-6-6-6 8 1z" colour={RED} />
  </g>
);

export const Question = (placing: Placing) => (
  <g transform={placed(placing)}>
    <Line d="M-7-8c0-9 14-9 14 0 0 5-7 5-7 11" colour={BLUE} />
    <Dot x={0} y={11} r={3} colour={BLUE} />
  </g>
);
