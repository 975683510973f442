import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, parseAllDocuments } from 'yaml';

type Values = Record<string, string | undefined>;

interface Container {
  env: { name: string; value?: string; valueFrom?: { secretKeyRef?: { key: string; optional?: boolean } } }[];
  envFrom?: unknown;
}

export const read = (path: string): string => readFileSync(path, 'utf8');
export const isKustomization = (path: string): boolean => path.endsWith('kustomization.yaml');

export const files = readdirSync('k8s', { recursive: true, encoding: 'utf8' })
  .map((path) => join('k8s', path))
  .filter((path) => path.endsWith('.yaml'));
export const resources = files
  .filter((path) => !isKustomization(path))
  .flatMap((path) => parseAllDocuments(read(path)).map((document) => document.toJS()));
export const pods = resources
  .filter(({ spec }) => spec.template)
  .map(({ metadata, spec }) => [metadata.name, spec.template.spec]);

const literals: string[] = parse(read('k8s/base/kustomization.yaml')).configMapGenerator[0].literals;

function lookUp(values: Values, name: string): string {
  const value = values[name];
  assert(value !== undefined, `A manifest refers to ${name}, which is not set.`);
  return value;
}

/** As the kubelet works it out. A reference to nothing is an error here, where Kubernetes would leave it as text. */
export function environmentOf({ env, envFrom }: Container, secrets: Values, podName?: string): Values {
  const values: Values = Object.fromEntries(envFrom ? literals.map((literal) => literal.split('=')) : []);
  for (const { name, value, valueFrom: { secretKeyRef } = {} } of env) {
    if (secretKeyRef?.optional) continue;
    values[name] = secretKeyRef
      ? lookUp(secrets, secretKeyRef.key)
      : (value?.replace(/\$\((\w+)\)/g, (_, other: string) => lookUp(values, other)) ?? podName);
  }
  return values;
}
