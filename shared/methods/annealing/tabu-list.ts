import type { CachedRoute } from './route-cache.ts';

/** The solutions that were visited last. Each is known by the sum of its routes' hashes. */
export class TabuList {
  private readonly size: number;
  private readonly keys = new Set<number>();
  private readonly ring: number[] = [];
  private next = 0;

  constructor(size: number) {
    this.size = size;
  }

  has(routes: CachedRoute[]): boolean {
    return this.keys.has(keyOf(routes));
  }

  add(routes: CachedRoute[]): void {
    const key = keyOf(routes);
    if (this.size === 0 || this.keys.has(key)) return;
    this.keys.delete(this.ring[this.next]);
    this.keys.add(key);
    this.ring[this.next] = key;
    this.next = (this.next + 1) % this.size;
  }
}

/** A route's last step enters its hash by a mere XOR, so the hash is stirred before it joins a sum. */
const keyOf = (routes: CachedRoute[]): number =>
  routes.reduce((sum, { hash }) => sum + Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d), 0);
