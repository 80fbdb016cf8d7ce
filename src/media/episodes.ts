// What a podcast directory wants to know of a sound file.
import { parseFile } from "music-metadata";

/** In whole seconds. Undefined if the file is no sound that can be read. */
export async function durationOf(path: string): Promise<number | undefined> {
  const seconds = await parseFile(path, { duration: true, skipCovers: true }).then(
    ({ format }) => format.duration,
    () => undefined,
  );
  return seconds && Number.isFinite(seconds) ? Math.max(1, Math.round(seconds)) : undefined;
}
