// The node view: the queue and the devices, the central console, and the output of one job.
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import type { CodePage } from '../../cards/codepage.js';
import { printable } from '../../diagnostics/format.js';
import type { HaspNode } from '../hasp/node.js';
import { stamped } from '../hasp/time.js';
import type { Job } from '../spool/model.js';
import { Fanfold, sheetAskedFor, SHEETS_KEPT } from './fanfold.js';
import { dataSetsOf, printerActionsOf, printFilePages, punchedCardsOf } from './job-printout.js';
import { Log } from './log.js';
import type { JobOutputState, NetworkState, NodeState, TypedLine } from './protocol.js';
import { json, type PageRequest, Refusal, type Reply, type Route } from './routes.js';

const MESSAGES_KEPT = 500;
const JOBS_SHOWN = 200;
const JOBS_OPEN = 3;
const ACTIONS_IN_A_TURN = 5000;

export interface ViewedNode {
  readonly node: HaspNode;
  /** Gives undefined if the node is in no network. */
  network?(): NetworkState | undefined;
}

export class NodeView {
  readonly routes: readonly Route[] = [
    { method: 'GET', path: 'node', handle: (request) => json(this.state(request.number('after'))) },
    { method: 'POST', path: 'node/command', handle: (request) => this.command(request.line()) },
    {
      method: 'GET',
      path: 'node/job',
      handle: async (request) => json(await this.open(this.jobOf(request))),
    },
    { method: 'GET', path: 'node/sheet', handle: (request) => sheetAskedFor(request, this.papers) },
    { method: 'GET', path: 'node/file', handle: (request) => this.download(request) },
  ];
  private readonly messages = new Log<TypedLine>(MESSAGES_KEPT);
  private lastMessage = 0;
  /** Those of the jobs that were last opened, perhaps in several windows. */
  private papers: Fanfold[] = [];

  constructor(
    private readonly viewed: ViewedNode,
    private readonly codePage: CodePage,
  ) {}

  private state(after: number): NodeState {
    this.readConsole();
    const snapshot = this.viewed.node.snapshot();
    const signedOn = snapshot.remotes.filter(({ line }) => line !== undefined);
    return {
      ...snapshot,
      jobs: snapshot.jobs.slice(0, JOBS_SHOWN),
      jobCount: snapshot.jobs.length,
      remotes: [...signedOn, ...snapshot.remotes.filter(({ line }) => line === undefined)],
      messages: this.messages.after(after),
      network: this.viewed.network?.(),
    };
  }

  private readConsole(): void {
    for (const { serial, time, text } of this.viewed.node.console.messagesAfter(this.lastMessage)) {
      this.messages.add({ text: stamped(new Date(time), text), colour: 'black' });
      this.lastMessage = serial;
    }
  }

  private command(text: string): Reply {
    const responses = this.viewed.node.command(text);
    this.readConsole();
    for (const response of responses)
      this.messages.add({ text: stamped(new Date(), printable(response)), colour: 'red' });
    return json({});
  }

  private jobOf(request: PageRequest): Job {
    const job = this.viewed.node.spool.job(request.number('id'));
    if (!job) throw new Refusal(404, 'the job has left the spool');
    return job;
  }

  private async open(job: Job): Promise<JobOutputState> {
    const { spool } = this.viewed.node;
    const cards = dataSetsOf(spool, job, 'punch').reduce((sum, { records }) => sum + records, 0);
    const paper = new Fanfold(job.name);
    this.papers = [...this.papers, paper].slice(-JOBS_OPEN);
    let count = 0;
    for (const action of printerActionsOf(spool, job, this.codePage)) {
      if (paper.currentSheet >= SHEETS_KEPT) return { paper: paper.state, isCut: true, cards };
      if (action.kind === 'print') paper.print(this.codePage.decode(action.text));
      else paper.move(action);
      if (++count % ACTIONS_IN_A_TURN === 0) await yieldToEvents();
      if (!this.papers.includes(paper)) throw new Refusal(409, 'other jobs have been opened since');
    }
    return { paper: paper.state.length > 0 ? paper.state : undefined, isCut: false, cards };
  }

  private download(request: PageRequest): Reply {
    const { codePage } = this;
    const { spool } = this.viewed.node;
    const [job, form] = [this.jobOf(request), request.choice('form', ['txt', 'ebc'])];
    const body =
      form === 'txt'
        ? printFilePages(printerActionsOf(spool, job, codePage), codePage)
        : punchedCardsOf(spool, job);
    return { fileName: `${job.name}.${form}`, body };
  }
}
