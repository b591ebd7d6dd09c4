import { MEBIBYTE } from '@mobula/mako-client';
import { type Registry, Reporter, Timings } from '@mobula/runtime';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Disk } from './disk/disk.ts';
import type { MakoServer } from './http/server.ts';

export function reportDisk(registry: Registry, disk: Disk): void {
  const report = new Reporter(registry);
  const capacity = () => disk.space.capacity();
  report.gauge('mako_blobs', 'Blobs on this node', () => disk.count());
  report.gauge(
    'mako_available_bytes',
    'Room for new blobs',
    () => capacity().availableMB * MEBIBYTE,
  );
  report.gauge('mako_used_percent', 'How full the disk is', () => capacity().percentUsed);
  report.gauge('mako_disk_bytes', 'The usable size of the disk', () => disk.space.totalBytes());
  report.gauge('mako_writable', '0 if an operator has closed the node', () =>
    Number(disk.acceptsBlobs),
  );
}

/** A batch of small calls counts as one request. `mako_operations_total` counts what is in it. */
export function reportTraffic(registry: Registry, { http, channels }: MakoServer): void {
  const transfers = new Timings();
  let inFlight = 0;
  http.prependListener('request', ({ url }: IncomingMessage, response: ServerResponse) => {
    if (url === '/ping') return;
    const startedAtMs = performance.now();
    inFlight++;
    response.on('close', () => {
      inFlight--;
      transfers.record(performance.now() - startedAtMs);
    });
  });

  const sockets = new Set<Socket>();
  const past = { bytesRead: 0, bytesWritten: 0 };
  http.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.on('close', () => {
      sockets.delete(socket);
      past.bytesRead += socket.bytesRead;
      past.bytesWritten += socket.bytesWritten;
    });
  });
  const total = (count: keyof typeof past) => () =>
    [...sockets].reduce((sum, socket) => sum + socket[count], past[count]);

  const report = new Reporter(registry);
  report.histogram('mako_request_time_ms', 'Time from the start of a request to its end', () => [
    [{ kind: 'batch' }, channels.timings],
    [{ kind: 'transfer' }, transfers],
  ]);
  report.gauge('mako_requests_in_flight', 'Requests under way', () => inFlight + channels.inFlight);
  report.counter('mako_inbound_bytes', 'Bytes received', total('bytesRead'));
  report.counter('mako_outbound_bytes', 'Bytes sent', total('bytesWritten'));
}
