import { randomUUID } from 'node:crypto';
import { MAX_FILES_PER_COMPONENT } from '@countersign/contracts';
import { initialState } from '../components/component';
import { attachFile, fileOn, removeFile } from './files';

const bare = { ...initialState, id: randomUUID(), cpn: 'CMP-1' };
const after = (component, [event]) => ({ ...component, ...event?.changes });
const attach = (component, name, sha256) =>
  attachFile(component, fileOn(component, { name, sha256, size: 1 }));
const having = (...uploads) =>
  uploads.reduce((component, [name, sum]) => after(component, attach(component, name, sum)), bare);
const listOf = ({ files }) => files.map(({ name, sha256 }) => `${name} ${sha256}`);

test('a name replaces its file in place, however its accents are encoded', () => {
  expect(listOf(having(['é', '1'], ['É', '2'], ['e\u0301', '3']))).toEqual(['é 3', 'É 2']);
});

test('the same file again is no edit', () => {
  expect(attach(having(['a', '1']), 'a', '1')).toEqual([]);
});

test('a file that is put back has the id that it had, and no other file has that id', () => {
  const idOf = (component) => component.files[0].id;
  const original = idOf(having(['a', '1']));
  expect(idOf(having(['a', '1'], ['a', '2'], ['a', '1']))).toBe(original);
  const elsewhere = fileOn({ ...bare, id: randomUUID() }, { name: 'a', sha256: '1' }).id;
  expect([idOf(having(['a', '2'])), idOf(having(['b', '1'])), elsewhere]).not.toContain(original);
});

test('a full component takes a replacement, but no further file', () => {
  const full = having(...Array.from({ length: MAX_FILES_PER_COMPONENT }, (_, index) => [`${index}`, '1']));
  expect(attach(full, '7', '2')).toHaveLength(1);
  expect(() => attach(full, 'more', '2')).toThrow('CMP-1 has 200 files');
});

test('only a file of the working copy can be removed', () => {
  const component = having(['a', '1'], ['b', '2']);
  expect(listOf(after(component, removeFile(component, component.files[0].id)))).toEqual(['b 2']);
  expect(() => removeFile(component, randomUUID())).toThrow('No file');
});
