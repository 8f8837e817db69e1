// What a node directory offers its jobs.
import { join } from 'node:path';

export interface Site {
  readonly dataSetFolder: string;
}

export function openSite(directory: string, isStillToRun: (job: number) => boolean): Site {
  void isStillToRun;
  return { dataSetFolder: join(directory, 'datasets') };
}
