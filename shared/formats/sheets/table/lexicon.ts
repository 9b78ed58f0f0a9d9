// The words of headings, in English, German, French, Spanish and some Portuguese, and the plain English that each stands for.

const MEANINGS: Record<string, string> = {
  // Whose column it is
  pickup:
    'pickup pu collection collect origin orig src source shipper sender abholung abhol absender enlevement ramassage collecte chargement recogida origen coleta',
  delivery:
    'delivery deliver del dropoff drop destination dest dst consignee recipient receiver shipping lieferung liefer zustellung zustell empfanger ziel livraison destinataire entrega destino',
  shift: 'shift work working schicht arbeit arbeits turno jornada travail',
  break: 'break lunch pause pausen descanso',
  depot: 'depot warehouse hub lager deposito almacen entrepot',
  // What it holds
  id: 'id identifier code ref reference referenz referencia key uid',
  number: 'number no nr num nummer numero',
  name: 'name nom nombre alias',
  type: 'type typ art tipo kind',
  lat: 'lat latitude breite breitengrad latitud',
  lon: 'lon lng long longitude lange langengrad longitud',
  address: 'address addr adresse anschrift direccion',
  street: 'street strasse straße rue calle',
  postcode: 'postcode zip plz pincode',
  town: 'town city ort stadt ville ciudad',
  time: 'time zeit zeiten uhrzeit heure hora horaire horario temps tiempo tempo',
  window: 'window tw slot fenster fenetre creneau plage ventana franja janela',
  from: 'from earliest early ready open opens opening after von ab fruhestens fruheste offnung ouverture tot desde apertura',
  until:
    'until to till latest late due deadline close closes closing before by bis spatestens spateste schluss fermeture tard limite hasta cierre',
  start: 'start begin beginn anfang debut depart inicio salida',
  end: 'end ende finish fin fim final',
  appointment: 'appointment appt termin rdv cita',
  date: 'date day datum tag jour fecha dia data',
  service:
    'service duration dwell unload unloading handling dauer stand entlade aufenthalt duree servicio duracion descarga servico',
  weight: 'weight wt mass gewicht poids peso',
  volume: 'volume vol cube volumen',
  load: 'load demand size bedarf ladung demande charge demanda carga',
  quantity: 'quantity qty count pieces pcs units menge anzahl stuck quantite cantidad',
  pallets: 'pallets pallet paletten palettes palets',
  parcels: 'parcels packages pakete colis paquetes bultos',
  seats: 'seats passengers riders sitze platze places plazas pasajeros',
  capacity: 'capacity cap payload kapazitat nutzlast zuladung capacite capacidad capacidade',
  skills: 'skills skill features tags qualifikationen competences habilidades',
  cost: 'cost costs kosten cout coste costo',
  fixed: 'fixed fix fixe fijo',
  per: 'per pro par por',
  max: 'max maximum maximal maximale maxima maximo',
  distance: 'distance strecke entfernung distancia',
  // What mostly says nothing: see FILLERS
  order:
    'order job task shipment trip ride request booking tracking auftrag bestell bestellung sendung commande pedido orden',
  customer: 'customer client cust kunde kunden cliente store shop restaurant site',
  vehicle: 'vehicle truck van driver fahrzeug lkw fahrer vehicule camion vehiculo veiculo',
  stop: 'stop visit stopp halt arret parada',
  location: 'location loc point position coordinate coordinates coord coords geo gps standort lieu ubicacion',
  total: 'total gross gesamt brutto brut bruto utile package parcel cargo product',
  planned:
    'planned scheduled requested preferred promised expected estimated est required wunsch geplant souhaitee prevue prevista',
};

/** Meanings that a word has only where the others make no sense: "Start time" opens a window, "Start latitude" is a pickup's. */
const LAST_RESORT: Record<string, string[]> = {
  start: ['from', 'pickup'],
  end: ['until', 'delivery'],
  from: ['start', 'pickup'],
  until: ['end', 'delivery'],
  service: ['duration'],
  quantity: ['count'],
};

/** These are never of any weight. */
const GLUE = new Set(
  'the of at in on is for de du des d la le l el au en do da am im plus mas hh mm hhmm complete'.split(' '),
);

/** These may be left out of a heading, where it means nothing with them. */
export const FILLERS = new Set('order customer vehicle stop location total planned max time window x y'.split(' '));

/** Shorter words turn up by chance inside longer ones. */
const SHORTEST_PART = 3;

const LEXICON = new Map<string, string[]>();
for (const [meaning, words] of Object.entries(MEANINGS)) {
  for (const word of words.split(' ')) LEXICON.set(word, [meaning, ...(LAST_RESORT[meaning] ?? [])]);
}

/** For each word that says anything, what it may mean. One that is not known means itself. */
export function meaningsOf(words: string[]): string[][] {
  const joined = words
    .join(' ')
    .replace(/\b(pick up|drop off|rendez vous)\b/g, (phrase) =>
      phrase.startsWith('r') ? 'rdv' : phrase.replace(' ', ''),
    );
  return joined
    .split(' ')
    .flatMap((word) => partsOf(word) ?? [word])
    .filter((word) => word !== '' && !GLUE.has(word))
    .map((word) => LEXICON.get(word) ?? [word]);
}

/** "Lieferzeitfenster" is three words, and "Auftragsnummer" two with an s between them. */
function partsOf(word: string): string[] | undefined {
  if (LEXICON.has(word)) return [word];
  for (let length = word.length - 2; length >= SHORTEST_PART; length--) {
    const head = word.slice(0, length);
    const tail =
      LEXICON.has(head) && (partsOf(word.slice(length)) ?? (word[length] === 's' && partsOf(word.slice(length + 1))));
    if (tail) return [head, ...tail];
  }
  return undefined;
}
