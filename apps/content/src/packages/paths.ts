import type { ComponentFile } from '@countersign/contracts';
import { safeName, splitExtension } from '../hardware/files/safe-name';

export interface PartWithFiles {
  id: string;
  cpn: string;
  revision: string;
  version: number;
  files: ComponentFile[];
}

export type PlacedFile = ComponentFile & { path: string };

/** The names in one folder. Windows and macOS do not tell capitals from small letters. */
class Folder {
  private readonly taken = new Set<string>();

  claim(stem: string, extension = ''): string {
    for (let number = 1; ; number++) {
      const name = number === 1 ? stem + extension : `${stem} (${number})${extension}`;
      const key = name.toLowerCase().toUpperCase().normalize();
      if (this.taken.has(key)) continue;
      this.taken.add(key);
      return name;
    }
  }
}

/** One version of a part can be in a baseline more than once, with different parts below it. */
export const versionKey = ({ id, version }: PartWithFiles): string => `${id} ${version}`;

/** Gives each file a safe path of its own, `files/<part number>_<revision>/<name>`. The answer is by `versionKey`. */
export function placeFiles(parts: PartWithFiles[]): Map<string, PlacedFile[]> {
  const versions = new Map(
    parts.filter(({ files }) => files.length > 0).map((part) => [versionKey(part), part]),
  );
  const revisions = Map.groupBy(versions.values(), ({ id, revision }) => `${id} ${revision}`);
  const root = new Folder();
  const placed = new Map<string, PlacedFile[]>();
  for (const ofRevision of revisions.values())
    for (const part of ofRevision) {
      const name = `${part.cpn}_${part.revision}${ofRevision.length > 1 ? `_v${part.version}` : ''}`;
      const [path, folder] = [`files/${root.claim(safeName(name))}`, new Folder()];
      placed.set(
        versionKey(part),
        part.files.map((file) => ({
          ...file,
          path: `${path}/${folder.claim(...splitExtension(safeName(file.name)))}`,
        })),
      );
    }
  return placed;
}
