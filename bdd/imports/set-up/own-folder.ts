import { fileURLToPath } from 'node:url';

/** Where givenly's built files are, with the separator at its end. */
export const OWN_FOLDER = fileURLToPath(import.meta.url).replace(/[^\\/]*$/, '');
