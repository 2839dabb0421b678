import type { en } from "./en";

export const et: typeof en = {
  "layouts.about":
    "Vorming ütleb Rebatole, kus keskuse sõnumis iga osa asub. Õpeta vorming, kui sõnumilogist on näha, et sõnumeid loetakse valesti.",
  "layouts.add": "Õpeta vorming",
  "layouts.none": "Ühtegi vormingut pole veel õpetatud, seega loetakse sõnumeid kaasasolevatega.",
  "layouts.usedBy": "Kasutavad",
  "layouts.unused": "Ainult automaatse vorminguga allikad",
  "layouts.anew": "Õpeta uuesti",
  "layouts.teaching": "Õpetad vormingut „{name}“ uuesti. Enne salvestamist ei muutu midagi.",
  "layouts.rename": "Muuda nime",
  "layouts.remove": "Selle järgi ei loeta enam ühtegi sõnumit.",
  "layouts.remove.inUse":
    "Allikas kasutab seda vormingut. Eemaldada saab siis, kui allikal on teine.",

  marking: "Kleebi sõnum ja märgi selle osad",
  "marking.subject": "Teema (valikuline)",
  "marking.hint":
    "Vali sõnad hiirega või tõstu- ja nooleklahvidega ning vajuta, mis need on. Klõps real võtab terve rea või koolonile järgneva väärtuse.",
  "marking.as": "Märgi „{words}“ kui",
  "marking.nothing": "Vali kõigepealt sõnumist sõnad.",
  "marking.wholeLine": "Võta terve rida",
  "marking.done": "Märgitud kui {part}: {words}",
  "marking.removed": "Märgistus eemaldatud: {words}",
  "marking.tooMany": "Märgistusi võib olla kuni {count}. Eemalda enne mõni.",
  "marking.marks": "Sinu märgistused",
  "marking.help": "Mida osad tähendavad?",
  "marking.help.text":
    "Sündmuse number: keskuse antud number, mille järgi täiendused sündmuse leiavad.\nKutsungid: üksused, kellele häire anda.\nKoht: mis aitab aadressi leida, näiteks hoone või ristuv tänav.\nKood: keskuse lühikood juhtunu kohta.\nOlekusõna: ütleb, kas see on täiendus, tühistus või proov.\nLõpuaeg: täidetud ainult lõpparuandes, mis häiret ei anna.\nEira: jäetakse häirest välja. Märkimata tekst läheb tavaliselt märkustesse.",

  "guide.summary":
    "Vormingu õpetamiseks märgi sõnad, mis ütlevad, mis juhtus, seejärel aadress ja muud osad.",
  "guide.text": "Nüüd märgi mõni osa sõnumist endast, näiteks aadress.",
  "guide.address":
    "Vorming ei leia veel aadressi. Märgi see, muidu ei näe meeskond suures kirjas, kuhu sõita.",
  "guide.working": "Vormingut tuletatakse…",
  "guide.whole":
    "Neid osi ei saa veel eristada. Märgi iga osa tervikuna, ilma sildita, ja märgi ka see, mis jääb nende vahele.",
  "guide.method":
    "Valitud meetod ei erista neid osi. Märgi iga osa tervikuna või vali lisaseadetes meetodiks Automaatne.",

  trial: "Kuidas seda loetakse",
  "trial.empty": "Kleebi sõnum, et näha, kuidas seda loetakse. Sellelt lehelt häiret ei anta.",
  "trial.source": "Justkui saatjaks oleks",
  "trial.noSource": "Määramata allikas",
  "trial.automatic": "Praegu loetakse seda automaatselt, vorminguga „{layout}“.",
  "trial.noLayout": "Praegu loetakse seda automaatselt ja ükski tuntud vorming ei sobi.",
  "trial.units": "Häire saaks: {units}",
  "trial.default": "Ei nimeta ühtegi teie üksust, seega saaks häire vaikeüksus {unit}.",
  "trial.anyDefault": "Ei nimeta ühtegi teie üksust, seega saaks häire allika vaikeüksus.",
  "trial.standsDown": "Tühistaks sellel sündmusel oleva meeskonna väljakutse.",
  "trial.nobody": "Häiret ei saaks keegi.",
  "trial.leave": "Lahku salvestamata",

  method: "Meetod",
  "method.labels": "Siltide järgi",
  "method.delimiter": "Eraldaja järgi",
  "method.lines": "Ridade järjekorra järgi",
  "method.pattern": "Mustri järgi",
  "method.labels.about":
    "Vorming siltide järgi: iga osa leitakse selle ees oleva sõna järgi, olgu rida kus tahes.",
  "method.delimiter.about":
    "Vorming eraldaja järgi: osad on alati selles järjekorras ja nende vahel on {delimiter}.",
  "method.lines.about": "Vorming ridade järgi: read on alati selles järjekorras.",
  "method.pattern.about":
    "Vorming mustri järgi: osi ümbritsevad sõnad ja märgid peavad olema iga kord samad.",
  "method.tab": "tabeldusmärk",

  another: "Proovi teist sõnumit",
  "another.hint": "Kleebi sama keskuse teine sõnum, et näha, kas vorming sobib rohkem kui ühele.",
  "another.needsDraft": "Enne teise proovimist märgi esimene sõnum.",
  "another.subject": "Selle teema (valikuline)",
  "another.text": "Teine sõnum",
  "another.follows": "See vastab vormingule.",
  "another.strays": "Sõnum ei vasta vormingule, seega saaks meeskond ka terve teksti.",

  fine: "Lisaseaded",
  "fine.dates": "Kuupäeva järjekord",
  "fine.day_first": "Päev enne (31/12)",
  "fine.month_first": "Kuu enne (12/31)",
  "fine.words": "Keskuse enda sõnad",
  "fine.words.hint":
    "Mida keskus kirjutab iga liiki sõnumi algusesse või olekusõnaks. Mitme sõna vahele pane koma. Tavalised sõnad on juba teada.",
  "fine.pattern": "Oma muster",
  "fine.pattern.hint":
    "Asjatundjale, asendab märgistused: RE2 muster, näiteks (?P<summary>.+), (?P<address>.+). Rühmad võivad olla {groups}.",
  "refused.definition": "Oma muster",
  "refused.definition.pattern": "Oma muster",
  "refused.definition.words": "Keskuse enda sõnad",
  "refused.sample.text": "Sõnum",
  "refused.sample.subject": "Teema",
  "refused.grid": "Vali koordinaatsüsteem loendist või kirjuta selle kood, näiteks EPSG:3301.",

  saving: "Salvesta vorming",
  "saving.source": "Kasuta seda allikal",
  "saving.source.hint":
    "Selle allika järgmine sõnum loetakse selle järgi. Automaatse vorminguga allikad proovivad seda niikuinii.",
  "saving.noSource": "Ära muuda ühtegi allikat",
  "saving.sample": "Sõnum säilitatakse koos vorminguga, et seda saaks uuesti õpetada.",
};
