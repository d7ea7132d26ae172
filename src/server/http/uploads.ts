// The files that multer, express-fileupload and formidable have taken out of a request's body.
import { openAsBlob } from 'node:fs';
import { addTo } from '../../collections/maps.js';
import { isRecord, toList } from '../../rules/value.js';

export interface ParsedRequest {
  body?: unknown;
  file?: unknown;
  files?: unknown;
}

type Upload = Partial<
  Record<
    | 'fieldname'
    | 'originalname'
    | 'originalFilename'
    | 'name'
    | 'mimetype'
    | 'path'
    | 'filepath'
    | 'tempFilePath',
    string
  >
> &
  Partial<Record<'buffer' | 'data', Uint8Array<ArrayBuffer>>> & { size?: number };

async function toFile(upload: Upload): Promise<File> {
  const path = upload.path ?? upload.filepath ?? upload.tempFilePath;
  const bytes = upload.buffer ?? (path ? await openAsBlob(path).catch(() => undefined) : upload.data);
  const name = upload.originalname ?? upload.originalFilename ?? upload.name ?? '';
  const file = new File(bytes ? [bytes] : [], name, { type: upload.mimetype ?? '' });
  // A storage engine may have sent the bytes elsewhere. The rules need only their number.
  return bytes ? file : Object.defineProperty(file, 'size', { value: upload.size ?? 0 });
}

/** A parsed body, with the request's uploads as `File`s under their submitted names. */
export async function withUploads({ body, file, files }: ParsedRequest): Promise<Record<string, unknown>> {
  const byField = isRecord(files) ? Object.entries(files) : [];
  const uploads = [
    ...byField.flatMap(([fieldname, each]) =>
      toList(each).map((upload): Upload => ({ fieldname, ...(upload as Upload) })),
    ),
    ...((Array.isArray(files) ? files : toList(file)) as Upload[]),
  ];
  const byName = new Map<string, File[]>();
  for (const upload of uploads) addTo(byName, upload.fieldname ?? '', await toFile(upload));
  const entries = Array.from(
    byName,
    ([name, [first, ...more]]) => [name, more.length ? [first, ...more] : first] as const,
  );
  return { ...(body as object | undefined), ...Object.fromEntries(entries) };
}
