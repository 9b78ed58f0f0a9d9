// The words of addresses, in the languages of Europe and the Americas, in lower case and without accents.

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Each group is one word: its shortest form, and then the others. A short form may stand for several. */
function shortForms(groups: string): Map<string, string> {
  return new Map(
    words(groups).flatMap((group) => {
      const forms = group.split('/');
      return forms.map((form): [string, string] => [form, forms[0]]);
    }),
  );
}

/** The kinds of street. */
export const KINDS = shortForms(`
  st/street/str/strasse/straat/strada rd/road av/ave/avenue/avenida/avda/avinguda/avd dr/drive ln/lane/laan ct/court
  bd/blvd/boulevard/bulevar/boul/bld/bvd pl/place/platz/plaza/plz/pza/piazza/pzza/placa/praca/plac/plein/pca sq/square
  ter/terrace cres/crescent cl/close cir/circle hwy/highway pkwy/parkway trl/trail way gdns/gardens
  r/rue/rua ch/chemin/chem imp/impasse al/allee/all/aleja/aleje/alameda rte/route quai fbg/faubourg/fg crs/cours
  c/calle/carrer/cll ctra/carretera po/paseo/pso/passeig cno/camino tv/travessa/trav/travesia est/estrada/estr
  v/via vle/viale cso/corso lgo/largo vic/vicolo ple/piazzale ul/ulica/ulice os/osiedle nam/namesti u/utca
  w/weg g/gasse/gass/gata/gatan/gade/gate ring damm ufer ул/улица пр/проспект пер/переулок вул/вулиця
`);

/** Kinds that are written as the end of the name, the longest first, with what they are shortened to. */
export const ENDINGS: [ending: string, short: string][] = [
  ['strasse', 'st'],
  ['straat', 'st'],
  ['platz', 'pl'],
  ['plein', 'pl'],
  ['gasse', 'g'],
  ['gatan', 'g'],
  ['allee', 'al'],
  ['gass', 'g'],
  ['gade', 'g'],
  ['laan', 'ln'],
  ['str', 'st'],
  ['weg', 'w'],
];

/** Words that tell one street from its neighbour of the same name. */
export const QUALIFIERS = shortForms(`
  n/north/nord/norte s/south/sud/sur e/east/ost w/west/ouest/oeste ne/northeast nw/northwest se/southeast sw/southwest
  old new upper lower great little alt/alte/alter/altes neu/neue/neuer/neues ob/obere/oberer/oberes unt/untere/unterer/unteres
  gr/grosse/grosser/grand/grande kl/kleine/kleiner hintere/hinterer vordere/vorderer innere aussere mittlere
  vieux/vieille petit/petite oude nieuwe korte lange vecchia nuova
`);

export const TITLES = shortForms(`
  st/saint/sankt/sint/sainte/ste s/san/sant/santo/sao sta/santa dr/doktor/doctor/docteur prof/professor/professeur
  gen/general/gral/gal mal/marechal pres/president/presidente/pdt bgm/burgermeister mt/mount/mont ft/fort sw/swietego/swietej
  1st/first 2nd/second 3rd/third 4th/fourth 5th/fifth 6th/sixth 7th/seventh 8th/eighth 9th/ninth 10th/tenth
`);

/** People leave these out, or put them in. */
export const PARTICLES = new Set(
  words('de del della dei delle degli di da das do dos du des la las le les los el l d the of der den van'),
);

/** A number after one of these is no house number. */
export const UNITS = new Set(
  words(`
    flat apt apartment unit suite ste room floor fl level building bldg block box door shop office dock
    og eg ug dg stock etage top tur whg wohnung stiege gebaude halle tor postfach hinterhaus vorderhaus links rechts
    appt appartement bat batiment escalier esc porte bp cedex piso planta puerta pta bajo izq izda dcha local oficina
    piano scala interno andar apto sala bus lok кв
  `),
);

/** These follow their number: "2. OG". */
export const FLOORS = new Set(words('floor og ug stock etage piso planta piano andar'));
export const ORDINAL = /^\d+(st|nd|rd|th|eme|er|ere|o)$/;
export const NUMBER_MARKS = new Set(words('no nr n num numero hausnr д дом'));
export const NUMBER_SUFFIX = /^(\p{L}|bis|ter)$/u;

/** The languages in which a country's name is known for what it is. */
export const LANGUAGES = words('en de fr es it nl pt pl sv da cs');
export const COUNTRY_NICKNAMES = words('usa england scotland wales holland');
