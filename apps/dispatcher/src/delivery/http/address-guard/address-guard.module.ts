import { SETTINGS } from '@countersign/service';
import { Module } from '@nestjs/common';
import { AddressGuard } from './address-guard';

@Module({
  providers: [
    { provide: AddressGuard, useFactory: () => new AddressGuard(SETTINGS.webhookAllowCidrs.read()) },
  ],
  exports: [AddressGuard],
})
export class AddressGuardModule {}
