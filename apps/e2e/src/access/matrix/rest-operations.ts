import { object, toRest } from '@countersign/contracts';
// eslint-disable-next-line @nx/enforce-module-boundaries -- the gateway's own table is what must be covered
import { ROUTES } from '../../../../gateway/src/api';
import type { Operation } from './operation';
import { sampleOf } from './samples';

function upload(): FormData {
  const form = new FormData();
  form.append('files', new Blob(['# Use NATS\n']), '0001-use-nats.md');
  return form;
}

export const restOperations = (): Operation[] =>
  ROUTES.map(({ method, path, message, read, stream, takes }) => ({
    label: `${method} ${path}`,
    message,
    async send(api, idFor, given) {
      const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => name as string);
      const input = { ...sampleOf(message, idFor, inPath), ...given };
      const url = path.replace(/:(\w+)/g, (_, name: string) => String(input[name] ?? idFor(name)));
      const elsewhere = stream ? [...inPath, ...(takes?.fields ?? [])] : inPath;
      const others = Object.fromEntries(Object.entries(input).filter(([name]) => !elsewhere.includes(name)));
      const fields = JSON.parse(JSON.stringify(toRest(object(message), others))) as Record<string, string>;

      const { status, body } = await (method === 'GET' || method === 'DELETE' || stream
        ? api.request(method, `${url}?${new URLSearchParams(fields)}`)
        : api.request(method, url, read ? upload() : fields));
      return status < 400 ? { status, body } : { status, body, code: body.code, detail: body.detail };
    },
  }));
