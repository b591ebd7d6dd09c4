import {
  hasStatus,
  type HeaderValues,
  request,
  requestXml,
  type Transfer,
  upload,
  withQuery,
} from '../api/http.ts';
import { textOf } from '../api/xml.ts';
import { acrossSessions } from './across-sessions.ts';

const MIN_PART_BYTES = 16 * 1024 * 1024;
const MAX_PARTS = 10_000;
const MAX_PART_ATTEMPTS = 4;
const RETRY_PAUSE_MS = 2000;

/** S3's multipart upload. A lost connection or session costs one part, and a failure aborts it. */
export async function uploadInParts(
  target: string,
  file: File,
  headers: HeaderValues,
  condition: HeaderValues,
  { signal, onProgress }: Transfer,
): Promise<void> {
  const created = await requestXml('POST', `${target}?uploads`, { headers });
  const uploadId = textOf(created, 'UploadId');
  const partBytes = Math.max(MIN_PART_BYTES, Math.ceil(file.size / MAX_PARTS));
  try {
    const parts: string[] = [];
    for (let start = 0; start < file.size; start += partBytes) {
      const partNumber = parts.length + 1;
      const transfer = { signal, onProgress: (sent: number) => onProgress(start + sent) };
      const part = file.slice(start, start + partBytes);
      const etag = await sendPart(withQuery(target, { uploadId, partNumber }), part, transfer);
      parts.push(`<Part><PartNumber>${partNumber}</PartNumber><ETag>${etag}</ETag></Part>`);
    }
    const body = `<CompleteMultipartUpload>${parts.join('')}</CompleteMultipartUpload>`;
    await acrossSessions(signal, () =>
      request('POST', withQuery(target, { uploadId }), { headers: condition, body }),
    );
  } catch (error) {
    await request('DELETE', withQuery(target, { uploadId })).catch(() => undefined);
    throw error;
  }
}

async function sendPart(target: string, part: Blob, transfer: Transfer): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await acrossSessions(transfer.signal, () => upload(target, part, {}, transfer));
    } catch (error) {
      const mayPass = hasStatus(error, 0, 500, 502, 503) && !transfer.signal.aborted;
      if (!mayPass || attempt === MAX_PART_ATTEMPTS) throw error;
      await new Promise((resolve) => setTimeout(resolve, attempt * RETRY_PAUSE_MS));
    }
  }
}
