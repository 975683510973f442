import {
  ActivateCapsule,
  type CapsuleExport,
  DiscardCapsule,
  DraftCapsule,
  EditCapsule,
  ExportCapsule,
  ExportShare,
  FindCapsules,
  FindShares,
  FreezeCapsule,
  GetActiveCapsule,
  GetCapsule,
  MaterializeCapsule,
  OpenShare,
  RevokeShare,
  ShareCapsule,
  SupersedeCapsule,
  toRest,
} from '@countersign/contracts';
import type { FastifyReply } from 'fastify';
import { type Route, route } from '../../rest/route';

const EXPORTS = ['application/json', 'text/markdown'];

function download({ fileName, mediaType, content }: CapsuleExport, reply: FastifyReply): FastifyReply {
  return reply
    .type(`${mediaType}; charset=utf-8`)
    .headers({
      'content-disposition': `attachment; filename="${fileName}"`,
      'x-content-type-options': 'nosniff',
    })
    .send(content);
}

/** A cached or indexed copy would outlive the link's revocation. */
const unkept = (reply: FastifyReply): FastifyReply =>
  reply.headers({ 'cache-control': 'no-store', 'x-robots-tag': 'noindex' });

export const capsuleRoutes: Route[] = [
  route('POST /capsules', DraftCapsule, { status: 201 }),
  route('GET /capsules', FindCapsules),
  route('GET /capsules/active', GetActiveCapsule),
  route('GET /capsules/:id', GetCapsule),
  route('PATCH /capsules/:id', EditCapsule),
  route('DELETE /capsules/:id', DiscardCapsule, { status: 204 }),
  route('POST /capsules/:id/freeze', FreezeCapsule),
  route('POST /capsules/:id/activate', ActivateCapsule),
  route('POST /capsules/:id/supersede', SupersedeCapsule),
  route('GET /capsules/:id/materialize', MaterializeCapsule),
  route('GET /capsules/:id/export', ExportCapsule, { gives: EXPORTS, write: download }),

  route('POST /shares', ShareCapsule, { status: 201 }),
  route('GET /shares', FindShares),
  route('DELETE /shares/:id', RevokeShare),
  route('GET /shared/:token', OpenShare, {
    gives: OpenShare.spec.answer,
    write: (capsule, reply) => unkept(reply).send(toRest(OpenShare.spec.answer, capsule)),
  }),
  route('GET /shared/:token/export', ExportShare, {
    gives: EXPORTS,
    write: (file, reply) => download(file, unkept(reply)),
  }),
];
