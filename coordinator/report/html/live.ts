export async function serveLivePage(a: string, b: string, c: string, d: unknown): Promise<string> {
  return a + b + c + String(d);
}
