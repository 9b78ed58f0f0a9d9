import SearchableMap from 'minisearch/SearchableMap';

/** From keys to the things that they name, exactly or nearly. */
export class NameIndex<Thing> {
  readonly #things = new Map<string, Set<Thing>>();
  /** Most sheets have no slip, so this is built when the first one is met. */
  #tree: SearchableMap<Set<Thing>> | undefined;

  add(keys: string[], thing: Thing): void {
    for (const key of keys) this.#things.set(key, (this.#things.get(key) ?? new Set<Thing>()).add(thing));
  }

  exact(keys: string[]): Thing[] {
    return [...new Set(keys.flatMap((key) => [...(this.#things.get(key) ?? [])]))];
  }

  /** One letter is wrong, missing or too many, or two have changed places. */
  slipped(keys: string[]): Thing[] {
    const swaps = keys.flatMap((key) =>
      Array.from({ length: key.length - 1 }, (_, at) => key.slice(0, at) + key[at + 1] + key[at] + key.slice(at + 2)),
    );
    return [...new Set([...this.within(keys, 1), ...this.exact(swaps)])];
  }

  /** The closest first. */
  within(keys: string[], edits: number): Thing[] {
    this.#tree ??= SearchableMap.from(this.#things) as SearchableMap<Set<Thing>>;
    const tree = this.#tree;
    const hits = keys.flatMap((key) => [...tree.fuzzyGet(key, edits).values()]);
    return [...new Set(hits.sort((one, other) => one[1] - other[1]).flatMap(([things]) => [...things]))];
  }
}
