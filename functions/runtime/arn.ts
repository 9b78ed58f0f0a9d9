/** Nothing for a plain name, which is one in the function's own region. */
export function regionOf(nameOrArn: string): string | undefined {
  return nameOrArn.startsWith('arn:') ? nameOrArn.split(':')[3] : undefined;
}
