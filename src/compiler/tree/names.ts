/** Hands out names that start with `_` and collide with no other. */
export class Names {
  private readonly counts = new Map<string, number>();
  private readonly given = new Set<string>();

  constructor(
    private readonly isTaken: (name: string) => boolean,
    /** Gathers those of the whole file. */
    private readonly all: Set<string>,
  ) {}

  fresh(wanted: string): string {
    // Names with two underscores are left to tsc, which never checks that its `__rest` is free.
    const role = wanted.startsWith("_") ? wanted.replace(/^_+/, "") || "value" : wanted;
    for (let count = this.counts.get(role) ?? 1; ; count++) {
      const name = count === 1 ? `_${role}` : `_${role}${count}`;
      if (this.has(name)) continue;
      this.counts.set(role, count + 1);
      this.given.add(name);
      this.all.add(name);
      return name;
    }
  }

  has(name: string): boolean {
    return this.given.has(name) || this.isTaken(name);
  }
}
