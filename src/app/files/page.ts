import type { Placing } from './placing.ts';

interface Page {
  /** Asks where each file goes, until `use` accepts the answer or the user cancels. */
  askPlaces(placings: Placing[], use: (placings: Placing[]) => Promise<void>): Promise<void>;
  /** Makes a file the source in Listen, if it can be played. */
  chooseSound(file: File): Promise<void>;
}

/** What opening files needs of the elements and the sound. The page fills it in as it starts. */
export const page = {} as Page;
