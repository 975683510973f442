import { AttachFile, GetFile, GetReleasePackage, RemoveFile } from '@countersign/contracts';
import { operation } from '../../graphql/operation';
import type { GraphqlPart } from '../../graphql/schema';
import { type Route, route } from '../../rest/route';
import { sendFile } from './download';
import { sendPackage } from './package';
import { receiveFile } from './upload';

const BYTES = 'application/octet-stream';

export const routes: Route[] = [
  route('POST /components/:id/files', AttachFile, {
    status: 201,
    stream: receiveFile,
    takes: { fields: ['sha256'], content: { [BYTES]: { type: 'string', format: 'binary' } } },
    headers: ({ id }, reply) => void reply.header('location', `/files/${id}`),
  }),
  route('DELETE /components/:id/files/:fileId', RemoveFile),
  route('GET /files/:id', GetFile, { gives: [BYTES], write: sendFile }),
  route('GET /components/:id/releases/:revision/package.zip', GetReleasePackage, {
    gives: ['application/zip'],
    write: sendPackage,
  }),
];

export const graphql: GraphqlPart[] = [{ mutations: { components: { removeFile: operation(RemoveFile) } } }];
