/** Bad usage or input. The message names the file, place and cause; the CLI prints it and exits with 2. */
export class InputError extends Error {}
