// Files coming in by a picker or a drop, and going out as downloads.

import { button, html } from "./dom";

export type Named = { name: string; file: File };

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function picker(
  label: string,
  kind: "one" | "several" | "folder",
  take: (files: Named[]) => void,
): HTMLElement {
  const input = html("input", {
    type: "file",
    hidden: true,
    multiple: kind !== "one",
    webkitdirectory: kind === "folder",
  });
  input.onchange = () => {
    const files = [...(input.files ?? [])].map((file) => ({
      name: file.webkitRelativePath || file.name,
      file,
    }));
    // So that the same file can be picked again.
    input.value = "";
    if (files.length > 0) take(files);
  };
  return html(
    "span",
    {},
    button(label, () => input.click()),
    input,
  );
}

async function within(entry: FileSystemEntry): Promise<Named[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Named[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return found;
    found.push(...(await Promise.all(batch.map(within))).flat());
  }
}

export function acceptDrops(
  target: HTMLElement,
  take: (files: Named[]) => void,
  refuse: (cause: string) => void,
): void {
  const claim = (event: DragEvent) => {
    const hasFiles = event.dataTransfer?.types.includes("Files") ?? false;
    if (hasFiles) {
      event.preventDefault();
      event.stopPropagation();
    }
    target.classList.toggle("dropping", hasFiles && event.type === "dragover");
    return hasFiles;
  };
  target.ondragover = target.ondragleave = (event) => void claim(event);
  target.ondrop = (event) => {
    if (!claim(event)) return;
    const each = [...(event.dataTransfer?.items ?? [])].map((item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      if (entry?.isDirectory) return within(entry);
      return file ? [{ name: file.name, file }] : [];
    });
    Promise.all(each).then(
      (files) => take(files.flat()),
      () =>
        refuse(
          "This browser cannot read a dropped folder here. Choose it with the button, or drop a zip.",
        ),
    );
  };
}
