/** What is safe of a name on any file system and in a header. Names may share a stem, so add what tells them apart. */
export function fileStem(name: string, fallback: string): string {
  const safe = name.replace(/[^\w.-]+|\.{2,}/g, "-").slice(0, 60);
  return safe.replace(/^[.-]+|[.-]+$/g, "") || fallback;
}
