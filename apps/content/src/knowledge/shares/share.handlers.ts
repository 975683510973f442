import {
  type CapsuleExport,
  ExportShare,
  FindShares,
  type IssuedShare,
  LibraryExists,
  OpenShare,
  type Page,
  RevokeShare,
  type Share,
  ShareCapsule,
  type SharedCapsule,
  shareEnded,
  shareUnknown,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { ServiceClient } from '@countersign/messaging';
import { Clock, newSecret } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { People } from '../../collaboration/references/people';
import { materialize, readCapsule } from '../capsules/capsule.store';
import { exportCapsule } from '../capsules/export';
import { revoke, share, type ShareState, statusOf } from './share';
import { findShareByToken, findShares, saveToken } from './share.store';
import { shares } from './share.view';

const NAMES = { createdByName: 'createdBy' } as const;

@Injectable()
export class ShareHandlers {
  constructor(
    private readonly people: People,
    private readonly clock: Clock,
    private readonly services: ServiceClient,
  ) {}

  @Handles(ShareCapsule)
  async create({ capsuleId, ...wanted }: ShareCapsule, context: CommandContext): Promise<IssuedShare> {
    const { db, events, tenant } = context;
    context.require('org:capsules:read');
    const link = await events.start(
      shares,
      tenant,
      share(await readCapsule(db, capsuleId), wanted, new Date(events.now)),
    );
    const token = newSecret('css');
    await saveToken(db, link.id, token);
    return { ...(await this.people.nameIn(context, this.withStatus(link), NAMES)), token };
  }

  @Handles(RevokeShare)
  async revoke({ id }: RevokeShare, context: CommandContext): Promise<Share> {
    return this.people.nameIn(
      context,
      this.withStatus(await context.events.change(shares, id, revoke)),
      NAMES,
    );
  }

  @Handles(FindShares)
  async find(query: FindShares, context: QueryContext): Promise<Page<Share>> {
    const page = await findShares(context.db, context.libraryIds, query);
    const items = page.items.map((link) => this.withStatus(link));
    return this.people.nameInPage(context, { ...page, items }, NAMES);
  }

  @Handles(OpenShare)
  async open({ token }: OpenShare, { db, requestId }: QueryContext): Promise<SharedCapsule> {
    const link = await findShareByToken(db, token);
    if (!link) throw shareUnknown('This link is not known; check that it was copied whole.');
    const { status, capsuleId, expiresAt } = this.withStatus(link);
    if (status !== 'ACTIVE')
      throw shareEnded(
        `This link has ${status === 'EXPIRED' ? 'expired' : 'been revoked'}; ask for a new one.`,
      );
    if (!(await this.services.ask(LibraryExists, { id: link.libraryId }, { requestId })))
      throw shareEnded('The library that this link was shared from has been deleted.');
    return { ...(await materialize(db, capsuleId)), expiresAt };
  }

  @Handles(ExportShare)
  async export({ token, format }: ExportShare, context: QueryContext): Promise<CapsuleExport> {
    return exportCapsule(await this.open({ token }, context), format);
  }

  private withStatus(link: ShareState): Omit<Share, 'createdByName'> {
    return { ...link, status: statusOf(link, this.clock.now()) };
  }
}
