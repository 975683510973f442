import { type ComponentFile, errorCode, MAX_FILES_PER_COMPONENT, notFound } from '@countersign/contracts';
import { v5 as uuidFrom } from 'uuid';
import type { ComponentEvent, ComponentState } from '../components/component';

const tooManyFiles = errorCode('TOO_MANY_FILES', 409, 'The component has as many files as it may have.');

/** macOS sends an accented letter as two characters where other systems send one. */
const isNamed =
  (name: string) =>
  (file: ComponentFile): boolean =>
    file.name.normalize() === name.normalize();

/** An id stands for one name and one content on one component, so a file that is put back is the file that it was. */
export function fileOn(component: ComponentState, upload: Omit<ComponentFile, 'id'>): ComponentFile {
  const name = component.files.find(isNamed(upload.name))?.name ?? upload.name;
  const { size, sha256 } = upload;
  return { id: uuidFrom(`${sha256} ${name}`, component.id), name, size, sha256 };
}

export function assertRoomFor({ cpn, files }: ComponentState, name: string): void {
  if (files.length >= MAX_FILES_PER_COMPONENT && !files.some(isNamed(name)))
    throw tooManyFiles(`${cpn} has ${files.length} files, which is the limit; remove one first.`);
}

export function attachFile(component: ComponentState, file: ComponentFile): ComponentEvent[] {
  if (component.files.some(({ id }) => id === file.id)) return [];
  assertRoomFor(component, file.name);
  const place = component.files.findIndex(isNamed(file.name));
  const files = place < 0 ? [...component.files, file] : component.files.with(place, file);
  return [{ type: 'ComponentEdited', changes: { files } }];
}

export function removeFile(component: ComponentState, fileId: string): ComponentEvent[] {
  const files = component.files.filter(({ id }) => id !== fileId);
  if (files.length === component.files.length) throw notFound('file', fileId);
  return [{ type: 'ComponentEdited', changes: { files } }];
}
