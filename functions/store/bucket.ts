import {
  CopyObjectCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
} from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import pRetry from 'p-retry';
import type { InputFile } from '../../shared/formats/types.ts';
import { InputError } from '../../shared/model/errors.ts';
import { LIMITS } from '../../shared/model/limits.ts';
import { printable } from '../../shared/model/quoting.ts';
import { ignoring } from '../runtime/errors.ts';
import { variable } from '../runtime/settings.ts';

const URL_SECONDS = 900;

// Otherwise a presigned PUT would carry the checksum of an empty body.
const s3 = new S3Client({ requestChecksumCalculation: 'WHEN_REQUIRED', maxAttempts: 5 });

const at = (key: string): { Bucket: string; Key: string } => ({ Bucket: variable('BUCKET'), Key: key });

/** One upload to a key. */
export interface FileVersion {
  key: string;
  version: string;
  etag: string;
  /** In epoch milliseconds, rounded down to a second. */
  modified: number;
}

export type UserFile = InputFile & FileVersion;

function versionOf(key: string, head: { VersionId?: string; ETag?: string; LastModified?: Date }): FileVersion {
  const etag = head.ETag ?? '';
  const modified = head.LastModified?.getTime() ?? 0;
  // Without versioning S3 gives no id, or the word "null".
  const version = head.VersionId && head.VersionId !== 'null' ? head.VersionId : `${etag.slice(1, -1)}-${modified}`;
  return { key, version, etag, modified };
}

export async function currentVersion(key: string): Promise<FileVersion | undefined> {
  const head = await s3.send(new HeadObjectCommand(at(key))).catch(ignoring('NotFound'));
  return head && versionOf(key, head);
}

/** Reads a file that a user put there. Messages call it `name`. */
export async function readUserFile(
  key: string,
  name = key.slice(key.lastIndexOf('/') + 1),
): Promise<UserFile | undefined> {
  const object = await s3.send(new GetObjectCommand(at(key))).catch(ignoring('NoSuchKey'));
  if (!object?.Body) return undefined;
  if ((object.ContentLength ?? 0) > LIMITS.bytes) {
    await object.Body.transformToWebStream().cancel();
    throw InputError.at(
      printable(name),
      `The file is larger than ${LIMITS.bytes / 2 ** 20} MiB. Give coordinates instead of a matrix.`,
    );
  }
  return { ...versionOf(key, object), name, bytes: await object.Body.transformToByteArray() };
}

export async function readBytes(key: string): Promise<Uint8Array | undefined> {
  const object = await s3.send(new GetObjectCommand(at(key))).catch(ignoring('NoSuchKey'));
  return object?.Body?.transformToByteArray();
}

export async function readText(key: string): Promise<string | undefined> {
  const object = await s3.send(new GetObjectCommand(at(key))).catch(ignoring('NoSuchKey'));
  return object?.Body?.transformToString();
}

export async function writeFile(key: string, body: string | Uint8Array, mediaType = 'application/json'): Promise<void> {
  await s3.send(new PutObjectCommand({ ...at(key), Body: body, ContentType: mediaType }));
}

/** Returns false, and changes nothing, where the key is taken. */
export async function writeNewFile(key: string, body: string): Promise<boolean> {
  const put = new PutObjectCommand({ ...at(key), Body: body, ContentType: 'application/json', IfNoneMatch: '*' });
  const attempt = (): Promise<unknown> => s3.send(put).catch(ignoring('PreconditionFailed'));
  // S3 may refuse one of two writes at the same moment, and asks for it to be tried again.
  const shouldRetry = ({ error }: { error: Error }): boolean => error.name === 'ConditionalRequestConflict';
  return (await pRetry(attempt, { retries: 3, minTimeout: 100, shouldRetry })) !== undefined;
}

export async function deleteFile(key: string): Promise<void> {
  await s3.send(new DeleteObjectCommand(at(key)));
}

/** Moves this version of a file. One that has gone or been replaced since is left alone. */
export async function moveFile({ key, version, etag }: FileVersion, to: string): Promise<void> {
  if ((await currentVersion(key))?.version !== version) return;
  const source = [variable('BUCKET'), ...key.split('/')].map(encodeURIComponent).join('/');
  const overtaken = ignoring('NoSuchKey', 'PreconditionFailed');
  const copy = new CopyObjectCommand({ ...at(to), CopySource: source, CopySourceIfMatch: etag });
  if (await s3.send(copy).catch(overtaken)) {
    await s3.send(new DeleteObjectCommand({ ...at(key), IfMatch: etag })).catch(overtaken);
  }
}

/** The keys of all files below a folder, in order. */
export async function listFiles(folder: string): Promise<string[]> {
  const found: string[] = [];
  for await (const page of paginateListObjectsV2({ client: s3 }, { Bucket: variable('BUCKET'), Prefix: folder })) {
    for (const { Key } of page.Contents ?? []) if (Key && !Key.endsWith('/')) found.push(Key);
  }
  return found;
}

/** The names of the folders directly in a folder. */
export async function listFolders(folder: string): Promise<string[]> {
  const found: string[] = [];
  const query = { Bucket: variable('BUCKET'), Prefix: folder, Delimiter: '/' };
  for await (const page of paginateListObjectsV2({ client: s3 }, query)) {
    for (const { Prefix } of page.CommonPrefixes ?? []) if (Prefix) found.push(Prefix.slice(folder.length, -1));
  }
  return found;
}

export function uploadUrl(key: string): Promise<string> {
  return getSignedUrl(s3, new PutObjectCommand(at(key)), { expiresIn: URL_SECONDS });
}

export function downloadUrl(key: string): Promise<string> {
  return getSignedUrl(s3, new GetObjectCommand(at(key)), { expiresIn: URL_SECONDS });
}
