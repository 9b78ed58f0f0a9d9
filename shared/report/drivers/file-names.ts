/** In letters, which take up to four of a name's 255 bytes each. */
const LONGEST_STEM = 50;
/** Windows keeps these names for devices, and a web server would list the folder by the last. */
const RESERVED = /^(con|prn|aux|nul|(com|lpt)\d|index)$/i;

/** A name for each vehicle's page that is safe in any file system, URL or S3 key, and unique in any case. */
export function fileNames(vehicles: string[]): string[] {
  const taken = new Set<string>();
  return vehicles.map((vehicle) => {
    const words = vehicle.normalize('NFKC').match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['vehicle'];
    const stem = [...words.join('-')].slice(0, LONGEST_STEM).join('').replace(RESERVED, 'vehicle-$&');
    for (let attempt = 1; ; attempt++) {
      const name = `${stem}${attempt > 1 ? `.${attempt}` : ''}.html`;
      const key = name.toLowerCase().toUpperCase();
      if (taken.has(key)) continue;
      taken.add(key);
      return name;
    }
  });
}
