// The two ways in which people hand over files: a picker, and dropping them on the window.
import { useEffect, useState } from 'preact/hooks';
import { reportFailure } from '../ui/toasts.tsx';
import { type Chosen, MAX_QUEUED_FILES, tooManyFiles } from './uploads.ts';

type Take = (chosen: Chosen[]) => void;

/** Resolves to none if the picker is dismissed. */
export function pickFiles({ isFolder = false } = {}): Promise<Chosen[]> {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: true, webkitdirectory: isFolder });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      const files = [...(input.files ?? [])];
      resolve(files.map((file) => ({ file, path: file.webkitRelativePath || file.name })));
    };
    input.click();
  });
}

/** Takes the files that are dropped on the window, and says whether some are over it now. */
export function useDrop(take: Take | undefined): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    if (!take) return;
    const listening = new AbortController();
    const on = (name: 'dragover' | 'dragleave' | 'drop', act: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        act(event);
      };
      addEventListener(name, listener, { signal: listening.signal });
    };
    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setOver(false);
      droppedFiles([...(dataTransfer?.items ?? [])])
        .then(take)
        .catch(reportFailure);
    });
    return () => listening.abort();
  }, [take]);
  return isOver;
}

async function droppedFiles(items: DataTransferItem[]): Promise<Chosen[]> {
  const chosen: Chosen[] = [];
  async function add(entry: FileSystemEntry): Promise<void> {
    if (chosen.length > MAX_QUEUED_FILES) throw tooManyFiles();
    if (entry.isFile) {
      const file = await new Promise<File>((...settle) =>
        (entry as FileSystemFileEntry).file(...settle),
      );
      chosen.push({ file, path: entry.fullPath.slice(1) });
      return;
    }
    // A directory gives its entries a batch at a time, and then none.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const read = () => new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    for (let batch = await read(); batch.length > 0; batch = await read()) {
      for (const child of batch) await add(child);
    }
  }

  // The items can be read only while the event lasts. One that is not from a disk has no entry.
  for (const found of items.map((item) => item.webkitGetAsEntry() ?? item.getAsFile())) {
    if (found instanceof File) chosen.push({ file: found, path: found.name });
    else if (found) await add(found);
  }
  if (chosen.length === 0) throw new Error('there are no files in what was dropped');
  return chosen;
}
