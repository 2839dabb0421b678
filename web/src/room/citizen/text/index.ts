import { language } from "../../../help/text";
import { ca } from "./ca";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";
import { eu } from "./eu";
import { gl } from "./gl";

const CATALOGUES = { en, es, et, ca, gl, eu };

export const t = (key: keyof typeof en): string => CATALOGUES[language.value][key];
