import {
  Bang,
  BLUE,
  Car,
  Dot,
  Flame,
  GREEN,
  GREY,
  House,
  INK,
  Line,
  Question,
  RED,
  Shape,
  Waves,
  WHITE,
  YELLOW,
} from "./strokes";

export const FIRE = {
  fire: () => <Flame x={32} y={59} />,
  "fire.building": () => (
    <>
      <Flame x={43} y={40} size={0.68} />
      <House x={27} y={59} size={0.92} />
    </>
  ),
  "fire.vehicle": () => (
    <>
      <Flame x={42} y={42} size={0.7} />
      <Car x={32} y={58} />
    </>
  ),
  "fire.forest": () => (
    <>
      <Line d="M21 46v11" width={6} />
      <Shape d="M21 5l11 16h-5l9 14h-5l8 14H3l8-14H6l9-14h-5z" colour={GREEN} />
      <Flame x={45} y={59} size={0.74} />
    </>
  ),
  "fire.gas": () => (
    <>
      <Shape d="M7 59V35q0-9 10-10v-5h-4v-4h16v4h-4v5q10 1 10 10v24z" />
      <Flame x={21} y={53} size={0.36} />
      <Line
        d="M34 16c7-9 12 2 23-8M37 23c8-5 12 4 21-2M41 32c6-1 8 6 16 4"
        width={4}
        colour={GREEN}
      />
    </>
  ),
};

export const ACCIDENT = {
  accident: () => (
    <>
      <Shape d="M32 8l26 47H6z" colour={YELLOW} />
      <Line d="M32 8l26 47H6z" width={5} colour={RED} />
      <Line d="M32 26v13" width={6} />
      <Dot x={32} y={47} r={3.3} />
    </>
  ),
  "accident.traffic": () => (
    <>
      <g transform="rotate(-16 4 54)">
        <Car x={18} y={55} size={0.58} />
      </g>
      <g transform="matrix(-1 0 0 1 64 0) rotate(-16 4 54)">
        <Car x={18} y={55} size={0.58} />
      </g>
      <Bang x={31} y={21} size={1.3} />
    </>
  ),
  "accident.water": () => (
    <>
      <Dot x={32} y={28} r={7.5} />
      <Line d="M13 12l4 17 10 13h10l10-13 4-17" width={6} />
      <Waves y={39} />
    </>
  ),
  "accident.trapped": () => (
    <>
      <Shape d="M4 6l56 14v12L4 18zM52 33h8v26h-8zM4 20l7 2v37H4z" colour={GREY} />
      <Dot x={25} y={35} />
      <Line d="M33 41l6 6" width={9} />
      <Line d="M39 47l-8 9h15M32 41l-9 5-7-7-1-13M35 39l4-8" width={4.5} />
      <Bang x={46} y={14} size={0.75} />
    </>
  ),
};

export const CRIME = {
  crime: () => (
    <>
      <Shape d="M11 60q0-16 21-16t21 16z" colour={BLUE} />
      <Dot x={32} y={31} r={12} />
      <Dot x={32} y={31} r={9.5} colour={WHITE} />
      <Shape d="M19 23l-6-11 19-8 19 8-6 11z" colour={BLUE} />
      <Shape d="M18 21h28v4q-14 8-28 0z" />
      <Shape d="M28 10h8v5l-4 4-4-4zM38 50h7v5l-3.5 3-3.5-3z" colour={YELLOW} />
      <Dot x={28} y={33} r={1.5} />
      <Dot x={36} y={33} r={1.5} />
    </>
  ),
  "crime.attack": () => (
    <>
      <Dot x={19} y={13} colour={RED} />
      <Line d="M18 25l-2 12" width={9} colour={RED} />
      <Line d="M19 24l17-2M17 24l-9 6M16 38L7 57M17 38l8 8v11" colour={RED} />
      <Dot x={54} y={19} />
      <Line d="M51 30l-4 10" width={9} />
      <Line d="M50 30l-11 3M52 30l6 9M46 41l-9 15M47 41l5 16" />
      <Bang x={42} y={15} size={0.55} />
    </>
  ),
  "crime.abuse": () => (
    <>
      <Line d="M5 22L32 5l27 17v37H5z" width={3} colour={GREY} />
      <Dot x={23} y={23} r={5} colour={RED} />
      <Line d="M21 33v9" width={8} colour={RED} />
      <Line d="M23 32l10-3 4-10M20 32l-7 8M20 43l-3 12M22 43l4 12" width={4.5} colour={RED} />
      <Dot x={43} y={39} r={4.5} />
      <Line d="M51 45l1 8" width={8} />
      <Line d="M51 54l-10-5-4 6M50 45l-13 0-2-8" width={4} />
    </>
  ),
  "crime.theft": () => (
    <>
      <Dot x={44} y={14} r={8} />
      <Line d="M40 13h11" width={4} colour={WHITE} />
      <Dot x={43} y={13} r={1.3} />
      <Dot x={49} y={13} r={1.3} />
      <Line d="M39 28l-6 11" width={9} />
      <Line d="M40 28l9 7 8-5M33 40l11 6-2 11M32 40l-6 11H14M38 27l-9-7" />
      <Shape d="M29 19l-4-3C10 6 1 22 7 31c7 9 21 3 19-9z" colour={RED} />
    </>
  ),
};

export const OTHER = {
  other: () => (
    <>
      {[13, 32, 51].map((x) => (
        <Dot key={x} x={x} y={32} r={7} colour={BLUE} />
      ))}
    </>
  ),
  "other.lost": () => (
    <>
      <Dot x={21} y={15} r={6} />
      <Line d="M21 28v11" width={10} />
      <Line d="M20 27l-9 7-5-6M22 27l9 7 5-6M19 40l-2 17M23 40l2 17" />
      <Question x={48} y={23} size={1.15} />
    </>
  ),
  "other.flood": () => (
    <>
      <House x={32} y={49} />
      <Waves y={42} />
    </>
  ),
  "other.storm": () => (
    <>
      <Shape d="M16 34a11 11 0 0 1-1-22c6-11 24-9 28 2 19-2 21 20 6 20z" />
      <path d="M31 25h11l-6 13h8L26 60l4-16h-7z" fill={YELLOW} stroke={INK} stroke-width="2" />
      <Line d="M15 40l-4 9M18 51l-3 7M53 40l-4 9M45 51l-3 7" width={3.5} colour={BLUE} />
    </>
  ),
};
