const RING = "M12 2a10 10 0 1 0 0 20 10 10 0 0 0 0-20";
const PHONE = "M5 3h4l2 5-3 2a12 12 0 0 0 6 6l2-3 5 2v4q0 2-2 2C10 21 3 14 3 5q0-2 2-2";
const CAMERA = "M2 6h13v12H2zM15 10l7-4v12l-7-4";
const MICROPHONE = "M9 5a3 3 0 0 1 6 0v6a3 3 0 0 1-6 0zM5 11a7 7 0 0 0 14 0M12 18v4";
const STRUCK = "M2 2l20 20";

const PATHS = {
  add: "M12 4v16M4 12h16",
  answered: `${RING}M7 12l4 4 6-7`,
  back: "M20 12H4l7-7M4 12l7 7",
  calling: `${PHONE}M15 3q6 0 6 6M15 7q2 0 2 2`,
  camera: CAMERA,
  cameraOff: CAMERA + STRUCK,
  ended: `${RING}M9 9h6v6H9z`,
  home: "M2 12l10-9 10 9M5 10v11h5v-6h4v6h5V10",
  key: "M8 12a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M11 13L21 3M17 7l3 3",
  me: "M12 3a4 4 0 1 0 0 8 4 4 0 0 0 0-8M4 21q0-7 8-7t8 7z",
  microphone: MICROPHONE,
  microphoneOff: MICROPHONE + STRUCK,
  next: "M4 12h16l-7-7M20 12l-7 7",
  other:
    "M7 4a3 3 0 1 0 0 6 3 3 0 0 0 0-6M1.5 20q0-7 5.5-7 3 0 4 2M17 6a3 3 0 1 0 0 6 3 3 0 0 0 0-6M11.5 21q0-6 5.5-6t5.5 6z",
  pencil: "M3 21l1-5L17 3l4 4L8 20zM14 6l4 4",
  phone: PHONE,
  photo: "M2 7h5l2-3h6l2 3h5v13H2zM12 9.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7",
  pin: "M12 23C7 16 5 13 5 9a7 7 0 0 1 14 0c0 4-2 7-7 14M12 7a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  question: `${RING}M9 9c0-4 6-4 6 0 0 2-3 2-3 5M12 17.5v.1`,
  queued: "M5 2h14M5 22h14M7 2c0 7 2 7 5 10-3 3-5 3-5 10M17 2c0 7-2 7-5 10 3 3 5 3 5 10",
  route: "M4 20h12a4 4 0 0 0 0-8H8a4 4 0 0 1 0-8h12l-2-2M20 4l-2 2",
  sms: "M3 4h18v13H10l-5 4v-4H3zM7 9h10M7 13h6",
  turn: "M4 10a8 8 0 0 1 15-2M20 3v5h-5M20 14a8 8 0 0 1-15 2M4 21v-5h5",
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
