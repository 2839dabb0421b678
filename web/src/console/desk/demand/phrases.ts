/** What agents say most. The agent chooses in their own language, and the caller reads theirs. */

import type { CitizenLanguage } from "../model";

export const PHRASES: Record<CitizenLanguage, string>[] = [
  {
    en: "Help is on the way.",
    es: "La ayuda está en camino.",
    et: "Abi on teel.",
    ca: "L'ajuda és en camí.",
    gl: "A axuda está en camiño.",
    eu: "Laguntza bidean da.",
  },
  {
    en: "Stay where you are.",
    es: "Quédate donde estás.",
    et: "Jää sinna, kus oled.",
    ca: "Queda't on ets.",
    gl: "Queda onde estás.",
    eu: "Geratu zauden lekuan.",
  },
  {
    en: "Go to a safe place.",
    es: "Ve a un lugar seguro.",
    et: "Mine ohutusse kohta.",
    ca: "Ves a un lloc segur.",
    gl: "Vai a un lugar seguro.",
    eu: "Joan leku seguru batera.",
  },
  {
    en: "Open the door if you can.",
    es: "Abre la puerta si puedes.",
    et: "Ava uks, kui saad.",
    ca: "Obre la porta si pots.",
    gl: "Abre a porta se podes.",
    eu: "Ireki atea, ahal baduzu.",
  },
  {
    en: "If you still need help, ask again.",
    es: "Si aún necesitas ayuda, pídela otra vez.",
    et: "Kui vajad veel abi, küsi uuesti.",
    ca: "Si encara necessites ajuda, torna-la a demanar.",
    gl: "Se aínda necesitas axuda, pídea outra vez.",
    eu: "Oraindik laguntza behar baduzu, eskatu berriro.",
  },
];
