import { Device, IoFunction } from './device.js';

const PROGRAM_STOP = 0x8000;

/** The sixteen console entry switches and the PROGRAM STOP key. */
export class Switches extends Device {
  readonly name = 'console switches';
  readonly area = 7;
  readonly interruptLines = [{ responses: PROGRAM_STOP, level: 5, identity: 0x8000 }];
  /** Switch 0 is bit 8000. */
  setting = 0;

  pressProgramStop(): void {
    this.respond(PROGRAM_STOP);
  }

  /** START takes back the request of PROGRAM STOP. */
  pressStart(): void {
    this.withdraw(PROGRAM_STOP);
  }

  indicators(): number {
    return 0;
  }

  command(action: IoFunction, _modifier: number, address: number): boolean {
    if (action === IoFunction.Read) this.attachment.write(address, this.setting);
    return false;
  }
}
