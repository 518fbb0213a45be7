// The worker: all reading, decoding, drawing and computing happens here, off the page's thread.
import type { Call, Methods, Reply, Status } from "../protocol";
import { Library } from "./library";
import { Subject } from "./subject";
import { messageOf } from "./task";
import type { Task } from "./task";

type Handlers = {
  [Name in keyof Methods]: (argument: Methods[Name][0], task: Task) => Promise<Methods[Name][1]>;
};

const REPORT_MILLISECONDS = 80;

const library = new Library();
const controllers = new Map<number, AbortController>();
let shown: { readonly id: number; readonly subject: Promise<Subject> } | undefined;

/** Only the cube on show keeps its field and look-up tables. */
function subjectOf(id: number): Promise<Subject> {
  if (shown?.id !== id) shown = { id, subject: Subject.of(library.cube(id)) };
  return shown.subject;
}

const handlers: Handlers = {
  open: (request, task) => library.open(request, task),
  close: ({ file }) => library.close(file),
  describe: async ({ cube }) => (await subjectOf(cube)).describe(),
  caption: async (slice) => (await subjectOf(slice.cube)).caption(slice),
  frame: async (request) => (await subjectOf(request.cube)).frame(request),
  read: async (request) => (await subjectOf(request.cube)).read(request),
  series: async (request, task) => (await subjectOf(request.cube)).series(request, task),
  async compute(job, task) {
    const cubes = job.cube === undefined ? library.all() : [library.cube(job.cube)];
    return (await import("./compute")).compute(cubes, job, task);
  },
};

function send(reply: Reply): void {
  const result: unknown = "result" in reply && reply.result;
  const image = result instanceof Object && "image" in result && result.image;
  postMessage(reply, { transfer: image instanceof ImageBitmap ? [image] : [] });
}

async function answer<Name extends keyof Methods>(call: Call<Name>): Promise<void> {
  const { id } = call;
  if ("cancel" in call) return controllers.get(id)?.abort();
  const controller = new AbortController();
  controllers.set(id, controller);
  let reported = -Infinity;
  const report = (status: Status): void => {
    if (performance.now() - reported < REPORT_MILLISECONDS) return;
    reported = performance.now();
    send({ id, status });
  };
  try {
    const task = { signal: controller.signal, report };
    send({ id, result: await handlers[call.method](call.argument, task) });
  } catch (error) {
    send({ id, error: messageOf(error) });
  } finally {
    controllers.delete(id);
  }
}

addEventListener("message", (event: MessageEvent<Call>) => void answer(event.data));
