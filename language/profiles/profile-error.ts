/** A mistake in a profile's data, at a path such as `rules[2].value`. The loader adds the file and line. */
export class ProfileError extends Error {
  readonly path: readonly (string | number)[];

  constructor(path: readonly (string | number)[], cause: string) {
    super(cause);
    this.path = path;
  }
}

/** Where in the data a thing was written. */
export type Path = ProfileError["path"];
