import { useQuery } from '@tanstack/preact-query';
import { EyeOff } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { readStart, request } from '../api/http.ts';
import { formatBytes } from '../ui/format.ts';
import { Empty, Loaded } from '../ui/states.tsx';
import { linkTo } from './links.tsx';
import type { Description, Space } from './space.ts';

const MAX_TEXT_BYTES = 64 * 1024;
const MAX_IMAGE_BYTES = 32 * 1024 * 1024;
const IMAGE = /^image\/(avif|bmp|gif|jpeg|png|svg\+xml|webp)\b/i;

interface Props {
  space: Space;
  name: string;
  description: Description;
}

/** An image is drawn by `<img>`, which runs nothing. All else, HTML too, is shown as text or not at all. */
export function Preview(props: Props) {
  const { type, size, etag } = props.description;
  if (size === 0) return <NoPreview reason="This object is empty." />;
  if (!IMAGE.test(type)) return <TextPreview {...props} />;
  if (size <= MAX_IMAGE_BYTES) return <ImagePreview key={etag} {...props} />;
  return <NoPreview reason={`Images over ${formatBytes(MAX_IMAGE_BYTES)} are not shown.`} />;
}

function ImagePreview({ space, name, description }: Props) {
  const [isBroken, setBroken] = useState(false);
  const link = useQuery({
    queryKey: ['image', space.target(name), description.etag],
    queryFn: () => linkTo(space, name),
    staleTime: 'static',
    gcTime: 0,
  });
  if (isBroken) return <NoPreview reason="The browser cannot draw this image." />;
  return (
    <Loaded query={link}>
      {({ url }) => <img class="preview" src={url} alt="Preview" onError={() => setBroken(true)} />}
    </Loaded>
  );
}

function TextPreview({ space, name, description }: Props) {
  const start = useQuery({
    queryKey: ['text', space.target(name), description.etag],
    queryFn: async () => {
      const { bytes, isWhole } = await readStart(
        await request('GET', space.target(name)),
        MAX_TEXT_BYTES,
      );
      return { text: decodeText(bytes), isWhole };
    },
    staleTime: 'static',
  });
  return (
    <Loaded query={start}>
      {({ text, isWhole }) =>
        text === undefined ? (
          <NoPreview reason="This is neither text nor an image. Download it to open it." />
        ) : (
          <div>
            <pre class="preview" tabIndex={0} role="region" aria-label="Preview">
              {text}
            </pre>
            {!isWhole && <small>The first {formatBytes(MAX_TEXT_BYTES)}</small>}
          </div>
        )
      }
    </Loaded>
  );
}

/** Judges by the bytes, since a stored type is often only a default. Undefined if they are not text. */
function decodeText(bytes: Uint8Array): string | undefined {
  const mark = bytes.subarray(0, 2).join();
  const encoding = mark === '255,254' ? 'utf-16le' : mark === '254,255' ? 'utf-16be' : 'utf-8';
  let text: string;
  try {
    // Streaming forgives a last character that was cut in two.
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  return text.includes('\0') ? undefined : text;
}

function NoPreview({ reason }: { reason: string }) {
  return (
    <div class="preview">
      <Empty icon={EyeOff} title="No preview">
        {reason}
      </Empty>
    </div>
  );
}
